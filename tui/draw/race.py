"""The race: two tracks, the pip counts, and the last roll."""

from ...game.backgammon.rolls import ROLLS, steps
from ...game.rules import SEATS
from ..text.numbers import count
from .canvas import ACCENT, DIM, Canvas, Ink, badge, seat_ink
from .dice import draw_die
from .palette import SEAT_ROLES
from .scene import Scene


def draw(canvas: Canvas, scene: Scene) -> None:
    board, (*pips, on_roll) = scene.board, scene.position
    longest, span = max(board.opening[:2]), canvas.width - 9
    thickness, space = (3, 1) if canvas.height >= 22 else (1, 0)
    lane = thickness + 2 + space
    top = max(0, (canvas.height - 2 * lane - 7) // 2)
    for seat in range(2):
        y, role = top + seat * lane, SEAT_ROLES[seat]
        x = canvas.put(2, y, scene.label(seat, canvas.width - 24), seat_ink(seat, bold=True))
        if seat == on_roll and all(pips):
            canvas.put(x + 1, y, "◀ on roll", ACCENT)
        canvas.right(canvas.width - 3, y, count(pips[seat], "pip"), seat_ink(seat, bold=True))
        at = round(span * (1 - pips[seat] / longest))
        for row in range(y + 1, y + 1 + thickness):
            canvas.put(2, row, "━" * at, Ink(role, 0.5, back=role, back_strength=0.3))
            canvas.put(2 + at, row, "·" * (span + 3 - at), Ink(role, back=role, back_strength=0.12))
            canvas.put(2 + at, row, "(◆)" if row == y + 1 + thickness // 2 else "   ", badge(role))
            canvas.put(5 + span, row, "▒▒")
    y, centre = top + 2 * lane, canvas.width // 2
    dice, ink, caption = (0, 0), DIM, "An average roll moves a little over 8 pips"
    if (move := scene.here.move) is not None:
        dice, ink = list(ROLLS)[move], seat_ink(1 - on_roll)
        caption = f"{SEATS[1 - on_roll]} moved {sum(steps(dice))}"
        if dice[0] == dice[1]:
            caption += ": a pair counts four times"
    canvas.centre(centre, y + 5 + space, caption, DIM)
    for x, face in zip((centre - 10, centre + 1), dice, strict=True):
        draw_die(canvas, x, y, face, ink)
