"""What a match file says happened, whatever its format, before any of it is checked."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum, auto
from typing import NamedTuple

from ..backgammon.checkers import BAR, Checkers
from ..backgammon.rolls import Throw
from ..parse import printable
from ..record import LONGEST_NAME

_DATE = re.compile(r"(\d{4})[./-](\d\d?)[./-](\d\d?)(?:\D{1,2}(\d\d?)[.:](\d\d))?")
_YEARS = range(1971, 3000)
"""Those that every system's clock can show."""


class Act(Enum):
    ROLL = auto()
    DOUBLE = auto()
    """Also a beaver, which is a double in reply to a double."""
    TAKE = auto()
    FOLD = auto()
    POSITION = auto()
    """The file says where the checkers now stand."""
    UNREADABLE = auto()


class TranscriptEntry(NamedTuple):
    """One thing that a player did."""

    place: str
    """Where to find it in the file, such as "line 12"."""
    seat: int
    act: Act
    dice: Throw = (0, 0)
    text: str | None = None
    """The play as written, or why the entry is unreadable."""
    checkers: Checkers | None = None
    """The position after it, with this seat as `own`. A roll with neither is an unknown play."""
    stake: int | None = None
    """What a double is said to raise the cube to."""


class Win(NamedTuple):
    place: str
    seat: int | None
    """None if the file does not show who won."""
    points: int


@dataclass
class GameTranscript:
    place: str
    score: tuple[int, int] | None = None
    is_crawford: bool | None = None
    entries: list[TranscriptEntry] = field(default_factory=list)
    win: Win | None = None


@dataclass
class Transcript:
    """A match, or a session for money. None stands for what the file does not say."""

    names: tuple[str, str] = ("", "")
    length: int | None = None
    """0 for money."""
    has_crawford: bool = True
    jacoby: bool | None = None
    variant: str | None = None
    """Set for another game than standard backgammon."""
    date: float | None = None
    games: list[GameTranscript] = field(default_factory=list)

    @property
    def players(self) -> tuple[str, str]:
        """The names, made fit to show."""
        first, second = (printable(name).strip()[:LONGEST_NAME].strip() for name in self.names)
        return first or "Player 1", second or "Player 2"


def read_date(text: str) -> float | None:
    """From the likes of `2025.01.02 20.03`, in local time. The year must come first."""
    found = _DATE.match(text.strip())
    if not found or int(found[1]) not in _YEARS:
        return None
    year, month, day, hour, minute = map(int, found.groups("0"))
    try:
        return datetime(year, month, day, hour, minute).timestamp()
    except ValueError:
        return None


def from_signed_counts(counts: list[int]) -> Checkers:
    """From the rival's bar, 24 points and the own bar, with the rival's checkers negative."""
    points = counts[1:BAR]
    own = (*(max(count, 0) for count in points), abs(counts[BAR]))
    rival = (*(max(-count, 0) for count in reversed(points)), abs(counts[0]))
    return Checkers(own, rival)
