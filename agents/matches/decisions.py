"""A graded cube decision in real backgammon, as it is stored and listed."""

from typing import NamedTuple, Self

from ...game.boards.backgammon import checkers_of
from ...game.events import Choice
from ...game.position_id import write_xgid
from ..coach.backgammon.kinds import PositionKind, kind_of
from ..coach.question import Answer
from ..evaluation import severity
from ..evaluation.verdict import CLEAR_MISTAKE


class CubeDecision(NamedTuple):
    game: str
    action: int
    """Its index among the game's actions."""
    seat: int
    xgid: str
    """Before the double, with the doubler on roll."""
    kind: PositionKind
    choice: Choice
    best: Choice
    loss: float
    """In stakes. 0 unless it was a mistake."""

    @classmethod
    def of(cls, game: str, answer: Answer) -> Self:
        verdict, state = answer.verdict, answer.verdict.state
        doubler = verdict.seat if state.doubler is None else state.doubler
        return cls(
            game,
            answer.index_in_game,
            verdict.seat,
            write_xgid(state._replace(doubler=None), doubler),
            kind_of(checkers_of(state.position, doubler)),
            state.decision(answer.said_yes).choice,
            state.decision(verdict.best).choice,
            answer.loss if severity(answer.loss) else 0,
        )

    @property
    def is_reply(self) -> bool:
        return self.choice in (Choice.TAKE, Choice.FOLD)

    @property
    def is_clear_mistake(self) -> bool:
        return self.loss >= CLEAR_MISTAKE
