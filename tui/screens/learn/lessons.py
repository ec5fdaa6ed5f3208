"""The lessons: read, predict, watch an experiment, and answer a check."""

import asyncio
import random
from collections.abc import Sequence
from enum import Enum, auto
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content

from ....agents.background import in_thread
from ....agents.coach.backgammon.rollout import Rollout
from ....agents.coach.experiment import Trial
from ....agents.engine import EngineError
from ....game.dice import fresh_seed
from ....game.rules import Rules
from ....game.state import State, new_game
from ...draw.canvas import ACCENT, DIM, FAINT, Canvas, Ink
from ...draw.scene import Scene, Step
from ...lessons import LESSONS, Lesson
from ...lessons.script import Quiz, Script
from ...text.keys import Key
from ...text.numbers import equity, percent
from ...text.sentences import stand_in_names
from ...widgets.keys import KeyBar
from ...widgets.painted import BoardView
from ...widgets.panels import Panel
from ...widgets.text import Text, Words, styled
from ..base.cube_page import COPY_XGID, TURN_BOARD, CubePage
from ..base.listing import ListScreen
from ..base.page import Bindings

_LARGEST_BATCH = 150


class LessonList(ListScreen):
    ABOUT = "Read a little, make a prediction, watch it tested, and answer one check."

    def heading(self) -> tuple[str, str]:
        return "Lessons", f"{len(self.store.study.lessons_passed())} of {len(LESSONS)} passed"

    def on_mount(self) -> None:
        passed = self.store.study.lessons_passed()
        to_do = (index for index, lesson in enumerate(LESSONS) if lesson.name not in passed)
        self._menu.show(self.items(), next(to_do, 0))

    def items(self) -> Sequence[Content]:
        passed = self.store.study.lessons_passed()
        return [self._row(lesson, is_passed=lesson.name in passed) for lesson in LESSONS]

    def _row(self, lesson: Lesson, *, is_passed: bool) -> Content:
        index = LESSONS.index(lesson)
        topic = "" if LESSONS[index - 1].topic.title == lesson.topic.title else lesson.topic.title
        title = f"{'✓' if is_passed else ' '}{index + 1:>3} {lesson.title:<22}"
        row = Content(f"{topic:<14}") + Content.styled(title, "bold")
        if self.has_class("-narrow"):
            return row + lesson.about
        return row + "\n" if self.app.size.height >= 2 * len(LESSONS) + 6 else row

    def about(self, index: int) -> str:
        return LESSONS[index].about if self.has_class("-wide") else ""

    async def picture(self, index: int) -> Scene:
        state = await in_thread(lambda: new_game(Rules(board=LESSONS[index].topic.board)))
        return Scene.still(state)

    def open(self, index: int) -> None:
        self.app.push_screen(LessonScreen(index))


class Trials(Panel):
    TITLE = "Experiment"
    trials: Sequence[Trial | Rollout] = ()

    def paint(self, canvas: Canvas) -> None:
        if not self.trials or not self.trials[0].games:
            canvas.put(0, 0, "Make your prediction, and we will test it.", DIM)
            return
        reach = max(1, *(1.3 * abs(trial.expected) for trial in self.trials))
        for row, trial in enumerate(self.trials):
            canvas.put(0, 2 * row, trial.label)
            x = canvas.width - 1
            basis = "expect" if isinstance(trial, Rollout) else "exact"
            canvas.right(x, 2 * row, f"{basis} {_figure(trial, trial.expected)}", DIM)
            canvas.right(x - 13, 2 * row, _figure(trial, trial.mean), ACCENT)
            zero = 0 if trial.is_share else x // 2
            end = zero + round(trial.mean / reach * (x - zero))
            canvas.put(0, 2 * row + 1, "─" * canvas.width, FAINT)
            bar = Ink("good" if end >= zero else "bad")
            canvas.put(min(zero, end), 2 * row + 1, "█" * abs(end - zero), bar)
            canvas.put(zero, 2 * row + 1, "│", DIM)


def _figure(trial: Trial | Rollout, value: float) -> str:
    if trial.is_share:
        return percent(value, places=1 if trial.state.rules.match else 0)
    return equity(value, 2)


def _caption(trial: Trial | Rollout) -> str:
    if isinstance(trial, Rollout):
        return f"How often, in {trial.games:,} games"
    if trial.state.rules.match:
        return f"How often you win, in {trial.games:,} matches"
    return f"{'Wins in' if trial.is_share else 'Average points over'} {trial.games:,} games"


class LessonPhase(Enum):
    PREDICT = auto()
    WATCH = auto()
    CHECK = auto()
    DONE = auto()


