"""Guess how an opponent doubles, or takes: Bayes' rule over a fixed list of habits.

A habit is a curve, the odds of a yes at each chance in whole percent, slid left or right.
"""

from typing import NamedTuple, Self

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ....game.solver.policy import Floats, Indexes

PERCENTS = np.arange(101)
_BLURS = {0: 0.6, 2: 0.15, 5: 0.15, 10: 0.1}
"""By how many points a player's judgement varies, and how common that is."""
_WHIMS = (0, 0.05, 0.5, 1)
"""The odds of a yes, for players who do not look at their chance."""
_TRUST = 0.5
"""How likely a stranger is to play perfectly."""
_CHANGE = 0.001
"""How likely a player is to take up a new habit between two games."""
_NEGLIGIBLE = 0.002


def _blurred(curve: Floats) -> list[Floats]:
    return [gaussian_filter1d(curve, blur, mode="nearest") if blur else curve for blur in _BLURS]


_FIXED_CURVES = [
    *_blurred((PERCENTS >= 50).astype(float)),
    *(np.full(101, 1.0 * odds) for odds in _WHIMS),
]


def curves_for(perfect: Floats) -> Floats:
    """Every curve that a habit can follow, given that of perfect play."""
    return np.array([*_blurred(perfect), *_FIXED_CURVES])


class Habits:
    """The list for one kind of decision. Habit 0 is perfect play itself."""

    def __init__(self, usual_point: int, slips: tuple[float, float]) -> None:
        """`slips`: how often a player says yes, and no, against their own habit."""
        self._slips = slips
        rows = [(0, 0, 0.0)]

        def add(curve: int, blur: int, usual: int, spread: int, reach: int) -> None:
            shifts = np.arange(-reach, reach + 1, 2 if blur else 1)
            weights = 0.01 + np.exp(-0.5 * ((shifts - usual) / spread) ** 2)
            weights *= _BLURS[blur] / weights.sum()
            rows.extend((curve, *pair) for pair in zip(shifts.tolist(), weights, strict=True))

        for index, blur in enumerate(_BLURS):
            # Some misjudge their chance but allow for cube and score. Others keep to one number.
            add(index, blur, usual=0, spread=10, reach=30)
            add(len(_BLURS) + index, blur, usual=50 - usual_point, spread=12, reach=50)
        rows += [(2 * len(_BLURS) + index, 0, 0.04) for index in range(len(_WHIMS))]
        self._curves, self._shifts, weights = map(np.array, zip(*rows, strict=True))
        self.prior: Floats = (1 - _TRUST) * weights / weights.sum()
        self.prior[0] = _TRUST

    def odds(self, curves: Floats, habits: Indexes, percents: Indexes) -> Floats:
        """By habit, then percent."""
        felt = (self._shifts[habits, None] + percents).clip(0, 100)
        odds: Floats = curves[self._curves[habits, None], felt]
        return odds

    def evidence(self, curves: Floats, percent: int, perfect: float, yes: bool) -> Floats:
        """Each habit's log-likelihood of one answer. `perfect` is the odds of perfect play."""
        odds = self.odds(curves, np.arange(len(self.prior)), np.array([percent]))[:, 0]
        odds[0] = perfect
        odds = odds * (1 - self._slips[1]) + (1 - odds) * self._slips[0]
        evidence: Floats = np.log(odds if yes else 1 - odds)
        return evidence


# A player is asked to offer at every step, so a stray double is rare for each time of asking.
OFFERS = Habits(usual_point=80, slips=(0.002, 0.02))
TAKES = Habits(usual_point=20, slips=(0.02, 0.02))


class Belief(NamedTuple):
    """How likely the opponent is to have each habit."""

    habits: Habits
    weights: Floats

    @classmethod
    def of_a_stranger(cls, habits: Habits) -> Self:
        return cls(habits, habits.prior)

    def after(self, evidence: Floats) -> Self:
        """The belief after one more game."""
        weights = self.weights * np.exp(evidence - evidence.max())
        weights *= (1 - _CHANGE) / weights.sum()
        return self._replace(weights=weights + _CHANGE * self.habits.prior)

    def distance(self, other: Self) -> float:
        """From 0 for the same belief, to 1."""
        return float(np.abs(self.weights - other.weights).sum() / 2)

    def expect(self, curves: Floats, percents: Indexes, perfect: Floats) -> tuple[Floats, Floats]:
        """By spot, the odds of a yes, and their standard deviation over the habits."""
        others = 1 + np.flatnonzero(self.weights[1:] > _NEGLIGIBLE * self.weights[1:].max())
        odds, trust = self.habits.odds(curves, others, PERCENTS), self.weights[0]
        weights = (1 - trust) * self.weights[others] / self.weights[others].sum()
        mean = trust * perfect + (weights @ odds)[percents]
        square = trust * perfect**2 + (weights @ odds**2)[percents]
        return mean, np.sqrt((square - mean**2).clip(0))
