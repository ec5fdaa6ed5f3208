"""The rivals as bots. A habit is measured from an evaluator's verdict, so it fits any board."""

from ...game.progress import Progress
from ...game.rules import Rules
from ..evaluation import Verdict, evaluator_for
from ..interface import View
from . import cast
from .base import BuiltIn
from .by_rules import ByRules

_GAP_SLOPE = 5 / 3
"""How fast doubling gains on waiting as the chance grows, on the classic line."""
_HEAD_START = 0.07
"""Where luck comes in jumps, best play doubles about this much chance before a fold is right."""
_ROUNDING = 1e-9


class Habitual(BuiltIn):
    """Best play, moved by the rival's offsets: exactly on the classic line, roughly elsewhere."""

    rival: cast.Rival

    def __init__(self) -> None:
        assert self.rival.offsets
        self._lateness, self._caution = (points / 100 for points in self.rival.offsets)
        self.evaluators = ByRules(evaluator_for)

    def prepare(self, rules: Rules, progress: Progress | None = None) -> None:
        self.evaluators.get(rules, progress)

    def _verdict(self, view: View) -> Verdict:
        return self.evaluators.get(view.rules).graded(view.as_state(), said_yes=False)

    def offer(self, view: View) -> bool:
        rules, verdict = view.rules, self._verdict(view)
        if rules.cube.y <= 1:  # No habit is about a cube that is used when behind.
            return verdict.best
        if self._lateness < 0:
            is_near = verdict.yes - verdict.no >= _GAP_SLOPE * self._lateness - _ROUNDING
            return verdict.best or (is_near and verdict.chance > 1 / rules.players)
        is_calm = rules.kind.has_even_steps and not rules.jumps
        past_the_last_take = (verdict.all_take - verdict.all_fold) / _take_slope(rules)
        needed = self._lateness - (0 if is_calm else _HEAD_START)
        return (verdict.best or verdict.gets_fold) and past_the_last_take >= needed - _ROUNDING

    def take(self, view: View) -> bool:
        verdict = self._verdict(view)
        if not verdict.chance or verdict.chance >= 1 / view.rules.players:
            return verdict.best
        return verdict.yes - verdict.no >= _take_slope(view.rules) * self._caution - _ROUNDING


def _take_slope(rules: Rules) -> float:
    """How fast a take's equity grows with the chance. The half is for owning the cube."""
    return (rules.players + 0.5) * float(rules.cube.y)


class Mouse(Habitual):
    """A rival who doubles late, and folds too soon."""

    rival = cast.MOUSE


class Bull(Habitual):
    """A rival who doubles too soon, and takes almost anything."""

    rival = cast.BULL


class Rooster(Habitual):
    """A rival who doubles too soon, and folds too soon."""

    rival = cast.ROOSTER


class Tortoise(Habitual):
    """A rival who doubles late, and takes too much."""

    rival = cast.TORTOISE


class Cat(Habitual):
    """A rival who doubles a little soon, and folds a little soon."""

    rival = cast.CAT


class Crab(Habitual):
    """A rival who doubles a little soon, and takes too much."""

    rival = cast.CRAB


class Owl(Habitual):
    """A rival who doubles a little late, and folds a little soon."""

    rival = cast.OWL


class Frogs(Habitual):
    """Two rivals, also called hip and hop, who double too soon and fold too soon."""

    rival = cast.FROGS


class Clockwork(BuiltIn):
    """A rival who doubles from 80% and takes from 20%, whatever the rules."""

    def offer(self, view: View) -> bool:
        return view.chance >= 0.8

    def take(self, view: View) -> bool:
        return view.chance >= 0.2
