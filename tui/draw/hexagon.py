"""The hexagon: three goals, each in its owner's colour, and across from each its wall."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...game.rules import SEATS
from .canvas import ACCENT, Canvas, badge, seat_ink
from .ground import Ground, survey, tint
from .overlay import draw_point, draw_token
from .palette import SEAT_ROLES
from .scene import Scene

_SLANT = 1.5
"""Columns for each row, along a sloping side."""


class _Frame(NamedTuple):
    """A's goal is the top side, as on the triangle."""

    x: int
    y: int
    rows: int
    """From the middle to the top side."""
    slant: float

    def place(self, position: Sequence[int], size: int) -> tuple[float, float]:
        a, b, c = (self.rows * number / max(size, *position) for number in position)
        return self.x + (c - b) * self.slant, self.y - a

    def half_width(self, y: int) -> int:
        return int((2 * self.rows - abs(y - self.y)) * self.slant + 0.5)


def draw(canvas: Canvas, scene: Scene) -> None:
    board, size = scene.rules.chain, scene.rules.size or 1
    rows = max(1, min((canvas.height - 2) // 2, (canvas.width - 4) // 4))
    if rows // size * size >= 0.75 * rows:
        rows -= rows % size  # A whole multiple keeps the lattice even.
    slant = max(1, min(_SLANT, (canvas.width - 4) / (4 * rows)))
    frame = _Frame(canvas.width // 2, canvas.height // 2, rows, slant)
    places = {spot: frame.place(position, size) for spot, position in enumerate(board.positions)}

    def cell(spot: int) -> tuple[int, int]:
        return int(places[spot][0] + 0.5), int(places[spot][1] + 0.5)

    _draw_sides(canvas, scene, frame)
    for spot in places:
        is_inside = all(board.still_in[spot]) or scene.regions is not None
        if is_inside and not board.is_final(spot):
            draw_point(canvas, scene, board, *cell(spot), spot)
    _label(canvas, scene, frame)
    draw_token(canvas, scene, lambda step: cell(board.spot(step.position)))
    tint(canvas, _ground(canvas.width, canvas.height, frame), scene.holders)
    canvas.places = places


def _draw_sides(canvas: Canvas, scene: Scene, frame: _Frame) -> None:
    def goal(corner: int, x: int, y: int, width: int, *, is_named: bool) -> None:
        seat = scene.holder(corner)
        letter = SEATS[seat] if is_named else ""
        canvas.put(x, y, letter.center(width), badge(SEAT_ROLES[seat]))

    def wall(corner: int, x: int, y: int, width: int) -> None:
        is_hit = bool(scene.path) and scene.is_out(corner)
        ink = ACCENT if is_hit else seat_ink(scene.holder(corner), 0.8)
        canvas.put(x, y, ("■" if is_hit else "×") * width, ink)

    top, bottom = frame.y - frame.rows, frame.y + frame.rows
    for y in range(top + 1, bottom):
        left, right = frame.x - frame.half_width(y) - 1, frame.x + frame.half_width(y)
        if y < frame.y:
            wall(2, left, y, 2)
            wall(1, right, y, 2)
        else:
            goal(1, left, y, 2, is_named=y == frame.y + frame.rows // 2)
            goal(2, right, y, 2, is_named=y == frame.y + frame.rows // 2)
    half = frame.half_width(top) + 1
    goal(0, frame.x - half, top, 2 * half + 1, is_named=True)
    wall(0, frame.x - half, bottom, 2 * half + 1)


def _label(canvas: Canvas, scene: Scene, frame: _Frame) -> None:
    half, bottom = frame.half_width(frame.y + frame.rows), frame.y + frame.rows
    room = max(3, frame.x - half - 3)
    a, b, c = ((scene.standing(s, room), seat_ink(scene.holder(s), bold=True)) for s in range(3))
    canvas.centre(frame.x, frame.y - frame.rows - 1, *a)
    canvas.right(frame.x - half - 3, bottom, *b)
    canvas.put(frame.x + half + 3, bottom, *c)


@lru_cache(maxsize=4)
def _ground(width: int, height: int, frame: _Frame) -> Ground:
    def leads(x: int, y: int) -> list[float] | None:
        if abs(y - frame.y) > frame.rows or abs(x - frame.x) > frame.half_width(y) + 1:
            return None
        a, gap = (frame.y - y) / frame.rows, (x - frame.x) / frame.slant / frame.rows
        return [a, (-a - gap) / 2, (-a + gap) / 2]

    return survey(width, height, leads)
