"""All that there is to say of a pasted position. It solves, so keep it off the screen's thread."""

from typing import NamedTuple

from ...game.engine import State, advance, new_game
from ...game.position_id import Pasted
from ..background import Progress
from ..evaluation import Verdict, evaluator_for


class Appraisal(NamedTuple):
    pasted: Pasted
    state: State
    equity: float
    """For money, A's points with best play."""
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
    match_chance = evaluator.match_chances(start)[0] if pasted.rules.match else None
    found = Appraisal(pasted, pasted.state(), evaluator.expected(start)[0], match_chance)
    if start.turn is None:
        return found
    doubled, _ = advance(start, start.decision(True))
    if pasted.is_doubled:
        return found._replace(offer=evaluator.verdict(start), reply=evaluator.explained(doubled))
    return found._replace(offer=evaluator.explained(start), reply=evaluator.verdict(doubled))
