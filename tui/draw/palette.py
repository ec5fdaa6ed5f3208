"""The colours, by role. Screens, printed maps and plots all take them from here."""

from typing import NamedTuple


class Palette(NamedTuple):
    background: str
    panel: str
    text: str
    dim: str
    accent: str
    good: str
    bad: str
    a: str
    b: str
    c: str
    d: str


DARK = Palette(
    "#12161f", "#232a3a", "#e4e8f1", "#8d97ad", "#ffd166", "#6fdc8c", "#ff7b7b",
    "#4cc9f0", "#ff8f5e", "#c79bff", "#8fd96c",
)  # fmt: skip
LIGHT = Palette(
    "#fbf8f1", "#e9e3d5", "#23262e", "#636978", "#8a5a00", "#1a7a3a", "#c02626",
    "#0066a8", "#bd4a10", "#7a3fc4", "#35760f",
)  # fmt: skip

SEAT_ROLES = "abcd"
