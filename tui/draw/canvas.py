"""A grid of coloured characters."""

from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from rich.cells import cell_len
from rich.color import Color, blend_rgb
from rich.segment import Segment
from rich.style import Style

from .palette import SEAT_ROLES, Palette


class Ink(NamedTuple):
    """Colours are roles in the palette. A strength below 1 fades into the background."""

    colour: str = "text"
    strength: float = 1
    bold: bool = False
    back: str | None = None
    back_strength: float = 1


TEXT, DIM, FAINT = Ink(), Ink("dim"), Ink("dim", 0.45)
RULE = Ink("dim", 0.35)
BOLD, ACCENT = Ink(bold=True), Ink("accent", bold=True)


def seat_ink(seat: int, strength: float = 1, *, bold: bool = False) -> Ink:
    return Ink(SEAT_ROLES[seat], round(strength, 2), bold)


def badge(role: str) -> Ink:
    return Ink("background", bold=True, back=role)


class Ruler(NamedTuple):
    """Where a mark can be dragged: the columns of a chance of 0 and of 1, in these rows."""

    zero: int
    one: int
    rows: range

    def column(self, chance: float) -> int:
        return self.zero + round(chance * (self.one - self.zero))

    def chance(self, column: int) -> float:
        return min(1, max(0, (column - self.zero) / (self.one - self.zero or 1)))


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        """Lower the height to keep the bottom rows from later painters."""
        self.cells = [[(" ", TEXT)] * width for _ in range(height)]
        self.places: dict[int, tuple[float, float]] = {}
        """Where each spot was drawn, for a cursor."""
        self.ruler: Ruler | None = None
        self.clear_from = 0
        """The first row that a banner may cover."""

    def put(self, x: int, y: int, text: str, ink: Ink = TEXT) -> int:
        """Whatever falls outside is dropped. Returns the column after the text."""
        if not 0 <= y < self.height:
            return x
        row = self.cells[y]
        for char in text:
            width = 1 if char.isascii() else cell_len(char)
            if not width and 0 < x <= self.width:
                row[x - 1] = row[x - 1][0] + char, ink
            elif width and x >= 0 and x + width <= self.width:
                row[x : x + width] = [(char, ink), ("", ink)][:width]
            x += width
        return x

    def centre(self, x: int, y: int, text: str, ink: Ink = TEXT) -> None:
        """Slides along to stay inside."""
        width = cell_len(text)
        self.put(max(0, min(x - width // 2, self.width - width)), y, text, ink)

    def right(self, x: int, y: int, text: str, ink: Ink = TEXT) -> None:
        self.put(x + 1 - cell_len(text), y, text, ink)

    def row(self, y: int, palette: Palette, *, opaque: bool = True) -> list[Segment]:
        runs: list[tuple[str, Ink]] = []
        for ink, cells in groupby(self.cells[y], itemgetter(1)):
            text = "".join(map(itemgetter(0), cells))
            # Fewer runs are quicker to send, and a blank looks the same in any colour.
            if runs and (
                ink == runs[-1][1] or (text.isspace() and not (ink.back or runs[-1][1].back))
            ):
                runs[-1] = runs[-1][0] + text, runs[-1][1]
            else:
                runs.append((text, ink))
        return [Segment(text, _style(ink, palette, opaque)) for text, ink in runs]

    def rows(self, palette: Palette, *, opaque: bool = True) -> list[list[Segment]]:
        return [self.row(y, palette, opaque=opaque) for y in range(len(self.cells))]


@lru_cache(maxsize=4096)
def _style(ink: Ink, palette: Palette, opaque: bool) -> Style:
    def mixed(role: str, strength: float) -> Color:
        colours = (
            Color.parse(c).get_truecolor() for c in (palette.background, getattr(palette, role))
        )
        return Color.from_triplet(blend_rgb(next(colours), next(colours), strength))

    back = mixed(ink.back or "background", ink.back_strength) if ink.back or opaque else None
    # Printed text keeps the terminal's own colour, since its background is unknown.
    is_plain = ink.colour == "text" and back is None
    return Style(
        color=None if is_plain else mixed(ink.colour, ink.strength), bgcolor=back, bold=ink.bold
    )
