"""What a game's result is worth. For money it is the points; in a match, the chance of winning it.

Each layer's values are scaled so that winning its stake is +1 and losing it is -1.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np

from ..rules import Rules
from .policy import Floats

Number = Fraction | float
Worth = Callable[[Fraction], Number]
"""What it is worth to A to win this many points, or to lose them if they are negative."""

_LEAST_UNIT = 1e-12
"""Stands in for 0, where the match is decided whoever wins this game."""


class Terms(NamedTuple):
    """All that a layer needs to know of the utility."""

    growth: float
    shift: float
    """A's value here is `growth` times its value after a take, plus this."""
    gammons: tuple[float, float]
    """What a gammon adds to each player's win."""

    def before_take(self, values: Floats) -> Floats:
        scaled = self.growth * values
        return scaled + np.array([self.shift, -self.shift]) if self.shift else scaled


class Utility:
    def __init__(self, rules: Rules, worth: Worth = lambda points: points) -> None:
        self._rules, self.worth = rules, worth
        self.terms = cache(self._terms)

    def scale(self, doubles_left: int) -> tuple[Number, Number]:
        """What one unit of a layer's values is worth, and what a value of 0 is worth to A."""
        stake = self._rules.stake_with(doubles_left)
        won, lost = self.worth(stake), self.worth(-stake)
        return (won - lost) / 2 if won > lost else _LEAST_UNIT, (won + lost) / 2

    def of(self, values: Floats, doubles_left: int) -> Floats:
        """The utility, by seat, of a layer's values."""
        unit, middle = self.scale(doubles_left)
        return Terms(float(unit), float(middle), (0, 0)).before_take(values)

    def _terms(self, doubles_left: int) -> Terms:
        stake, worth = self._rules.stake_with(doubles_left), self.worth
        (unit, middle), (next_unit, next_middle) = map(self.scale, (doubles_left, doubles_left - 1))
        extra = worth(2 * stake) - worth(stake), worth(-stake) - worth(-2 * stake)
        gammons = float(extra[0] / unit), float(extra[1] / unit)
        return Terms(float(next_unit / unit), float((next_middle - middle) / unit), gammons)
