"""Words in letters several rows high, for the back of a room."""

from functools import cache

from pyfiglet import Figlet

from ..terminal.ascii import wants_ascii
from .canvas import Canvas, Ink

_FONTS, _ASCII_FONTS = ("ansi_regular", "smblock", "future"), ("standard", "small")
"""The largest first."""


@cache
def _font(name: str) -> Figlet:
    return Figlet(name, width=10_000)


def draw_large(canvas: Canvas, text: str, ink: Ink) -> None:
    """In the largest font that fits and has every letter, or else as it is."""
    rows = [text]
    for name in (_ASCII_FONTS if wants_ascii() else _FONTS) if text.isascii() else ():
        written = _font(name).renderText(text).strip_surrounding_newlines().splitlines()
        if written and len(written) <= canvas.height and max(map(len, written)) <= canvas.width:
            rows = written
            break
    left = max(0, (canvas.width - max(map(len, rows))) // 2)
    for y, row in enumerate(rows, (canvas.height - len(rows) + 1) // 2):
        canvas.put(left, y, row, ink)
