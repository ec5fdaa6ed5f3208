"""A rival's habit, or what has been seen of it, along a scale of its chance."""

from collections.abc import Sequence
from typing import NamedTuple

from ...game.events import Choice
from .canvas import DIM, FAINT, Canvas, Ink, Ruler, badge, seat_ink

_SIGNS = {
    Choice.WAIT: ("w", DIM),
    Choice.DOUBLE: ("D", badge("b")),
    Choice.TAKE: ("t", Ink("good", bold=True)),
    Choice.FOLD: ("F", badge("accent")),
}


class Tell(NamedTuple):
    """All chances are the rival's own."""

    limits: tuple[float, float] | None = None
    """The least with which it doubles, and takes."""
    seen: Sequence[tuple[Choice, float]] = ()


def draw_tell(canvas: Canvas, tell: Tell, ruler: Ruler, y: int) -> None:
    if tell.limits:
        doubles, takes = tell.limits
        _stretch(canvas, ruler.column(doubles), ruler.one, y, "doubles", seat_ink(1))
        # It still takes at its limit, so the folds begin one column short of that.
        last_fold = ruler.column(takes) + (1 if ruler.zero > ruler.one else -1)
        _stretch(canvas, last_fold, ruler.zero, y, "folds", Ink("accent"))
    for choice, chance in tell.seen:
        canvas.put(ruler.column(chance), y, *_SIGNS[choice])


def _stretch(canvas: Canvas, edge: int, end: int, y: int, word: str, ink: Ink) -> None:
    left, right = sorted((edge, end))
    canvas.put(left, y, "━" * (right - left + 1), ink)
    canvas.put(edge, y, "┫" if edge == right else "┣", ink)
    if right - left > len(word) + 3:
        canvas.centre((left + right + 1) // 2, y, f" {word} ", ink)
    elif edge == right:
        canvas.put(right + 2, y, word, ink)
    else:
        canvas.right(left - 2, y, word, ink)


def draw_scale(canvas: Canvas, tell: Tell, y: int) -> None:
    """For a board that is not itself a scale of chances."""
    left = canvas.put(1, y, "Rival 0%", seat_ink(1)) + 1
    ruler = Ruler(left, canvas.width - 7, range(0))
    canvas.put(left, y, "─" * (ruler.one - left + 1), FAINT)
    canvas.put(ruler.one + 2, y, "100%", seat_ink(1))
    draw_tell(canvas, tell, ruler, y)
