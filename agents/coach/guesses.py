"""How well a player judges their chance by eye."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, stdev
from typing import Self

ENOUGH_GUESSES = 5
_SLIGHT = 0.01


@dataclass(frozen=True)
class GuessAccuracy:
    guesses: int
    bias: float
    """The mean of guess less chance. Above 0 is too hopeful."""
    miss: float
    """The mean distance between guess and chance."""
    leaning: str | None
    """Optimistic, pessimistic or even. None until there are enough guesses to tell."""

    @classmethod
    def of(cls, errors: Sequence[float]) -> Self:
        """From one or more guesses, each less the true chance."""
        return cls(len(errors), fmean(errors), fmean(map(abs, errors)), _leaning(errors))


def _leaning(errors: Sequence[float]) -> str | None:
    if len(errors) < ENOUGH_GUESSES:
        return None
    # Wild guesses lean one way or the other by luck, so a bias must be two standard errors.
    bias = fmean(errors)
    if abs(bias) < max(_SLIGHT, 2 * stdev(errors) / len(errors) ** 0.5):
        return "even"
    return "optimistic" if bias > 0 else "pessimistic"
