"""What a picture of a backgammon board shows."""

from typing import NamedTuple

from ....game.backgammon.checkers import Side


class LastTurn(NamedTuple):
    """The roll that led to the position. Its play is read from the change in the checkers."""

    seat: int
    dice: tuple[int, int]
    before: tuple[Side, Side]
    """The checkers, by seat."""


class Diagram(NamedTuple):
    sides: tuple[Side, Side]
    """The checkers, by seat."""
    me: int = 0
    """The seat at the bottom, from whose side the points are numbered."""
    on_roll: int | None = None
    """None before the opening roll, and when the game is over."""
    last: LastTurn | None = None
    cube: int | None = 1
    """None where it is out of play, as in the Crawford game."""
    cube_owner: int | None = None
    names: tuple[str, str] = ("A", "B")
    score: tuple[str, str] = ("", "")
    """A few characters each, such as "3/5"."""
    is_turned: bool = False
    """The home boards are on the left."""
