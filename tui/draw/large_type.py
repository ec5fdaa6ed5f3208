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


@cache
def _has_letter(font: str, letter: str) -> bool:
    return letter == " " or bool(_font(font).renderText(letter).strip())


def draw_large(canvas: Canvas, text: str, ink: Ink) -> None:
    """In the largest font that fits and has every letter, or else as it is."""
    rows = [text]
    for font in _ASCII_FONTS if wants_ascii() else _FONTS:
        written = _font(font).renderText(text).strip_surrounding_newlines().split("\n")
        fits = len(written) <= canvas.height and max(map(len, written)) <= canvas.width
        if fits and all(_has_letter(font, letter) for letter in text):
            rows = written
            break
    left = max(0, (canvas.width - max(map(len, rows))) // 2)
    for y, row in enumerate(rows, (canvas.height - len(rows) + 1) // 2):
        canvas.put(left, y, row, ink)
