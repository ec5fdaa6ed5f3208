import pytest

from redouble.game import Decision
from redouble.game.game import Game
from redouble.tui.lessons import LESSONS, load
from redouble.tui.screens.learn.explorer import ExplorerScreen
from redouble.tui.screens.learn.lessons import LessonScreen
from redouble.tui.screens.review.game import ReviewScreen
from redouble.tui.widgets.painted import BoardView
from support import record_of, rules
from support.screens import running, sees, text_of

ANSWERS = {
    "chance": ("70%", "25%"),
    "take": ("Take", "25%"),
    "ownership": ("-1.0", "80%"),
    "last_double": ("Last double", "81.2%"),
    "too_good": ("No double", "10%"),
    "reducing": ("No double", "0%"),
    "triangle": ("Take", "17%"),
    "dragged": ("+3.0", "1"),
    "market": ("Double", "72%"),
    "race": ("60%", "No double"),
}


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.name)
async def test_each_lesson_fits_the_screen_and_its_experiment_bears_it_out(lesson):
    script = load(lesson)
    assert (
        tuple(quiz.options[quiz.right] for quiz in (script.prediction, script.check))
        == ANSWERS[lesson.name]
    )
    for trial in script.trials:
        trial.run(1500, seed=1)
        assert trial.mean == pytest.approx(trial.exact, abs=0.04 if trial.counts_wins else 0.25)
    async with running(lambda _: LessonScreen(LESSONS.index(lesson))) as pilot:
        await sees(pilot, "Predict:", *script.prediction.options)
        await pilot.press("1")
        await sees(pilot, "Go on")
        await pilot.press("enter", str(script.check.right + 1))
        await sees(pilot, "is right.")
        assert pilot.app.store.study.lessons_passed() == {lesson.name}


async def test_a_mistake_can_be_retried_with_the_answer_hidden():
    game = Game(rules(start="8,12"), [Decision(1, "double"), Decision(0, "fold")])
    async with running(lambda _: ReviewScreen(record_of(game))) as pilot:
        await sees(pilot, "Own errors")
        await pilot.press("n")
        await sees(pilot, "Wrong fold", "Best: take")
        await pilot.press("r")
        await sees(pilot, "Take or fold?")
        assert "Best" not in text_of(pilot.app)
        await pilot.press("t")
        await sees(pilot, "This time", "Best: take")


async def test_the_explorers_thresholds_follow_the_rules():
    async with running(lambda _: ExplorerScreen()) as pilot:
        await sees(pilot, "80%", "20%")
        await pilot.press("d")
        await sees(pilot, "1 left", "Take", "25%     25%")
        await pilot.press("right")
        await sees(pilot, "At 21,19")
        await pilot.press("X", "X", "b", "b")
        await sees(pilot, "triangle 12", "x = 0.5", "At 4,4,4")
        await pilot.press("up")
        await sees(pilot, "At 5,")


async def test_the_first_lesson_shows_each_question_without_its_answer():
    async with running(lambda _: LessonScreen(0)) as pilot:
        await sees(pilot, "Predict:", "86%", "◆")
        assert text_of(pilot.app).count("70%") == 1
        await pilot.press("1")
        await sees(pilot, "You chose: 58%", "The answer: 70%")
        await pilot.press("enter")
        await sees(pilot, "Check:")
        board = pilot.app.screen.query_one(BoardView)
        assert board.scene.position == (5, 15) and not board.scene.has_figures
