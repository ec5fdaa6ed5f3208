"""What every board has: positions, who stands how in each, and the step that a roll makes."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..errors import InputError

Position = tuple[int, ...]
Jumps = tuple[tuple[int, int], ...]
Gammons = tuple[Fraction, Fraction]
"""The share of each player's wins that pay twice the stake."""

UNLISTED = "This needs an exact solution, and real backgammon has too many positions for one."


def show_position(position: Position) -> str:
    return ",".join(map(str, position))


@dataclass(frozen=True, slots=True)
class Roll:
    move: int
    """An index into the moves of the token's position."""


@dataclass(frozen=True, slots=True)
class CheckerPlay(Roll):
    """A roll in real backgammon, with its play, so that a record replays with no engine."""

    position: Position
    is_illegal: bool = False
    """The players of a recorded match let it stand, though the rules forbid it."""


class Corners(NamedTuple):
    """How the corners stand at one position."""

    chances: tuple[Fraction, ...]
    still_in: tuple[bool, ...]
    may_offer: tuple[bool, ...]
    stakes: int
    """How many the winner is paid, such as 2 for a gammon. 0 while the game goes on."""


class Board(ABC):
    players: int
    opening: Position
    is_listed = True
    """Its positions are few enough to list, so walks keep coming back to the same ones."""

    @property
    @abstractmethod
    def sides(self) -> int:
        """Of the die that chooses each move."""

    @property
    @abstractmethod
    def typical_length(self) -> float:
        """Roughly how many steps a game with no cube lasts."""

    @abstractmethod
    def corners(self, position: Position) -> Corners: ...

    @abstractmethod
    def move_for(self, position: Position, face: int) -> int:
        """The move that a face of the die stands for."""

    @abstractmethod
    def step(self, position: Position, roll: Roll) -> Position:
        """Where a roll leads. Raises `NoSuchMove`."""

    @abstractmethod
    def write_step(self, position: Position, roll: Roll) -> str:
        """As a record has it."""

    @abstractmethod
    def read_step(self, position: Position, text: str) -> Roll:
        """The roll that `write_step` wrote. Raises `InputError`."""

    def spot(self, position: Position) -> int:
        """A position's index, on a board that lists them."""
        raise InputError(UNLISTED)


class Layout(NamedTuple):
    """The rules that shape a board. None leaves the choice to the board."""

    size: int | None = None
    start: Position | None = None
    jumps: Jumps | None = None
    wall: str | None = None
    gammons: Gammons | None = None


@dataclass(frozen=True)
class BoardKind:
    """An entry in the registry of boards, with the facts that others need of it."""

    name: str
    players: int
    about: str
    complete: Callable[[Layout], Layout]
    """Fill in the defaults, and refuse what cannot be built. Does no real work."""
    build: Callable[[Layout], Board]
    options: frozenset[str] = frozenset({"size", "start"})
    shows_chances: bool = True
    """False where judging the chances is the player's task."""
    has_even_steps: bool = False
    """Without jumps, every step moves the chances by one small amount, and overshoots nothing."""
    has_matches: bool = False
    is_brief: bool = False
    """A game has only a few steps, and any of them can swing it."""
    is_scale: bool = False
    """It is itself a scale of chances: one number says all about a position."""
    has_checkers: bool = False
    """Its positions are backgammon's, so each has an XGID."""
    is_real: bool = False
    """Real backgammon. It cannot be solved, and its games may come from people's own matches."""
    deal: Callable[[int, int, int], Position] | None = None
    """A start that is worth playing, for a seed, a game's number and the seat on roll."""
