"""The perfect bot, and the ladder of weaker ones that misjudge where the token is."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ...game.doubling import Question
from ...game.rules import Rules
from ..interface import View
from .base import BuiltIn

if TYPE_CHECKING:
    from ...game.solver.policy import Strategy


class Perfect(BuiltIn):
    """Plays the solver's strategy. With two players it cannot be beaten in the long run."""

    noise = 0.0
    """The spread of its misjudgement, in log-odds of its chance."""
    strategy: "Strategy"
    _rules: Rules | None = None

    def prepare(self, rules: Rules, progress: Callable[[int, int], None] | None = None) -> None:
        # SciPy is slow to import, so it waits until a bot needs it.
        from ...game.solver import solve
        from .misjudge import Misjudging

        if rules is not self._rules and rules != self._rules:
            self.solution = solve(rules, progress=progress)
            self.strategy = self.solution.policy
            if self.noise:
                self.strategy = Misjudging(rules, self.strategy, self.noise)
            self._rules = rules

    def offer(self, view: View) -> float:
        self.prepare(view.rules)
        spot = view.rules.chain.spot(view.position)
        return float(self.strategy(view.layer).offers[view.seat, spot])

    def take(self, view: View) -> float:
        assert view.doubler is not None
        self.prepare(view.rules)
        question = Question.after(view.rules, view.holders, view.doubler, view.seat, view.replies)
        spot = view.rules.chain.spot(view.position)
        return float(self.strategy(view.layer).takes[question][spot])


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
