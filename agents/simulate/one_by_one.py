"""Play games one at a time, calling the bots that cannot be tabulated."""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import chain, count, product
from typing import Any

from ...game.dice import coin, faces_per_throw, faces_per_word, game_key, word
from ...game.events import Ended, Event
from ...game.game import History
from ...game.solver.policy import Strategy, look_up
from ..interface import Agent, Fault, Faults, Result, View, as_fault, bot_seed, probability
from .graph import TALLIES, Edge, Graph, Node

# Every seating plays the same walks, and these are slow in Python's own integers.
_kept = lru_cache(1 << 14)
_coin, _word, _game_key, _bot_seed = _kept(coin), _kept(word), _kept(game_key), _kept(bot_seed)


@dataclass
class Contestant:
    """A bot in a batch of games. With no way to answer, it always gets the default."""

    strategy: Strategy | None = None
    agent: Agent | None = None
    faults: Faults = field(default_factory=Faults)
    odds: dict[Node, float] = field(default_factory=dict)
    decide: Callable[[Node], float] | None = None
    """In place of a strategy, on a board too large for one."""
    has_answered_none: bool = False

    @property
    def can_answer(self) -> bool:
        return bool(self.strategy or self.decide or self.agent)

    def look_up(self, node: Node) -> float:
        odds = self.decide(node) if self.decide else 0.0
        odds = self.odds[node] = look_up(self.strategy, node.state) if self.strategy else odds
        return odds

    def failed(self, error: BaseException, number: int, method: str = "") -> None:
        fault = as_fault(error)
        where = f"game {number}, in {method}" if method else f"game {number}"
        self.faults.add(Faults(1, fault.fatal, f"{fault} ({where})"))
        if self.faults.disqualify:
            self.agent = None


def play(
    graph: Graph, seats: Sequence[Contestant], seed: int, number: int, between: Callable[[], None]
) -> list[Edge]:
    """One game, as its path through the graph. `between` is called every few steps.

    This loop is the whole cost of a user's bot, so it is written flat.
    """
    events: list[Event] = []
    calls = [_calls(each, seed, number, seat, events) for seat, each in enumerate(seats)]
    known = [contestant.odds for contestant in seats]
    node, path, key, make_view = graph.start(), [], _game_key(seed, number), tuple.__new__
    faces = chain.from_iterable(_faces(key, node.state.board.sides, between))
    for step, face in enumerate(faces):
        while (seat := node.turn) is not None:
            if call := calls[seat]:
                try:
                    rest = call[2] if node.gammons is None else (*call[2][:2], node.gammons)
                    odds = call[node.question](make_view(View, node.seen + rest))
                    if odds is False:
                        if edge := node.quiet_no:
                            path.append(edge)
                            node = edge.target
                            continue
                    elif odds is None:
                        seats[seat].has_answered_none = True
                    elif odds is not True:
                        odds = probability(odds)
                except (Exception, SystemExit) as error:
                    seats[seat].failed(error, number, "take" if node.is_reply else "offer")
                    odds, calls[seat] = 0, seats[seat].agent and call
            elif (odds := known[seat].get(node)) is None:
                odds = seats[seat].look_up(node)
            if odds and (odds == 1 or _coin(key, step, seat, node.is_reply) < odds):
                edge = node.edges[1] or graph.grow(node, 1)
            else:
                edge = node.edges[0] or graph.grow(node, 0)
            path.append(edge)
            if edge.events:
                events += edge.events
            node = edge.target
        if node.is_over:
            break
        edge = node.by_face.get(face) or graph.roll(node, face)
        path.append(edge)
        events += edge.events
        node = edge.target
    return path


def _faces(key: int, sides: int, between: Callable[[], None]) -> Iterator[tuple[int, ...]]:
    """A game's dice, a few at a time."""
    throws = _throws(sides)
    size = len(throws) or sides
    for index in count():
        bits = _word(key, index)
        between()
        for _ in range(faces_per_word(sides) // (len(throws[0]) if throws else 1)):
            bits, throw = divmod(bits, size)
            yield throws[throw] if throws else (throw,)


@cache
def _throws(sides: int) -> list[tuple[int, ...]]:
    """Every way for several dice to fall, if they are few enough to list."""
    dice = faces_per_throw(sides, 1296)
    return [faces[::-1] for faces in product(range(sides), repeat=dice)] if dice else []


class _LateRandom(random.Random):
    """Seeded on first use. Few bots use it, and seeding costs as much as twenty decisions."""

    gauss_next = None

    def __init__(self, seed: int | None = None) -> None:
        self._unused_seed = seed

    def _wake(self) -> None:
        if self._unused_seed is not None:
            self.seed(self._unused_seed)

    def seed(self, *arguments: Any, **named: Any) -> None:
        self._unused_seed = None
        super().seed(*arguments, **named)

    def setstate(self, state: tuple[Any, ...]) -> None:
        self._unused_seed = None
        super().setstate(state)

    def getstate(self) -> tuple[Any, ...]:
        self._wake()
        return super().getstate()

    def random(self) -> float:
        self._wake()
        return super().random()

    def getrandbits(self, bits: int, /) -> int:
        self._wake()
        return super().getrandbits(bits)


def _calls(contestant: Contestant, seed: int, number: int, seat: int, events: list[Event]) -> Any:
    """A called bot's offer, its take, and the end of its view; or None if it is not called."""
    if contestant.agent is None:
        return None
    own_seed = _bot_seed(seed, number, seat)
    try:
        bot = contestant.agent.new_game(number, seat, own_seed)
    except Fault as fault:
        contestant.failed(fault, number)
        return None
    return bot.offer, bot.take, (History(events), _LateRandom(own_seed), None)


def tally(path: list[Edge], seats: int) -> list[float]:
    """The game's `TALLIES` by seat, flat."""
    totals = [0.0] * (len(TALLIES) * seats)
    for edge in path:
        if edge.tally:
            for index, amount in edge.tally:
                totals[index] += amount
    return totals


def tell_result(
    seats: Sequence[Contestant], path: list[Edge], payoffs: Sequence[float], number: int
) -> None:
    """Tell each bot how the game ended. Only a bot that learns is given the history."""
    history: Sequence[Event] = ()
    for seat, contestant in enumerate(seats):
        if agent := contestant.agent:
            if agent.learns and not history:
                history = _whole_history(path)
            try:
                agent.end_game(Result(seat, tuple(payoffs), history))
            except Fault as fault:
                contestant.failed(fault, number)


def _whole_history(path: list[Edge]) -> History:
    events = [event for edge in path for event in edge.events]
    if len(path[-1].paid) > 2:  # The graph forgets what those who left early have paid.
        ending, payments = events[-1], (edge.paid for edge in path if edge.tally)
        assert isinstance(ending, Ended)
        paid = tuple(sum(own, Fraction(0)) for own in zip(*payments, strict=True))
        events[-1] = replace(ending, payoffs=paid)
    return History(events)
