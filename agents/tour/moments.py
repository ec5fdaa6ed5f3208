"""What a run tells whoever shows it, one moment at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...game.boards.board import Position
from ...game.events import Event
from ...game.state import State
from ...game.theory import Points
from .matchup import Lines
from .offers import Offer
from .scoring import ScoredAnswer


@dataclass(frozen=True)
class Arrived:
    """At a new table."""


@dataclass(frozen=True)
class Choosing:
    """A choice between two offers. An answer of True picks the first."""

    offers: tuple[Offer, Offer]


@dataclass(frozen=True)
class Chose:
    offers: tuple[Offer, Offer]
    taken: Offer


@dataclass(frozen=True)
class Dealt:
    state: State
    lead_in: Sequence[int]
    offer: Offer | None


@dataclass(frozen=True)
class Walked:
    steps: Sequence[tuple[Position, int]]
    """Each position reached, and the move that led there."""


@dataclass(frozen=True)
class Asked:
    """A cube decision for the player. An answer of True is a double, or a take."""

    state: State
    book: Points | None = None
    """Where the answer changes against a perfect rival, on a board that is a scale."""
    twin: ScoredAnswer | None = None
    """The answer to this very question, if it has come before with two rivals swapped."""


@dataclass(frozen=True)
class Graded:
    answer: ScoredAnswer
    events: Sequence[Event]
    """Of the answer, and of the replies to it."""
    state: State


@dataclass(frozen=True)
class GameEnded:
    state: State


@dataclass(frozen=True)
class Cleared:
    """The table is over, and a life is left."""

    lines: Lines | None


@dataclass(frozen=True)
class Finished:
    """The run is won or lost."""


Moment = (
    Arrived | Choosing | Chose | Dealt | Walked | Asked | Graded | GameEnded | Cleared | Finished
)
