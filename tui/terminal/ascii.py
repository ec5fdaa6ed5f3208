"""Stand-ins for terminals that cannot show Unicode."""

import os
import sys
from functools import lru_cache

from rich.cells import cell_len

_GLYPHS = dict(
    zip(
        "·•●○◆◇▲▼◀▶›■□★♥♡×…≈±✓✗╱╲░▒←→↑↓▏▕“”",
        '..@o@o^v<>>#_*@_x~~~+x/\\.:<>^v||""',
        strict=True,
    )
)
_LINES = dict.fromkeys("─━═╌╸╺▁▔", "-") | dict.fromkeys("│┃║▊▎", "|")


def wants_ascii() -> bool:
    if os.environ.get("REDOUBLE_ASCII"):
        return True
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG")
    encoding = getattr(sys.__stdout__, "encoding", None) or "utf-8"
    return "utf" not in encoding.lower() or "utf" not in (locale or "utf").lower()


@lru_cache(maxsize=4096)
def _stand_in(char: str) -> str:
    if char.isascii() or char in _GLYPHS or char in _LINES:
        return _GLYPHS.get(char) or _LINES.get(char) or char
    if "\u2500" <= char <= "\u259f":
        return "+" if char < "\u2580" else "#"
    if "\u2800" <= char <= "\u28ff":
        return " " if char == "\u2800" else "*"
    return "?" * cell_len(char)


def to_ascii(text: str) -> str:
    """The same width on screen."""
    return text if text.isascii() else "".join(map(_stand_in, text))
