"""All that there is to say of a pasted position. It is slow, so keep it off the screen's thread."""

from dataclasses import replace
from typing import NamedTuple

from ...game.position_id import Pasted
from ...game.progress import Progress
from ...game.state import State, advance, new_game
from ..engine import engine
from ..evaluation import Evaluator, Verdict, evaluator_for
from ..evaluation.estimated import estimate_of, seen_by

_LEVEL = 1e-4
"""Estimates this near each other differ only by rounding."""


class Appraisal(NamedTuple):
    """A is the player on roll, and pairs are by seat."""

    pasted: Pasted
    state: State
    is_exact: bool
    chances: tuple[float, ...]
    gammons: tuple[float, ...]
    equity: float
    """A's with best play, per unit of the stake."""
    match_chance: float | None
    """A's, with best play."""
    offer: Verdict | None = None
    """None where A may not double."""
    reply: Verdict | None = None

    @property
    def verdict(self) -> Verdict | None:
        """On the decision that the position waits for."""
        return self.reply if self.pasted.is_doubled else self.offer


def appraise(pasted: Pasted, progress: Progress | None = None) -> Appraisal:
    evaluator, start = evaluator_for(pasted.rules, progress), new_game(pasted.rules)
    found = _standing(pasted, evaluator, start)
    if start.turn is None:
        return found
    doubled, _ = advance(start, start.decision(True))
    if pasted.is_doubled:
        return found._replace(offer=evaluator.verdict(start), reply=evaluator.explained(doubled))
    return found._replace(offer=evaluator.explained(start), reply=evaluator.verdict(doubled))


def leaning(verdict: Verdict) -> Verdict:
    """The verdict with its better choice named, even where the other would be no mistake."""
    if verdict.is_exact:
        return verdict
    is_level = abs(verdict.yes - verdict.no) < _LEVEL
    if is_level and verdict.gets_fold:  # With nothing to gain by waiting, a player cashes.
        return replace(verdict, best=True, is_tie=False)
    return replace(verdict, is_tie=is_level)


def _standing(pasted: Pasted, evaluator: Evaluator, start: State) -> Appraisal:
    unit, middle = evaluator.scale(start.layer.doubles_left)
    gammons: tuple[float, ...] = 0, 0
    if evaluator.is_exact:
        chances, equity = evaluator.chances(start), (evaluator.expected(start)[0] - middle) / unit
    else:
        # As deep as a verdict, even where there is no decision. The evaluator would only glance.
        found = engine().judge(*seen_by(start, 0))
        (chances, gammons), equity = estimate_of(found.chances, 0), found.equity
    match_chance = (1 + middle + unit * equity) / 2 if pasted.rules.match else None
    state = pasted.state()
    return Appraisal(pasted, state, evaluator.is_exact, chances, gammons, equity, match_chance)
