"""The gammon throw: at an end of the line, one more move decides whether the win counts twice.

The position after it is the end's own, followed by 1 or 2: how many stakes are paid.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction

from .board import Gammons, Position
from .chain import Chain, ListedBoard, Place

_NOBODY = (False, False)


def with_gammons(
    positions: Sequence[Position],
    describe: Callable[[Position], Place],
    start: Position,
    rates: Gammons,
) -> Chain:
    """The line's own positions keep their spots, and the endings follow them."""

    def throw(end: Position) -> list[tuple[Position, int]]:
        rate = rates[describe(end).chances.index(Fraction(1))]
        ways = {1: rate.denominator - rate.numerator, 2: rate.numerator}
        return [((*end, stakes), weight) for stakes, weight in ways.items() if weight]

    def describe_more(position: Position) -> Place:
        place = describe(position[:2])
        if len(position) > 2:
            gammons = tuple(chance * (position[2] - 1) for chance in place.chances)
            return place._replace(may_offer=_NOBODY, gammons=gammons)
        if not place.moves:
            place = place._replace(moves=throw(position), may_offer=_NOBODY)
        both = zip(place.chances, rates, strict=True)
        return place._replace(gammons=tuple(chance * rate for chance, rate in both))

    endings = [ending for end in (positions[0], positions[-1]) for ending, _ in throw(end)]
    return ListedBoard([*positions, *endings], describe_more, start)
