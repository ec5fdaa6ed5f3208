"""A finished game, step by step, with its luck and its mistakes."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll

from ....agents.coach.review import Graded, Review
from ....game.record import Record
from ...draw.scene import Scene, walk_of
from ...text import explain, sentences
from ...text.numbers import amount, count, equity, percent
from ...text.prompts import OFFER_KEYS, REPLY_KEYS
from ...widgets.painted import BoardView
from ...widgets.panels import GameGraph, TutorPanel
from ...widgets.text import PromptBox, Words, styled
from ..base.page import Bindings, Page


class ReviewScreen(Page):
    ABOUT = (
        "Equity is what a player can expect to win from here with best play. Luck is what the "
        "steps added to it. With two players, result = start + luck + their errors - yours."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("left", "step(-1)", "Rewind"),
        Binding("right", "step(1)", "Step"),
        Binding("n,down", "jump(1)", "Next mistake"),
        Binding("p,up", "jump(-1)", "Previous"),
        Binding("r", "retry", "Retry", tooltip="Retry your mistakes, unaided"),
        Binding("s", "side", "Side", tooltip="See it from another seat"),
        Binding("d", "offer(True)", show=False),
        Binding("space", "offer(False)", show=False),
        Binding("t", "reply(True)", show=False),
        Binding("f", "reply(False)", show=False),
    ]

    def __init__(self, record: Record, seat: int = 0, game_id: str | None = None) -> None:
        super().__init__()
        self._record, self._seat, self._game_id = record, seat, game_id
        self._names = sentences.distinct(record.players, 12)
        self._board, self._graph, self._tutor = BoardView(), GameGraph(), TutorPanel()
        self._ledger, self._prompt = Words(id="ledger", title="Luck and skill"), PromptBox()
        self._review: Review | None = None
        self._at = 0
        self._is_retrying = False
        self._retried: bool | None = None

    def heading(self) -> tuple[str, str]:
        record = self._record
        dice = "" if record.seed is None else f"seed {record.seed} · "
        return f"Review: {self._names[self._seat]}", f"{dice}game {record.number}"

    def body(self) -> ComposeResult:
        self._prompt.display = False
        self._graph.border_title = "Equity"
        yield Horizontal(
            Vertical(self._board, self._graph, self._prompt, classes="main"),
            VerticalScroll(self._ledger, self._tutor, classes="side", can_focus=False),
        )

    def on_mount(self) -> None:
        self._ledger.say("Solving…")
        self.work(self._load)

    async def _load(self) -> None:
        review = await self.redouble.review(self._record, self._game_id)
        game, self._path = review.game, walk_of(review.game)
        self._graded = {graded.index_in_game: graded for graded in review.decisions}
        stops: dict[int, int] = {}
        for index, state in enumerate(game.states):
            stops.setdefault(state.step, index)
        with_decisions = {game.states[index].step for index in self._graded}
        plain = [index for step, index in stops.items() if step not in with_decisions]
        self._stops = sorted({*plain, *self._graded, len(game.actions)})
        self._equities = [review.equity(index) for index in self._stops]
        self._review, self._at = review, len(self._stops) - 1
        self.redraw()

    @property
    def _decision(self) -> Graded | None:
        return self._graded.get(self._stops[self._at]) if self._review else None

    def _mistakes(self) -> list[int]:
        """Those of the seat whose side is shown, as stops."""
        if not self._review:
            return []
        indexes = {m.index_in_game for m in self._review.mistakes if m.verdict.seat == self._seat}
        return [at for at, index in enumerate(self._stops) if index in indexes]

    def draw(self) -> None:
        if not (review := self._review):
            return
        state, decision = review.game.states[self._stops[self._at]], self._decision
        self._board.show(Scene(state.rules, self._path[: state.step + 1], self._names, self._seat))
        self._draw_graph()
        self._draw_ledger(review)
        self._graph.display, self._prompt.display = not self._is_retrying, self._is_retrying
        chance = percent(state.standing.chances[self._seat])
        self._tutor.border_title = f"Step {state.step}: {chance}, stake {amount(state.stake)}"
        if decision and self._is_retrying:
            title, text = sentences.question(state, self._names)
            self._prompt.show(title, text, REPLY_KEYS if decision.verdict.is_reply else OFFER_KEYS)
            self._tutor.say("Try it again.", sentences.cube_holder(state, self._names) + ".")
        elif decision:
            said_yes = decision.said_yes if self._retried is None else self._retried
            who = "This time" if self._retried is not None else self._names[decision.verdict.seat]
            verdict, aided = decision.verdict, " (aided)" * decision.is_aided
            lead = f"{who}: {explain.choice_name(verdict.is_reply, said_yes).lower()}{aided}"
            if not verdict.loss(said_yes):
                lead = f"{who}: {explain.grade(verdict, said_yes)}"
            self._tutor.explain(verdict, explain.caveat(review.solution), said_yes, lead)
        elif state.outcome:
            self._tutor.say(*sentences.ending(state.outcome, self._names), "", self._advice())
        else:
            now = f"Equity {equity(self._equities[self._at][self._seat])}."
            self._tutor.say(
                now, sentences.cube_holder(state, self._names) + ".", "", self._advice()
            )

    def _advice(self) -> str:
        if mistakes := len(self._mistakes()):
            return f"{count(mistakes, 'mistake')}. Press r to retry, or n to see the next."
        return "No mistakes. Well played."

    def _draw_graph(self) -> None:
        own = [equities[self._seat] for equities in self._equities]
        reach, last = max(1, *map(abs, own)), max(1, len(own) - 1)
        marks = [at / last for at in self._mistakes()]
        self._graph.border_title = f"Equity, from -{amount(reach)} to +{amount(reach)}"
        self._graph.show(
            {self._seat: [0.5 + e / reach / 2 for e in own]}, 0.5, self._at / last, marks
        )

    def _draw_ledger(self, review: Review) -> None:
        seat, account = self._seat, review.accounts[self._seat]
        result = review.equity(len(review.game.actions))[seat]
        gifts = result - account.start - account.luck + account.cost
        spread = account.luck_variance**0.5
        spreads = abs(account.luck) / spread if spread > 1e-6 else 0
        rows = [
            ("Start", account.start, ""),
            ("Luck", account.luck, f" {spreads:.1f} sd"),
            ("Own errors", -account.cost, ""),
            ("Others' errors", gifts, ""),
            ("Result", result, ""),
        ]
        shown = [row for row in rows if row[0] != "Start" or abs(account.start) > 5e-3]
        steps = f"{review.steps_up[seat]} steps up, fair {round(review.expected_up[seat], 1):g}"
        self._ledger.say(
            *(f"{n:<14}{equity(v, 2):>6}{note}" for n, v, note in shown), styled(steps, "dim")
        )

    def allows(self, action: str) -> bool:
        if action in ("offer", "reply"):
            decision = self._decision
            return bool(
                self._is_retrying and decision and decision.verdict.is_reply == (action == "reply")
            )
        if action in ("jump", "retry"):
            return bool(self._mistakes())
        return action not in ("step", "side") or bool(self._review)

    def _go(self, at: int, *, retrying: bool = False) -> None:
        self._at, self._is_retrying, self._retried = at, retrying, None
        self.redraw()

    def action_step(self, by: int) -> None:
        self._go((self._at + by) % len(self._stops))

    def _next_mistake(self, by: int) -> int:
        mistakes = self._mistakes()[::by]
        return next((at for at in mistakes if (at - self._at) * by > 0), mistakes[0])

    def action_jump(self, by: int) -> None:
        self._go(self._next_mistake(by))

    def action_retry(self) -> None:
        is_here = self._at in self._mistakes() and self._retried is None and not self._is_retrying
        self._go(self._at if is_here else self._next_mistake(1), retrying=True)

    def action_side(self) -> None:
        self._seat = (self._seat + 1) % len(self._names)
        self._go(self._at)

    def action_offer(self, said_yes: bool) -> None:
        self._is_retrying, self._retried = False, said_yes
        self.redraw()

    action_reply = action_offer
