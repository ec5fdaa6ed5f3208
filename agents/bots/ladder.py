"""The perfect bot, and the ladder of weaker ones that misjudge where the token is."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ...game.rules import Rules
from .solved import ByRules, Solving

if TYPE_CHECKING:
    from ...game.solver import Solution
    from ...game.solver.policy import Strategy


class Perfect(Solving):
    """Plays the solver's strategy. With two players it cannot be beaten in the long run."""

    noise = 0.0
    """The spread of its misjudgement, in log-odds of its chance."""
    solution: "Solution"
    strategy: "Strategy"
    """For the rules last prepared: in a match, for that score."""

    def __init__(self) -> None:
        self._rules: Rules | None = None
        self._known = ByRules(lambda solution: (solution, self._misjudge(solution)))

    def _misjudge(self, solution: "Solution") -> "Strategy":
        if not self.noise:
            return solution.policy
        from .misjudge import Misjudging

        return Misjudging(solution.rules, solution.policy, self.noise)

    def prepare(self, rules: Rules, progress: Callable[[int, int], None] | None = None) -> None:
        if rules is not self._rules:
            self.solution, self.strategy = self._known.get(rules, progress)
            self._rules = rules

    def strategy_for(self, rules: Rules, seat: int) -> "Strategy":
        self.prepare(rules)
        return self.strategy


class Expert(Perfect):
    """Misjudges its chance by a point or two. Only close decisions trouble it."""

    noise = 0.08


class Strong(Perfect):
    """Misjudges its chance by about three points."""

    noise = 0.18


class Casual(Perfect):
    """Misjudges its chance by about six points."""

    noise = 0.34


class Novice(Perfect):
    """Misjudges its chance by about ten points. It doubles too soon: the one to start with."""

    noise = 0.6
