"""What matters in some of a player's backgammon games: the errors, the costliest, and the habit."""

import heapq
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ...agents.matches.decisions import CubeDecision
from ...agents.matches.habits import RepeatedMistake, habit_in
from .backgammon_stats import CubeErrors
from .database import Database
from .decisions import decisions_of
from .games import Games

_COSTLIEST = 3


class Occasion(NamedTuple):
    """Where a decision was made."""

    opponent: str
    played_at: float
    game_number: int


class Findings(NamedTuple):
    errors: CubeErrors
    costliest: list[tuple[CubeDecision, Occasion]]
    overall: CubeErrors
    """This and the habit are over the whole history, which has more to go on."""
    habit: RepeatedMistake | None


def read_findings(database: Database, player: str, games: Collection[str]) -> Findings:
    def in_games() -> Iterable[CubeDecision]:
        return (each for each in decisions_of(database, player) if each.game in games)

    return Findings(
        CubeErrors.of([each.loss for each in in_games()]),
        [(each, _occasion(database, each)) for each in costliest(in_games(), _COSTLIEST)],
        CubeErrors.of([each.loss for each in decisions_of(database, player)]),
        habit_in(decisions_of(database, player)),
    )


def costliest(decisions: Iterable[CubeDecision], most: int) -> list[CubeDecision]:
    return heapq.nlargest(most, (each for each in decisions if each.loss), lambda each: each.loss)


def _occasion(database: Database, decision: CubeDecision) -> Occasion:
    record, _ = Games(database).load(decision.game)
    ((played_at,),) = database.read("SELECT saved_at FROM games WHERE id = ?", decision.game)
    return Occasion(record.players[1 - decision.seat].name, played_at, record.number)
