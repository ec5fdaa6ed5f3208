import asyncio

import pytest

from redouble.agents.table.presets import PRESETS
from redouble.game import Offered
from redouble.tui.store import Store
from redouble.tui.store.stats import read_stats
from redouble.tui.widgets.painted import BoardView
from support import until
from support.screens import at_table, play_to_the_end, running, sees, text_of


async def test_a_practice_game_is_started_from_home_and_one_deals_the_next():
    async with running() as pilot:
        await sees(pilot, "Play")
        await pilot.press("p", "5", "enter")
        await until(lambda: hasattr(pilot.app.screen, "table"))
        table = await play_to_the_end(pilot, offer="d", reply="f")
        await sees(pilot, "The game is over", "paid")
        first = table.state.payoffs
        await pilot.press("enter")
        await until(lambda: table.number == 2)
        assert table.banked == list(first)


async def test_three_people_play_in_hot_seat():
    async with running(
        at_table("human:Ada", "human:Bo", "human:Cy", start="4,1,1", reply="all")
    ) as pilot:
        await sees(pilot, "Ada: Double?")
        await pilot.press("d")
        await sees(pilot, "Ada doubles! Bo: Take or fold?", "If Cy folds")
        await pilot.press("t")
        await sees(pilot, "Cy: Take or fold?", "Bo took.")
        await pilot.press("t")
        table = await play_to_the_end(pilot)
        assert sorted(table.state.payoffs) == [-2, -2, 4]
        await sees(pilot, "wins 4")


async def test_no_key_that_rolls_ever_answers_a_double():
    async with running(at_table("threshold:offer=0", "you")) as pilot:
        await sees(pilot, "Take or fold?", "If you fold   lose 1", "win 2 or lose 2")
        await pilot.press("space", "enter", "d", "n", "p", "p", "space")
        assert pilot.app.screen.table.game.history[:] == [Offered(0, 1)]


async def test_the_buttons_can_be_clicked():
    async with running(at_table("you", "never", start="15,5")) as pilot:
        await sees(pilot, "Wait")
        y, line = next((y, t) for y, t in enumerate(text_of(pilot.app).split("\n")) if "Wait" in t)
        await pilot.click(offset=(line.index("Double"), y))
        await sees(pilot, "“never” takes.", "Only B may double")


async def test_help_and_a_tiny_window_make_the_game_wait():
    async with running(at_table("never", "never", size=2000)) as pilot:
        table = pilot.app.screen.table

        async def is_still():
            await pilot.pause()
            step = table.state.step
            await asyncio.sleep(0.1)
            return table.state.step == step

        await pilot.press("question_mark")
        await sees(pilot, "walks left or right", "Hint")
        assert await is_still()
        await pilot.press("escape")
        await pilot.resize_terminal(20, 6)
        await sees(pilot, "Too small")
        assert await is_still()
        await pilot.resize_terminal(120, 40)
        step = table.state.step
        await until(lambda: table.state.step > step)
        await pilot.press("escape")
        await sees(pilot, "Daily")
        assert await is_still()


@pytest.mark.parametrize("name", ["[/]", "[b]x", "李小龍", "e\x1b[31mx"])
async def test_a_name_is_shown_as_typed_on_every_screen(name):
    shown = name.replace("\x1b", "")
    table = at_table("you", f"human:{name}!", start="19,1")
    async with running(table, store=Store(shown)) as pilot:
        await sees(pilot, f"{shown}: Double?")
        await pilot.press("d", "f")
        await sees(pilot, f"{shown} wins 1", f"{shown}! paid 1")
        for keys, phrase in [
            ("r", f"Review: {shown}"),
            ("escape escape", f"playing as {shown}"),
            ("s", f"{shown}!"),
            ("escape r", f"{shown}!"),
        ]:
            await pilot.press(*keys.split())
            await sees(pilot, phrase)


async def test_a_hint_gives_equities_and_keeps_the_decision_out_of_the_rating():
    async with running(at_table("you", "bold", start="15,5", doubles=2)) as pilot:
        await sees(pilot, "Double?", "Hint")
        await pilot.press("h")
        await sees(pilot, "Best: wait.")
        assert "Earns" not in text_of(pilot.app)
        await pilot.press("v")
        await sees(pilot, "Earns", "Double, they fold   +1.00")
        await pilot.press("o")
        await sees(pilot, "double, fold")
        await pilot.press("d")
        await sees(pilot, "Too early")
        await play_to_the_end(pilot)
        store = pilot.app.store
        await until(lambda: not store.games.ungraded("You"))
        stats = read_stats(store.database, "You")
        assert (stats.games, stats.overall.decisions) == (1, 0)


