"""What advances a game (actions), and what comes of that (events)."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from .boards.board import CheckerPlay as CheckerPlay
from .boards.board import Position
from .boards.board import Roll as Roll


class Choice(StrEnum):
    DOUBLE = "double"
    WAIT = "wait"
    TAKE = "take"
    FOLD = "fold"


@dataclass(frozen=True, slots=True)
class Decision:
    seat: int
    choice: Choice


@dataclass(frozen=True, slots=True)
class Beaver(Decision):
    """A take after which the stake doubles again. Only people's own matches have one."""

    choice: Choice = Choice.TAKE


@dataclass(frozen=True, slots=True)
class Resign:
    """A player gives up, at any moment. Only people's own matches have one."""

    seat: int
    points: int


def is_yes(decision: Decision) -> bool:
    return decision.choice in (Choice.DOUBLE, Choice.TAKE)


Action = Decision | Roll | Resign


@dataclass(frozen=True, slots=True)
class Moved:
    position: Position
    chances: tuple[float, ...]
    move: int


@dataclass(frozen=True, slots=True)
class WentOut:
    seat: int


@dataclass(frozen=True, slots=True)
class Offered:
    seat: int
    stake: Fraction
    """The stake before the double."""


@dataclass(frozen=True, slots=True)
class Replied:
    seat: int
    took: bool
    asked: bool = True
    """False when a player who is out folds without being asked."""


@dataclass(frozen=True, slots=True)
class Left:
    """A player paid the doubler, who now holds their corners, and the others play on."""

    seat: int
    doubler: int
    paid: Fraction


@dataclass(frozen=True, slots=True)
class Doubled:
    """The double went ahead."""

    seat: int
    stake: Fraction


@dataclass(frozen=True, slots=True)
class Ended:
    winner: int
    by_fold: bool
    payoffs: tuple[Fraction, ...]
    """For the whole game, by seat."""


Event = Moved | WentOut | Offered | Replied | Left | Doubled | Ended
