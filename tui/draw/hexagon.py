"""The hexagon, with A's side on the right. Each goal is a row of its owner's letter."""

from functools import lru_cache

from ...game.rules import SEATS
from .canvas import DIM, Canvas, Ink, badge, seat_ink
from .ground import Ground, survey, tint
from .overlay import draw_point, draw_token
from .palette import SEAT_ROLES
from .scene import Scene


def draw(canvas: Canvas, scene: Scene) -> None:
    board, size = scene.board, scene.rules.size or 1
    # Whole multiples keep the lattice even, where there is room for them.
    across, down = (canvas.width - 6) / (2 * size + 1), (canvas.height - 3) / (4 * size / 3 + 0.6)
    across, down = int(across) or across, int(down) or max(down, 0.1)
    across = min(across, 2.5 * down) if across < 1 else max(1, min(across, int(2.5 * down)))
    centre = canvas.width // 2 - across / 2, canvas.height // 2
    places = {
        spot: (centre[0] + a * across, centre[1] + (c - b) / 3 * down)
        for spot, (a, b, c) in enumerate(board.positions)
    }

    def cell(spot: int) -> tuple[int, int]:
        return int(places[spot][0] + 0.5), int(places[spot][1] + 0.5)

    for spot in sorted(places, key=board.is_final):
        still_in = board.still_in[spot]
        if board.is_final(spot):
            winner = board.chances[spot].index(1)
            canvas.put(*cell(spot), SEATS[winner], badge(SEAT_ROLES[winner]))
        elif all(still_in) or scene.regions is not None:
            draw_point(canvas, scene, *cell(spot), spot)
        else:
            is_lit = scene.is_out(still_in.index(False))
            canvas.put(*cell(spot), *(("■", Ink("accent")) if is_lit else ("×", DIM)))
    labels = [scene.label(s, canvas.width // 2 - 8) + " (out)" * scene.is_out(s) for s in range(3)]
    canvas.right(canvas.width - 2, 0, f"{labels[0]} ▶", seat_ink(0, bold=True))
    canvas.put(1, 0, labels[1], seat_ink(1, bold=True))
    canvas.put(1, canvas.height - 1, labels[2], seat_ink(2, bold=True))
    draw_token(canvas, scene, lambda step: cell(step.spot))
    tint(canvas, _ground(canvas.width, canvas.height, centre, across * size, down * size))
    canvas.places = places


@lru_cache(maxsize=4)
def _ground(
    width: int, height: int, centre: tuple[float, int], across: float, down: float
) -> Ground:
    def leads(x: int, y: int) -> list[float] | None:
        a, gap = (x - centre[0] - 0.5) / across, 3 * (y - centre[1]) / down
        numbers = [a, (-a - gap) / 2, (-a + gap) / 2]
        return numbers if max(map(abs, numbers)) <= 1.05 else None

    return survey(width, height, leads)
