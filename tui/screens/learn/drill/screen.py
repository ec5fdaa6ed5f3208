"""A set of quick questions, each explained at once, and then a summary."""

import asyncio
import random
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from .....agents.background import in_thread
from .....agents.coach.drill import KINDS, SET, USUAL_RULES, Drill, Question, most_due
from .....agents.coach.regions import regions_around
from .....agents.table.fog import seen_chances, seen_corners
from .....game.errors import RedoubleError
from .....game.rules import Rules
from ....draw.scene import Scene, Step
from ....text import explain, sentences
from ....text.keys import Key
from ....text.questions import answer_keys, question
from ....widgets.painted import BoardView
from ....widgets.panels import Situation, SituationPanel
from ....widgets.text import PromptBox, Words, styled
from ....widgets.tutor_panel import TutorPanel
from ...base.copying import COPY_XGID, copy_xgid, has_xgid
from ...base.page import ANSWERS, Bindings, Page
from . import sheet
from .choices import DrillList, drill_name
from .guess import Guess
from .sheet import Answer

_KIND_NAMES = {"both": "", "double": ", doubling only", "take": ", taking only"}


class Stage(Enum):
    WAIT = auto()
    GUESS = auto()
    DECIDE = auto()
    EXPLAIN = auto()
    SUMMARY = auto()


_ONLY_IN = {
    "digit": Stage.GUESS,
    "nudge": Stage.GUESS,
    "erase": Stage.GUESS,
    "offer": Stage.DECIDE,
    "reply": Stage.DECIDE,
    "look": Stage.SUMMARY,
    "due": Stage.SUMMARY,
}


def _with_explanation(questions: Iterator[Question]) -> Answer | None:
    if (question := next(questions, None)) is None:
        return None
    verdict, solution, is_repeat = question
    shown = regions_around(solution, verdict.state)
    return Answer(verdict, is_repeat, shown, explain.caveat(solution))


