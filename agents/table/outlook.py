"""What a table of real backgammon asks the engine at each turn."""

import math
from typing import NamedTuple

from ...game.events import CheckerPlay, Roll
from ...game.state import State, advance
from ..evaluation.estimated import EngineEvaluator, played
from ..evaluation.verdict import CLOSE
from ..interface import Estimate

_PATIENCE = 2


class Outlook(NamedTuple):
    estimate: Estimate | None = None
    """For the bots. People are never shown it while they play."""
    distance: float = math.inf
    """What a double would lose for the player on roll. Infinite if they may not double."""
    is_tie: bool = False
    waits: int = 0
    """How many close doubles in a row that player has let pass before this one."""

    @property
    def is_close(self) -> bool:
        """Whether a person is asked here. Some positions stay close for long, and would nag."""
        if self.waits < _PATIENCE:
            return self.distance < CLOSE
        return self.distance < CLOSE / 2 and not self.is_tie

    def after(self, own_last_turn: "Outlook") -> "Outlook":
        was_close = own_last_turn.distance < CLOSE
        return self._replace(waits=own_last_turn.waits + 1 if was_close else 0)


def outlook_at(state: State) -> Outlook:
    """How near a double is. On the way, a close one's verdict is made ready for the tutor."""
    evaluator = EngineEvaluator(state.rules)
    if state.turn is None or state.doubler is not None:
        return Outlook(evaluator.estimate(state))
    verdict = evaluator.graded(state, said_yes=False)
    return Outlook(evaluator.estimate(state), verdict.loss(said_yes=True), verdict.is_tie)


def next_turn(state: State, roll: Roll) -> tuple[CheckerPlay, Outlook]:
    """The engine's play of a roll, and the outlook once it is made."""
    play = played(state, roll)
    return play, outlook_at(advance(state, play)[0])
