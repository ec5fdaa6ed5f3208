import pytest

from redouble.agents.engine import Engine, support
from redouble.agents.engine.support import OLD_PROCESSOR
from redouble.agents.evaluation import estimated
from redouble.game import Rules
from redouble.tui.screens.learn.drill import DrillScreen
from redouble.tui.screens.learn.lessons import LESSONS, LessonScreen
from redouble.tui.store import Store
from support import run, until
from support.backgammon import needs_engine
from support.positions import judged
from support.screens import clipped, reads, running, sees, text_of

pytestmark = needs_engine


def drill_at(level):
    store = Store()
    store.settings.drill_level = level
    return running(lambda _: DrillScreen(Rules(board="backgammon"), seed=1), store=store)


async def asked(pilot):
    screen = pilot.app.screen
    await until(lambda: len(screen.questions) > len(screen.answers), 60)
    await pilot.pause()
    return screen.shown.verdict


async def test_a_good_set_raises_the_level_which_is_saved_and_on_the_home_screen():
    async with drill_at(4) as pilot:
        for number in range(10):
            verdict = await asked(pilot)
            await sees(pilot, "Level 4 of 9", f"{verdict.chance:.0%}")
            assert max(verdict.gammons) < 0.01 or "Gammons" in text_of(pilot.app)
            assert not clipped(pilot.app)
            keys = ("f", "t") if verdict.is_reply else ("space", "d")
            await pilot.press(keys[verdict.best == (number != 3)])
            await sees(pilot, "v shows numbers")
            assert not clipped(pilot.app)
            await pilot.press("enter")
        await sees(pilot, "9 of 10 right: up to level 5")
        assert not clipped(pilot.app)
    async with running() as pilot:
        await sees(pilot, "drill level 5 of 9")


async def test_higher_up_the_guess_comes_first_and_then_there_are_no_figures():
    async with drill_at(6) as pilot:
        verdict = await asked(pilot)
        await sees(pilot, "First, guess your chance")
        assert f"{verdict.chance:.0%}" not in text_of(pilot.app)
        await pilot.press("plus")
        await asked(pilot)
        await sees(pilot, "Level 7 of 9", "No figures")
        assert "%" not in text_of(pilot.app)
        await pilot.press("d", "t", "v")
        await reads(pilot, "Pips to go", "Gammons")
        assert not clipped(pilot.app)


async def test_a_player_who_brings_positions_begins_on_the_full_board():
    own = judged("13x3 6x2 5x2 4x2 3x2 2x2 1x2", "25x2 13x5 8x4 6x4", is_reply=True).state
    async with running(lambda _: DrillScreen(Rules(board="backgammon"), own=[own])) as pilot:
        await sees(pilot, "Level 6 of 9", "You have met this one")
        assert "Judging" not in text_of(pilot.app)


async def test_without_the_engine_the_drill_and_a_lesson_say_what_is_missing(monkeypatch):
    monkeypatch.setattr(support, "why_missing", lambda: OLD_PROCESSOR)
    async with drill_at(1) as pilot:
        await reads(pilot, OLD_PROCESSOR, "Other drills")
        await pilot.press("d", "enter", "x", "a", "l", "plus")
        await reads(pilot, OLD_PROCESSOR)
    monkeypatch.setattr(estimated, "engine", Engine)  # The shared one may remember the answers.
    async with running(lambda _: LessonScreen(len(LESSONS) - 1)) as pilot:
        await reads(pilot, OLD_PROCESSOR)


@pytest.mark.parametrize(
    ("words", "message"),
    [("--preset real --type blits", "Did you mean blitz?"), ("--type race", "Add --preset real")],
)
def test_a_wrong_type_is_refused(words, message):
    result = run("drill", *words.split())
    assert result.status == 2
    assert message in result.err
