"""What is around a game: cards, the mark, matches, the summary, and the guided game."""

import pytest

from redouble.tui.store import Store
from support import until
from support.screens import at_table, play_to_the_end, reads, running, sees, text_of


async def test_a_rules_card_is_shown_once_and_then_under_help():
    table = at_table("you", board="hexagon", doubles=0)
    async with running(table, is_new=True) as pilot:
        await sees(pilot, "The hexagon", "×")
        assert pilot.app.screen.table.state.step == 0
        await pilot.press("enter")
        await until(lambda: pilot.app.screen.table.state.step)
    async with running(table, is_new=True) as pilot:
        await until(lambda: pilot.app.screen.table.state.step)
        await pilot.press("question_mark")
        await reads(pilot, "is your wall")


async def test_the_mark_moves_with_keys_and_the_mouse_and_is_remembered():
    async with running(at_table("you", "never", start="18,2")) as pilot:
        await sees(pilot, "Double?", "asks you from 70%")
        await pilot.press("left", "left")
        await sees(pilot, "asks you from 60%")
        y, line = next((y, t) for y, t in enumerate(text_of(pilot.app).split("\n")) if "25%" in t)
        await pilot.click(offset=(line.index("25%") + 1, y))
        await sees(pilot, "asks you from 25%")
    async with running(at_table("you", "never")) as pilot:
        await sees(pilot, "Double?", "asks you from 25%")


async def test_the_key_that_stops_the_token_does_not_double_by_repeating():
    async with running(at_table("you", "never", size=2000)) as pilot:
        table = pilot.app.screen.table
        await until(lambda: table.state.step)
        for _ in range(8):
            pilot.app.simulate_key("d")
            await pilot.pause(0.01)
        assert table.prompt and table.state.doubler is None and table.state.stake == 1


async def test_a_corner_taken_over_is_counted_in_what_can_be_lost():
    players = "human:Ada", "human:Bo", "human:Cy"
    async with running(at_table(*players, start="8,2,2", reply="each")) as pilot:
        await sees(pilot, "Ada: Double?", "If one folds  get 1, and their corner is yours")
        await pilot.press("d", "f")
        await sees(pilot, "Cy: Take or fold?")
        await pilot.press("t")
        table = await play_to_the_end(pilot)
        assert abs(table.state.payoffs[0]) == 3


async def test_a_reducing_cube_says_what_it_does():
    async with running(at_table("you", "never", cube="-1/4,1/2", start="3,17")) as pilot:
        await sees(pilot, "Halve the stake?", "d  Halve", "win 0.5 or lose 0.5")
        assert "Double" not in text_of(pilot.app) and "…" not in text_of(pilot.app)


async def test_beating_the_book_is_praised_and_makes_no_drill():
    async with running(at_table("you", "timid", start="15,5")) as pilot:
        await sees(pilot, "Double?", "Hint")
        await pilot.press("d")
        await reads(pilot, "That uses their habit!", "Against timid, doubling earns")
        await until(lambda: not pilot.app.store.games.ungraded("You"))
        assert pilot.app.store.database.read("SELECT count(*) FROM cards") == [(0,)]


async def test_a_sitting_ends_with_a_summary_and_its_worst_decision_can_be_retried():
    async with running(at_table("threshold:offer=0", "you")) as pilot:
        await sees(pilot, "Take or fold?")
        await pilot.press("f")
        await sees(pilot, "Finish")
        await pilot.press("e")
        await reads(pilot, "You lose 1", "Luck", "0 of 1 close decision right", "Wrong fold")
        await pilot.press("r")
        await sees(pilot, "Take or fold?")
        await pilot.press("t")
        await sees(pilot, "Right to take")


async def test_a_match_is_left_resumed_and_won_or_lost_whole():
    async with running(at_table("you", "never", match=3, size=4)) as pilot:
        table = await play_to_the_end(pilot)
        scores = table.scores
        await pilot.press("enter")
        await until(lambda: table.earlier)
    async with running() as pilot:
        await sees(pilot, "Resume your match")
        await pilot.press("enter")
        await until(lambda: hasattr(pilot.app.screen, "table"))
        assert list(pilot.app.screen.table.rules.score) == scores
        crawford = False
        while (table := await play_to_the_end(pilot)).match_winner is None:
            number = table.number
            await pilot.press("enter")
            await until(lambda number=number, table=table: table.number > number)
            if table.rules.is_crawford:
                crawford = True
                await sees(pilot, "Nobody may double", "in this one game")
        await sees(pilot, "the match, 3-", "Summary")
        await pilot.press("enter")
        await reads(pilot, "summary", f"of {len(table.earlier) + 1} games", "Match chance")
        assert crawford


@pytest.mark.parametrize("keys", ["dt", ("space", "f"), ("space", "t")])
async def test_the_first_enter_leads_into_a_guided_game_that_ends_whatever_is_chosen(keys):
    async with running(is_new=True) as pilot:
        await sees(pilot, "Start here")
        await pilot.press("enter")
        await sees(pilot, "Welcome")
        pilot.app.screen.table.pace.speed = 100
        await pilot.press("enter")
        table = await play_to_the_end(pilot, *keys)
        await sees(pilot, "One down")
        await pilot.press("enter")
        await until(lambda: table.is_last)
        await play_to_the_end(pilot, *keys)
        await sees(pilot, "That is the whole game")
        await pilot.press("enter")
        await sees(pilot, "Daily")
        assert "Start here" not in text_of(pilot.app)
    assert not Store().games.latest("You", 1)


async def test_the_tutor_owns_up_to_a_coin_toss_and_to_values_without_bound():
    players, jumping = ("you", "never", "never"), {"board": "triangle", "jumps": "1:3,3:1"}
    tossing = at_table(*players, **jumping, start="5,4,6", cube="1,4", reply="all", doubles=4)
    store = Store()
    store.settings["zone"] = "20"  # Asked everywhere.
    async with running(tossing, store=store) as pilot:
        await sees(pilot, "Double?", "Hint")
        await pilot.press("h")
        await reads(pilot, "Either is right: perfect play doubles here 17% of the time.")
    async with running(at_table(*players, **jumping)) as pilot:
        await reads(pilot, "Equities grow")