@pytest.mark.parametrize(("second_key", "is_rated"), [("f", True), ("t", False)])
async def test_the_tutor_can_warn_first(second_key, is_rated):
    async with running(at_table("threshold:offer=0", "you")) as pilot:
        table = pilot.app.screen.table
        await sees(pilot, "Take or fold?", "Hint")
        await pilot.press("c", "f")
        await sees(pilot, "Are you sure?", "tutor warn")
        assert len(table.game.actions) == 1
        await pilot.press(second_key)
        await until(lambda: len(table.game.actions) > 1)
        assert (1 not in table.aided) == is_rated


async def test_a_decision_can_be_taken_back():
    async with running(at_table("threshold:offer=0", "you")) as pilot:
        await sees(pilot, "Take or fold?")
        await pilot.press("f")
        await sees(pilot, "wins 1")
        await pilot.press("u")
        await sees(pilot, "Take or fold?")
        assert pilot.app.screen.table.scores == [0, 0]


async def test_the_race_hides_the_chances_and_fog_blurs_them():
    async with running(at_table("you", "never", board="race", start="20,16")) as pilot:
        await sees(pilot, "Double?", "20 pips")
        assert "%" not in text_of(pilot.app)
    async with running(at_table("you", "never", start="19,1", fog="on")) as pilot:
        await sees(pilot, "Double?", "≈")
        assert "95%" not in text_of(pilot.app)


@pytest.mark.parametrize("name", ["reducing", "jumps", "hexagon", "tree", "simplex"])
async def test_other_boards_play_and_review_with_no_special_case(name):
    async with running(at_table("you", **PRESETS[name].options | {"doubles": 1})) as pilot:
        await sees(pilot, "Map")
        await pilot.press("o")
        table = await play_to_the_end(pilot, offer="d")
        await pilot.press("r")
        await sees(pilot, "Luck", f"{float(table.state.payoffs[0]):+.2f}")


async def test_the_largest_stake_is_shown_and_saved():
    async with running(
        at_table("you", "threshold:offer=0,take=0", cube="1,100", size=2000)
    ) as pilot:
        table = pilot.app.screen.table
        await until(lambda: table.prompt or table.state.step)
        table.pace.speed, table.people[0].notches = 10_000, 20
        while await until(lambda: table.prompt or not table.state.layer.doubles_left) is not True:
            table.answer(True)
        await sees(pilot, "1.0e128")
        assert pilot.app.store.database.problem is None


async def test_in_hot_seat_nobody_is_you_and_no_verdict_comes_before_the_replies():
    async with running(at_table("you", "human:Ada", start="15,5")) as pilot:
        await sees(pilot, "Player A: Double?", "Hint")
        await pilot.press("d")
        await sees(pilot, "Player A doubles! Ada: Take or fold?")
        assert "Best" not in text_of(pilot.app)
        await pilot.press("f")
        await sees(pilot, "B's choice at 25%", "✗ Wrong fold")


async def test_in_fog_the_truth_waits_for_the_review_and_nothing_is_rated():
    async with running(at_table("you", "never", start="5,3", fog="on", seed=2)) as pilot:
        table, store = pilot.app.screen.table, pilot.app.store
        table.pace.stop()
        await sees(pilot, "Double?", "Hint")
        await pilot.press("d")
        await play_to_the_end(pilot)
        await until(lambda: not store.games.ungraded("You"))
        assert "✗" not in text_of(pilot.app)
        assert read_stats(store.database, "You").overall.decisions == 0
        assert store.database.read("SELECT count(*) FROM cards") == [(0,)]
        await pilot.press("r", "n")
        await sees(pilot, "✗ Too early")


async def test_no_banner_hides_the_winning_move():
    async with running(at_table("you", "never", board="bearoff", start="66,1")) as pilot:
        await play_to_the_end(pilot)
        await sees(pilot, "The game is over")
        assert pilot.app.screen.query_one(BoardView).scene.banner is None
    async with running(at_table("you", "never", start="1,19")) as pilot:
        await play_to_the_end(pilot)
        await sees(pilot, "The game is over")
        assert pilot.app.screen.query_one(BoardView).scene.banner
