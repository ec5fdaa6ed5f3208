"""What the bots that ask the solver have in common."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, TypeVar

from ...game.doubling import Question
from ...game.rules import Rules
from ..interface import View
from .base import BuiltIn

if TYPE_CHECKING:
    from ...game.solver import Solution
    from ...game.solver.policy import Strategy

Made = TypeVar("Made")
_MOST_SCORES = 128


class Solving(BuiltIn):
    """Looks its answers up. Where one is a probability, the game's own coin is tossed."""

    def strategy_for(self, rules: Rules, seat: int) -> "Strategy":
        raise NotImplementedError

    def offer(self, view: View) -> float:
        policy = self.strategy_for(view.rules, view.seat)(view.layer)
        return float(policy.offers[view.seat, view.rules.chain.spot(view.position)])

    def take(self, view: View) -> float:
        assert view.doubler is not None
        policy = self.strategy_for(view.rules, view.seat)(view.layer)
        question = Question.after(view.rules, view.holders, view.doubler, view.seat, view.replies)
        return float(policy.takes[question][view.rules.chain.spot(view.position)])


class ByRules(Generic[Made]):
    """Something made from a solution. It is kept for each score of a match, since those recur."""

    def __init__(self, make: Callable[["Solution"], Made]) -> None:
        self._make = make
        self._made: dict[Rules, Made] = {}

    def get(self, rules: Rules, progress: Callable[[int, int], None] | None = None) -> Made:
        # SciPy is slow to import, so it waits until a bot needs it.
        from ...game.solver import solve

        if rules not in self._made:
            same_game = [old for old in self._made if old.for_money == rules.for_money]
            self._made = {old: self._made[old] for old in same_game[1 - _MOST_SCORES :]}
            self._made[rules] = self._make(solve(rules, progress=progress))
        return self._made[rules]
