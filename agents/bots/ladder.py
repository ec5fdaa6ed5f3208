"""The perfect bot, and the ladder of weaker ones that misjudge where the token is."""

from ...game.progress import Progress
from ...game.rules import Rules
from ..evaluation import evaluator_for
from ..interface import View
from .base import BuiltIn
from .by_rules import ByRules


class Perfect(BuiltIn):
    """Plays the solver's strategy. With two players it cannot be beaten in the long run."""

    noise = 0.0
    """The spread of its misjudgement, in log-odds of its chance."""

    def __init__(self) -> None:
        self.evaluators = ByRules(evaluator_for)

    def prepare(self, rules: Rules, progress: Progress | None = None) -> None:
        self.evaluators.get(rules, progress)

    def offer(self, view: View) -> float:
        return self.evaluators.get(view.rules).odds(view.as_state(), self.noise)

    take = offer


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
