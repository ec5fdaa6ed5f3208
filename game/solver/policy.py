"""Strategies as arrays over the spots of a board."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..doubling import Layer, ReplyKey
from ..state import State

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indexes = NDArray[np.intp]
Odds = NDArray[Any]
"""Probabilities, stored as booleans where they are all 0 or 1."""

TIE = 1e-11
"""Equities closer than this, per unit of stake, are equal."""


def usual_tie(scale: float) -> float:
    """The same, among values as large as this."""
    return TIE * scale


def finest_tie(scale: float) -> float:
    """For a certificate, which overlooks no more than rounding forces it to."""
    return max(TIE, 1e-13 * scale)


@dataclass(frozen=True, eq=False)
class Policy:
    """How likely each seat is to say yes at each spot of one layer."""

    offers: Odds
    """By seat, then spot."""
    takes: Mapping[ReplyKey, Odds]

    def same_as(self, other: "Policy") -> bool:
        if self.takes.keys() != other.takes.keys():
            return False
        return np.array_equal(self.offers, other.offers) and all(
            np.array_equal(odds, other.takes[question]) for question, odds in self.takes.items()
        )


Strategy = Callable[[Layer], Policy]
"""Returning the same object for layers that are played alike lets the solver reuse its work."""


def look_up(strategy: Strategy, state: State) -> float:
    """How likely the seat whose turn it is will be to double, or to take."""
    seat, policy = state.decider, strategy(state.layer)
    odds = policy.offers[seat] if state.doubler is None else policy.takes[state.question]
    return float(odds[state.spot])


def blend(odds: Odds, yes: Floats, no: Floats) -> Floats:
    """Expected values, by spot and seat, of a decision. Exact where it is certain."""
    if odds.dtype == bool:
        return np.where(odds[..., None], yes, no)
    mixed: Floats = odds[..., None] * yes + (1 - odds[..., None]) * no
    return mixed
