"""A backgammon position: where the checkers of both players stand."""

from operator import mul
from typing import NamedTuple

from ..errors import InputError

Side = tuple[int, ...]
"""One player's 25 counts: points 1 to 24 as that player counts them, and then the bar."""

CHECKERS = 15
BAR = 25
OFF = 0
HOME = 6
"""The highest point of a player's home board."""


class Checkers(NamedTuple):
    """Both sides, with the player to move as `own`."""

    own: Side
    rival: Side

    def swapped(self) -> "Checkers":
        return Checkers(self.rival, self.own)


def side_with(counts: dict[int, int]) -> Side:
    """The side that has so many checkers on each of these points."""
    return tuple(counts.get(point, 0) for point in range(1, BAR + 1))


_OPENING = side_with({24: 2, 13: 5, 8: 3, 6: 5})
START = Checkers(_OPENING, _OPENING)


def opposite(point: int) -> int:
    """The same point, as the other player counts it."""
    return BAR - point


def pips(side: Side) -> int:
    """How far the checkers must travel, in all, to be borne off."""
    return sum(map(mul, side, range(1, BAR + 1)))


def borne_off(side: Side) -> int:
    return CHECKERS - sum(side)


def rearmost(side: Side) -> int:
    """The point of the checker with the furthest to go, or `OFF` if there is none."""
    for point in range(BAR, OFF, -1):
        if side[point - 1]:
            return point
    return OFF


def has_contact(checkers: Checkers) -> bool:
    """Whether any checker has yet to pass one of the other side's."""
    return rearmost(checkers.own) > opposite(rearmost(checkers.rival))


def stakes_won(checkers: Checkers) -> int:
    """0 until a side has borne off. Then 1, or 2 for a gammon, or 3 for a backgammon."""
    own, rival = checkers
    if any(own) and any(rival):
        return 0
    loser = own if any(own) else rival
    if borne_off(loser):
        return 1
    return 3 if rearmost(loser) >= opposite(HOME) else 2


def is_shut_out(side: Side, by: Side) -> bool:
    """Whether a checker is on the bar, and every point where it could enter is held."""
    return side[BAR - 1] > 0 and min(by[:HOME]) >= 2


def check_possible(checkers: Checkers) -> None:
    """Raise `InputError`, with the reason, for a position that no game can reach."""
    own, rival = checkers
    for player, side in ("The player on roll", own), ("The player who is not on roll", rival):
        if len(side) != BAR or any(type(count) is not int or count < 0 for count in side):
            raise InputError(f"{player} needs {BAR} counts of checkers: 24 points, then the bar.")
        if sum(side) > CHECKERS:
            raise InputError(f"{player} has {sum(side)} checkers, and a side has only {CHECKERS}.")
    for point in range(1, BAR):
        if own[point - 1] and rival[opposite(point) - 1]:
            raise InputError(f"Both players have checkers on point {point}.")
    if not any(own) and not any(rival):
        raise InputError("There are no checkers on the board.")
    if is_shut_out(own, by=rival) and is_shut_out(rival, by=own):
        raise InputError("Both players are on the bar against a closed board: nobody can move.")
