"""Sums over a fixed number of groups of walks, from which any interval can be had afterwards.

Which tables count is known only at the end, since a bot can be disqualified at any time. Groups are
independent, because a series lies within one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from ...game.solver.policy import Floats

GROUPS = 64
_RARE = 4
"""About the most times that something can be expected in a run, and still never be seen."""
_NO_ERRORS = np.zeros(GROUPS)

Interval = tuple[float, float]


def grouped(samples: Floats, walks: range, series: int) -> Floats:
    """Each row of samples by walk, summed by group. A last row counts the walks."""
    groups = np.arange(walks.start, walks.stop) // series % GROUPS
    return np.array([np.bincount(groups, row, GROUPS) for row in (*samples, None)], float)


class GroupedMean(NamedTuple):
    value: float
    errors: Floats = _NO_ERRORS
    """What each group adds to the error."""
    groups: int = 0
    """How many have any walks. There are none behind an exact value."""
    unseen: float = 0
    """The least half-width. A case too rare to have come up yet leaves no trace in the errors."""

    @classmethod
    def of(cls, sums: Floats, walks: Floats) -> "GroupedMean":
        total = float(walks.sum())
        mean = float(sums.sum() / total)
        return cls(mean, (sums - mean * walks) / total, int(np.count_nonzero(walks)), _RARE / total)

    @classmethod
    def mean(cls, parts: Sequence["GroupedMean"]) -> "GroupedMean | None":
        if len(parts) < 2:
            return parts[0] if parts else None
        errors = sum((part.errors for part in parts if part.groups), _NO_ERRORS) / len(parts)
        value = sum(part.value for part in parts) / len(parts)
        unseen = sum(part.unseen for part in parts) / len(parts)
        return cls(value, errors, max(part.groups for part in parts), unseen)

    def minus(self, other: "GroupedMean") -> "GroupedMean":
        groups, unseen = max(self.groups, other.groups), self.unseen + other.unseen
        return GroupedMean(self.value - other.value, self.errors - other.errors, groups, unseen)

    @property
    def interval(self) -> Interval | None:
        """Student's 95% interval."""
        if self.groups < 2:
            return None if self.groups else (self.value, self.value)
        variance = float(self.errors @ self.errors) * self.groups / (self.groups - 1)
        half = float(stdtrit(self.groups - 1, 0.975)) * variance**0.5
        half = max(half, self.unseen)
        return self.value - half, self.value + half

    @property
    def is_positive(self) -> bool | None:
        """Whether the whole interval is above 0."""
        interval = self.interval
        return None if interval is None else interval[0] > 1e-9

    @property
    def has_heavy_tails(self) -> bool:
        """Whether one group supplies most of the variance, which is then not really known."""
        squares = self.errors**2
        return bool(self.groups > GROUPS / 2 and squares.max() > max(1e-4, 0.6 * squares.sum()))
