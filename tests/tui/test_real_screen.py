"""Real backgammon on screen: the table, the tutor, saving and the review."""

import re

import pytest

from redouble.agents.engine import support
from redouble.agents.evaluation import estimated
from redouble.game.record_reader import read_records
from redouble.tui.screens.play import tutor
from redouble.tui.screens.play.table import TableScreen
from redouble.tui.screens.review.game import ReviewScreen
from redouble.tui.store import Store
from redouble.tui.tables.local import resumed_table
from support import ROOT, cli, until
from support.backgammon import needs_engine
from support.screens import at_table, play_to_the_end, reads, running, sees, text_of

RECORDS = read_records((ROOT / "tests" / "fixtures" / "records-v3.txt").read_text())


@pytest.fixture
def no_engine(monkeypatch):
    estimated._look.cache_clear()
    for module in support, tutor:
        monkeypatch.setattr(module, "why_missing", lambda: support.OLD_PROCESSOR)


@needs_engine
async def test_a_mistake_holds_the_board_and_can_be_taken_back_and_resumed():
    async with running(at_table("you", "never", board="backgammon", seed=3, number=1)) as pilot:
        await sees(pilot, "Double?", "pips")
        assert "%" not in text_of(pilot.app)
        table = pilot.app.screen.table
        asked = table.state
        table.pace.speed = 3
        await pilot.press("d")
        await sees(pilot, "✗", "Look again")
        assert table.state.position == asked.position and table.state.stake == 2
        await pilot.press("u")
        await until(lambda: table.prompt and table.state == asked)
    store = Store()
    (entry,) = store.games.latest(store.player, 5)
    async with running(
        lambda _: TableScreen(resumed_table(entry.game_id, store)), store=store
    ) as pilot:
        await sees(pilot, "Double?")
        assert pilot.app.screen.table.state == asked


@needs_engine
async def test_d_stops_anywhere_and_the_board_stays_turned():
    def home_is_left(app):
        return bool(re.search(r" 1  2  3 ", text_of(app)))

    def slow_table(store):
        store.settings["speed"] = "1"
        return at_table("you", "never", board="backgammon", seed=1)(store)

    async with running(slow_table) as pilot:
        await pilot.press("d")
        table = pilot.app.screen.table
        await sees(pilot, "Double?")
        assert not table.prompt.is_due and not home_is_left(pilot.app)
        await pilot.press("l")
        await until(lambda: home_is_left(pilot.app))
    async with running(at_table("you", "never", board="bearoff")) as pilot:
        await until(lambda: re.search(r"off.+ 1 .+ 6 ", text_of(pilot.app)))


@needs_engine
async def test_a_match_game_is_reviewed_as_a_walk_with_its_double():
    async with running(
        at_table("you", "threshold:offer=0", board="backgammon", match=3, seed=4)
    ) as pilot:
        await play_to_the_end(pilot)
        await pilot.press("r")
        await sees(pilot, "Chance of winning", "[2]", "Luck")
        await pilot.press("enter")
        await sees(pilot, "Estimated")
        assert not re.search("perfect|exact", text_of(pilot.app))


async def test_with_no_engine_a_saved_game_opens_and_a_new_one_says_why_not(no_engine):
    async with running(lambda _: ReviewScreen(RECORDS[0])) as pilot:
        await reads(pilot, "needs the bgsage engine")
        await pilot.press("right")
        await sees(pilot, "167 pips")
    async with running(at_table("you", "never", board="backgammon")) as pilot:
        await reads(pilot, "needs the bgsage engine")


@pytest.mark.parametrize("command", ["solve", "odds", "sweep", "explore"])
def test_a_command_that_needs_an_exact_solution_says_so(command):
    result = cli(command, "--board", "backgammon")
    assert result.status == 2 and "needs an exact solution" in result.err
