"""A backgammon race with one checker each. A position is (A's pips, B's pips, who is on roll)."""

from fractions import Fraction
from functools import cache
from itertools import product

from ..backgammon.rolls import ROLLS, show_roll, steps
from ..errors import InputError
from ..parse import within
from .board import BoardKind, Layout, Position
from .chain import Chain, ListedBoard, Place

MOST_PIPS = 120
# Pips, and the ways out of 36 to roll them.
_THROWS = [(sum(steps(roll)), ways) for roll, ways in ROLLS.items()]


@cache
def _ways_unfinished(pips: int, rolls: int) -> int:
    """Of the 36**rolls ways to roll, how many leave the checker on the board."""
    if pips <= 0:
        return 0
    if rolls == 0:
        return 1
    return sum(ways * _ways_unfinished(pips - step, rolls - 1) for step, ways in _THROWS)


def _chance_on_roll(own: int, other: int) -> Fraction:
    """The chance to get off with some roll before the opponent has had as many."""
    wins, rolls = 0, 0
    while (before := _ways_unfinished(own, rolls)) and (rival := _ways_unfinished(other, rolls)):
        rolls += 1
        wins = wins * 36**2 + (36 * before - _ways_unfinished(own, rolls)) * rival
    return Fraction(wins, 36 ** (2 * rolls - 1))


def _describe(position: Position) -> Place:
    a, b, on_roll = position
    if a == 0 or b == 0:
        return Place((), (Fraction(a == 0), Fraction(b == 0)), (True, True), (False, False))
    if on_roll == 0:
        moves = [((a - pips if a > pips else 0, b, 1), ways) for pips, ways in _THROWS]
        chance = _chance_on_roll(a, b)
    else:
        moves = [((a, b - pips if b > pips else 0, 0), ways) for pips, ways in _THROWS]
        chance = 1 - _chance_on_roll(b, a)
    return Place(moves, (chance, 1 - chance), (True, True), (on_roll == 0, on_roll == 1))


def _build(layout: Layout) -> Chain:
    assert layout.start is not None
    a, b, _ = layout.start
    # Whoever is off has just rolled.
    positions = [p for p in product(range(a + 1), range(b + 1), (0, 1)) if p[p[2]] > 0]
    return ListedBoard(positions, _describe, layout.start, move_names=list(map(show_roll, ROLLS)))


def _complete(layout: Layout) -> Layout:
    start = (70, 66) if layout.start is None else layout.start
    if len(start) < 2 or start[2:] not in [(), (0,), (1,)]:
        raise InputError("--start in the race takes both pip counts, like 70,66.")
    for pips in start[:2]:
        within(pips, "A pip count", 1, MOST_PIPS)
    return layout._replace(start=(*start, 0)[:3])


RACE = BoardKind(
    "race",
    2,
    "Roll two dice in turn; a pair counts four times. First to 0 pips wins.",
    _complete,
    _build,
    frozenset({"start"}),
    shows_chances=False,
    has_matches=True,
)
