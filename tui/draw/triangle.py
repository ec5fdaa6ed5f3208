"""The triangle: a staggered lattice, with A at the top."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ...game.rules import SEATS
from .canvas import Canvas, Ink, badge, seat_ink
from .ground import Ground, survey, tint
from .overlay import draw_point, draw_token
from .palette import SEAT_ROLES
from .scene import Scene, Step

_EDGES = "━╲╱"


def draw(canvas: Canvas, scene: Scene) -> None:
    board, size = scene.rules.chain, scene.rules.size or 1
    # A board too large for the space is drawn on a coarser lattice.
    shown = max(1, min(size, canvas.height - 2, (canvas.width - 3) // 2))
    rise = max(1, (canvas.height - 2) // shown)
    half = max(1, min((canvas.width - 3) // (2 * shown), 2 * rise))
    centre, top = canvas.width // 2, max(0, (canvas.height - 1 - rise * shown) // 2)

    def exact_place(chances: Sequence[float | Fraction]) -> tuple[float, float]:
        a, b, c = (float(chance) * shown for chance in chances)
        return centre + (c - b) * half, top + (shown - a) * rise

    def place(step: Step) -> tuple[int, int]:
        a, b, c = (chance * shown for chance in step.chances)
        row = shown - round(a)
        across = round(row * c / (b + c)) if b + c else 0
        return centre + (2 * across - row) * half, top + row * rise

    for row in range(shown + 1):
        for across in range(row + 1):
            x, y = centre + (2 * across - row) * half, top + row * rise
            below = round(row * size / shown)
            c = round(below * across / row) if row else 0
            draw_point(canvas, scene, board, x, y, board.spot((size - below, below - c, c)))
    bottom, reach = top + shown * rise, shown * half
    corners = [(centre, top), (centre - reach, bottom), (centre + reach, bottom)]
    for seat in range(3):
        if scene.path and scene.is_out(seat):
            _light_edge(canvas, seat, corners[seat - 1], corners[seat - 2])
    for corner, (x, y) in enumerate(corners):
        seat = scene.holder(corner)
        canvas.put(x - 1, y, f" {SEATS[seat]} ", badge(SEAT_ROLES[seat]))
    _label(canvas, scene, corners)
    draw_token(canvas, scene, place)
    tint(canvas, _ground(canvas.width, canvas.height, top, bottom, reach), scene.holders)
    if scene.regions is not None:
        canvas.places = {spot: exact_place(chances) for spot, chances in enumerate(board.chances)}


@lru_cache(maxsize=4)
def _ground(width: int, height: int, top: int, bottom: int, reach: int) -> Ground:
    def leads(x: int, y: int) -> list[float] | None:
        down, across = (y - top) / (bottom - top), x - width // 2
        if not 0 <= down <= 1 or abs(across) > down * reach + 1.01:
            return None
        chances = 1 - down, (down - across / reach) / 2, (down + across / reach) / 2
        return [(3 * chance - 1) / 2 for chance in chances]

    return survey(width, height, leads)


def _light_edge(canvas: Canvas, out: int, start: tuple[int, int], end: tuple[int, int]) -> None:
    cells = abs(end[1] - start[1]) or abs(end[0] - start[0])
    for cell in range(cells + 1):
        x, y = (round(a + (b - a) * cell / cells) for a, b in zip(start, end, strict=True))
        canvas.put(x, y, _EDGES[out], Ink("accent", bold=True))


def _label(canvas: Canvas, scene: Scene, corners: list[tuple[int, int]]) -> None:
    if not scene.names:
        return
    (x, top), (left, bottom), (right, _) = corners
    width = canvas.width // 2 - 4
    labels = [scene.standing(seat, width)[2:] for seat in range(3)]
    canvas.put(x + 3, top, labels[0], seat_ink(scene.holder(0), bold=True))
    canvas.put(left - 1, bottom + 1, labels[1], seat_ink(scene.holder(1), bold=True))
    canvas.right(right + 1, bottom + 1, labels[2], seat_ink(scene.holder(2), bold=True))
