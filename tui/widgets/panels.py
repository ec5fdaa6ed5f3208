"""The panels beside the board."""

from collections.abc import Sequence
from typing import NamedTuple

from rich.cells import cell_len

from ...game.doubling import may_use_cube
from ...game.rules import CLASSIC, SEATS
from ...game.state import State
from ..draw.canvas import ACCENT, DIM, FAINT, RULE, TEXT, Canvas, Ink, badge, seat_ink
from ..draw.graph import draw_curve, draw_level
from ..draw.palette import SEAT_ROLES
from ..text import sentences
from ..text.numbers import amount, estimate, percent
from .painted import Painted


class Panel(Painted):
    TITLE = ""

    def __init__(self) -> None:
        super().__init__(classes="section")
        self.border_title = self.TITLE


class Situation(NamedTuple):
    state: State
    names: Sequence[str]
    chances: Sequence[float] | None
    """None while they are hidden."""
    scores: Sequence[str] = ()
    statuses: Sequence[str] = ()
    in_fog: bool = False
    match_chances: Sequence[float] = ()


class SituationPanel(Panel):
    """Each player's chance and score, then the cube."""

    _situation: Situation | None = None
    _shape = "", 0

    def show(self, situation: Situation) -> None:
        rules = situation.state.rules
        if rules.score and not situation.scores:
            situation = situation._replace(scores=list(map(str, rules.score)))
        title = "Chance and score" if situation.scores else "Chance"
        is_score_only = rules.kind.is_real and situation.chances is None
        if is_score_only:
            title = "Score" if situation.scores else "Players"
        if rules.match and not is_score_only:
            title = "Chance, score"
        if rules.match:
            title += f" · to {rules.match}"
        shape = title, len(situation.names) + bool(situation.match_chances) + 5
        if shape != self._shape:
            self._shape = self.border_title, self.styles.height = shape
        self._situation = situation
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not (situation := self._situation):
            return
        for seat in range(len(situation.names)):
            _player(canvas, situation, seat)
        y = len(situation.names)
        if situation.match_chances:
            x = canvas.put(0, y, "Wins match", DIM)
            for seat, chance in enumerate(situation.match_chances):
                x = canvas.put(x + 2, y, f"{SEATS[seat]} {percent(chance)}", seat_ink(seat))
            y += 1
        _cube(canvas, situation, y)


def _player(canvas: Canvas, situation: Situation, seat: int) -> None:
    state, names, chances, scores, statuses, in_fog, _ = situation
    score_width = max(2, *map(len, scores)) + 1 if scores else 0
    right = canvas.width - 1 - score_width
    name_width = min(max(map(cell_len, names)) + 1, right - 9, 16)
    canvas.put(0, seat, SEATS[seat], badge(SEAT_ROLES[seat]))
    name = sentences.clip(names[seat].removesuffix(f" {SEATS[seat]}"), max(3, name_width))
    canvas.put(2, seat, name, seat_ink(seat, bold=True))
    if seat not in state.layer.holders:
        figure = "left"
    elif statuses and statuses[seat]:
        figure = statuses[seat][:4]
    elif not state.standing.still_in[seat] and not state.outcome:
        figure = "out"
    elif chances is None:
        figure = "" if state.rules.kind.is_real else "?"
    else:
        figure = estimate(chances[seat], in_fog)
    canvas.right(right, seat, figure, TEXT)
    if chances and (room := right - name_width - 7) >= 3:
        canvas.put(3 + name_width, seat, "─" * room, FAINT)
        canvas.put(3 + name_width, seat, "━" * round(chances[seat] * room), seat_ink(seat))
    if scores:
        canvas.right(canvas.width - 1, seat, scores[seat], ACCENT)


