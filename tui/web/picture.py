"""A picture for the page, as a list of SVG shapes. Styles are classes in page.css."""

from collections.abc import Iterable

from ...agents.protocol import Message
from ..draw.palette import SEAT_ROLES

WIDTH = 340
Point = tuple[float, float]

_SPOTS = ("4", "08", "048", "0268", "02468", "023568")
"""Where each face of a die has its spots, on a grid of three by three."""


def seat_style(seat: int) -> str:
    return f"seat-{SEAT_ROLES[seat]}"


class Picture:
    def __init__(self, height: int, description: str) -> None:
        """The description is what a screen reader says in its place."""
        self.height, self.description = height, description
        self._shapes: list[tuple[str, dict[str, str], str]] = []

    def message(self) -> Message:
        size = {"width": WIDTH, "height": self.height}
        return size | {"description": self.description, "shapes": self._shapes}

    def _add(self, tag: str, style: str, text: str = "", **attributes: float | str) -> None:
        written = {name: _written(value) for name, value in attributes.items()}
        self._shapes.append((tag, written | {"class": style}, text))

    def box(
        self, x: float, y: float, width: float, height: float, style: str, round: int = 3
    ) -> None:
        self._add("rect", style, x=x, y=y, width=width, height=height, rx=round)

    def text(self, x: float, y: float, text: str, style: str = "") -> None:
        self._add("text", style, text, x=x, y=y)

    def line(self, points: Iterable[Point], style: str) -> None:
        self._add("path", f"stroke {style}", d=_through(points))

    def areas(self, outlines: Iterable[Iterable[Point]], style: str) -> None:
        self._add("path", style, d="".join(f"{_through(outline)}z" for outline in outlines))

    def discs(self, centres: Iterable[Point], radius: float, style: str) -> None:
        """Any number of them, as one shape."""
        r, across = _written(radius), _written(2 * radius)
        arcs = f"a{r} {r} 0 1 0 {across} 0a{r} {r} 0 1 0-{across} 0"
        self._add("path", style, d="".join(_through([(x - radius, y)]) + arcs for x, y in centres))

    def token(self, at: Point, style: str = "accent") -> None:
        place = f"translate({_written(at[0])} {_written(at[1])})"
        self._add("path", f"{style} edged glides", d="M0-12 12 0 0 12-12 0z", transform=place)

    def badge(self, at: Point, text: str, style: str) -> None:
        self.box(at[0] - 11, at[1] - 11, 22, 22, style, 5)
        self.text(*at, text, "background")

    def dice(self, centre: Point, faces: tuple[int, int], style: str, size: float = 26) -> None:
        for side, face in zip((-1, 1), faces, strict=True):
            x, y, gap = centre[0] + side * 0.6 * size, centre[1], 0.27 * size
            self.box(x - size / 2, y - size / 2, size, size, style, 5)
            cells = (divmod(int(cell), 3) for cell in _SPOTS[face - 1])
            spots = [(x + (column - 1) * gap, y + (row - 1) * gap) for row, column in cells]
            self.discs(spots, size / 10, "background")


def _written(value: float | str) -> str:
    return value if isinstance(value, str) else f"{round(value, 1):g}"


def _through(points: Iterable[Point]) -> str:
    written = " ".join(f"{_written(x)} {_written(y)}" for x, y in points)
    return written and f"M{written}"
