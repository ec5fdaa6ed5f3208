"""A finished game, step by step, with its luck and its mistakes."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import ClassVar, Literal

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll

from ....agents.background import in_thread
from ....agents.coach.outline import Outline
from ....agents.coach.question import Answer
from ....agents.coach.review import Review
from ....agents.coach.sitting import Tally
from ....agents.engine import EngineError
from ....game.record import Record
from ....game.rules import Rules
from ....game.state import State, new_game
from ...draw.scene import Scene, walk_of
from ...text import explain, ledger, sentences
from ...text.numbers import amount, count, equity, percent
from ...widgets.painted import BoardView
from ...widgets.panels import Double, GameGraph
from ...widgets.text import PromptBox, Words, styled
from ...widgets.tutor_panel import TutorPanel
from ..base.cube_page import ANSWERS, COPY_XGID, EVERY_SCORE, TURN_BOARD, CubePage
from ..base.page import Bindings

Landing = Literal["end", "decision", "mistake"]
"""Where a game opens: at its end, or at the first of those."""


class ReviewScreen(CubePage):
    ABOUT = (
        "The curve is what you could expect to win from each step, with best play. Luck is what "
        "the steps added to that. Luck and both sides' mistakes add up to the result."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("left", "step(-1)", "Rewind"),
        Binding("right", "step(1)", "Step"),
        Binding("n,down", "jump(1)", "Mistake", tooltip="The next mistake"),
        Binding("enter", "decision", "Decision", tooltip="The next decision, right or wrong"),
        Binding("p,up", "jump(-1)", "The one before", show=False),
        Binding("r", "retry", "Retry", tooltip="Retry your mistakes, unaided"),
        Binding("g", "game", "Game", tooltip="The next game of the match"),
        EVERY_SCORE,
        COPY_XGID,
        TURN_BOARD,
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
        *,
        opens_at: Landing = "end",
        faultless: Collection[int] = (),
    ) -> None:
        """`match` has all the games of its match, and `retry` an action to ask about at once.

        `faultless` has the places in the match of games where this seat is known not to have erred.
        """
        super().__init__()
        self._match, self._retry = match, retry
        self._record, self._seat, self._game_id = record, seat, game_id
        self._names = sentences.distinct(record.players, 12)
        self._board, self._graph, self._tutor = BoardView(), GameGraph(), TutorPanel()
        self._ledger, self._prompt = Words(id="ledger", title="Luck and skill"), PromptBox()
        self._outline: Outline | None = None
        self._at = 0
        self._is_retrying = False
        self._opens_at, self._has_seen_a_decision = opens_at, opens_at != "end"
        self._faultless = {(place, seat) for place in faultless}
        self._retried: bool | None = None

    def heading(self) -> tuple[str, str]:
        record = self._record
        dice = "" if record.seed is None else f"dice no. {record.seed} · "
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
        self.work(self._load)

    async def _load(self) -> None:
        game_id, games = self._game_id, self.store.games
        try:
            review = await self.redouble.review(self._record, game_id)
            outline = await in_thread(lambda: Outline.of(review))
        except EngineError as error:
            outline = Outline.unjudged(self._record.replay())
            self._ledger.say(str(error))
        if game_id and self._record.rules.match:
            self._match = await in_thread(lambda: games.load_match(game_id))
        self._outline, self._path = outline, walk_of(outline.game)
        self._at = len(outline.stops) - 1
        retry, self._retry = self._retry, None
        if retry is not None and outline.review:
            self._at = [stop.index_in_game for stop in outline.stops].index(retry)
            self._is_retrying = True
        elif self._opens_at != "end":
            stops = self._decisions() if self._opens_at == "decision" else self._mistakes()
            self._at = min(stops, default=self._at)
        if outline.review and self._record in self._match and not self._mistakes():
            self._faultless.add((self._match.index(self._record), self._seat))
            if self._opens_at == "mistake" and (suspect := self._next_suspect()):
                self._open(suspect, "mistake")
                return
        self.redraw()
        if self._opens_at == "decision" and outline.review and self._record in self._match[:-1]:
            await self._think_ahead(self._match[self._match.index(self._record) + 1])

    def _next_suspect(self, by: int = 1) -> Record | None:
        """The nearest other game of the match that may have a mistake by this seat."""
        if self._record not in self._match:
            return None
        here, games = self._match.index(self._record), len(self._match)
        places = ((here + by * step) % games for step in range(1, games))
        return next(
            (self._match[at] for at in places if (at, self._seat) not in self._faultless), None
        )

    @staticmethod
    async def _think_ahead(record: Record) -> None:
        """The engine remembers its verdicts, so the next game then opens sooner."""
        with suppress(EngineError):
            await in_thread(lambda: Outline.of(Review(record, weighs_dice=False)))

    @property
    def _state(self) -> State | None:
        outline = self._outline
        return outline and outline.game.states[outline.stops[self._at].index_in_game]

    def _decisions(self) -> dict[int, Answer]:
        """By stop."""
        stops = self._outline.stops if self._outline else []
        return {at: stop.decision for at, stop in enumerate(stops) if stop.decision}

    def _mistakes(self) -> list[int]:
        """The mistakes of the seat whose side is shown, as stops."""
        decisions = self._decisions().items()
        return [at for at, each in decisions if each.loss and each.verdict.seat == self._seat]

    def draw(self) -> None:
        if not ((outline := self._outline) and (state := self._state)):
            self._draw_waiting()
            return
        path, stop, review = self._path[: state.step + 1], outline.stops[self._at], outline.review
        holders, decision = state.layer.holders, stop.decision
        self._board.show(
            Scene(state.rules, path, self._names, self._seat, holders=holders, state=state)
        )
        self._graph.display = bool(review) and not self._is_retrying
        self._prompt.display = self._is_retrying
        self._ledger.display = self.has_class("-tall") or not decision
        is_secret = self._is_retrying and not state.rules.kind.shows_chances
        chance = f"{percent(stop.chances[self._seat])}, " if stop.chances and not is_secret else ""
        self._tutor.border_title = f"Step {state.step}: {chance}stake {amount(state.stake)}"
        holder = sentences.cube_holder(state, self._names) + "."
        if review:
            self._draw_graph(outline, review)
            self._draw_ledger(review)
        if decision and self._is_retrying:
            self._prompt.ask(decision.verdict.state, self._names)
            self._tutor.say("Try it again.", holder)
        elif decision:
            self._draw_decision(decision)
        elif state.outcome:
            self._tutor.say(*sentences.ending(state, self._names), "", self._advice())
        else:
            now = self._worth(review, stop.equities[self._seat]) if review else ""
            self._tutor.say(now, holder, "", self._advice())

    def _draw_waiting(self) -> None:
        self._graph.display = self._prompt.display = False
        self._ledger.display = True
        self._ledger.say("Working it out…")
        self._tutor.border_title = f"Game {self._record.number}"
        self._tutor.say("")
        if self._record.rules.kind.is_real:
            self._board.show(Scene.still(new_game(self._record.rules), self._names, self._seat))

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
        if not (self._outline and self._outline.review):
            return "Step through it with ← and →."
        if mistakes := len(self._mistakes()):
            return f"{count(mistakes, 'mistake')}. Press r to retry, or n to see the next."
        if self._next_suspect():
            return "No mistakes in this game. Press n to look in the others."
        return "No mistakes. Well played."

    def _draw_graph(self, outline: Outline, review: Review) -> None:
        seat, last = self._seat, max(1, len(outline.stops) - 1)
        own, doubles = [stop.equities[seat] for stop in outline.stops], []
        reach = 0.5 / review.match_share if review.match_share else max(1, *map(abs, own))
        heights, most = [0.5 + each / reach / 2 for each in own], amount(round(reach, 1))
        title = f"Points to expect, from -{most} to +{most}"
        if review.record.rules.kind.is_real:  # As the paper would see it: a walk on the line.
            heights = [stop.chances[seat] for stop in outline.stops]
            title = "Chance of winning, 0 to 100%, and each double"
            doubles = [
                Double(
                    at / last, heights[at], each.verdict.seat, amount(2 * each.verdict.state.stake)
                )
                for at, each in self._decisions().items()
                if each.said_yes and not each.verdict.is_reply
            ]
        elif review.match_share:
            title = "Chance of winning the match"
        self._graph.border_title = title
        marks = [at / last for at in self._mistakes()]
        self._graph.show({seat: heights}, 0.5, self._at / last, marks, doubles)

    def _draw_ledger(self, review: Review) -> None:
        seat, rows = self._seat, ledger.rows(Tally.of(review, self._seat))
        steps = (
            f"{count(review.steps_up[seat], 'step')} went your way. "
            f"Fair dice give about {review.expected_up[seat]:.0f}."
        )
        dice = styled(steps, "dim") if review.expected_up[seat] else ""
        self._ledger.say(*(f"{name:<16}{figure:>8}" for name, figure in rows), dice)

    def asked(self) -> State | None:
        return self._decisions()[self._at].verdict.state if self._is_retrying else None

    def answer(self, said_yes: bool) -> None:
        self._is_retrying, self._retried = False, said_yes

    def copyable(self) -> tuple[State, int] | None:
        return self._state and (self._state, self._seat)

    def allows(self, action: str) -> bool:
        if action == "jump":
            return bool(
                self._outline
                and self._outline.review
                and (self._mistakes() or self._next_suspect())
            )
        if action == "retry":
            return bool(self._mistakes())
        if action == "game":
            return len(self._match) > 1 and self._record in self._match
        if action == "decision":
            return not self._is_retrying and bool(self._decisions() or self.allows("game"))
        return bool(self._outline) if action in ("step", "side") else super().allows(action)

    def _go(self, at: int, *, retrying: bool = False) -> None:
        self._at, self._is_retrying, self._retried = at, retrying, None
        self.redraw()

    def action_step(self, by: int) -> None:
        assert self._outline
        self._go((self._at + by) % len(self._outline.stops))

    def action_decision(self) -> None:
        """After a game's last comes its end, and then the next game of the match."""
        if not self._outline:
            return
        end = len(self._outline.stops) - 1
        if self._at < end:
            self._go(min((at for at in self._decisions() if at > self._at), default=end))
        elif self._has_seen_a_decision and self.allows("game"):
            self.action_game("decision")
        else:
            self._go(min(self._decisions(), default=end))
        self._has_seen_a_decision = True

    def _next_mistake(self, by: int) -> int:
        mistakes = self._mistakes()[::by]
        return next((at for at in mistakes if (at - self._at) * by > 0), mistakes[0])

    def action_jump(self, by: int) -> None:
        """From a game's last mistake, or from a game with none, it goes on through the match."""
        is_last = self._mistakes()[::by][-1:] in ([], [self._at])
        if is_last and (suspect := self._next_suspect(by)):
            self._open(suspect, "mistake")
        else:
            self._go(self._next_mistake(by))

    def action_retry(self) -> None:
        is_here = self._at in self._mistakes() and self._retried is None and not self._is_retrying
        self._go(self._at if is_here else self._next_mistake(1), retrying=True)

    def action_game(self, opens_at: Landing = "end") -> None:
        self._open(self._match[(self._match.index(self._record) + 1) % len(self._match)], opens_at)

    def _open(self, record: Record, opens_at: Landing) -> None:
        self._record, self._opens_at, self._retry = record, opens_at, None
        self._outline, self._game_id, self._is_retrying, self._retried = None, None, False, None
        self.redraw()
        self.work(self._load)

    def action_side(self) -> None:
        self._seat = (self._seat + 1) % len(self._names)
        self._go(self._at)
