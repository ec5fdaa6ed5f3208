"""Widgets that draw on a `Canvas`."""

from textual.app import App
from textual.events import Click
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from ..draw import draw_board
from ..draw.canvas import Canvas
from ..draw.scene import Scene
from ..palette import DARK, LIGHT, Palette


def palette_of(app: App[object]) -> Palette:
    return DARK if app.current_theme.dark else LIGHT


class Painted(Widget):
    """Painted at most once a frame, however often it is told to `repaint`."""

    ALLOW_SELECT = False
    canvas = Canvas(0, 0)
    _painted_for: object = None

    def paint(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def repaint(self) -> None:
        self._painted_for = None
        self.refresh()

    def render_line(self, y: int) -> Strip:
        palette = palette_of(self.app)
        if self._painted_for != (self.size, palette):
            self._painted_for = self.size, palette
            self.canvas = Canvas(*self.size)
            self.paint(self.canvas)
            self._strips = [Strip(row, self.size.width) for row in self.canvas.rows(palette)]
        return self._strips[y] if y < len(self._strips) else Strip.blank(self.size.width)


class BoardView(Painted):
    class Picked(Message):
        """A click on the board."""

        def __init__(self, spot: int) -> None:
            super().__init__()
            self.spot = spot

    scene: Scene | None = None

    def show(self, scene: Scene | None) -> None:
        self.scene = scene
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if self.scene:
            draw_board(canvas, self.scene)

    def on_click(self, click: Click) -> None:
        if places := self.canvas.places:
            away = {
                spot: abs(x - click.x) + 2 * abs(y - click.y) for spot, (x, y) in places.items()
            }
            self.post_message(self.Picked(min(away, key=away.__getitem__)))
