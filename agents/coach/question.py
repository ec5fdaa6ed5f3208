"""A decision that is put to a player, and their answer to it."""

from typing import NamedTuple, Self

from ...game.state import State
from ..evaluation import Evaluator, Regions, Verdict, evaluator_for


class Question(NamedTuple):
    """With all that is shown once it has been answered."""

    verdict: Verdict
    regions: Regions | None = None
    is_repeat: bool = False
    """The player has missed it before."""

    @classmethod
    def at(cls, state: State, evaluator: Evaluator | None = None) -> Self:
        """The question at a decision. It may solve the game: keep it off the screen's thread."""
        evaluator = evaluator or evaluator_for(state.rules)
        has_map = state.doubler is None and state.rules.kind.shows_chances
        regions = evaluator.regions(state.layer, state.decider) if has_map else None
        return cls(evaluator.explained(state), regions)


class Answer(NamedTuple):
    """A choice, judged."""

    verdict: Verdict
    said_yes: bool
    guess: float | None = None
    """The player's estimate of their own chance."""
    is_aided: bool = False
    gain: float = 0
    """What leaving the book earns against these rivals. Then it is no mistake."""
    index_in_game: int = 0

    @property
    def loss(self) -> float:
        return 0 if self.gain else self.verdict.loss(self.said_yes)

    @property
    def mark(self) -> str:
        return "✗" if self.loss else "✓"
