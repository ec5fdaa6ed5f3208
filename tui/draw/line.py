"""The line: a track, with the walk so far falling away beneath it."""

from itertools import pairwise

from ..text.numbers import estimate
from .canvas import ACCENT, DIM, FAINT, Canvas, Ink, Ruler, badge, seat_ink
from .habit import draw_tell
from .mark import draw_mark
from .overlay import draw_band
from .palette import SEAT_ROLES
from .scene import Scene

# The least height for each thickness of track.
_THICKNESS = (28, 7), (20, 5), (7, 3)


def draw(canvas: Canvas, scene: Scene) -> None:
    size, me = scene.rules.size or 1, scene.me
    gap = (canvas.width - 3) // size
    span = gap * size if gap * size > 0.7 * canvas.width else max(1, canvas.width - 7)
    left, top = (canvas.width - span - 1) // 2, 3 if canvas.height >= 20 else 2
    thickness = next((rows for least, rows in _THICKNESS if canvas.height >= least), 1)
    if scene.is_still and canvas.height >= 12:
        thickness = min(11, (canvas.height - 6) // 4 * 2 + 1)
        top = (canvas.height - thickness) // 2

    def column(chance: float) -> int:
        return left + round(chance * span)

    half = canvas.width // 2 - 3
    canvas.put(1, top - 2, f"◀ {scene.label(1 - me, half)}", seat_ink(1 - me, bold=True))
    canvas.right(canvas.width - 2, top - 2, f"{scene.label(me, half)} ▶", seat_ink(me, bold=True))
    dots = {column(number / size) for number in range(size + 1)} if gap else set()
    _track(canvas, scene, left, span, range(top, top + thickness), dots)
    if scene.path:
        x, chance = column(scene.here.chances[me]), scene.here.chances[me]
        for y in range(top, top + thickness):
            canvas.put(x, y, "≈" if scene.in_fog else "│", badge("accent"))
        canvas.put(x, top + thickness // 2, "◆", badge("accent"))
        figure = estimate(chance, scene.in_fog)
        canvas.centre(x, top - 1, figure if scene.has_figures else "?", ACCENT)
    y = top + thickness
    for quarter in range(5 if scene.has_figures else 0):
        canvas.centre(column(quarter / 4), y, f"{25 * quarter}%", DIM)
    if scene.regions is not None:
        draw_band(canvas, scene, left, left + span, y + 1)
        board = scene.rules.chain
        canvas.places = {s: (left + float(c[me]) * span, top) for s, c in enumerate(board.chances)}
    elif mark := scene.mark:
        ends = (left, left + span) if mark.seat == me else (left + span, left)
        draw_mark(canvas, mark, Ruler(*ends, range(canvas.height)), y + 1)
    elif scene.tell:
        draw_tell(canvas, scene.tell, Ruler(left + span, left, range(0)), y + 1)
    canvas.clear_from = y + 1
    # On a long line, a row stands for as many steps as it takes to move about a column.
    stride = 1 if scene.rules.jumps else max(1, round((size / span) ** 2))
    rows = canvas.height - y - 2
    steps = scene.path[: -rows * stride - 2 : -stride] if rows > 0 else []
    _trail(canvas, [column(step.chances[me]) for step in steps], y + 2, me)


def _track(canvas: Canvas, scene: Scene, left: int, span: int, rows: range, dots: set[int]) -> None:
    for x in range(1, canvas.width - 1):
        lean = 2 * (x - left) / span - 1
        role = SEAT_ROLES[scene.me if lean > 0 else 1 - scene.me]
        if abs(lean) >= 1:
            edge = middle = "█"
            ink = Ink(role)
        else:
            edge, middle = " ", _paving(x, dots)
            ink = Ink("text", 0.75, back=role, back_strength=round(0.08 + 0.42 * abs(lean), 2))
        for y in rows:
            canvas.put(x, y, middle if y == rows[len(rows) // 2] else edge, ink)


def _paving(x: int, dots: set[int]) -> str:
    """A dot for each position, where there is room to tell them apart."""
    if not dots:
        return "·"
    return "•" if x in dots else " "


def _trail(canvas: Canvas, columns: list[int], top: int, me: int) -> None:
    """Newest first. Each bend has the colour of the player whom that step favoured."""
    for age, (new, old) in enumerate(pairwise(columns)):
        strength = 1 - 0.85 * age / max(1, canvas.height - top)
        middle = "─" * (abs(new - old) - 1)
        if new > old:
            canvas.put(old, top + age, f"╭{middle}╯", seat_ink(me, strength))
        elif new < old:
            canvas.put(new, top + age, f"╰{middle}╮", seat_ink(1 - me, strength))
        else:
            canvas.put(new, top + age, "│", FAINT)
