"""Any backgammon position, as an ID tells it."""

from typing import NamedTuple

from ..boards.checkers import Side

BAR = 25
CHECKERS = 15


class Diagram(NamedTuple):
    """Pairs have the player on roll first. During a double, that is the doubler."""

    sides: tuple[Side, Side]
    """Each player counts the points from their own home, up to the `BAR`."""
    doubles_made: int = 0
    """The stake is 2 to this power."""
    owner: int | None = None
    """0 for the player on roll, 1 for the other, None for a centred cube."""
    is_doubled: bool = False
    dice: tuple[int, int] | None = None
    match: int = 0
    score: tuple[int, int] = (0, 0)
    is_crawford: bool = False
    most_doubles: int | None = None
    is_board_only: bool = False
    """The ID said nothing of the cube or the score."""

    @property
    def is_possible(self) -> bool:
        roller, other = self.sides
        shares_a_point = any(BAR - point in other for point in roller)
        return max(len(roller), len(other)) <= CHECKERS and not shares_a_point
