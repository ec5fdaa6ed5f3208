"""The solver's three jobs: an equilibrium, the payoffs of given strategies, and a best response."""

import threading
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..doubling import Layer, fewest_left
from ..engine import State
from ..errors import InputError
from ..rules import Rules
from .analysis import Analysis
from .match import MatchTable, later_games
from .policy import Floats, Policy, Strategy
from .recursion import Level, Recursion, Solved
from .utility import Utility

PERFECT = 1e-9
"""The most exploitability that still counts as perfect play."""

Progress = Callable[[int, int], None]
"""Told how many levels are done, and of how many. It may raise, to abandon the solve."""


def _start_values(rules: Rules, utility: Utility, fixed: Mapping[int, Strategy]) -> Solved:
    top = Layer.first(rules)
    (level,) = deque(Recursion(rules, utility, fixed).levels(top), maxlen=1)
    return level[top]


PERFECT_TABLE = MatchTable(lambda rules, u: _start_values(rules, u, {}).values[rules.chain.start])
"""Chances of a match with perfect play. It keeps one number for each score that it has met."""


class Solution:
    """A strategy for every seat in every layer, with its exploitability.

    Seats that are `fixed` keep to the strategy given, and the others play their best against it.
    """

    def __init__(
        self,
        rules: Rules,
        top: Layer,
        progress: Progress | None = None,
        fixed: Mapping[int, Strategy] | None = None,
    ) -> None:
        self.rules, self.top, self.fixed = rules, top, dict(fixed or {})
        self._layers: Level = {}
        self.exploitability = 0.0
        """The most that any seat gains by deviating, in any layer and position."""
        self.sizes: list[float] = []
        """The largest equity per unit of stake, by doubles left, from the fewest."""
        self.analyse = lru_cache(maxsize=16)(self._analyse)
        seats, games = range(rules.players), later_games(rules)
        steps = len(games) + top.doubles_left - fewest_left(rules, top) + 1
        for done, game in enumerate(games, start=1):
            PERFECT_TABLE.value(game)
            if progress:
                progress(done, steps)
        self.utility = utility = PERFECT_TABLE.utility(rules)
        # The best responses climb beside the equilibrium, while its factors are still at hand.
        responses = {
            seat: Recursion(
                rules, utility, {s: self.policy for s in seats if s != seat}, self.policy
            ).levels(top)
            for seat in seats
            if seat not in self.fixed and len(self.fixed) < rules.players - 1
        }
        levels = Recursion(rules, utility, self.fixed).levels(top)
        for done, level in enumerate(levels, len(games) + 1):
            self._layers |= level
            self.sizes.append(max(solved.scale for solved in level.values()))
            for seat, response in responses.items():
                for layer, best in next(response).items():
                    gain = (best.values[:, seat] - level[layer].values[:, seat]).max()
                    self.exploitability = max(self.exploitability, float(gain))
            if progress:
                progress(done, steps)

    @property
    def unbounded(self) -> bool:
        """Whether the last doubles added as much to the largest equity as those before them."""
        span = 2 * max(1, len(self.sizes) // 8)  # Even, because values often alternate.
        if len(self.sizes) <= 2 * span:
            return False
        first, middle, last = np.maximum.accumulate(self.sizes)[-2 * span - 1 :: span]
        return bool(last - middle > max(0.5, 0.9 * (middle - first)))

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

    def expected(self, state: State) -> list[float]:
        """Each seat's utility from here: points for money, and in a match from -1 to +1."""
        if state.outcome and self.rules.match:
            won = float(self.utility.worth(state.payoffs[0]))
            return [won, -won]
        paid = np.array(state.payoffs, float)
        if not state.outcome:
            values = (self.onward if state.turn is None else self.values)(state.layer)
            paid += self.utility.of(values[state.spot], state.layer.doubles_left)
        return paid.tolist()  # type: ignore[no-any-return]

    def match_chances(self, state: State) -> list[float]:
        return [(1 + value) / 2 for value in self.expected(state)]

    def _analyse(self, layer: Layer) -> Analysis:
        terms = self.utility.terms(layer.doubles_left)
        return Analysis(self.rules, layer, terms, self._layers, self.fixed.keys())

    def odds(self, state: State) -> float:
        """How likely the seat whose turn it is should be to double, or to take."""
        # Making rules checks them all again, so that is left to the games in fog.
        if state.rules != self.rules and (asked := replace(state.rules, fog=False)) != self.rules:
            if asked.match and asked.for_money == self.rules.for_money and not self.fixed:
                return solve(asked).odds(state)  # Another score.
            raise InputError(f"This solution is for {self.rules}, not for {state.rules}.")
        seat, policy = state.decider, self.policy(state.layer)
        odds = policy.offers[seat] if state.doubler is None else policy.takes[state.question]
        return float(odds[state.spot])

    def says_yes(self, state: State) -> bool:
        """Whether to double, or take. Where play is mixed, the likelier choice."""
        return self.odds(state) >= 0.5


_KEPT = 4
_solutions: dict[tuple[Rules, Layer], Solution] = {}
_solving = threading.Lock()


def solve(
    rules: Rules, *, last_doubler: int | None = None, progress: Progress | None = None
) -> Solution:
    """An equilibrium, or the best strategy found. The same rules always give the same one."""
    rules = replace(rules, fog=False)
    top = Layer.first(rules)
    key = rules, top if last_doubler is None else top._replace(last_doubler=last_doubler)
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


def respond(
    rules: Rules, opponents: Mapping[int, Strategy], *, progress: Progress | None = None
) -> Solution:
    """The best play against these seats' strategies, in every layer and position.

    In a match they are fixed for this game alone: later games count as played perfectly by both.
    """
    rules = replace(rules, fog=False)
    if not opponents.keys() <= set(range(rules.players)):
        raise InputError(f"The {rules.board} has seats 0 to {rules.players - 1}.")
    return Solution(rules, Layer.first(rules), progress, opponents)


class Payoffs(NamedTuple):
    by_seat: list[float]
    rounding: float
    """How far off they can be. It matters only where stakes grow huge."""


def _at_start(rules: Rules, fixed: dict[int, Strategy]) -> Payoffs:
    """In a match, the later games are taken to be played perfectly."""
    utility = PERFECT_TABLE.utility(rules)
    solved = _start_values(rules, utility, fixed)
    values = solved.values[rules.chain.start]
    won = utility.of(values - values.mean(), Layer.first(rules).doubles_left)
    return Payoffs(won.tolist(), 1e-14 * solved.scale)


def evaluate_match(rules: Rules, players: Mapping[int, Callable[[Rules], Strategy]]) -> Payoffs:
    """What each seat wins a match, at +1 or -1, given its strategy at every score.

    A seat that is left out plays its best response.
    """

    def play(game: Rules, utility: Utility) -> Floats:
        fixed = {seat: player(game) for seat, player in players.items()}
        values: Floats = _start_values(game, utility, fixed).values[game.chain.start]
        return values

    won = MatchTable(play).value(rules)
    return Payoffs([won, -won], 1e-14)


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
