"""The ground beneath a three-player board, tinted for whoever leads there."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from .canvas import Canvas, Ink
from .palette import SEAT_ROLES

Tint = tuple[str, float]
Ground = list[tuple[int, int, Tint]]


def survey(width: int, height: int, leads: Callable[[int, int], Sequence[float] | None]) -> Ground:
    """`leads` gives each seat's way from level (0) to won (1) at a cell, or None off the board."""
    ground = []
    for y in range(height):
        for x in range(width):
            if ahead := leads(x, y):
                second, best = sorted(ahead)[-2:]
                role = SEAT_ROLES[ahead.index(best)] if best - second > 1e-9 else "dim"
                ground.append((x, y, (role, 0.1 + 0.04 * round(6 * best))))
    return ground


def tint(canvas: Canvas, ground: Ground, holders: Sequence[int] = ()) -> None:
    """Goes beneath what has been drawn. A corner's ground has the colour of its holder."""
    roles = {SEAT_ROLES[corner]: SEAT_ROLES[seat] for corner, seat in enumerate(holders)}
    for x, y, (role, strength) in ground:
        glyph, ink = canvas.cells[y][x]
        canvas.cells[y][x] = glyph, _on(ink, (roles.get(role, role), strength))


@lru_cache(maxsize=4096)
def _on(ink: Ink, colour: Tint) -> Ink:
    return ink if ink.back else ink._replace(back=colour[0], back_strength=colour[1])
