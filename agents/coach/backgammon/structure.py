"""What one player has built on a backgammon board: points, a prime, anchors."""

from itertools import groupby
from typing import NamedTuple, Self

from ....game.backgammon.checkers import BAR, HOME, Side, opposite, rearmost

RIVALS_HOME = range(opposite(HOME), BAR)
SHORTEST_PRIME = 4


class Structure(NamedTuple):
    """Points are numbered as this player counts them. One is held by two checkers or more."""

    checkers: int
    """Those that are not yet off."""
    home_points: int
    prime: int
    """The most points held in a row, with a checker of the rival's still to pass them."""
    trapped: int
    """The rival's checkers behind those points."""
    anchors: tuple[int, ...]
    """The points held in the rival's home board, from the nearest to escape."""
    outposts: tuple[int, ...]
    """The anchors or, with none, the rearmost point that is held."""
    back: int
    """The checkers in the rival's home board, or on the bar."""
    on_bar: int

    @classmethod
    def of(cls, side: Side, rival: Side) -> Self:
        held = [point for point in range(1, BAR) if side[point - 1] >= 2]
        ahead = [point for point in held if point > opposite(rearmost(rival))]
        runs = ([point for _, point in run] for _, run in groupby(enumerate(ahead), _offset))
        longest = max(runs, key=len, default=[])
        anchors = tuple(point for point in held if point in RIVALS_HOME)
        return cls(
            checkers=sum(side),
            home_points=sum(point <= HOME for point in held),
            prime=len(longest),
            trapped=sum(rival[opposite(longest[0]) :]) if longest else 0,
            anchors=anchors,
            outposts=anchors or tuple(held[-1:]),
            back=sum(side[RIVALS_HOME.start - 1 :]),
            on_bar=side[BAR - 1],
        )


def _offset(numbered: tuple[int, int]) -> int:
    """The same for every point of an unbroken run."""
    place, point = numbered
    return point - place
