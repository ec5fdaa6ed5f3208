"""Bots with a flaw that a player can learn to exploit."""

from fractions import Fraction
from functools import lru_cache
from math import inf
from typing import NamedTuple, Self

from ...game.events import Moved
from ...game.rules import Rules
from ...game.theory import Region, region
from ..interface import View
from .base import BuiltIn
from .paper import paper_offer_point, paper_take_point


class Never(BuiltIn):
    """Never doubles, always takes. Double it late, when it should fold."""

    def offer(self, view: View) -> bool:
        return False

    def take(self, view: View) -> bool:
        return True


class Random(BuiltIn):
    """Doubles on a whim, one time in twenty, and tosses a coin to reply."""

    def offer(self, view: View) -> float:
        return 0.05

    def take(self, view: View) -> float:
        return 0.5


class _Habits(NamedTuple):
    offer_from: float
    offer_to: float
    take_from: float

    @classmethod
    def for_view(cls, view: View) -> Self:
        cube, players, take = view.rules.cube, view.rules.players, paper_take_point(view)
        if region(cube) == Region.NEVER:
            return cls(inf, inf, round(float(take), 12))
        if players == 2:
            point = paper_offer_point(view) or Fraction(0)
        elif cube.y > 1:
            point = 1 - (players - 1) * max(take, Fraction(0))
        else:
            point = Fraction(1, 2 * players)
        edge, least = round(float(point), 12), round(float(take), 12)
        return cls(edge, inf, least) if cube.y > 1 else cls(-inf, edge, least)


@lru_cache(maxsize=4096)
def _shifted(chance: float, shift: float) -> float:
    """Rounded, so that 90% less ten points is exactly 80%."""
    return chance if chance in (0, 1) else round(chance + shift, 12)


class _Biased(BuiltIn):
    """Knows the paper's thresholds, but holds them against the chance that it feels it has."""

    _rules: Rules | None = None

    def optimism(self, view: View) -> float:
        raise NotImplementedError

    def _felt(self, view: View) -> float:
        return _shifted(view.chance, self.optimism(view) * 2 / len(view.chances))

    def _habits(self, view: View) -> _Habits:
        """Remembered, because fractions are slow and `momentum` is asked at every step."""
        if view.rules is not self._rules:
            self._rules, self._known = view.rules, dict[int, _Habits]()
        if view.doubles_left not in self._known:
            self._known[view.doubles_left] = _Habits.for_view(view)
        return self._known[view.doubles_left]

    def offer(self, view: View) -> bool:
        habits = self._habits(view)
        return habits.offer_from <= self._felt(view) <= habits.offer_to

    def take(self, view: View) -> bool:
        return self._felt(view) >= self._habits(view).take_from


class Timid(_Biased):
    """Always expects the worst: doubles late and folds early. Double it early."""

    def optimism(self, view: View) -> float:
        return -0.1


class Bold(_Biased):
    """Always expects the best: doubles early and takes too much. Take, and wait to redouble."""

    def optimism(self, view: View) -> float:
        return 0.15


class Momentum(_Biased):
    """Believes in streaks: expects its last three steps to repeat. Double it after a bad run."""

    stateless = False

    def optimism(self, view: View) -> float:
        later_moves, now = 0, view.chance
        for event in reversed(view.history):
            if type(event) is Moved:
                if view.gammons and not later_moves:  # The history has only the pips' chances.
                    now = event.chances[view.seat]
                if later_moves == 3:
                    return now - event.chances[view.seat]
                later_moves += 1
        return 0
