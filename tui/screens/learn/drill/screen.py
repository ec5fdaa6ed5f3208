"""A set of quick questions, each explained at once, and then a summary."""

import asyncio
import random
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding

from .....agents.background import in_thread
from .....agents.coach.backgammon.drill import BackgammonDrill
from .....agents.coach.backgammon.kinds import PositionKind
from .....agents.coach.backgammon.levels import FOR_PLAYERS, LEVELS, Aid, level_after
from .....agents.coach.drill import KINDS, SET, USUAL_RULES, Drill, most_due
from .....agents.coach.question import Answer, Question
from .....game.errors import RedoubleError
from .....game.rules import Rules
from .....game.state import State
from ....text import sentences
from ....text.keys import Key
from ....widgets.question_panel import QuestionPanel
from ....widgets.text import Words, styled
from ...base.cube_page import ANSWERS, COPY_XGID, EVERY_SCORE, TURN_BOARD, CubePage
from ...base.page import Bindings
from . import level, sheet
from .choices import DrillList, drill_name
from .guess import Guess

_KIND_NAMES = {"both": "", "double": ", doubling only", "take": ", taking only"}


class DrillPhase(Enum):
    WAIT = auto()
    GUESS = auto()
    DECIDE = auto()
    EXPLAIN = auto()
    SUMMARY = auto()


_ONLY_IN = {
    "digit": DrillPhase.GUESS,
    "nudge": DrillPhase.GUESS,
    "erase": DrillPhase.GUESS,
    "look": DrillPhase.SUMMARY,
    "due": DrillPhase.SUMMARY,
}


