"""A finished game, step by step, with its luck and its mistakes."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll

from ....agents.background import in_thread
from ....agents.coach.question import Answer
from ....agents.coach.review import Review
from ....agents.coach.sitting import Tally
from ....game.engine import State
from ....game.record import Record
from ....game.rules import Rules
from ...draw.scene import Scene, walk_of
from ...text import explain, ledger, sentences
from ...text.numbers import amount, count, equity, percent
from ...widgets.painted import BoardView
from ...widgets.panels import GameGraph
from ...widgets.text import PromptBox, Words, styled
from ...widgets.tutor_panel import TutorPanel
from ..base.cube_page import ANSWERS, COPY_XGID, CubePage
from ..base.page import Bindings


class ReviewScreen(CubePage):
    ABOUT = (
        "The curve is what you could expect to win from each step, with best play. Luck is what "
        "the steps added to that. Luck and both sides' mistakes add up to the result."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("left", "step(-1)", "Rewind"),
        Binding("right", "step(1)", "Step"),
        Binding("n,down", "jump(1)", "Mistake", tooltip="The next mistake"),
        Binding("p,up", "jump(-1)", "The one before", show=False),
        Binding("r", "retry", "Retry", tooltip="Retry your mistakes, unaided"),
        Binding("g", "game", "Game", tooltip="The next game of the match"),
        COPY_XGID,
        Binding("s", "side", "Side", tooltip="See it from another seat"),
        *ANSWERS,
    ]

    def __init__(
        self,
        record: Record,
        seat: int = 0,
        game_id: str | None = None,
        match: Sequence[Record] = (),
        retry: int | None = None,
    ) -> None:
        """`match` has all the games of its match, and `retry` an action to ask about at once."""
        super().__init__()
        self._match, self._retry = match, retry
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
        title = f"Review: {self._names[self._seat]}"
        if score := record.rules.score:
            title += f", at {score[self._seat]}-{score[1 - self._seat]} to {record.rules.match}"
        if record in self._match:
            title += f" (game {self._match.index(record) + 1} of {len(self._match)})"
        return title, f"{dice}game {record.number}"

    def rules_in_play(self) -> Rules:
        return self._record.rules

    def body(self) -> ComposeResult:
        self._prompt.display = False
        yield Horizontal(
            Vertical(self._board, self._graph, self._prompt, classes="main"),
            VerticalScroll(self._ledger, self._tutor, classes="side", can_focus=False),
        )

    def on_mount(self) -> None:
        self._ledger.say("Solving…")
        self.work(self._load)

    async def _load(self) -> None:
        game_id, games = self._game_id, self.store.games
        review = await self.redouble.review(self._record, game_id)
        if game_id and self._record.rules.match:
            self._match = await in_thread(lambda: games.load_match(game_id))
        self._graded, self._stops, self._equities = await in_thread(lambda: _outline(review))
        self._path = walk_of(review.game)
        self._review, self._at = review, len(self._stops) - 1
        retry, self._retry = self._retry, None
        if retry is not None:
            self._at, self._is_retrying = self._stops.index(retry), True
        self.redraw()

    @property
    def _state(self) -> State | None:
        return self._review.game.states[self._stops[self._at]] if self._review else None

    @property
    def _decision(self) -> Answer | None:
        return self._graded.get(self._stops[self._at]) if self._review else None

    def _mistakes(self) -> list[int]:
        """Those of the seat whose side is shown, as stops."""
        if not self._review:
            return []
        indexes = {m.index_in_game for m in self._review.mistakes if m.verdict.seat == self._seat}
        return [at for at, index in enumerate(self._stops) if index in indexes]

    def draw(self) -> None:
        if not ((review := self._review) and (state := self._state)):
            return
        path, decision = self._path[: state.step + 1], self._decision
        self._board.show(
            Scene(state.rules, path, self._names, self._seat, holders=state.layer.holders, state=state)
        )
        self._draw_graph(review)
        self._draw_ledger(review)
        self._graph.display, self._prompt.display = not self._is_retrying, self._is_retrying
        self._ledger.display = self.has_class("-tall") or not decision
        chance = percent(state.standing.chances[self._seat])
        self._tutor.border_title = f"Step {state.step}: {chance}, stake {amount(state.stake)}"
        holder = sentences.cube_holder(state, self._names) + "."
        if decision and self._is_retrying:
            self._prompt.ask(state, self._names)
            self._tutor.say("Try it again.", holder)
        elif decision:
            self._draw_decision(decision)
        elif state.outcome:
            self._tutor.say(*sentences.ending(state.outcome, self._names), "", self._advice())
        else:
            now = self._worth(review, self._equities[self._at][self._seat])
            self._tutor.say(now, holder, "", self._advice())

    def _draw_decision(self, decision: Answer) -> None:
        verdict, said_yes = decision.verdict, decision.said_yes
        who = self._names[verdict.seat]
        if self._retried is not None:
            who, said_yes = "This time", self._retried
        if decision.gain and said_yes == decision.said_yes:
            rivals = [name for seat, name in enumerate(self._names) if seat != verdict.seat]
            self._tutor.praise(verdict, explain.beats_the_book(verdict, decision.gain, rivals))
            return
        lead = f"{who}: {explain.chosen(verdict, said_yes).lower()}"
        if not verdict.loss(said_yes):
            lead = f"{who}: {explain.grade(verdict, said_yes)}"
        if decision.is_aided:
            lead += " (with help)"
        self._tutor.explain(verdict, said_yes, lead)

    @staticmethod
    def _worth(review: Review, points: float) -> str:
        if review.match_share:
            return f"The match is won {percent(0.5 + points * review.match_share)} of the time."
        return f"From here it earns {equity(points, 2)} on average."

    def _advice(self) -> str:
        if mistakes := len(self._mistakes()):
            return f"{count(mistakes, 'mistake')}. Press r to retry, or n to see the next."
        return "No mistakes. Well played."

    def _draw_graph(self, review: Review) -> None:
        own = [equities[self._seat] for equities in self._equities]
        reach, last = max(1, *map(abs, own)), max(1, len(own) - 1)
        title = f"Points to expect, from -{amount(round(reach, 1))} to +{amount(round(reach, 1))}"
        if review.match_share:
            reach, title = 0.5 / review.match_share, "Chance of winning the match"
        self._graph.border_title = title
        marks = [at / last for at in self._mistakes()]
        self._graph.show(
            {self._seat: [0.5 + e / reach / 2 for e in own]}, 0.5, self._at / last, marks
        )

    def _draw_ledger(self, review: Review) -> None:
        seat, rows = self._seat, ledger.rows(Tally.of(review, self._seat))
        steps = (
            f"{count(review.steps_up[seat], 'step')} went your way. "
            f"Fair dice give about {review.expected_up[seat]:.0f}."
        )
        self._ledger.say(*(f"{name:<16}{figure:>8}" for name, figure in rows), styled(steps, "dim"))

    def asked(self) -> State | None:
        return self._state if self._is_retrying else None

    def answer(self, said_yes: bool) -> None:
        self._is_retrying, self._retried = False, said_yes

    def copyable(self) -> tuple[State, int] | None:
        return self._state and (self._state, self._seat)

    def allows(self, action: str) -> bool:
        if action in ("jump", "retry"):
            return bool(self._mistakes())
        if action == "game":
            return len(self._match) > 1 and self._record in self._match
        return bool(self._review) if action in ("step", "side") else super().allows(action)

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

    def action_game(self) -> None:
        self._record = self._match[(self._match.index(self._record) + 1) % len(self._match)]
        self._review, self._game_id, self._is_retrying, self._retried = None, None, False, None
        self.work(self._load)

    def action_side(self) -> None:
        self._seat = (self._seat + 1) % len(self._names)
        self._go(self._at)


def _outline(review: Review) -> tuple[dict[int, Answer], list[int], list[list[float]]]:
    """The decisions by their index, the actions to stop at, and each seat's equity at those."""
    game = review.game
    graded = {
        each.index_in_game: each._replace(verdict=review.evaluator.explained(each.verdict.state))
        for each in review.decisions
    }
    firsts: dict[int, int] = {}
    for index, state in enumerate(game.states):
        firsts.setdefault(state.step, index)
    with_decisions = {game.states[index].step for index in graded}
    plain = [index for step, index in firsts.items() if step not in with_decisions]
    stops = sorted({*plain, *graded, len(game.actions)})
    return graded, stops, [review.equity(index) for index in stops]
