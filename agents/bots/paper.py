"""The two strategies of the source paper."""

import math
from fractions import Fraction

from ...game.theory import Region, dead_cube_take_point, offer_point, region, take_point
from ..interface import View
from .base import BuiltIn


def _doubles(view: View) -> int | None:
    return None if view.rules.doubles is None else view.doubles_left


def paper_take_point(view: View) -> Fraction:
    rules = view.rules
    if rules.players == 2:
        return take_point(rules.cube, _doubles(view))
    return dead_cube_take_point(rules.cube, rules.players)


def paper_offer_point(view: View) -> Fraction | None:
    """For two players: d_k, on the line at the nearest position. None means never."""
    point, size = offer_point(view.rules.cube, _doubles(view)), view.rules.size
    if point is None or size is None or not view.rules.kind.is_scale:
        return point
    half = Fraction(1, 2)
    # A tie goes to the position further from the centre.
    nearest = math.floor(point * size + half) if point > half else math.ceil(point * size - half)
    return Fraction(nearest, size)


class Theory(BuiltIn):
    """The paper's thresholds: with the classic cube, doubles near 80% and takes near 20%."""

    def offer(self, view: View) -> bool:
        cube, chances = view.rules.cube, view.exact_chances
        if view.rules.players > 2:
            strongest_rival = max(c for seat, c in enumerate(chances) if seat != view.seat)
            return region(cube) == Region.RAISING and strongest_rival <= paper_take_point(view)
        point = paper_offer_point(view)
        if point is None:
            return False
        return chances[view.seat] >= point if cube.y > 1 else chances[view.seat] <= point

    def take(self, view: View) -> bool:
        return view.exact_chances[view.seat] >= paper_take_point(view)


class Threshold(BuiltIn):
    """Two numbers of your choice, as in threshold:offer=0.7,take=0.25 (the paper's Appendix B)."""

    def __init__(self, offer: Fraction = Fraction(4, 5), take: Fraction = Fraction(1, 5)) -> None:
        self._offer, self._take = offer, take

    def offer(self, view: View) -> bool:
        return view.exact_chances[view.seat] >= self._offer

    def take(self, view: View) -> bool:
        return view.exact_chances[view.seat] >= self._take
