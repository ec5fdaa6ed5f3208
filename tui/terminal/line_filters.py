"""Last touches to what is drawn, for terminals with no Unicode or few colours."""

from functools import lru_cache

from rich.color import Color as RichColor
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter

from .ascii import to_ascii

_FAINTEST_HUE, _FAINTEST_GROUND = 72, 90


class Ascii(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [segment._replace(text=to_ascii(segment.text)) for segment in segments]


class FewColours(LineFilter):
    """Among 256 colours the nearest to a faint tint is a loud one, so tints become greys."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text, style and _muted(style), code) for text, style, code in segments]


@lru_cache(maxsize=4096)
def _muted(style: Style) -> Style:
    ink = _grey_if_faint(style.color, _FAINTEST_HUE)
    return style + Style.from_color(ink, _grey_if_faint(style.bgcolor, _FAINTEST_GROUND))


def _grey_if_faint(colour: RichColor | None, least: int) -> RichColor | None:
    if colour and colour.triplet and max(colour.triplet) - min(colour.triplet) < least:
        return Color(*colour.triplet).monochrome.rich_color
    return colour
