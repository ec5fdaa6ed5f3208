"""Rick Janowski's formula for a money cube with gammons. docs/theory.md explains it."""

from fractions import Fraction

from ...game.backgammon.checkers import has_contact
from ..interface import View
from .base import BuiltIn

_USUAL_GAMMONS = 0.28
"""The share of wins that it takes to be gammons while there is contact, if it is not told."""


class Janowski(BuiltIn):
    """Weighs gammons as well as its chance, by Janowski's formula. Made for real backgammon."""

    def __init__(self, efficiency: Fraction = Fraction(68, 100)) -> None:
        """At 1 a double always comes at the best moment, as in the paper. At 0 the cube is dead."""
        self._efficiency = float(efficiency)

    def offer(self, view: View) -> bool:
        is_centred = view.last_doubler is None
        if view.rules.kind.is_real and not (view.gammons or is_centred):
            return False  # Blind, it knows that a rival who doubled has seen more than the pips.
        waiting = self._equity(view, can_cash=True, can_be_cashed=is_centred)
        return min(1, 2 * self._equity(view, can_cash=False, can_be_cashed=True)) > waiting

    def take(self, view: View) -> bool:
        return 2 * self._equity(view, can_cash=True, can_be_cashed=False) >= -1

    def _equity(self, view: View, *, can_cash: bool, can_be_cashed: bool) -> float:
        """For each point of the stake: between that of a perfectly live cube and a dead one."""
        chance, (win, loss) = view.chance, _sizes(view)
        take_point, cash_point = ((loss + shift) / (win + loss + 0.5) for shift in (-0.5, 1))
        if view.rules.jacoby and can_cash and can_be_cashed:
            win = loss = 1
        corners = [(0.0, -loss), *[(take_point, -1.0)] * can_be_cashed]
        corners += [*[(cash_point, 1.0)] * can_cash, (1.0, win)]
        after = next(i for i in range(1, len(corners)) if chance <= corners[i][0])
        (low, least), (high, most) = corners[after - 1 : after + 1]
        live = least + (most - least) * (chance - low) / (high - low)
        dead = chance * win - (1 - chance) * loss
        return self._efficiency * live + (1 - self._efficiency) * dead


def _sizes(view: View) -> tuple[float, float]:
    """The stakes that this seat wins when it wins, on average, and loses when it loses."""
    seat, chance = view.seat, view.chance
    if view.gammons and 0 < chance < 1:
        return 1 + view.gammons[seat] / chance, 1 + view.gammons[1 - seat] / (1 - chance)
    if view.gammons:
        return 1 + view.gammons[seat], 1 + view.gammons[1 - seat]
    if shares := view.rules.gammons:
        return 1 + float(shares[seat]), 1 + float(shares[1 - seat])
    usual = _USUAL_GAMMONS if view.checkers and has_contact(view.checkers) else 0
    return 1 + usual, 1 + usual
