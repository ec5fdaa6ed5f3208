"""Stand-ins for terminals that cannot show Unicode."""

import locale
import os
import sys
import unicodedata
from functools import lru_cache

from rich.cells import cell_len

from ...agents.platforms import is_windows

_GLYPHS = dict(
    zip(
        "·•●○◆◇▲▼◀▶›■□★♥♡×…≈±✓✗╱╲░▒←→↑↓▏▕“”",
        '..@o@o^v<>>#_*@_x~~~+x/\\.:<>^v||""',
        strict=True,
    )
)
_LINES = dict.fromkeys("─━═╌╸╺▁▔", "-") | dict.fromkeys("│┃║▊▎", "|")


def wants_ascii() -> bool:
    """Whether the user asked for ASCII, or the terminal's encoding is not Unicode."""
    stream = getattr(sys.__stdout__, "encoding", None) or "utf-8"
    if os.environ.get("REDOUBLE_ASCII") or "utf" not in stream.lower():
        return True
    # Python writes UTF-8 in the C locale too, so the locale is asked. One that is not installed,
    # as often happens over ssh, has only its name to go by. A Windows console needs no locale.
    name = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG")
    return not is_windows() and "utf" not in f"{locale.getencoding()} {name}".lower()


@lru_cache(maxsize=4096)
def _stand_in(char: str) -> str:
    if char.isascii() or char in _GLYPHS or char in _LINES:
        return _GLYPHS.get(char) or _LINES.get(char) or char
    if "\u2500" <= char <= "\u259f":
        return "+" if char < "\u2580" else "#"
    if "\u2800" <= char <= "\u28ff":
        return " " if char == "\u2800" else "*"
    bare = unicodedata.normalize("NFD", char)[0]  # A letter without its accent.
    return bare if bare.isascii() else "?" * cell_len(char)


def to_ascii(text: str) -> str:
    """The same width on screen."""
    return text if text.isascii() else "".join(map(_stand_in, text))
