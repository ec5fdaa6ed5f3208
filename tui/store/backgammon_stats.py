"""A player's cube errors in real backgammon. The fields are the keys under `backgammon` in JSON."""

from array import array
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from ...agents.coach.backgammon.kinds import PositionKind
from ...agents.coach.rating import Errors
from ...agents.matches.habits import RepeatedMistake, habit_in
from .database import Database
from .decisions import decisions_of

_PERIODS = 12
SHORTEST_PERIOD = 10


@dataclass(frozen=True)
class Stretch:
    decisions: int
    """Made by the end of it."""
    error_rate: float


@dataclass(frozen=True)
class CubeErrors:
    decisions: int
    mistakes: int
    loss: float
    error_rate: float | None
    over_time: list[Stretch]

    @classmethod
    def of(cls, losses: Sequence[float]) -> Self:
        total = len(losses)
        periods = max(1, min(_PERIODS, total // SHORTEST_PERIOD))
        edges = [total * period // periods for period in range(periods + 1)]
        over_time = [
            Stretch(end, rate)
            for start, end in pairwise(edges)
            if (rate := Errors(end - start, sum(losses[start:end])).rate) is not None
        ]
        errors = Errors(total, sum(losses))
        return cls(total, sum(map(bool, losses)), errors.loss, errors.rate, over_time)


@dataclass(frozen=True)
class BackgammonStats:
    overall: CubeErrors
    doubling: CubeErrors
    taking: CubeErrors
    by_type: dict[PositionKind, CubeErrors]
    """The costliest first."""
    habit: RepeatedMistake | None


def read_backgammon_stats(database: Database, player: str) -> BackgammonStats:
    overall, doubling, taking = array("d"), array("d"), array("d")
    by_kind: dict[PositionKind, array[float]] = defaultdict(lambda: array("d"))
    for decision in decisions_of(database, player):
        for losses in overall, taking if decision.is_reply else doubling, by_kind[decision.kind]:
            losses.append(decision.loss)
    kinds = sorted(by_kind, key=lambda kind: -sum(by_kind[kind]))
    return BackgammonStats(
        CubeErrors.of(overall),
        CubeErrors.of(doubling),
        CubeErrors.of(taking),
        {kind: CubeErrors.of(by_kind[kind]) for kind in kinds},
        habit_in(decisions_of(database, player)),
    )
