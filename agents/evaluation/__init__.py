"""Judging positions and decisions, on any board. Everything else asks an `Evaluator`."""

from ...game.progress import Progress
from ...game.rules import Rules
from ..background import with_progress
from .estimated import EngineEvaluator
from .evaluator import Evaluator
from .verdict import Advice, Mistake, Regions, Verdict, severity

__all__ = [
    "Advice",
    "Evaluator",
    "Mistake",
    "Regions",
    "Verdict",
    "evaluated",
    "evaluator_for",
    "severity",
]


def evaluator_for(rules: Rules, progress: Progress | None = None) -> Evaluator:
    """The judge for these rules. It may solve the game, so keep it off the screen's thread."""
    if rules.kind.is_real:
        return EngineEvaluator(rules)
    from .exact import ExactEvaluator  # SciPy is slow to import.

    return ExactEvaluator.of(rules, progress)


async def evaluated(rules: Rules, progress: Progress | None = None) -> Evaluator:
    """The same, from a thread."""
    return await with_progress(lambda report: evaluator_for(rules, report), progress)
