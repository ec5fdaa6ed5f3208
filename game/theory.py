"""The paper's closed forms, in exact fractions. They describe a continuous walk."""

from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .rules import Cube, Rules


class Points(NamedTuple):
    """Chances at which the right choice changes. None where it never does."""

    double: float | None
    """The doubler's least chance or, with a reducing cube, its greatest."""
    take: float | None
    """The least chance with which a double is taken."""
    too_good: float | None
    """The least with which the doubler plays on, though the other would fold."""


class Region(StrEnum):
    """When a cube should be offered: Theorems 1.3 and 3.1."""

    RAISING = "raising"
    REDUCING = "reducing"
    AT_WIN = "at-win"
    AT_LOSS = "at-loss"
    NEVER = "never"


def region(cube: Cube) -> Region:
    x, y = cube
    if y > 1:
        if x <= 0:
            return Region.NEVER
        return Region.RAISING if x < y else Region.AT_WIN
    if x >= 0:
        return Region.AT_LOSS
    if x < -1 or y == 1:
        return Region.NEVER
    return Region.REDUCING if -x < y else Region.AT_LOSS


@lru_cache(maxsize=1024)
def offer_point(cube: Cube, doubles: int | None) -> Fraction | None:
    """d_k, or its limit for unlimited doubles: Theorems 1.2, 1.4 and 1.5. None means never."""
    x, y = cube
    match region(cube):
        case Region.RAISING:
            ratio = (y - x) / (y * (1 + x))
            limit = 1 / (1 + ratio)
        case Region.REDUCING:
            ratio = (y + x) / (y * (1 - x))
            limit = ratio / (1 + ratio)
        case trivial:
            return {Region.AT_WIN: Fraction(1), Region.AT_LOSS: Fraction(0)}.get(trivial)
    if doubles is None:
        return limit
    # The last double is at 1/2 + x/2y (Lemma 3.2), and each earlier one is closer to the limit.
    return limit + (Fraction(1, 2) + x / (2 * y) - limit) * (-ratio) ** (doubles - 1)


def dead_cube_take_point(cube: Cube, players: int) -> Fraction:
    """The least chance to take with, if nobody can double again. For three, Theorem 4.4."""
    return (1 - cube.x / cube.y) / players


def take_point(cube: Cube, doubles: int | None) -> Fraction:
    """The least chance to take with, for two players. It can lie outside 0 to 1."""
    offer = offer_point(cube, doubles)
    if offer is not None and region(cube) in (Region.RAISING, Region.REDUCING):
        return 1 - offer
    return dead_cube_take_point(cube, 2)


def paper_points(rules: Rules) -> Points:
    if rules.doubles == 0:
        return Points(None, None, None)
    if rules.players == 2:
        double, take = offer_point(rules.cube, rules.doubles), take_point(rules.cube, rules.doubles)
    else:
        take = dead_cube_take_point(rules.cube, rules.players)
        double = 1 - (rules.players - 1) * take if region(rules.cube) == Region.RAISING else None
    return Points(None if double is None else float(double), min(1.0, max(0.0, float(take))), None)
