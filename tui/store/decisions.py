"""A player's graded cube decisions in real backgammon, whether played here or imported."""

from collections.abc import Iterable, Iterator
from itertools import count

from ...agents.coach.backgammon.kinds import PositionKind
from ...agents.matches.decisions import CubeDecision
from ...game.events import Choice
from .database import Database, Statement

_PAGE = 2000
_SAVE = """
INSERT OR IGNORE INTO decisions
SELECT game, ?2, seat, ?4, ?5, ?6, ?7, ?8, player, saved_at
FROM results WHERE game = ?1 AND seat = ?3
"""
_OLDEST_FIRST = f"""
SELECT game, action, seat, xgid, kind, choice, best, loss FROM decisions WHERE player = ?
ORDER BY played_at, game, action LIMIT {_PAGE} OFFSET ?
"""


def saving_decisions(decisions: Iterable[CubeDecision]) -> Iterator[Statement]:
    """Each goes to the history that has its seat, if one does."""
    return ((_SAVE, decision) for decision in decisions)


def decisions_of(database: Database, player: str) -> Iterator[CubeDecision]:
    """Oldest first, and only some in memory at a time."""
    for start in count(0, _PAGE):
        rows = database.read(_OLDEST_FIRST, player, start)
        for game, action, seat, xgid, kind, choice, best, loss in rows:
            choices = Choice(choice), Choice(best)
            yield CubeDecision(game, action, seat, xgid, PositionKind(kind), *choices, loss)
        if len(rows) < _PAGE:
            return
