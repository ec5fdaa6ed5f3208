"""Line, triangle and simplex: one whole number per corner, summing to the size."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations

from ..errors import InputError
from ..parse import within
from .board import BoardKind, Jumps, Layout, Position, show_position
from .chain import Chain, ListedBoard, Moves, Place
from .gammons import with_gammons

PLAIN: Jumps = ((1, 1),)
# The change in winning chance, in points, over two rolls of real backgammon: see docs/boards.md.
BACKGAMMON: Jumps = ((1, 18), (2, 16), (4, 17), (6, 17), (10, 13), (15, 10), (23, 5), (41, 3))
MOST_JUMPS = 12


def _positions(corners: int, size: int) -> Iterator[Position]:
    if corners == 1:
        yield (size,)
        return
    for first in range(size + 1):
        for rest in _positions(corners - 1, size - first):
            yield (first, *rest)


def _shifted(position: Position, gainer: int, loser: int, amount: int) -> Position:
    numbers = list(position)
    numbers[gainer] += amount
    numbers[loser] -= amount
    return tuple(numbers)


def _moves(position: Position, jumps: Jumps) -> Moves:
    above_zero = [corner for corner, number in enumerate(position) if number]
    draws = [
        (i, j, min(length, position[j]), min(length, position[i]), weight)
        for i, j in combinations(above_zero, 2)
        for length, weight in jumps
    ]
    scale = math.lcm(*(gain + loss for _, _, gain, loss, _ in draws))
    weights: Counter[Position] = Counter()
    for i, j, gain, loss, weight in draws:
        # A jump cut short by an edge is that much likelier, so the walk stays fair.
        share = weight * scale // (gain + loss)
        weights[_shifted(position, i, j, gain)] += share * loss
        weights[_shifted(position, j, i, loss)] += share * gain
    return list(weights.items())


def _build(corners: int, layout: Layout) -> Chain:
    size = layout.size
    assert size is not None
    shares = [Fraction(number, size) for number in range(size + 1)]

    def describe(position: Position) -> Place:
        moves = _moves(position, layout.jumps or PLAIN)
        still_in = tuple(corners == 2 or number > 0 for number in position)
        may_offer = still_in if moves or corners == 2 else (False,) * corners
        return Place(moves, tuple(shares[number] for number in position), still_in, may_offer)

    positions, start = list(_positions(corners, size)), layout.start or (size // corners,) * corners
    if layout.gammons:
        return with_gammons(positions, describe, start, layout.gammons)
    return ListedBoard(positions, describe, start)


def _check_jumps(jumps: Jumps) -> None:
    within(len(jumps), "The number of jump lengths", 1, MOST_JUMPS)
    for length, weight in jumps:
        within(length, "A jump's length", 1, 2000)
        within(weight, "A jump's weight", 1, 10**6)


def _complete(name: str, corners: int, usual: int, largest: int, layout: Layout) -> Layout:
    size, start = layout.size, layout.start
    if layout.jumps is not None:
        _check_jumps(layout.jumps)
    if start is not None and (len(start) != corners or min(start) < 0):
        example = show_position((usual // corners,) * corners)
        raise InputError(
            f"--start on the {name} takes {corners} numbers from 0 up, like {example}."
        )
    if size is None and start is not None:
        size = sum(start)
    elif size is None:
        size = 100 - 100 % corners if layout.jumps == BACKGAMMON else usual
    within(size, f"The size of the {name}", 2, largest)
    if start is None and size % corners:
        raise InputError(
            f"The {name} of size {size} has no centre. "
            f"Use a multiple of {corners}, or choose a position with --start."
        )
    if start is not None and sum(start) != size:
        raise InputError(f"--start must sum to the size, {size}, not to {sum(start):,}.")
    if start is not None and max(start) == size:
        raise InputError(f"--start {show_position(start)} is a corner, where the game is over.")
    return layout._replace(size=size)


def _kind(name: str, corners: int, usual: int, largest: int, about: str) -> BoardKind:
    options = {"size", "start", "jumps"} if corners < 4 else {"size", "start"}
    complete = partial(_complete, name, corners, usual, largest)
    build = partial(_build, corners)
    return BoardKind(name, corners, about, complete, build, frozenset(options), has_even_steps=True)


LINE = replace(
    _kind("line", 2, 20, 2000, "The token walks left or right, until it reaches the winner's end."),
    options=frozenset({"size", "start", "jumps", "gammons"}),
    has_matches=True,
    is_scale=True,
)
TRIANGLE = _kind(
    "triangle", 3, 12, 150, "Each player wins at one corner, and is out at the far edge."
)
SIMPLEX = _kind(
    "simplex", 4, 8, 24, "At each step one player takes a point from another. Win them all."
)
