import random
import threading

import pytest

from redouble.game.solver.recursion import Recursion
from redouble.tui.screens.learn.explorer import ExplorerScreen
from redouble.tui.screens.learn.explorer.grid import Grid
from support import rules, until
from support.screens import reads, running, sees, text_of

BACKGAMMON = {"jumps": "backgammon", "gammons": "28%"}


def exploring(size=(80, 24), **options):
    return running(lambda _: ExplorerScreen(rules(**options) if options else None), size)


def grid_rows(pilot):
    region = pilot.app.screen.query_one(Grid).region
    lines = text_of(pilot.app).splitlines()[region.y + 2 : region.bottom]
    rows = (line[region.x + 3 : region.right].replace("▶", " ").split() for line in lines)
    return {row[0]: row[1:] for row in rows if row}


async def shows_row(pilot, label, cells):
    await until(lambda: grid_rows(pilot).get(label) == cells.split(), 30)


async def test_the_points_follow_the_rules_and_a_turn_can_be_taken_back():
    async with exploring() as pilot:
        await sees(pilot, "Double from  80%        80%")
        await pilot.press("d")
        await sees(pilot, "1 left", "Rival takes  25%        25%")
        await pilot.press("right", "right")
        await sees(pilot, "With a chance of 55%")
        await pilot.press("minus")
        await sees(pilot, "no limit", "Rival takes  20%        20%", "With a chance of 55%")
        await pilot.press("b", "g", "g")
        await sees(pilot, "Gammons: 28%", "no gammons", "Double from  67%        72%")
        await pilot.press("b")
        await sees(pilot, "Explorer: triangle", "With a chance of 33%")
        await pilot.press("up")
        await sees(pilot, "With a chance of 42%")


async def test_the_grid_is_the_one_that_solve_prints_and_leads_back_to_a_score():
    async with exploring(**BACKGAMMON) as pilot:
        await sees(pilot, "Every score")
        await pilot.press("s")
        await shows_row(pilot, "3", "78% 80% 72% 51% - 10%")
        await pilot.press("2")
        await shows_row(pilot, "1", "29% 32% 27% 19% - -")
        await pilot.press("4", "down", "down", "down", "right")
        await sees(pilot, "You 3, rival 1", "67.1%")
        await pilot.press("enter")
        await sees(pilot, "Match to 5, at 3-1", "Double from  80%        67%")


async def test_one_position_is_judged_at_every_score_and_never_on_the_screens_thread(monkeypatch):
    threads, climb = set(), Recursion.climb

    def watched(self, top):
        threads.add(threading.current_thread())
        return climb(self, top)

    monkeypatch.setattr(Recursion, "climb", watched)
    async with exploring(match=5, **BACKGAMMON) as pilot:
        await sees(pilot, "With a chance of 50%")
        await pilot.click("BoardView", offset=(33, 3))
        await sees(pilot, "With a chance of 68%")
        await pilot.press("right", "right")
        await sees(pilot, "With a chance of 70%")
        await pilot.press("s")
        await shows_row(pilot, "4", "- - - - - -")
        await pilot.press("3")
        await until(lambda: "…" not in str(grid_rows(pilot)))
        rows = grid_rows(pilot)
        assert (rows["0"][0], rows["3"][1], rows["1"][3]) == ("▲", "·", "■")
    assert threads and threading.main_thread() not in threads


async def test_a_bear_off_is_judged_at_every_score():
    async with exploring(board="bearoff", start="6,1") as pilot:
        await sees(pilot, "Every score", "With a chance of 75%")
        await pilot.press("s")
        await shows_row(pilot, "4", "- - - - - -")
        await until(lambda: "…" not in str(grid_rows(pilot)))
        # It is the last roll, so the rival's 25% needs only to beat 24% at 0-0, and 32% at 3-3.
        assert (grid_rows(pilot)["0"][0], grid_rows(pilot)["3"][3]) == ("▲", "■")
        assert "Take" not in text_of(pilot.app).splitlines()[2]
        await pilot.press("down", "enter")
        await sees(pilot, "Explorer: bear-off", "Match to 5, at 1-0")
        await pilot.press("m", "m")
        await sees(pilot, "Match: none")


async def test_three_players_have_no_scores_but_may_toss_coins():
    options = {"start": "5,4,6", "jumps": "1:3,3:1", "cube": "1,4", "reply": "all", "doubles": 4}
    async with exploring(board="triangle", **options) as pilot:
        await reads(pilot, "perfect play doubles here 17% of the time", "% coin toss")
        await pilot.press("up")
        await until(lambda: "17% of" not in text_of(pilot.app))
        await pilot.press("c")
        await reads(pilot, "perfect play doubles here 39% of the time")
        await pilot.press("s")
        await until(lambda: any("two players" in note.message for note in pilot.app._notifications))


@pytest.mark.parametrize("size", [(72, 22), (120, 40)])
async def test_random_keys_never_break_it(size):
    keys = [*"bbftdorgmmnc1234s", "minus", "enter", "left", "right", "up", "down"]
    async with exploring(size) as pilot:
        explorer = pilot.app.screen
        for key in random.Random(size[0]).choices(keys, k=30):
            await pilot.press(key)
        if pilot.app.screen is not explorer:
            await pilot.press("escape")
        await sees(pilot, "arrows move the cursor", "With a chance of")
