"""Bots with a flaw that a player can learn to exploit."""

from fractions import Fraction
from itertools import islice

from ...game.events import Moved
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


class _Biased(BuiltIn):
    """Knows the paper's thresholds, but holds them against the chance that it feels it has."""

    def optimism(self, view: View) -> Fraction:
        raise NotImplementedError

    def _felt(self, view: View) -> Fraction:
        chance = view.exact_chances[view.seat]
        return chance if chance in (0, 1) else chance + self.optimism(view) * 2 / len(view.chances)

    def offer(self, view: View) -> bool:
        cube, players = view.rules.cube, view.rules.players
        if region(cube) == Region.NEVER:
            return False
        if players == 2:
            point = paper_offer_point(view) or Fraction(0)
        elif cube.y > 1:
            point = 1 - (players - 1) * max(paper_take_point(view), Fraction(0))
        else:
            point = Fraction(1, 2 * players)
        return self._felt(view) >= point if cube.y > 1 else self._felt(view) <= point

    def take(self, view: View) -> bool:
        return self._felt(view) >= paper_take_point(view)


class Timid(_Biased):
    """Always expects the worst: doubles late and folds early. Double it early."""

    def optimism(self, view: View) -> Fraction:
        return Fraction(-1, 10)


class Bold(_Biased):
    """Always expects the best: doubles early and takes too much. Take, and wait to redouble."""

    def optimism(self, view: View) -> Fraction:
        return Fraction(3, 20)


class Momentum(_Biased):
    """Believes in streaks: expects its last three steps to repeat. Double it after a bad run."""

    stateless = False

    def optimism(self, view: View) -> Fraction:
        moves = (event for event in reversed(view.history) if isinstance(event, Moved))
        earlier = next(islice(moves, 3, None), None)
        if earlier is None:
            return Fraction(0)
        return Fraction(round(100 * (view.chance - earlier.chances[view.seat])), 100)
