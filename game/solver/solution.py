"""The solver's three jobs: an equilibrium, the payoffs of given strategies, and a best response."""

import threading
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ..doubling import Layer
from ..errors import InputError
from ..progress import Progress
from ..rules import Rules
from ..state import State
from .analysis import Analysis
from .equilibrium import find_equilibrium
from .match import MatchTable
from .policy import Floats, Policy, Strategy, finest_tie, look_up
from .recursion import Recursion, levels
from .scores import PERFECT_TABLE
from .walk import keeping_factors

__all__ = [
    "PERFECT_TABLE",
    "Payoffs",
    "Progress",
    "Solution",
    "best_response",
    "evaluate",
    "evaluate_match",
    "exploitability",
    "payoffs",
    "respond",
    "solve",
]

PERFECT = 1e-9
"""The most exploitability that still counts as perfect play."""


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
        report = progress or (lambda *_: None)
        report(0, 1)  # A large board takes seconds to build.
        games, by_level = PERFECT_TABLE.unsolved_after(rules), levels(rules, top)
        steps = len(games) + sum(map(len, by_level))
        with keeping_factors():
            for done, game in enumerate(games, start=1):
                PERFECT_TABLE.value(game)
                report(done, steps)
            self.utility = PERFECT_TABLE.utility(rules)
            self._layers, here = find_equilibrium(
                rules, top, self.utility, self.fixed, lambda done: report(len(games) + done, steps)
            )
        # Not a method: a cycle would keep a forgotten solution until the next full collection.
        analyse = partial(Analysis, rules, self.utility, self._layers, self.fixed.keys())
        self.analyse = lru_cache(maxsize=16)(analyse)
        self.exploitability = max(here, PERFECT_TABLE.exploitability_after(rules))
        """The most that any seat gains by deviating, in any layer and position of any game."""
        self.sizes = [max(self._layers[layer].scale for layer in level) for level in by_level]
        """The largest equity per unit of stake, by doubles left, from the fewest."""

    @property
    def tolerance(self) -> float:
        """The gain that rounding could hide from the certificate. It grows with the values."""
        return finest_tie(max(self.sizes[:-1], default=1))

    @property
    def unbounded(self) -> bool:
        """Whether the last doubles added as much to the largest equity as those before them."""
        span = 2 * max(1, len(self.sizes) // 8)  # Even, because values often alternate.
        if len(self.sizes) <= 2 * span:
            return False
        first, middle, last = np.maximum.accumulate(self.sizes)[-2 * span - 1 :: span]
        return bool(last - middle > max(0.5, 0.9 * (middle - first)))

    @property
    def shortfall(self) -> float:
        """The most that a seat might gain: what the certificate found, or what it could miss."""
        return max(self.exploitability, self.tolerance)

    @property
    def is_perfect(self) -> bool:
        return self.shortfall <= PERFECT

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

    def match_outlook(self) -> Floats:
        """In a match, each seat's chance of it with the cube as it starts: by spot, then seat."""
        return (1 + self.utility.of(self.values(), self.top.doubles_left)) / 2

    def odds(self, state: State) -> float:
        """How likely the seat whose turn it is should be to double, or to take."""
        # Making rules checks them all again, so that is left to the games in fog.
        if state.rules != self.rules and (asked := replace(state.rules, fog=False)) != self.rules:
            if asked.match and asked.for_money == self.rules.for_money and not self.fixed:
                return solve(asked).odds(state)  # Another score.
            raise InputError(f"This solution is for {self.rules}, not for {state.rules}.")
        return look_up(self.policy, state)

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


@keeping_factors()
def _at_start(
    rules: Rules, fixed: Mapping[int, Strategy], table: MatchTable = PERFECT_TABLE
) -> Payoffs:
    """In a match, the table values the later games."""
    top, utility = Layer.first(rules), table.utility(rules)
    ((_, solved),) = deque(Recursion(rules, utility, fixed).climb(top), maxlen=1)
    values = solved.values[rules.chain.start]
    won = utility.of(values - values.mean(), top.doubles_left)
    return Payoffs(won.tolist(), 1e-14 * solved.scale)


def evaluate_match(rules: Rules, players: Mapping[int, Callable[[Rules], Strategy]]) -> Payoffs:
    """What each seat wins a match, at +1 or -1, given its strategy at every score.

    A seat that is left out plays its best response.
    """

    def play(game: Rules) -> float:
        fixed = {seat: player(game) for seat, player in players.items()}
        return _at_start(game, fixed, table).by_seat[0]

    table = MatchTable(play)
    won = table.value(rules)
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