def draw_cube(canvas: Canvas, state: State, y: int) -> int:
    """Four rows, under a heading. Returns the first column beside it."""
    face, owners = amount(state.stake).center(3), may_use_cube(state.rules, state.layer)
    ink = ACCENT if owners else DIM
    if len(owners) == 1:
        ink = seat_ink(owners[0])
    canvas.put(0, y, "─" * canvas.width, RULE)
    canvas.put(1, y, " The cube: the stake ", DIM)
    for row, text in enumerate([f"╭{'─' * len(face)}╮", f"│{face}│", f"╰{'─' * len(face)}╯"]):
        left = canvas.put(0, y + 1 + row, text, ink._replace(bold=True)) + 1
    return left


def _cube(canvas: Canvas, situation: Situation, y: int) -> None:
    state = situation.state
    left = draw_cube(canvas, state, y)
    room = canvas.width - left
    holder = sentences.cube_holder(state, situation.names)
    if sentences.clip(holder, room) != holder:
        holder = sentences.cube_holder(state, SEATS)
    for row, text in enumerate([holder, *filter(None, _terms(state, room))]):
        canvas.put(left, y + 1 + row, sentences.clip(text, room), DIM if row else TEXT)


def _terms(state: State, room: int) -> tuple[str, str]:
    rules, (x, y), limit = state.rules, state.rules.cube, sentences.doubles_left(state)
    if rules.cube == CLASSIC and limit == sentences.NO_LIMIT:
        limit = ""
    if rules.gammons and rules.cube == CLASSIC:
        a, b = map(percent, rules.gammons)
        return limit, f"Gammons {a}" if a == b else f"Gammons A {a} B {b}"
    if rules.cube == CLASSIC:
        return limit, ""
    if limit == sentences.NO_LIMIT:
        fold = f"A fold costs {amount(x)}×" if x >= 0 else f"A fold earns {amount(-x)}×"
        return fold, f"A take: stake ×{amount(y)}"
    both = f"Fold {amount(x)}×, take {amount(y)}×"
    return limit, both if len(both) <= room else f"Fold {x} take {y}"


class Double(NamedTuple):
    """A cube to draw on a curve. `when` and `height` run from 0 to 1."""

    when: float
    height: float
    seat: int
    face: str


class GameGraph(Panel):
    """Curves from 0 to 1, by seat."""

    TITLE = "Chances so far"
    _curves: dict[int, Sequence[float]] = {}  # noqa: RUF012  # Only ever replaced.

    def show(
        self,
        curves: dict[int, Sequence[float]],
        even: float,
        cursor: float | None = None,
        marks: Sequence[float] = (),
        doubles: Sequence[Double] = (),
    ) -> None:
        """With a cursor the game is over, and its curves fill the width."""
        self._curves, self._even, self._doubles = curves, even, doubles
        self._moments = cursor, marks
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not self._curves or canvas.height < 2:
            return
        cursor, marks = self._moments
        if cursor is not None:
            for y in range(canvas.height):
                canvas.put(round(cursor * (canvas.width - 1)), y, "│", ACCENT)
            for mark in marks:
                canvas.put(
                    round(mark * (canvas.width - 1)), canvas.height - 1, "✗", Ink("bad", bold=True)
                )
            canvas.height -= 1
        draw_level(canvas, 0, self._even)
        columns = 2 * (canvas.width - len(self._curves))
        if cursor is None:
            columns = min(columns, 2 * max(map(len, self._curves.values())) - 1)
        next_label = [(columns + 1) // 2] * canvas.height
        for seat, heights in self._curves.items():
            draw_curve(canvas, 0, heights, columns, seat_ink(seat))
            y = round((1 - heights[-1]) * (4 * canvas.height - 1)) // 4
            next_label[y] = canvas.put(next_label[y], y, SEATS[seat], seat_ink(seat, bold=True))
        for when, height, seat, face in self._doubles:
            y = round((1 - height) * (4 * canvas.height - 1)) // 4
            x = min(round(when * (columns - 1)) // 2, canvas.width - len(face) - 1)
            canvas.put(max(0, x - 1), y, f"[{face}]", badge(SEAT_ROLES[seat]))
