"""A square table of tinted cells, with a cursor. It scrolls to keep the cursor in view."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

from textual.events import Click
from textual.geometry import Region
from textual.message import Message

from ....draw.canvas import ACCENT, DIM, Canvas, Ink, badge, seat_ink
from ....widgets.painted import Painted

Place = tuple[int, int]
"""A row and a column."""

_LEFT, _TOP = 7, 2
_NARROWEST, _WIDEST, _TALLEST = 5, 14, 5


class Cell(NamedTuple):
    text: str
    role: str = "dim"
    strength: float = 0.06
    words: str = ""
    """Shown beneath the text, where there is room."""


def _window(count: int, room: int, centre: int) -> range:
    first = max(0, min(centre - room // 2, count - room))
    return range(first, min(count, first + room))


class Grid(Painted):
    class Picked(Message):
        def __init__(self, place: Place) -> None:
            super().__init__()
            self.place = place

    def __init__(self, labels: Sequence[str], rows_title: str, columns_title: str) -> None:
        super().__init__()
        self._labels, self._titles = labels, (rows_title, columns_title)
        self._cell: Callable[[Place], Cell] | None = None
        self._cursor = 0, 0
        self._regions: dict[Place, Region] = {}

    def show(self, cell: Callable[[Place], Cell], cursor: Place) -> None:
        self._cell, self._cursor = cell, cursor
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not self._cell:
            return
        count, across, down = len(self._labels), canvas.width - _LEFT, canvas.height - _TOP
        width = max(_NARROWEST, min(_WIDEST, across // count))
        height = max(1, min(_TALLEST, down // count))
        rows = _window(count, down // height, self._cursor[0])
        columns = _window(count, across // width, self._cursor[1])
        canvas.centre(_LEFT + len(columns) * width // 2, 0, self._titles[1], seat_ink(1, bold=True))
        canvas.put(0, _TOP + (len(rows) * height - 1) // 2, self._titles[0], seat_ink(0, bold=True))
        self._regions = {}
        for row, column in product(rows, columns):
            x, y = _LEFT + (column - columns.start) * width, _TOP + (row - rows.start) * height
            region = self._regions[row, column] = Region(x, y, width - 1, max(1, height - 1))
            row_ink, column_ink = (
                ACCENT if a == b else DIM for a, b in zip((row, column), self._cursor, strict=True)
            )
            canvas.right(_LEFT - 2, y + (region.height - 1) // 2, self._labels[row], row_ink)
            canvas.centre(x + region.width // 2, 1, self._labels[column], column_ink)
            _paint_cell(canvas, region, self._cell((row, column)), (row, column) == self._cursor)

    def on_click(self, click: Click) -> None:
        for place, region in self._regions.items():
            if region.contains(click.x, click.y):
                self.post_message(self.Picked(place))


def _paint_cell(canvas: Canvas, region: Region, cell: Cell, is_chosen: bool) -> None:
    ink = badge("accent") if is_chosen else Ink(back=cell.role, back_strength=cell.strength)
    texts = [f"▶{cell.text}" if is_chosen else cell.text]
    if cell.words and region.height > 1 and len(cell.words) <= region.width:
        texts.append(cell.words)
    first = (region.height - len(texts)) // 2
    for line in range(region.height):
        text = texts[line - first] if 0 <= line - first < len(texts) else ""
        canvas.put(region.x, region.y + line, text.center(region.width), ink)
