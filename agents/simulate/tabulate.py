"""Turn a stateless bot into arrays, by asking it every question once."""

import hashlib
import random
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, cast

import numpy as np

from ...game.boards.board import show_position
from ...game.doubling import Layer, Replies, ReplyKey, fewest_left, opponents
from ...game.rules import Rules
from ...game.solver.layers import Shape, shapes_for
from ...game.solver.match import MatchTable
from ...game.solver.policy import Floats, Odds, Policy, Strategy
from ...game.state import State, asking
from ..bots.ladder import Perfect
from ..evaluation.exact import ExactEvaluator
from ..external.process import ProcessBot
from ..interface import NO_RETURN, Agent, Fault, View, ask


class _Tripwire(Sequence[Any]):
    """Stands for a part of the view that a stateless bot's answers must not depend on."""

    def __init__(self, field: str) -> None:
        self._field = field

    def _trip(self, *_: object) -> Any:
        raise Fault(f"uses view.{self._field}")

    __len__ = __getitem__ = __getattr__ = _trip


def live_layers(rules: Rules) -> list[Layer]:
    """Every layer in which somebody may double, the first one first."""
    first = Layer.first(rules)
    fewest = fewest_left(rules, first)
    counts = range(first.doubles_left - 1, fewest, -1)
    later = [shape.layer(left) for left in counts for shape in shapes_for(rules).after_a_double]
    return [first, *later] if first.doubles_left > fewest else []


def tabulate(agent: Agent, rules: Rules, between: Callable[[], None] = lambda: None) -> Strategy:
    """A prepared agent's strategy in every seat. Raises `Fault` if it fails any question."""
    if isinstance(agent, Perfect) and isinstance(
        own := agent.evaluators.get(rules), ExactEvaluator
    ):
        return own.strategy(agent.noise)
    bots = [agent.new_game(0, seat, 0) for seat in range(rules.players)]
    history: Sequence[Any] = _Tripwire("history")
    if isinstance(agent, ProcessBot):  # A process is sent the history whether it reads it or not.
        history, agent.heeds_until = (), False
    rng, positions = cast("random.Random", _Tripwire("rng")), rules.chain.positions

    def answer(
        layer: Layer, spot: int, seat: int, doubler: int | None = None, replies: Replies = ()
    ) -> float:
        between()
        state = asking(rules, layer, positions[spot], seat, doubler, replies)
        try:
            odds = ask(bots[seat], View.of(state, history, rng))
        except Fault as fault:
            where, chance = show_position(state.position), state.standing.chances[seat]
            raise Fault(f"{fault} (at {where}, with a chance of {chance:.0%})") from None
        agent.has_answered_none |= odds is NO_RETURN
        return odds

    policies: dict[Layer, Policy] = {}
    latest: dict[Shape, Policy] = {}
    for layer in live_layers(rules):
        shape = shapes_for(rules)[layer]
        offers = np.zeros(shape.may_offer.shape)
        for seat, spot in np.argwhere(shape.may_offer).tolist():
            offers[seat, spot] = answer(layer, spot, seat)
        takes = {}
        for question in shape.questions:
            doubler, seat, _ = question
            odds = np.zeros(len(rules.chain))
            is_asked = shape.may_offer[doubler] & shape.seating.still_in[:, seat]
            for spot in np.flatnonzero(is_asked).tolist():
                replies = earlier_replies(rules, shape, spot, question)
                odds[spot] = answer(layer, spot, seat, doubler, replies)
            takes[question] = _compact(odds)
        policy = Policy(_compact(offers), takes)
        if shape not in latest or not latest[shape].same_as(policy):
            latest[shape] = policy
        policies[layer] = latest[shape]
    return policies.__getitem__


class Playbook:
    """A stateless bot's strategy at every score that a match can reach, or its one for money."""

    def __init__(
        self, agent: Agent, rules: Rules, between: Callable[[], None] = lambda: None
    ) -> None:
        self._strategies, self._games = {}, every_game(rules)
        for game in self._games:
            agent.prepare(game)
            self._strategies[game.score, game.post_crawford] = tabulate(agent, game, between)

    def __call__(self, game: Rules) -> Strategy:
        return self._strategies[game.score, game.post_crawford]

    def odds(self, state: State) -> float:
        """The probability of a yes to this state's question."""
        policy = self(state.rules)(state.layer)
        row = policy.offers[state.turn] if state.doubler is None else policy.takes[state.question]
        return float(row[state.spot])

    @cached_property
    def digest(self) -> bytes:
        """A hash of every answer: equal for bots that play alike."""
        digest = hashlib.sha256()
        for policy in (self(game)(layer) for game in self._games for layer in live_layers(game)):
            for odds in (policy.offers, *policy.takes.values()):
                digest.update(odds.astype(float).tobytes())
        return digest.digest()


def every_game(rules: Rules) -> list[Rules]:
    """These rules, after those of every game that can follow in a match."""
    return [*MatchTable(lambda _: 0).unsolved_after(rules), rules]


def earlier_replies(rules: Rules, shape: Shape, spot: int, question: ReplyKey) -> Replies:
    """The replies that a seat has heard when it is asked this question."""
    replies: list[bool | None] = [None] * rules.players
    rivals = opponents(shape.holders, question.doubler)
    for rival in rivals[: rivals.index(question.seat)]:
        if shape.seating.still_in[spot, rival]:
            replies[rival] = rival not in question.folded
        elif rules.reply == "each":
            replies[rival] = False
    return tuple(replies)


def _compact(odds: Floats) -> Odds:
    return odds.astype(bool) if np.isin(odds, (0, 1)).all() else odds