class DrillScreen(Page):
    """With `due`, the set is made of the questions that are due, as far as they go."""

    ABOUT = (
        "Ten questions make a set. Those that you miss, and mistakes from your games, come back "
        "under the same rules until you have got them right three times."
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
        COPY_XGID,
        Binding("m", "due", "Past mistakes", show=False),
    ]

    def __init__(
        self,
        rules: Rules | None = None,
        kind: str = "both",
        seed: int | None = None,
        *,
        due: bool = False,
    ) -> None:
        super().__init__()
        self._rules, self._kind, self._rng = rules or USUAL_RULES, kind, random.Random(seed)
        self._is_for_due, self._due_count, self._length = due, 0, SET
        self._board, self._prompt, self._list = (
            BoardView(),
            PromptBox(),
            Words(title="Your answers"),
        )
        self._situation, self._tutor = SituationPanel(), TutorPanel()
        self.stage, self._guess, self._go_on = Stage.WAIT, Guess(), asyncio.Event()
        self.answers: list[Answer] = []
        self.shown: Answer | None = None
        self._looking_at = self._fog_seed = 0
        self._problem = ""

    def heading(self) -> tuple[str, str]:
        title = f"Drill: {drill_name(self._rules)}{_KIND_NAMES[self._kind]}"
        marks = "".join(answer.mark for answer in self.answers).ljust(self._length, "·")
        if self.stage == Stage.SUMMARY:
            return title, marks
        return (
            title,
            f"{len(self.answers) + (self.stage != Stage.EXPLAIN)} of {self._length} {marks}",
        )

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._board, self._prompt, classes="main"),
            Vertical(self._list, self._situation, self._tutor, classes="side"),
        )

    def on_mount(self) -> None:
        self._new_set()

    def _new_set(self) -> None:
        due = self.store.study.due()
        if self._is_for_due and due:
            self._rules = most_due(due)
        most_repeats = SET if self._is_for_due else SET // 2
        # A set that is abandoned may still be drawing in its thread, so each has its own dice.
        rng = random.Random(self._rng.getrandbits(64))
        self._drill = Drill(self._rules, self._kind, rng, due, most_repeats)
        self.answers, self.stage, self._length = [], Stage.WAIT, SET
        self._fog_seed, self._problem = self._rng.getrandbits(32), ""
        self.work(self._ask_all)

    async def _ask_all(self) -> None:
        """Each question is worked out while the one before it is on the screen."""
        drill, questions = self._drill, self._drill.questions()
        self._go_on.set()
        self.redraw()
        while True:
            try:
                coming = await in_thread(lambda: _with_explanation(questions))
            except RedoubleError as error:
                await self._go_on.wait()
                self._problem = str(error)
                self.redraw()
                return
            await self._go_on.wait()
            self._go_on.clear()
            if coming is None:
                break
            self.shown, self._guess, self._length = coming, Guess(), drill.length
            self.stage = Stage.DECIDE if self._rules.kind.shows_chances else Stage.GUESS
            self.redraw()
        self.stage, self._due_count = Stage.SUMMARY, self.store.study.due_count()
        self._looking_at = max(range(len(self.answers)), key=lambda i: self.answers[i].loss)
        self.action_look(0)

    def draw(self) -> None:
        self._list.display = self.stage == Stage.SUMMARY
        self._tutor.rows_taken = 1 + len(self.answers) if self._list.display else 0
        if self._problem:
            self._prompt.show("No questions", self._problem, [Key("r", "Other drills")])
            return
        if self.stage == Stage.WAIT or not (shown := self.shown):
            self._prompt.show("Getting ready", "Working out the exact answers…")
            return
        self._draw_question(shown)
        is_crowded = self.stage == Stage.SUMMARY or self._tutor.is_crowded
        self._situation.display = self.has_class("-tall") or not is_crowded
        if self.stage == Stage.SUMMARY:
            keys = [Key("enter", "Another set")]
            if self._due_count and not self._is_for_due:
                keys.append(Key("m", f"Past mistakes: {self._due_count}"))
            self._prompt.show(sheet.result(self.answers), sheet.summary(self.answers), keys)
            self._list.say(*sheet.rows(self.answers, self._looking_at))
        elif self.stage == Stage.EXPLAIN:
            way_on = "Next" if len(self.answers) < self._length else "See how you did"
            title = "Not quite" if shown.loss else "Right!"
            self._prompt.show(title, sheet.feedback(shown), [Key("enter", way_on)])
        elif self.stage == Stage.GUESS:
            keys = [] if self._guess.percent is None else [Key("enter", "That is my guess")]
            self._prompt.show("First, guess your chance", self._guess.picture(), keys)

    def _draw_question(self, shown: Answer) -> None:
        verdict, is_answered = shown.verdict, shown.said_yes is not None
        state, in_fog = verdict.state, self._rules.fog and not is_answered
        names = sentences.stand_in_names(state, verdict.seat)
        if in_fog:
            state = state._replace(rules=replace(state.rules, fog=True))
        if not state.rules.match:  # For money the stake changes no answer, so it is kept small.
            state = state._replace(
                stake=state.rules.cube.y ** (state.layer.last_doubler is not None)
            )
        path = [Step(state.position, seen_corners(state, self._fog_seed))]
        marked = shown.regions if is_answered else None
        self._board.show(
            Scene(state.rules, path, names, verdict.seat, in_fog, regions=marked, is_still=True)
        )
        is_known = state.rules.kind.shows_chances or is_answered
        chances = seen_chances(state, self._fog_seed) if is_known else None
        self._situation.show(Situation(state, names, chances, in_fog=in_fog))
        if is_answered:
            self._tutor.border_title = "Tutor"
            self._tutor.explain(verdict, shown.caveat)
            return
        self._tutor.border_title = "Rules"
        again = [styled("You have met this one before.", "accent")] if shown.is_repeat else []
        self._tutor.say(*again, sentences.describe(state.rules))
        if self.stage == Stage.DECIDE:
            title, text = question(state, names)
            self._prompt.show(title, text, answer_keys(state))

    def allows(self, action: str) -> bool:
        if _ONLY_IN.get(action, self.stage) != self.stage:
            return False
        if action in ("offer", "reply"):
            return bool(self.shown and self.shown.verdict.is_reply == (action == "reply"))
        if action == "xgid":
            return self.stage != Stage.WAIT and has_xgid(self.shown and self.shown.verdict.state)
        return action != "due" or bool(self._due_count)

    def action_digit(self, digit: str) -> None:
        self._guess.type(digit)
        self.redraw()

    def action_nudge(self, by: int) -> None:
        self._guess.move(by)
        self.redraw()

    def action_erase(self) -> None:
        self._guess.erase()
        self.redraw()

    def action_offer(self, said_yes: bool) -> None:
        assert self.shown
        self.shown = answer = self.shown._replace(said_yes=said_yes)
        self.answers.append(answer)
        self.store.study.answered(answer.verdict.state, answer.loss, answer.guess)
        self.stage = Stage.EXPLAIN
        self.redraw()

    action_reply = action_offer

    def action_go_on(self) -> None:
        if self.stage == Stage.GUESS and self.shown and self._guess.percent is not None:
            self.shown = self.shown._replace(guess=self._guess.percent / 100)
            self.stage = Stage.DECIDE
        elif self.stage == Stage.EXPLAIN:
            self.stage = Stage.WAIT
            self._go_on.set()
        elif self.stage == Stage.SUMMARY:
            self._new_set()
        else:
            return
        self.redraw()

    def action_look(self, by: int) -> None:
        self._looking_at = (self._looking_at + by) % len(self.answers)
        self.shown = self.answers[self._looking_at]
        self.redraw()

    def action_xgid(self) -> None:
        assert self.shown
        copy_xgid(self, self.shown.verdict.state, self.shown.verdict.seat)

    def action_kind(self) -> None:
        self._kind = KINDS[(KINDS.index(self._kind) + 1) % len(KINDS)]
        self._new_set()

    def action_due(self) -> None:
        self._is_for_due, self._kind = True, "both"
        self._new_set()

    def action_rules(self) -> None:
        self.app.switch_screen(drill_list())


def drill_list() -> DrillList:
    return DrillList(lambda choice: DrillScreen(choice.rules, due=choice.is_due))
