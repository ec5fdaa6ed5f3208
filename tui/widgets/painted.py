"""Widgets that draw on a `Canvas`."""

import time
from collections.abc import Callable, Sequence
from typing import Protocol, cast

from textual.app import App
from textual.events import Click, MouseEvent
from textual.filter import ANSIToTruecolor
from textual.geometry import Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from ..draw import draw_board
from ..draw.canvas import Canvas
from ..draw.palette import DARK, LIGHT, Palette
from ..draw.scene import Scene

_FRAME = 1 / 40


class _Viewer(Protocol):
    is_board_turned: bool


def palette_of(app: App[object]) -> Palette:
    return DARK if app.current_theme.dark else LIGHT


class Painted(Widget):
    """Painted at most once a frame, and only the rows that changed are sent to the terminal."""

    ALLOW_SELECT = False
    canvas = Canvas(0, 0)
    _strips: Sequence[Strip] = ()
    _painted_for: object = None
    _painted_at = 0.0
    _is_stale = False

    def paint(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def repaint(self) -> None:
        if self._is_stale or self._painted_for is None:
            return
        self._is_stale = True
        if (wait := self._painted_at + _FRAME - time.monotonic()) > 0:
            self.set_timer(wait, self._catch_up)
        else:
            self.call_later(self._catch_up)

    def _catch_up(self) -> None:
        self._is_stale = False
        if changed := self._paint_rows():
            self.refresh(*(Region(0, y, self.size.width, 1) for y in changed))

    def _paint_rows(self) -> list[int]:
        """Returns those that differ from before."""
        (width, height), palette = self.size, palette_of(self.app)
        is_alike = self._painted_for == (self.size, palette)
        before, self.canvas = self.canvas, Canvas(width, height)
        self._painted_for, self._painted_at = (self.size, palette), time.monotonic()
        self.paint(self.canvas)
        changed = {
            y: Strip(self.canvas.row(y, palette), width)
            for y in range(height)
            if not is_alike or self.canvas.cells[y] != before.cells[y]
        }
        self._strips = [changed[y] if y in changed else self._strips[y] for y in range(height)]
        return list(changed)

    def render_lines(self, crop: Region) -> list[Strip]:
        """With no border or padding to add, Textual need not go over every row again."""
        if any(self.styles.gutter):
            return super().render_lines(crop)
        strips = list(map(self.render_line, crop.line_range))
        _, background = self.background_colors
        for each in self.get_line_filters():
            if not isinstance(each, ANSIToTruecolor):  # A canvas has only true colours.
                strips = [strip.apply_filter(each, background) for strip in strips]
        return [strip.crop(crop.x, crop.right) for strip in strips]

    def on_show(self) -> None:
        """Draw afresh, or Textual would show the lines that it kept from before we were hidden."""
        self.refresh()

    def render_line(self, y: int) -> Strip:
        if self._painted_for != (self.size, palette_of(self.app)):
            self._paint_rows()
        return self._strips[y] if y < len(self._strips) else Strip.blank(self.size.width)


class Figure(Painted):
    """Shows whatever the function that it was last given draws."""

    _painter: Callable[[Canvas], None] | None = None

    def show(self, painter: Callable[[Canvas], None] | None) -> None:
        self._painter = painter
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if self._painter:
            self._painter(canvas)


class BoardView(Painted):
    class Picked(Message):
        """A click on the board."""

        def __init__(self, spot: int) -> None:
            super().__init__()
            self.spot = spot

    class Slid(Message):
        """The mark was clicked or dragged to this chance."""

        def __init__(self, chance: float) -> None:
            super().__init__()
            self.chance = chance

    scene: Scene | None = None

    def show(self, scene: Scene | None) -> None:
        self.scene = scene
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if self.scene:
            is_turned = cast("_Viewer", self.app).is_board_turned
            draw_board(canvas, self.scene._replace(is_turned=is_turned))

    def on_mouse_down(self, mouse: MouseEvent) -> None:
        ruler = self.canvas.ruler
        if mouse.button == 1 and ruler and mouse.y in ruler.rows:
            self.post_message(self.Slid(ruler.chance(mouse.x)))

    on_mouse_move = on_mouse_down

    def on_click(self, click: Click) -> None:
        if places := self.canvas.places:
            away = {
                spot: abs(x - click.x) + 2 * abs(y - click.y) for spot, (x, y) in places.items()
            }
            self.post_message(self.Picked(min(away, key=away.__getitem__)))