class DrillScreen(CubePage):
    """With `due`, the set is made of the questions that are due, as far as they go.

    On the real board it can keep to one `position_kind`, and begin with the player's `own`.
    """

    ABOUT = (
        "Ten questions make a set. Those that you miss, and mistakes from your games, come back "
        "under the same rules until you have got them right three times. In real backgammon, 8 "
        "right takes you up a level, and 5 or fewer takes you down."
    )
    BINDINGS: ClassVar[Bindings] = [
        *ANSWERS,
        Binding("enter,n", "go_on", "Go on", show=False),
        *(Binding(digit, f"digit('{digit}')", show=False) for digit in "0123456789"),
        Binding("backspace", "erase", show=False),
        Binding("left", "nudge(-5)", show=False),
        Binding("right", "nudge(5)", show=False),
        Binding("up", "look(-1)", show=False),
        Binding("down", "look(1)", "Look again"),
        Binding("k", "kind", "Kind of question", tooltip="Doubling, taking or both"),
        Binding("r", "rules", "Other drills"),
        EVERY_SCORE,
        COPY_XGID,
        TURN_BOARD,
        Binding("p", "position_kind", "Kind of position", show=False),
        Binding("plus,equals_sign", "level(1)", "Level up or down", show=False, key_display="+"),
        Binding("minus", "level(-1)", "Level up or down", show=False, key_display="-"),
        Binding("m", "due", "Past mistakes", show=False),
    ]

    def __init__(
        self,
        rules: Rules | None = None,
        kind: str = "both",
        seed: int | None = None,
        *,
        due: bool = False,
        position_kind: PositionKind | None = None,
        own: Sequence[State] = (),
    ) -> None:
        super().__init__()
        self._position_kind, self._own, self._level = position_kind, list(own), 1
        self._rules, self._kind, self._rng = rules or USUAL_RULES, kind, random.Random(seed)
        self._is_for_due, self._due_count, self._length = due, 0, SET
        self._list = Words(title="Your answers")
        self._panel = QuestionPanel(self._list)
        self.phase, self._guess, self._go_on = DrillPhase.WAIT, Guess(), asyncio.Event()
        self.answers: list[Answer] = []
        self.questions: list[Question] = []
        """Those that have been asked."""
        self._looking_at = self._fog_seed = 0
        self._problem = ""

    def heading(self) -> tuple[str, str]:
        title = f"Drill: {drill_name(self._rules)}{_KIND_NAMES[self._kind]}"
        marks = "".join(answer.mark for answer in self.answers).ljust(self._length, "·")
        if self.phase == DrillPhase.SUMMARY:
            return title, marks
        return (
            title,
            f"{len(self.answers) + (self.phase != DrillPhase.EXPLAIN)} of {self._length} {marks}",
        )

    def rules_in_play(self) -> Rules:
        return self._rules

    def body(self) -> ComposeResult:
        yield self._panel

    def on_mount(self) -> None:
        if self._own and not self.store.settings.has("drill level"):
            self.store.settings.drill_level = FOR_PLAYERS
        self._new_set()

    def _new_set(self) -> None:
        due = self.store.study.due()
        if self._is_for_due and due:
            self._rules = most_due(due)
        most_repeats = SET if self._is_for_due else SET // 2
        # A set that is abandoned may still be drawing in its thread, so each has its own dice.
        rng = random.Random(self._rng.getrandbits(64))
        arguments = self._rules, self._kind, rng, due, most_repeats
        self._level = self.store.settings.drill_level
        if self._rules.kind.is_real:
            at, only = LEVELS[self._level - 1], self._position_kind
            self._drill: Drill = BackgammonDrill(
                *arguments, level=at, position_kind=only, own=self._own
            )
        else:
            self._drill = Drill(*arguments)
        self.questions, self.answers, self.phase, self._length = [], [], DrillPhase.WAIT, SET
        self._fog_seed, self._problem = self._rng.getrandbits(32), ""
        self.work(self._ask_all)

    async def _ask_all(self) -> None:
        """Each question is worked out while the one before it is on the screen."""
        drill, questions = self._drill, self._drill.questions()
        self._go_on.set()
        self.redraw()
        while True:
            try:
                coming = await in_thread(lambda: next(questions, None))
            except RedoubleError as error:
                await self._go_on.wait()
                self._problem = str(error)
                self.redraw()
                return
            await self._go_on.wait()
            self._go_on.clear()
            if coming is None:
                break
            self._looking_at, self._guess, self._length = len(self.questions), Guess(), drill.length
            self.questions.append(coming)
            self.phase = DrillPhase.GUESS if self._aid is Aid.GUESS else DrillPhase.DECIDE
            self.redraw()
        self.phase, self._due_count = DrillPhase.SUMMARY, self.store.study.due_count()
        self._looking_at = max(range(len(self.answers)), key=lambda i: self.answers[i].loss)
        self.redraw()

    @property
    def _aid(self) -> Aid:
        if self._rules.kind.is_real:
            return LEVELS[self._level - 1].aid
        return Aid.SHOWN if self._rules.kind.shows_chances else Aid.GUESS

    @property
    def shown(self) -> Question:
        return self.questions[self._looking_at]

    def draw(self) -> None:
        panel = self._panel
        self._list.display = self.phase == DrillPhase.SUMMARY
        panel.tutor.rows_taken = 1 + len(self.answers) if self._list.display else 0
        if self._problem:
            panel.prompt.show("No questions", self._problem, [Key("r", "Other drills")])
        elif self.phase == DrillPhase.WAIT:
            panel.prompt.show("Getting ready", "Working out the answers…")
        elif self.phase in (DrillPhase.GUESS, DrillPhase.DECIDE):
            self._draw_question(self.shown)
        else:
            way_on = "Next" if len(self.answers) < self._length else "See how you did"
            panel.tell(self.shown, self.answers[self._looking_at], [Key("enter", way_on)])
        if self.phase == DrillPhase.SUMMARY:
            keys = [Key("enter", "Another set")]
            if self._due_count and not self._is_for_due:
                keys.append(Key("m", f"Past mistakes: {self._due_count}"))
            panel.situation.display = self.has_class("-tall")
            result = sheet.result(self.answers)
            if self._rules.kind.is_real:
                result += f": {level.moved(self._level, self.store.settings.drill_level)}"
            panel.prompt.show(result, sheet.summary(self.answers), keys)
            self._list.say(*sheet.rows(self.answers, self._looking_at))

    def _draw_question(self, question: Question) -> None:
        panel, state = self._panel, question.verdict.state
        if self._rules.fog:
            state = state._replace(rules=replace(state.rules, fog=True))
        again = [styled("You have met this one before.", "accent")] if question.is_repeat else []
        if state.rules.kind.is_real:
            panel.ask(state, chances=question.verdict.chances if self._aid is Aid.SHOWN else None)
            panel.rules.border_title = level.title(self._level)
            panel.rules.say(*level.advice(self._level, self._position_kind, question))
        else:
            panel.ask(state, self._fog_seed)
            panel.rules.border_title = "Rules"
            panel.rules.say(*again, sentences.describe(state.rules))
        if self.phase == DrillPhase.GUESS:
            keys = [] if self._guess.percent is None else [Key("enter", "That is my guess")]
            panel.prompt.show("First, guess your chance", self._guess.picture(), keys)

    def asked(self) -> State | None:
        return self.shown.verdict.state if self.phase == DrillPhase.DECIDE else None

    def copyable(self) -> tuple[State, int] | None:
        if self.phase == DrillPhase.WAIT:
            return None
        return self.shown.verdict.state, self.shown.verdict.seat

    def may_reveal(self) -> bool:
        return self.phase in (DrillPhase.EXPLAIN, DrillPhase.SUMMARY)

    def allows(self, action: str) -> bool:
        if _ONLY_IN.get(action, self.phase) != self.phase:
            return False
        if action in ("level", "position_kind"):
            return self._rules.kind.is_real
        return bool(self._due_count) if action == "due" else super().allows(action)

    def action_digit(self, digit: str) -> None:
        self._guess.type(digit)
        self.redraw()

    def action_nudge(self, by: int) -> None:
        self._guess.move(by)
        self.redraw()

    def action_erase(self) -> None:
        self._guess.erase()
        self.redraw()

    def answer(self, said_yes: bool) -> None:
        guess = None if self._guess.percent is None else self._guess.percent / 100
        self.answers.append(Answer(self.shown.verdict, said_yes, guess))
        self.store.study.answered(self.answers[-1])
        self._own = [state for state in self._own if state != self.shown.verdict.state]
        if self._rules.kind.is_real and len(self.answers) == self._length:
            self._move_level()
        self.phase = DrillPhase.EXPLAIN

    def _move_level(self) -> None:
        """By the fresh questions alone: the others were not chosen for this level."""
        both = zip(self.questions, self.answers, strict=True)
        marks = [not answer.loss for question, answer in both if not question.is_repeat]
        self.store.settings.drill_level = level_after(self._level, sum(marks), len(marks))

    def action_go_on(self) -> None:
        if self.phase == DrillPhase.GUESS and self._guess.percent is not None:
            self.phase = DrillPhase.DECIDE
        elif self.phase == DrillPhase.EXPLAIN:
            self.phase = DrillPhase.WAIT
            self._go_on.set()
        elif self.phase == DrillPhase.SUMMARY:
            self._new_set()
        else:
            return
        self.redraw()

    def action_look(self, by: int) -> None:
        self._looking_at = (self._looking_at + by) % len(self.answers)
        self.redraw()

    def action_kind(self) -> None:
        self._kind = KINDS[(KINDS.index(self._kind) + 1) % len(KINDS)]
        self._new_set()

    def action_position_kind(self) -> None:
        kinds = [None, *PositionKind]
        self._position_kind = kinds[(kinds.index(self._position_kind) + 1) % len(kinds)]
        self._own = []
        self._new_set()

    def action_level(self, by: int) -> None:
        self.store.settings.drill_level += by
        self._new_set()

    def action_due(self) -> None:
        self._is_for_due, self._kind = True, "both"
        self._new_set()

    def action_rules(self) -> None:
        self.app.switch_screen(drill_list())


def drill_list() -> DrillList:
    return DrillList(lambda choice: DrillScreen(choice.rules, due=choice.is_due))
