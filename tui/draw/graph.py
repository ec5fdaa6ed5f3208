"""A small graph of a game so far, in braille dots."""

from collections.abc import Sequence

from .canvas import FAINT, Canvas, Ink

_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


def draw_curve(canvas: Canvas, left: int, heights: Sequence[float], columns: int, ink: Ink) -> None:
    """Heights run from 0 to 1, two to a cell, stretched or squeezed over `columns` half-cells."""
    rows, cells, last = 4 * canvas.height - 1, dict[tuple[int, int], int](), None
    for x in range(columns):
        at = x * (len(heights) - 1) / max(1, columns - 1)
        low, high = heights[int(at)], heights[min(int(at) + 1, len(heights) - 1)]
        y = round((1 - low - (high - low) * (at % 1)) * rows)
        for dot in range(min(y, y if last is None else last + 1), max(y, (last or 0) - 1) + 1):
            cell = left + x // 2, dot // 4
            cells[cell] = cells.get(cell, 0) | _DOTS[x % 2][dot % 4]
        last = y
    for (x, y), dots in cells.items():
        canvas.put(x, y, chr(0x2800 + dots), ink)


def draw_level(canvas: Canvas, left: int, height: float) -> None:
    canvas.put(left, round((1 - height) * (4 * canvas.height - 1)) // 4, "╌" * canvas.width, FAINT)
