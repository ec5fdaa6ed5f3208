import re
from functools import cache

import pytest

from redouble.game.position_id import write_xgid
from redouble.tui.screens.learn import lessons
from redouble.tui.screens.learn.lessons import LessonList, LessonScreen, Trials
from redouble.tui.store import Store
from redouble.tui.widgets.painted import BoardView
from support import until
from support.backgammon import needs_engine
from support.screens import running, sees, text_of

# The prediction's answer, then each check's.
ANSWERS = {
    "chance": "70% 25% 15% 40% 60% 85%",
    "take": "Take Fold Fold Take Take Take",
    "ownership": "-1.00 Fold Take Take Wait Wait Double",
    "last_double": "Last double Fold Take Take Wait Double Wait",
    "too_good": "Wait Wait Double Wait Double Wait",
    "reducing": "Wait Halve Wait Wait Fold Take",
    "take_point": "Take 33% 25% 20% 40% 10%",
    "triangle": "Take Fold Take Fold Take",
    "dragged": "+3.00 2 2 1 1",
    "doubling_two": "Wait Double Wait Double Wait Double Wait",
    "market": "Double Wait Wait Double Fold Take",
    "gammons": "Fold Fold Take Wait Fold Take",
    "score": "Fold Fold Take Take Fold Fold Take",
    "crawford": "50% 25% 12.5% 25% 12.5%",
    "race": "60% 50% 71% 40% 67% 31%",
    "race_rule": "Double Wait Double Wait Take Fold",
    "last_roll": "Double Wait Double Wait Double Fold Take",
    "pieces": "47% 39% 17% 42% 62 62",
    "three_leads": "Double Double Wait Double Wait Wait",
    "market_losers": "44% Wait Double Wait Double",
    "gammon_price": "Fold Take Fold Take Fold Take",
}
RELEASED = "chance take ownership last_double too_good reducing triangle dragged market race"
SIGNED = r"(?<![\w-])[+-]\d\.\d\d"

LESSONS = [lesson._replace(script=cache(lesson.script)) for lesson in lessons.LESSONS]
every_lesson = pytest.mark.parametrize(
    "lesson",
    [
        pytest.param(each, id=each.name, marks=[needs_engine] * (each.topic.board == "backgammon"))
        for each in LESSONS
    ],
)


def story(pilot):
    """The words in the column on the right."""
    left = pilot.app.screen.query_one("#story").region.x
    return " ".join(" ".join(row[left:] for row in text_of(pilot.app).splitlines()[1:-1]).split())


def exact_figures(pilot):
    """From the experiment's own panel, since a lesson's text may say "exact" too."""
    rows = pilot.app.screen.query_one(Trials).canvas.cells
    return re.findall(
        r"(?:exact|expect) (\S+)", " ".join("".join(char for char, _ in row) for row in rows)
    )


async def reads(pilot, *texts):
    try:
        await until(lambda: all(" ".join(text.split()) in story(pilot) for text in texts), 30)
    except TimeoutError:
        raise AssertionError(f"{texts} never appeared in:\n{text_of(pilot.app)}") from None


@every_lesson
def test_the_answers_are_right_and_the_title_gives_none_away(lesson):
    script = lesson.script()
    quizzes = [script.prediction, *script.checks]
    assert " ".join(quiz.options[quiz.right] for quiz in quizzes) == ANSWERS[lesson.name]
    assert len({quiz.question for quiz in quizzes}) == len(quizzes) >= 5
    assert len({quiz.right for quiz in script.checks}) > 1
    assert not re.search(r"\d%|\d/\d|too good", f"{lesson.title} {lesson.about}", re.IGNORECASE)


@every_lesson
def test_the_games_played_bear_out_the_exact_figures(lesson):
    for trial in lesson.script().trials:
        if lesson.topic.board == "backgammon":  # These games are slow, so fewer are played.
            trial.run(150, seed=2)
            assert trial.mean == pytest.approx(trial.expected, abs=0.09)
            continue
        trial.run(1500, seed=1)
        assert trial.mean == pytest.approx(trial.expected, abs=0.04 if trial.is_share else 0.16)


@every_lesson
async def test_the_text_fits_and_quotes_what_the_experiment_shows(lesson, monkeypatch):
    monkeypatch.setattr(lessons, "LESSONS", LESSONS)
    script = lesson.script()
    prediction = script.prediction
    for trial in script.trials:
        trial.run(1, seed=1)
    async with running(lambda _: LessonScreen(LESSONS.index(lesson))) as pilot:
        await reads(pilot, script.text, prediction.question, f"1 {prediction.options[0]}")
        await reads(pilot, prediction.options[-1])
        await pilot.press(str(1 + (prediction.right + 1) % 2))
        await reads(pilot, prediction.why, "Go on")
        await sees(pilot, "expect " if lesson.topic.board == "backgammon" else "exact ")
        shown = await until(lambda: exact_figures(pilot))
        assert len(shown) == len(script.trials)
        assert all(figure in prediction.why for figure in shown)
        assert set(re.findall(SIGNED, prediction.why)) <= set(shown)
        await pilot.press("enter")
        quiz = pilot.app.screen.quiz
        await reads(pilot, quiz.question, quiz.options[-1])
        assert not re.search(r"(exact|expect) [-+\d]", text_of(pilot.app))
        await pilot.press(str(quiz.right + 1))
        await reads(pilot, "is right.", quiz.why, "Enter")
        assert pilot.app.store.study.lessons_passed() == {lesson.name}


async def test_after_a_miss_the_check_is_a_fresh_question():
    async with running(lambda _: LessonScreen(0)) as pilot:
        await sees(pilot, "Predict:", "86%", "◆")
        assert text_of(pilot.app).count("70%") == 1
        await pilot.press("1")
        await sees(pilot, "You chose: 58%", "The answer: 70%")
        screen, asked = pilot.app.screen, set()
        for _ in screen.script.checks:
            await pilot.press("enter")
            scene = screen.query_one(BoardView).scene
            assert scene.position == screen.quiz.state.position and not scene.has_figures
            asked.add(screen.quiz.question)
            await pilot.press(str(1 + (screen.quiz.right + 1) % 3))
        assert len(asked) == len(screen.script.checks)
        await sees(pilot, "Read the lesson again")
        assert not pilot.app.store.study.lessons_passed()


async def test_the_bear_off_of_a_lesson_can_be_copied():
    index = [lesson.name for lesson in LESSONS].index("last_roll")
    async with running(lambda _: LessonScreen(index)) as pilot:
        await sees(pilot, "Predict:", "Copy position")
        await pilot.press("x")
        assert pilot.app.clipboard == write_xgid(pilot.app.screen.quiz.state)


async def test_lessons_passed_in_the_release_stay_passed_and_the_next_is_offered():
    store = Store()
    for name in RELEASED.split():
        store.study.pass_lesson(name)
    async with running(lambda _: LessonList(), store=store) as pilot:
        await sees(pilot, "10 of 21 passed", "✓  6 Reducing cubes", "✓ 15 Counting pips")
        assert text_of(pilot.app).count("✓") == 10
        await pilot.press("enter")
        await sees(pilot, "Lesson 7: Any cube's take point")


def test_lessons_keep_the_names_that_histories_know_them_by():
    released = """chance take ownership last_double too_good reducing take_point triangle dragged
        doubling_two market gammons score crawford race race_rule last_roll"""
    names = [lesson.name for lesson in LESSONS]
    assert set(released.split()) <= set(names) and len(set(names)) == len(names)
