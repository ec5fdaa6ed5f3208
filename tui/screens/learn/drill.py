"""Quick questions, each explained at once."""

import random
from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from ....agents.background import in_thread, solved
from ....agents.coach.drill import KINDS, Drill
from ....agents.coach.regions import regions
from ....agents.coach.verdict import Verdict, judge
from ....agents.table.fog import seen_chances, seen_corners
from ....agents.table.setup import PRESETS
from ....game.errors import RedoubleError
from ....game.rules import Rules
from ...draw.scene import Scene, Step
from ...text import explain, sentences
from ...text.keys import Key
from ...text.prompts import OFFER_KEYS, REPLY_KEYS
from ...widgets.painted import BoardView
from ...widgets.panels import Situation, SituationPanel, TutorPanel, grade
from ...widgets.text import PromptBox, styled
from ..base.page import Bindings, Page

# On the classic line of 20 there are few close questions, so drills use a finer one.
DEFAULT_RULES = Rules(size=100)


class DrillScreen(Page):
    ABOUT = "Questions that you miss, and mistakes from your games, come back until you have them."
    BINDINGS: ClassVar[Bindings] = [
        Binding("d", "offer(True)", "Double", show=False),
        Binding("space", "offer(False)", "No double", show=False),
        Binding("t", "reply(True)", "Take", show=False),
        Binding("f", "reply(False)", "Fold", show=False),
        Binding("enter,n", "next", "Next question", show=False),
        Binding("k", "kind", "Kind", tooltip="Doubles, takes or both"),
        Binding("r", "rules", "Rules", tooltip="Other rules"),
    ]

    def __init__(
        self, rules: Rules | None = None, kind: str = "both", seed: int | None = None
    ) -> None:
        super().__init__()
        self._rules, self._kind, self._rng = rules or DEFAULT_RULES, kind, random.Random(seed)
        self._is_open_to_cards = rules is None
        self._board, self._prompt = BoardView(), PromptBox()
        self._situation, self._tutor = SituationPanel(), TutorPanel()
        self.question: Verdict | None = None
        self._said_yes: bool | None = None
        self._is_repeat = False
        self._asked = self._right = self._streak = 0

    def heading(self) -> tuple[str, str]:
        kind = {"both": "doubles and takes", "double": "doubles", "take": "takes"}[self._kind]
        return f"Drill: {kind}", f"{self._right} of {self._asked} right · streak {self._streak}"

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._board, self._prompt, classes="main"),
            Vertical(self._situation, self._tutor, classes="side"),
        )

    def on_mount(self) -> None:
        self._restart()

    def _restart(self) -> None:
        self.question = None
        self._prompt.show("Getting ready", sentences.describe(self._rules))
        self.workers.cancel_node(self)
        self.work(self._prepare)

    async def _prepare(self) -> None:
        solution = await solved(
            self._rules, lambda done, total: self._prompt.show("Solving", f"{done / total:.0%}")
        )
        try:
            self._drill = await in_thread(lambda: Drill(solution, self._kind, self._rng))
        except RedoubleError as error:
            self._prompt.show("No questions", str(error), [Key("r", "Other rules")])
            return
        await self._ask()

    async def _ask(self) -> None:
        study = self.store.study
        pools = study.rules_with_cards() if self._is_open_to_cards else [self._rules]
        unwanted = {"double": True, "take": False}.get(self._kind)
        due = [
            s for rules in pools for s in study.due(rules) if (s.doubler is not None) != unwanted
        ]
        # Old questions take at most every other turn.
        self._is_repeat = bool(due) and not self._is_repeat
        self._solution = await solved(due[0].rules if self._is_repeat else self._rules)
        verdict = judge(self._solution, due[0]) if self._is_repeat else self._drill.draw()
        where = self._solution, verdict.state.layer, verdict.seat
        self._regions = await in_thread(lambda: regions(*where))
        self.question, self._said_yes = verdict, None
        self.redraw()

    def draw(self) -> None:
        if not (verdict := self.question):
            return
        said_yes, names = self._said_yes, sentences.stand_in_names(verdict.state, verdict.seat)
        in_fog = self._rules.fog and said_yes is None
        rules = replace(verdict.state.rules, fog=in_fog)
        # The stake changes no answer, so it is kept small however many doubles have gone.
        stake = rules.cube.y ** (verdict.state.layer.last_doubler is not None)
        state = verdict.state._replace(rules=rules, stake=stake)
        path = [Step(state.spot, seen_corners(state, self._asked))]
        shown = None if said_yes is None or verdict.is_reply else self._regions
        scene = Scene(state.rules, path, names, verdict.seat, in_fog, regions=shown, is_still=True)
        self._board.show(scene)
        is_shown = state.rules.kind.shows_chances or in_fog or said_yes is not None
        chances = seen_chances(state, self._asked) if is_shown else None
        self._situation.show(Situation(state, names, chances, in_fog=in_fog))
        if said_yes is None:
            title, text = sentences.question(state, names)
            self._prompt.show(title, text, REPLY_KEYS if verdict.is_reply else OFFER_KEYS)
            again = styled("You missed this one before.", "accent") if self._is_repeat else ""
            self._tutor.say(styled(sentences.describe(state.rules), "dim"), "", again)
        else:
            is_right = not verdict.loss(said_yes)
            text = grade(verdict, said_yes)
            if not is_right:
                text += f".\nThat costs {verdict.gap:.3f} of the stake. This one will come back."
            title = f"Right! Streak {self._streak}" if is_right else "Not quite"
            self._prompt.show(
                title, styled(text, "good" if is_right else "bad"), [Key("enter", "Next")]
            )
            self._tutor.explain(verdict, explain.caveat(self._solution))

    def allows(self, action: str) -> bool:
        verdict, is_answered = self.question, self._said_yes is not None
        if action in ("offer", "reply"):
            return bool(verdict and not is_answered and verdict.is_reply == (action == "reply"))
        return action != "next" or bool(verdict and is_answered)

    def action_offer(self, said_yes: bool) -> None:
        assert self.question
        loss, self._said_yes = self.question.loss(said_yes), said_yes
        self._asked, self._right = self._asked + 1, self._right + (not loss)
        self._streak = 0 if loss else self._streak + 1
        self.store.study.answered(self.question.state, loss)
        self.redraw()

    action_reply = action_offer

    def action_next(self) -> None:
        self.question = None
        self.work(self._ask)

    def action_kind(self) -> None:
        self._kind = KINDS[(KINDS.index(self._kind) + 1) % len(KINDS)]
        self._restart()

    def action_rules(self) -> None:
        choices = list(
            dict.fromkeys([DEFAULT_RULES, *(preset.rules for preset in PRESETS.values())])
        )
        index = choices.index(self._rules) + 1 if self._rules in choices else 0
        self._rules, self._is_open_to_cards = choices[index % len(choices)], False
        self._restart()
