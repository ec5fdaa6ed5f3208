"""The lessons: read, predict, watch an experiment, and answer a check."""

import asyncio
from collections.abc import Sequence
from enum import Enum, auto
from typing import TYPE_CHECKING, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content

from ....agents.background import in_thread
from ....game.dice import fresh_seed
from ....game.engine import State, new_game
from ....game.rules import Rules
from ...draw.canvas import ACCENT, DIM, FAINT, Canvas, Ink
from ...draw.scene import Scene, Step
from ...lessons import LESSONS, load
from ...text.keys import Key
from ...text.numbers import equity, percent
from ...text.sentences import stand_in_names
from ...widgets.keys import KeyBar
from ...widgets.painted import BoardView
from ...widgets.panels import Panel
from ...widgets.text import Text, Words, styled
from ..base.listing import ListScreen
from ..base.page import Bindings, Page

if TYPE_CHECKING:
    from ....agents.coach.experiment import Trial
    from ...lessons.script import Quiz, Script

_GAMES = 4000


class LessonList(ListScreen):
    ABOUT = "Read a little, make a prediction, watch it tested, and answer one check."

    def heading(self) -> tuple[str, str]:
        return "Lessons", f"{len(self.store.study.lessons_passed())} of {len(LESSONS)} passed"

    def items(self) -> Sequence[Content]:
        passed = self.store.study.lessons_passed()
        return [
            Content.styled(f"{'✓' if name in passed else ' '} {number:>2}. {title}", "bold")
            + f"\n        {about}"
            + "\n" * self.has_class("-tall")
            for number, (name, title, about, _) in enumerate(LESSONS, start=1)
        ]

    async def picture(self, index: int) -> Scene:
        state = await in_thread(lambda: new_game(Rules(board=LESSONS[index].board)))
        return Scene(state.rules, [Step.of(state)], stand_in_names(state, 0), is_still=True)

    def open(self, index: int) -> None:
        self.app.push_screen(LessonScreen(index))


class Trials(Panel):
    TITLE = "Experiment"
    trials: Sequence["Trial"] = ()

    def paint(self, canvas: Canvas) -> None:
        if not self.trials or not self.trials[0].games:
            canvas.put(0, 0, "Make your prediction, and we will test it.", DIM)
            return
        reach = max(1, *(1.3 * abs(trial.exact) for trial in self.trials))
        for row, trial in enumerate(self.trials):
            show = percent if trial.counts_wins else lambda value: equity(value, 2)
            canvas.put(0, 2 * row, trial.label)
            x = canvas.width - 1
            canvas.right(x, 2 * row, f"exact {show(trial.exact)}", DIM)
            canvas.right(x - 12, 2 * row, show(trial.mean), ACCENT)
            zero = 0 if trial.counts_wins else x // 2
            end = zero + round(trial.mean / reach * (x - zero))
            canvas.put(0, 2 * row + 1, "─" * canvas.width, FAINT)
            bar = Ink("good" if end >= zero else "bad")
            canvas.put(min(zero, end), 2 * row + 1, "█" * abs(end - zero), bar)
            canvas.put(zero, 2 * row + 1, "│", DIM)


class Stage(Enum):
    PREDICT = auto()
    WATCH = auto()
    CHECK = auto()
    DONE = auto()


