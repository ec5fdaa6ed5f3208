"""The hexagon: three whole numbers summing to 0, and a player wins at the size or more."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import permutations

from ..errors import InputError
from ..parse import name, within
from .board import BoardKind, Layout, Position, show_position
from .chain import Chain, ListedBoard, Place

WALLS = ("eject", "bounce")
LARGEST = 30
_CENTRE = (0, 0, 0)
_STEPS = [(2, -1, -1), (-1, 2, -1), (-1, -1, 2)]
_WALL_STEPS = list(permutations((1, 0, -1)))


def _still_in(position: Position, size: int, wall: str | None) -> tuple[bool, ...]:
    return tuple(wall == "bounce" or number > -size for number in position)


def _targets(position: Position, size: int, wall: str | None) -> list[Position]:
    if max(position) >= size:
        return []
    still_in = _still_in(position, size, wall)
    steps = _STEPS if all(still_in) else [s for s in _WALL_STEPS if not s[still_in.index(False)]]
    targets = [tuple(a + b for a, b in zip(position, step, strict=True)) for step in steps]
    return [target for target in targets if min(target) >= -size]


def _reachable(size: int, wall: str | None) -> dict[Position, list[Position]]:
    found: dict[Position, list[Position]] = {}
    frontier: list[Position] = [_CENTRE]
    while frontier:
        position = frontier.pop()
        if position not in found:
            found[position] = _targets(position, size, wall)
            frontier += found[position]
    return dict(sorted(found.items()))


def _as_seen_by(corner: int, position: Position) -> Position:
    """The position with this corner first. Sharing these keeps equal chances exactly equal."""
    return (position[corner], *sorted(position[:corner] + position[corner + 1 :]))


def _chances(targets: Mapping[Position, list[Position]], size: int) -> dict[Position, Fraction]:
    import numpy as np  # Only this board needs a linear solve, so only it pays for the import.

    rows = {p: row for row, p in enumerate(p for p in targets if p == _as_seen_by(0, p))}
    system = np.identity(len(rows))
    for position, row in rows.items():
        for target in targets[position]:
            system[row, rows[_as_seen_by(0, target)]] -= 1 / len(targets[position])
    solved = np.linalg.solve(system, [float(position[0] >= size) for position in rows])
    # Dropping the rounding noise makes 0, 1/3 and 1 exact.
    return {p: Fraction(solved[row]).limit_denominator(10**12) for p, row in rows.items()}


def _build(layout: Layout) -> Chain:
    size, wall = layout.size, layout.wall
    assert size is not None
    targets = _reachable(size, wall)
    chances = _chances(targets, size)

    def describe(position: Position) -> Place:
        still_in = _still_in(position, size, wall)
        return Place(
            [(target, 1) for target in targets[position]],
            tuple(chances[_as_seen_by(corner, position)] for corner in range(3)),
            still_in,
            still_in if targets[position] else (False,) * 3,
        )

    return ListedBoard(targets, describe, layout.start or _CENTRE)


def _complete(layout: Layout) -> Layout:
    size = within(8 if layout.size is None else layout.size, "The size of the hexagon", 2, LARGEST)
    wall = name(layout.wall or WALLS[0], WALLS, "wall")
    if layout.start is not None and not _reachable(size, wall).get(layout.start):
        raise InputError(
            f"Play cannot start at {show_position(layout.start)[:60]} on this hexagon. "
            "Choose a position that the token can pass through, like 0,0,0."
        )
    return layout._replace(size=size, wall=wall)


HEXAGON = BoardKind(
    "hexagon",
    3,
    "Each step heads for one player's side. The side that it reaches wins.",
    _complete,
    _build,
    frozenset({"size", "start", "wall"}),
)