class LessonScreen(CubePage):
    ABOUT = (
        "Every figure assumes best play on all sides, and on the real board is an estimate. "
        "+0.50 means that you win half a point a "
        "game, on average. If you miss the check, you get a new one."
    )
    BINDINGS: ClassVar[Bindings] = [
        *(Binding(str(n + 1), f"answer({n})", f"Answer {n + 1}", show=False) for n in range(3)),
        Binding("enter,space", "go_on", "Go on"),
        COPY_XGID,
        TURN_BOARD,
    ]

    def __init__(self, index: int) -> None:
        super().__init__()
        self._index, self.phase, self._chosen = index, LessonPhase.PREDICT, 0
        self._is_real = self.rules_in_play().kind.is_real
        self.set_class(self._is_real, "-real")
        self.script: Script | None = None
        self.quiz: Quiz | None = None
        self._unasked: list[Quiz] = []
        self._board, self._trials = BoardView(), Trials()
        self._story, self._buttons = Words("Getting ready…", id="story"), KeyBar(as_buttons=True)

    def heading(self) -> tuple[str, str]:
        lesson = LESSONS[self._index]
        return f"Lesson {self._index + 1}: {lesson.title}", lesson.topic.title

    def rules_in_play(self) -> Rules:
        return Rules(board=LESSONS[self._index].topic.board)

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._board, self._trials, classes="main"),
            Vertical(self._story, self._buttons, classes="side"),
        )

    def on_mount(self) -> None:
        self.work(self._load)

    async def _load(self) -> None:
        try:
            self.script = script = await in_thread(LESSONS[self._index].script)
        except EngineError as error:
            self._story.say(str(error))
            return
        self._trials.trials = script.trials
        self._unasked = random.sample(script.checks, len(script.checks))
        self._ask(script.prediction)

    def _ask(self, quiz: Quiz) -> None:
        assert self.script
        self.quiz, has_figures = quiz, not self.script.asks_the_chance
        self._board.show(Scene.still(quiz.state)._replace(has_figures=has_figures))
        self.redraw()

    async def _experiment(self) -> None:
        """A slow game first, to see what is being counted; then ever more at a time."""
        assert self.script
        trials, state = self.script.trials, self.script.prediction.state
        names, seed, batch = stand_in_names(state, 0), fresh_seed(), 1

        def play_batch() -> list[Step]:
            walk = max((trial.run(batch, seed) for trial in trials), key=len)
            return [Step.at(state.board, position) for position in walk]

        while trials[0].games < trials[0].planned:
            batch = min(batch, _LARGEST_BATCH, trials[0].planned - trials[0].games)
            path = await in_thread(play_batch)
            for shown in range(1, len(path) + 1) if trials[0].games == 1 else [len(path)]:
                if self.phase == LessonPhase.WATCH and self._is_real and batch > 1:
                    self._ask(self.script.prediction)  # The words beside it are about its checkers.
                elif self.phase == LessonPhase.WATCH:
                    self._board.show(Scene(state.rules, path[:shown], names, state=state))
                await asyncio.sleep(min(0.06, 2 / len(path)) if batch == 1 else 0.06)
            self._trials.border_title = _caption(trials[0])
            self._trials.repaint()
            batch += 1 + batch // 3
        if self.phase == LessonPhase.WATCH:
            self._ask(self.script.prediction)

    def draw(self) -> None:
        if not self.script or not (quiz := self.quiz):
            return
        parts, is_tall = list[Text](), self.has_class("-tall")
        if self.phase == LessonPhase.PREDICT:
            parts += [self.script.text, ""]
        elif is_tall:
            parts += [styled(self.script.text, "dim"), ""]
        if self.phase in (LessonPhase.PREDICT, LessonPhase.CHECK):
            label = "Predict: " if self.phase == LessonPhase.PREDICT else "Check: "
            parts.append(
                styled(label, "accent", bold=True) + styled(quiz.question, "text", bold=True)
            )
            keys = [Key(str(number), option) for number, option in enumerate(quiz.options, start=1)]
        else:
            chosen, answer = quiz.options[self._chosen], quiz.options[quiz.right]
            verdict = styled(f"✓ {answer} is right.", "good", bold=True)
            if chosen != answer:
                verdict = styled(f"✗ You chose: {chosen}\nThe answer: {answer}", "bad", bold=True)
            parts += [styled(quiz.question, "dim"), verdict, "", quiz.why]
            keys = [Key("enter", self._way_on())]
        self._story.say(*parts)
        self._buttons.show(keys)

    @property
    def _has_passed(self) -> bool:
        return (
            self.phase == LessonPhase.DONE
            and self.quiz is not None
            and self._chosen == self.quiz.right
        )

    def _way_on(self) -> str:
        if self.phase == LessonPhase.WATCH:
            return "Go on"
        if not self._has_passed:
            return "Try another" if self._unasked else "Read the lesson again"
        return "Next lesson" if self._index + 1 < len(LESSONS) else "Finish"

    def copyable(self) -> tuple[State, int] | None:
        return self.quiz and (self.quiz.state, 0)

    def allows(self, action: str) -> bool:
        if action not in ("answer", "go_on"):
            return super().allows(action)
        is_asking = self.phase in (LessonPhase.PREDICT, LessonPhase.CHECK)
        return self.quiz is not None and is_asking == (action == "answer")

    def action_answer(self, chosen: int) -> None:
        if not self.quiz or chosen >= len(self.quiz.options):
            return
        self._chosen = chosen
        if self.phase == LessonPhase.PREDICT:
            self.phase = LessonPhase.WATCH
            self.work(self._experiment)
        else:
            self.phase = LessonPhase.DONE
        if self._has_passed:
            self.store.study.pass_lesson(LESSONS[self._index].name)
        self.redraw()

    def action_go_on(self) -> None:
        if not self._has_passed and self._unasked:
            self.phase = LessonPhase.CHECK
            self._trials.display = False  # Its figures belong to the prediction, and would mislead.
            self._ask(self._unasked.pop())
        elif not self._has_passed:
            self.app.switch_screen(LessonScreen(self._index))
        elif self._index + 1 < len(LESSONS):
            self.app.switch_screen(LessonScreen(self._index + 1))
        else:
            self.action_back()
