"""The mark from which the token stops to ask, and the stretch beyond it."""

from ...agents.table.mark import Mark
from .canvas import ACCENT, FAINT, Canvas, Ruler, seat_ink
from .scene import Scene

_LONG, _SHORT = "stops to ask you", "asks you"


def draw_mark(canvas: Canvas, mark: Mark, ruler: Ruler, y: int) -> None:
    canvas.ruler, ink = ruler, seat_ink(mark.seat)
    edge, end = ruler.column(mark.edge / 100), ruler.column(0 if mark.is_for_losing else 1)
    left, right = sorted((edge, end))
    canvas.put(left, y, "━" * (right - left + 1), seat_ink(mark.seat, 0.6))
    label = _LONG if right - left > len(_LONG) + 3 else _SHORT
    if right - left > len(label) + 1:
        canvas.centre((left + right + 1) // 2, y, f" {label} ", ink)
    elif end > edge or (end == edge and end > canvas.width // 2):
        canvas.right(left - 2, y, label, ink)
    else:
        canvas.put(right + 2, y, label, ink)
    canvas.put(edge, y, "▲", seat_ink(mark.seat, bold=True))


def draw_slider(canvas: Canvas, scene: Scene, mark: Mark, y: int) -> None:
    """For a board that is not itself a scale of chances."""
    left = canvas.put(1, y, f"{scene.label(mark.seat, 9)} 0%", seat_ink(mark.seat)) + 1
    ruler = Ruler(left, canvas.width - 7, range(y, y + 1))
    canvas.put(ruler.zero, y, "─" * (ruler.one - ruler.zero + 1), FAINT)
    canvas.put(ruler.one + 2, y, "100%", seat_ink(mark.seat))
    draw_mark(canvas, mark, ruler, y)
    corners = enumerate(scene.here.chances)
    own = sum(chance for corner, chance in corners if scene.holder(corner) == mark.seat)
    canvas.put(ruler.column(own), y, "◆", ACCENT)
