"""A backgammon board with nothing on it: the frame, the felt and the numbered points."""

from functools import lru_cache

from ..canvas import Canvas, Ink
from .layout import Geometry

FELT = Ink(back="panel", back_strength=0.55)
_FRAME = Ink("text", 0.8, back="dim", back_strength=0.36)
_POINT_TINTS = (("dim", 0.22), ("accent", 0.34))


def draw_empty_board(canvas: Canvas, layout: Geometry) -> None:
    """Replaces whatever was on the canvas."""
    empty = _empty_board(canvas.width, canvas.height, layout)
    canvas.cells[: canvas.height] = map(list, empty.cells)


@lru_cache(maxsize=4)
def _empty_board(width: int, height: int, layout: Geometry) -> Canvas:
    canvas = Canvas(width, height)
    _draw_frame(canvas, layout)
    for point in range(1, 25):
        _draw_point(canvas, layout, point)
    return canvas


def _draw_frame(canvas: Canvas, layout: Geometry) -> None:
    look = layout.look
    tray = range(layout.tray - look.point // 2, layout.tray + look.point // 2 + 1)
    for y in layout.top, layout.bottom:
        canvas.put(layout.left, y, ("-" if look.is_ascii else " ") * look.width, _FRAME)
    for y in range(layout.top + 1, layout.bottom):
        canvas.put(layout.left, y, " " * look.width, _FRAME)
        for felt in layout.halves if y == layout.middle else (*layout.halves, tray):
            canvas.put(felt.start, y, " " * len(felt), FELT)
            if look.is_ascii:
                canvas.put(felt.start - 1, y, "|", _FRAME)
                canvas.put(felt.stop, y, "|", _FRAME)
    if look.point > len("bar"):
        canvas.put(layout.bar - 1, layout.middle, "bar", _FRAME)


def _draw_point(canvas: Canvas, layout: Geometry, point: int) -> None:
    """A triangle, to the nearest half of a cell, with its number."""
    look, x, is_near = layout.look, layout.column(point), point <= 12
    role, strength = _POINT_TINTS[point % 2]
    body = Ink("dim", back=role, back_strength=strength)
    edge = FELT._replace(colour=role, strength=strength)
    canvas.put(x - 1, layout.row(0, is_near=is_near), f"{point:>2} ", _FRAME)
    for inward in range(layout.depth):
        width = max(1, round(look.point * (1 - (inward + 0.4) / (layout.depth + 0.5))))
        y, reach = layout.row(inward + 1, is_near=is_near), (width - 1) // 2
        if width % 2 == 0 and not look.is_ascii:
            canvas.put(x - reach - 1, y, "▐" + " " * (width - 1) + "▌", edge)
        canvas.put(x - reach, y, ("." if look.is_ascii else "").center(2 * reach + 1), body)
