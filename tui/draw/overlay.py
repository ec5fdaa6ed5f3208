"""The doubling and take regions, and the trail, for the boards that are drawn as points."""

from collections import Counter
from collections.abc import Callable

from ...agents.evaluation import Advice
from ...game.boards.chain import Chain
from ...game.doubling import standing
from .canvas import DIM, FAINT, Canvas, Ink, badge, seat_ink
from .scene import Scene, Step

MARKS = {
    Advice.WAIT: ("·", DIM),
    Advice.TAKE: ("▲", Ink("good")),
    Advice.FOLD: ("■", Ink("accent")),
    Advice.TOO_GOOD: ("+", Ink("bad", bold=True)),
    Advice.MIXED: ("%", Ink("text", bold=True)),
}
_TRAIL = 10


def draw_legend(canvas: Canvas, scene: Scene, y: int) -> None:
    shown = [advice for advice in Advice if advice in set((scene.regions or {}).values())]
    if not shown:
        canvas.centre(canvas.width // 2, y, f"{scene.label(scene.me)} may not double", DIM)
        return
    names = {advice: str(advice) for advice in shown}

    def spare() -> int:
        return canvas.width + 2 - sum(len(name) + 4 for name in names.values())

    if spare() < 0:
        names.pop(Advice.WAIT, None)
    if spare() < 0:
        names = {advice: name.removeprefix("double, ") for advice, name in names.items()}
    x = max(0, spare() // 2)
    for advice, name in names.items():
        x = canvas.put(canvas.put(x, y, *MARKS[advice]) + 1, y, name, DIM) + 2


def draw_band(
    canvas: Canvas, scene: Scene, left: int, right: int, y: int, *, labelled: bool = False
) -> None:
    """The usual advice at each chance, from 0 at the left to 1 at the right."""
    chances = scene.rules.chain.chances
    columns: dict[int, Counter[Advice]] = {}
    for spot, advice in (scene.regions or {}).items():
        x = left + round(float(chances[spot][scene.me]) * (right - left))
        # A doubling point can be a single position, which must not be outvoted.
        columns.setdefault(x, Counter())[advice] += 1 if advice == Advice.WAIT else 3
    for x, votes in columns.items():
        canvas.put(x, y, *MARKS[votes.most_common(1)[0][0]])
    if labelled:
        canvas.right(left - 2, y, "0%", DIM)
        canvas.put(right + 2, y, "100%", DIM)


def draw_point(canvas: Canvas, scene: Scene, board: Chain, x: int, y: int, spot: int) -> None:
    """A dot, the sign of its region, or that of the ask-me mark which it is past."""
    mark = scene.mark
    if scene.regions is not None:
        advice = scene.regions.get(spot)
        canvas.put(x, y, *(MARKS[advice] if advice else ("·", FAINT)))
    elif mark and mark.contains(standing(board, mark.layer.holders, board.positions[spot]).chances):
        canvas.put(x, y, "▲", seat_ink(mark.seat))
    else:
        canvas.put(x, y, "•", Ink("text", 0.6))


def draw_token(canvas: Canvas, scene: Scene, place: Callable[[Step], tuple[int, int]]) -> None:
    trail = scene.path[-_TRAIL - 1 : -1] if scene.regions is None else []
    for age, step in zip(range(len(trail), 0, -1), trail, strict=True):
        canvas.put(*place(step), "o", Ink("accent", round(1 - age / (_TRAIL + 8), 2), bold=True))
    if scene.path:
        x, y = place(scene.here)
        canvas.put(x - 1, y, "≈◆≈" if scene.in_fog else "(◆)", badge("accent"))
