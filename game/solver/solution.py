"""The solver's three jobs: an equilibrium, the payoffs of given strategies, and a best response."""

import threading
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..doubling import Layer
from ..engine import State
from ..errors import InputError
from ..rules import Rules
from .analysis import Analysis
from .policy import Floats, Policy, Strategy
from .recursion import Level, Recursion

PERFECT = 1e-9
"""The most exploitability that still counts as perfect play."""

Progress = Callable[[int, int], None]
"""Told how many levels are done, and of how many. It may raise, to abandon the solve."""


class Solution:
    """A strategy for every seat in every layer, with its exploitability."""

    def __init__(self, rules: Rules, top: Layer, progress: Progress | None = None) -> None:
        self.rules, self.top = rules, top
        self._layers: Level = {}
        self.exploitability = 0.0
        """The most that any seat gains by deviating, in any layer and position."""
        self.analyse = lru_cache(maxsize=16)(self._analyse)
        seats = range(rules.players)
        # The best responses climb beside the equilibrium, while its factors are still at hand.
        responses = [
            Recursion(rules, {s: self.policy for s in seats if s != seat}, self.policy).levels(top)
            for seat in seats
        ]
        for done, level in enumerate(Recursion(rules, {}).levels(top), start=1):
            self._layers |= level
            for seat, response in enumerate(responses):
                for layer, best in next(response).items():
                    gain = (best.values[:, seat] - level[layer].values[:, seat]).max()
                    self.exploitability = max(self.exploitability, float(gain))
            if progress:
                progress(done, top.doubles_left + 1)

    @property
    def is_perfect(self) -> bool:
        return self.exploitability <= PERFECT

    def policy(self, layer: Layer) -> Policy:
        return self._layers[layer].policy

    def values(self, layer: Layer | None = None) -> Floats:
        """Per unit of stake as the token arrives, by spot and then seat."""
        return self._layers[layer or self.top].values

    def onward(self, layer: Layer) -> Floats:
        """The same, once the asking is over and the token is about to move."""
        return self._layers[layer].onward

    def _analyse(self, layer: Layer) -> Analysis:
        return Analysis(self.rules, layer, self._layers)

    def says_yes(self, state: State) -> bool:
        """Whether the seat whose turn it is should double, or take."""
        # Making rules checks them all again, so that is left to the games in fog.
        if state.rules != self.rules and replace(state.rules, fog=False) != self.rules:
            raise InputError(f"This solution is for {self.rules}, not for {state.rules}.")
        seat, policy = state.decider, self.policy(state.layer)
        odds = policy.offers[seat] if state.doubler is None else policy.takes[state.question]
        return bool(odds[state.spot])


_KEPT = 4
_solutions: dict[tuple[Rules, Layer], Solution] = {}
_solving = threading.Lock()


def solve(
    rules: Rules, *, last_doubler: int | None = None, progress: Progress | None = None
) -> Solution:
    """An equilibrium, or the best strategy found. The same rules always give the same one."""
    rules = replace(rules, fog=False)
    key = rules, Layer.first(rules)._replace(last_doubler=last_doubler)
    if solution := _solutions.get(key):
        return solution
    # A bot and the tutor often ask at the same moment, from two threads.
    with _solving:
        if key not in _solutions:
            solution = Solution(*key, progress)
            if len(_solutions) == _KEPT:
                del _solutions[next(iter(_solutions))]
            _solutions[key] = solution
        return _solutions[key]


class Payoffs(NamedTuple):
    by_seat: list[float]
    rounding: float
    """How far off they can be. It matters only where stakes grow huge."""


def _at_start(rules: Rules, fixed: dict[int, Strategy]) -> Payoffs:
    top = Layer.first(rules)
    (level,) = deque(Recursion(rules, fixed).levels(top), maxlen=1)
    values = level[top].values[rules.chain.start]
    return Payoffs((values - values.mean()).tolist(), 1e-14 * level[top].scale)


def evaluate(rules: Rules, strategies: Sequence[Strategy]) -> Payoffs:
    """What each seat wins a game, exactly, with these strategies in these seats."""
    return _at_start(rules, dict(enumerate(strategies)))


def payoffs(rules: Rules, strategies: Sequence[Strategy]) -> list[float]:
    return evaluate(rules, strategies).by_seat


def best_response(rules: Rules, strategies: Sequence[Strategy], seat: int) -> float:
    """The most that this seat can win a game against the strategies in the other seats."""
    others = {other: each for other, each in enumerate(strategies) if other != seat}
    return _at_start(rules, others).by_seat[seat]


def exploitability(rules: Rules, strategy: Strategy) -> float:
    """What a best response wins a game against copies of a strategy, averaged over the seats."""
    copies = [strategy] * rules.players
    return sum(best_response(rules, copies, seat) for seat in range(rules.players)) / rules.players
