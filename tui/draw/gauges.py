"""One bar for each corner's chance: the simplex, and any board that fog hides."""

from ..text.numbers import estimate
from .canvas import ACCENT, DIM, FAINT, Canvas, seat_ink
from .scene import Scene


def draw(canvas: Canvas, scene: Scene) -> None:
    chances, span = scene.here.chances, canvas.width - 8
    before = scene.path[-2].chances if len(scene.path) > 1 else chances
    size = scene.rules.size or span
    is_counted = not scene.in_fog and sum(scene.position) == size and span // size >= 2
    slots, width = (size, span // size) if is_counted else (span, 1)
    lane = max(2, min(7, (canvas.height + 1) // len(chances)))
    left = (canvas.width - slots * width - 4) // 2
    top = max(0, (canvas.height + 1 - lane * len(chances)) // 2)
    for seat, chance in enumerate(chances):
        y, right, holder = top + seat * lane, left + slots * width, scene.holder(seat)
        canvas.put(left, y, scene.label(seat, span - 12), seat_ink(holder, bold=True))
        figure = "out" if scene.is_out(seat) else estimate(chance, scene.in_fog)
        if chance != before[seat]:
            figure = f"{'▲' if chance > before[seat] else '▼'} {figure}"
        canvas.right(right - 2, y, figure, seat_ink(holder, bold=True) if chance else DIM)
        held, had = round(chance * slots), round(before[seat] * slots)
        for row in range(y + 1, y + max(2, lane - 1)):
            for slot in range(slots):
                glyph, ink = "░", seat_ink(holder, 0.8) if slot < had else FAINT
                if slot < held:
                    glyph = "▒" if scene.in_fog else "█"
                    ink = seat_ink(holder, 1 if slot >= had else 0.75)
                canvas.put(left + slot * width, row, glyph * max(1, width - 1), ink)
        canvas.put(right + (width == 1), y + 1, "win", ACCENT if chance == 1 else DIM)