class LessonScreen(Page):
    ABOUT = "An equity is what you win a game on average, with best play on all sides."
    BINDINGS: ClassVar[Bindings] = [
        *(Binding(str(n + 1), f"answer({n})", f"Answer {n + 1}", show=False) for n in range(3)),
        Binding("enter,space", "go_on", "Go on"),
    ]

    def __init__(self, index: int) -> None:
        super().__init__()
        self._index, self.stage, self._chosen = index, Stage.PREDICT, 0
        self.script: Script | None = None
        self._board, self._trials = BoardView(), Trials()
        self._story, self._buttons = Words("Solving…", id="story"), KeyBar(as_buttons=True)

    def heading(self) -> tuple[str, str]:
        return f"Lesson {self._index + 1}: {LESSONS[self._index].title}", ""

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._board, self._trials, classes="main"),
            Vertical(self._story, self._buttons, classes="side"),
        )

    def on_mount(self) -> None:
        self.work(self._load)

    async def _load(self) -> None:
        self.script = script = await in_thread(lambda: load(LESSONS[self._index]))
        self._trials.trials = script.trials
        self._show_question(script.state)

    def _show_question(self, state: State | None) -> None:
        assert self.script
        rules, names = (state or self.script.state).rules, stand_in_names(self.script.state, 0)
        path = [Step.of(state)] if state else []
        has_figures = not self.script.asks_the_chance
        self._board.show(Scene(rules, path, names, is_still=True, has_figures=has_figures))
        self.redraw()

    async def _experiment(self) -> None:
        """A slow game first, to see what is being counted; then ever more at a time."""
        assert self.script
        trials, state = self.script.trials, self.script.state
        names, seed, batch = stand_in_names(state, 0), fresh_seed(), 1

        def play_batch() -> list[int]:
            return max((trial.run(batch, seed) for trial in trials), key=len)

        while trials[0].games < _GAMES:
            batch = min(batch, 100, _GAMES - trials[0].games)
            path = [Step.at(state.rules, spot) for spot in await in_thread(play_batch)]
            for shown in range(1, len(path) + 1) if trials[0].games == 1 else [len(path)]:
                if self.stage == Stage.WATCH:
                    self._board.show(Scene(state.rules, path[:shown], names))
                await asyncio.sleep(min(0.06, 2 / len(path)) if batch == 1 else 0.06)
            self._trials.border_title = f"Experiment: the average of {trials[0].games:,} games"
            self._trials.repaint()
            batch += 1 + batch // 3

    @property
    def _quiz(self) -> "Quiz":
        assert self.script
        is_first = self.stage in (Stage.PREDICT, Stage.WATCH)
        return self.script.prediction if is_first else self.script.check

    def draw(self) -> None:
        if not self.script:
            return
        quiz, parts = self._quiz, list[Text]()
        if self.stage == Stage.PREDICT:
            parts += [self.script.text, ""]
        elif self.has_class("-tall"):
            parts += [styled(self.script.text, "dim"), ""]
        if self.stage in (Stage.PREDICT, Stage.CHECK):
            label = "Predict: " if self.stage == Stage.PREDICT else "Check: "
            parts.append(
                styled(label, "accent", bold=True) + styled(quiz.question, "text", bold=True)
            )
            keys = [Key(str(number), option) for number, option in enumerate(quiz.options, start=1)]
        else:
            chosen, answer = quiz.options[self._chosen], quiz.options[quiz.right]
            verdict = styled(f"✓ {answer} is right.", "good", bold=True)
            if chosen != answer:
                verdict = styled(f"✗ You chose: {chosen}\nThe answer: {answer}", "bad", bold=True)
            parts += [quiz.question, "", verdict, "", quiz.why]
            keys = [Key("enter", self._way_on())]
        self._story.say(*parts)
        self._buttons.show(keys)

    def _way_on(self) -> str:
        if self.stage == Stage.WATCH:
            return "Go on"
        if self._chosen != self._quiz.right:
            return "Try again"
        return "Next lesson" if self._index + 1 < len(LESSONS) else "Finish"

    def allows(self, action: str) -> bool:
        is_asking = self.stage in (Stage.PREDICT, Stage.CHECK)
        return action not in ("answer", "go_on") or bool(
            self.script and is_asking == (action == "answer")
        )

    def action_answer(self, chosen: int) -> None:
        if chosen >= len(self._quiz.options):
            return
        self._chosen = chosen
        if self.stage == Stage.PREDICT:
            self.stage = Stage.WATCH
            self.work(self._experiment)
        else:
            self.stage = Stage.DONE
            if chosen == self._quiz.right:
                self.store.study.pass_lesson(LESSONS[self._index].name)
        self.redraw()

    def action_go_on(self) -> None:
        if self.stage == Stage.WATCH or self._chosen != self._quiz.right:
            self.stage = Stage.CHECK
            self._show_question(self._quiz.state)
        elif self._index + 1 < len(LESSONS):
            self.app.switch_screen(LessonScreen(self._index + 1))
        else:
            self.action_back()
