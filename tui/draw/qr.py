"""A QR code, for a phone's camera. It is dark on light in either theme."""

from itertools import zip_longest

import segno

from ..terminal.ascii import wants_ascii
from .canvas import DIM, Canvas, Ink

_BORDERS = 4, 3, 2
"""In modules. The standard asks for 4, and readers manage with 2."""


def draw_qr(canvas: Canvas, text: str, *, on_dark: bool = True) -> None:
    """As large as it fits, in the middle."""
    code = segno.make_qr(text, error="l")
    roles = ("text", "background") if on_dark else ("background", "text")
    # A cell is twice as high as wide, so at a scale of 1 it holds two modules, which needs "▄".
    for scale in (4, 2) if wants_ascii() else (4, 2, 1):
        for border in _BORDERS:
            side = int(code.symbol_size(scale, border)[0])
            if side <= min(canvas.width, 2 * canvas.height):
                rows = [[roles[dot] for dot in row] for row in code.matrix_iter(scale, border)]
                _draw_pixels(canvas, rows)
                return
    canvas.centre(canvas.width // 2, canvas.height // 2, "A larger window shows a QR code", DIM)


def _draw_pixels(canvas: Canvas, rows: list[list[str]]) -> None:
    """Each is a colour's role. A cell of one colour is left blank, as fonts leave gaps in "█"."""
    left, top = (canvas.width - len(rows)) // 2, (2 * canvas.height - len(rows)) // 4
    for y, pair in enumerate(zip_longest(rows[::2], rows[1::2], fillvalue=rows[0]), top):
        for x, (upper, lower) in enumerate(zip(*pair, strict=True), left):
            canvas.put(x, y, " " if upper == lower else "▄", Ink(lower, back=upper))
