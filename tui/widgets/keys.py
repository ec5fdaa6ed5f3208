"""A row of keys that can also be clicked."""

from collections.abc import Sequence

from rich.cells import cell_len
from textual.events import Click

from ..draw.canvas import Canvas, Ink, badge
from ..text.keys import KEY_NAMES, Key
from .painted import Painted


class KeyBar(Painted):
    """A footer, or a row of buttons. Textual's own cost a frame of layout at each change."""

    def __init__(self, *, as_buttons: bool = False, id: str | None = None) -> None:
        super().__init__(id=id)
        self._as_buttons = as_buttons
        self.keys: Sequence[Key] = ()
        self.spans: list[tuple[range, int, str]] = []

    def show(self, keys: Sequence[Key]) -> None:
        if keys != self.keys:
            self.keys = keys
            self.repaint()

    def paint(self, canvas: Canvas) -> None:
        parts = [(key, KEY_NAMES.get(key, key), label) for key, label in self.keys]
        padding = 5 if self._as_buttons else 3

        def width() -> int:
            return sum(cell_len(name + label) + padding for _, name, label in parts) - 1

        # The last two, help and back, matter most.
        while width() > canvas.width and len(parts) > 2:
            if self._as_buttons and padding > 3:
                padding = 3
            else:
                del parts[-3]
        plain, x, self.spans = Ink(back="panel"), 0, []
        if not self._as_buttons:
            canvas.put(0, 0, " " * canvas.width, plain)
        for key, name, label in parts:
            start = x
            if padding > 3:
                x = canvas.put(x, 0, f" {name} ", badge("accent"))
                x = canvas.put(x, 0, f" {label} ", plain) + 1
            else:
                x = canvas.put(x, 0, f" {name}", Ink("accent", bold=True, back="panel"))
                x = canvas.put(x, 0, f" {label} ", plain)
            self.spans.append((range(start, x), 0, key))

    def on_click(self, click: Click) -> None:
        for columns, row, key in self.spans:
            if click.x in columns and click.y == row:
                self.app.simulate_key(key)
