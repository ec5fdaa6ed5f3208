"""The name, in large letters."""

from ...draw.canvas import ACCENT, DIM, Canvas, Ink
from ...widgets.painted import Painted

_LOGO = ("┏━┓┏━╸╺┳┓┏━┓╻ ╻┏┓ ╻  ┏━╸", "┣┳┛┣╸  ┃┃┃ ┃┃ ┃┣┻┓┃  ┣╸ ", "╹┗╸┗━╸╺┻┛┗━┛┗━┛┗━┛┗━╸┗━╸")
_CUBES = (2, "b"), (4, "c"), (8, "a")


class Logo(Painted):
    def paint(self, canvas: Canvas) -> None:
        top, left = (canvas.height - 3) // 2, 2 + (canvas.width > 100)
        for row, line in enumerate(_LOGO):
            x = canvas.put(left, top + row, line[:6], Ink("a", bold=True))
            x = canvas.put(x, top + row, line[6:], ACCENT) + 3
        for value, role in _CUBES[: 3 if canvas.width > 100 else 1]:
            for row, text in enumerate(["╭───╮", f"│ {value} │", "╰───╯"]):
                canvas.put(x, top + row, text, Ink(role, bold=True))
            x += 6
        canvas.put(x + 1, top + 1, "You can't steer. You can only double.", Ink(bold=True))
        canvas.put(x + 1, top + 2, "When to raise, and when to give up.", DIM)
