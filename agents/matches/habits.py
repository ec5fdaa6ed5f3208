"""The habit behind a player's cube mistakes, where there are enough of them to tell."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...game.events import Choice
from ..coach.backgammon.kinds import PositionKind
from .decisions import CubeDecision

FEWEST_GAMES = 4
"""One blind spot can be a mistake turn after turn, so a habit must show in several games."""
ORDINARY_SHARE = 0.15
LARGEST_FLUKE = 0.01
"""A habit is claimed only if erring at the ordinary share would so rarely give as many."""
_WRONG_WHERE_BEST = {
    Choice.DOUBLE: Choice.WAIT,
    Choice.FOLD: Choice.TAKE,
    Choice.TAKE: Choice.FOLD,
}


class RepeatedMistake(NamedTuple):
    """A wrong choice that a player keeps making."""

    choice: Choice
    type: PositionKind | None
    """None where it shows only over all kinds of position together."""
    mistakes: int
    occasions: int
    """The times that the other choice was right. For wrong doubles, all the doubles made."""
    loss: float

    def covers(self, decision: CubeDecision) -> bool:
        return decision.choice == self.choice and self.type in (None, decision.kind)


@dataclass
class _Evidence:
    occasions: int = 0
    mistakes: int = 0
    loss: float = 0
    games: set[str] = field(default_factory=set)

    def supports_habit(self, overall: "_Evidence") -> bool:
        """In one kind of position, the player must also err no less often than in the rest."""
        return (
            len(self.games) >= FEWEST_GAMES
            and self.mistakes * overall.occasions >= overall.mistakes * self.occasions
            and _chance_of_at_least(self.mistakes, self.occasions) < LARGEST_FLUKE
        )


def habit_in(decisions: Iterable[CubeDecision]) -> RepeatedMistake | None:
    """The costliest that the count supports, narrowed to a kind of position if that holds too."""
    counts: dict[tuple[Choice, PositionKind | None], _Evidence] = defaultdict(_Evidence)
    for decision in decisions:
        for choice in _risked(decision):
            for evidence in counts[choice, decision.kind], counts[choice, None]:
                evidence.occasions += 1
                if decision.loss and decision.choice == choice:
                    evidence.mistakes += 1
                    evidence.loss += decision.loss
                    evidence.games.add(decision.game)
    found = [
        RepeatedMistake(choice, kind, evidence.mistakes, evidence.occasions, evidence.loss)
        for (choice, kind), evidence in counts.items()
        if evidence.supports_habit(counts[choice, None])
    ]
    costliest = max(found, key=lambda habit: habit.loss, default=None)
    narrower = (
        each for each in found if costliest and each.choice == costliest.choice and each.type
    )
    return max(narrower, key=lambda habit: habit.loss, default=costliest)


def _risked(decision: CubeDecision) -> list[Choice]:
    """The wrong choices that it is one occasion for."""
    wrong = [_WRONG_WHERE_BEST[decision.best]] if decision.best in _WRONG_WHERE_BEST else []
    return [*wrong, Choice.DOUBLE] if decision.choice == Choice.DOUBLE else wrong


def _chance_of_at_least(mistakes: int, occasions: int) -> float:
    """The binomial's tail, worked out in logarithms because its factors outgrow a float."""
    log_wrong, log_right = math.log(ORDINARY_SHARE), math.log(1 - ORDINARY_SHARE)

    def exactly(count: int) -> float:
        rest = occasions - count
        ways = math.lgamma(occasions + 1) - math.lgamma(count + 1) - math.lgamma(rest + 1)
        return math.exp(ways + count * log_wrong + rest * log_right)

    return sum(map(exactly, range(mistakes, occasions + 1)))
