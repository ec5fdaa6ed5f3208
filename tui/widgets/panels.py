"""The panels beside the board."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, Protocol, cast

from rich.cells import cell_len
from textual.content import Content

from ...agents.coach.verdict import Verdict
from ...game.engine import State
from ...game.rules import SEATS
from ..draw.canvas import ACCENT, DIM, FAINT, RULE, TEXT, Canvas, Ink, badge, seat_ink
from ..draw.graph import draw_curve, draw_level
from ..draw.palette import SEAT_ROLES
from ..text import explain, sentences
from ..text.numbers import amount, percent
from .painted import Painted
from .text import Text, Words, styled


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


class SituationPanel(Panel):
    """Each player's chance and score, then the cube."""

    _situation: Situation | None = None

    def show(self, situation: Situation) -> None:
        if self._situation is None or len(self._situation.names) != len(situation.names):
            self.styles.height = len(situation.names) + 5
            self.border_title = "Chance and score" if situation.scores else "Chance"
        self._situation = situation
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if self._situation:
            for seat in range(len(self._situation.names)):
                _player(canvas, self._situation, seat)
            _cube(canvas, self._situation, len(self._situation.names))


def _player(canvas: Canvas, situation: Situation, seat: int) -> None:
    state, names, chances, scores, statuses, in_fog = situation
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
    else:
        figure = "?" if chances is None else "≈" * in_fog + percent(chances[seat])
    canvas.right(right, seat, figure, TEXT)
    if chances and (room := right - name_width - 7) >= 3:
        canvas.put(3 + name_width, seat, "─" * room, FAINT)
        canvas.put(3 + name_width, seat, "━" * round(chances[seat] * room), seat_ink(seat))
    if scores:
        canvas.right(canvas.width - 1, seat, scores[seat], ACCENT)


def _cube(canvas: Canvas, situation: Situation, y: int) -> None:
    state, (x_cost, y_factor) = situation.state, situation.state.rules.cube
    face, layer = amount(state.stake).center(3), state.layer
    owners = set(layer.holders) - {layer.last_doubler}
    ink = DIM if not layer.doubles_left else seat_ink(min(owners)) if len(owners) == 1 else ACCENT
    canvas.put(0, y, "─" * canvas.width, RULE)
    canvas.put(1, y, "Cube", DIM)
    for row, text in enumerate([f"╭{'─' * len(face)}╮", f"│{face}│", f"╰{'─' * len(face)}╯"]):
        left = canvas.put(0, y + 1 + row, text, ink._replace(bold=True)) + 1
    room = canvas.width - left
    holder = sentences.cube_holder(state, situation.names)
    if sentences.clip(holder, room) != holder:
        holder = sentences.cube_holder(state, SEATS)
    terms = f"Fold {amount(x_cost)}×, take {amount(y_factor)}×"
    for row, text in enumerate([holder, sentences.doubles_left(state), terms]):
        canvas.put(left, y + 1 + row, sentences.clip(text, room), DIM if row else TEXT)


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
    ) -> None:
        """With a cursor the game is over, and its curves fill the width."""
        self._curves, self._even = curves, even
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


class _Reader(Protocol):
    shows_numbers: bool


class TutorPanel(Words):
    """Sentences first. The table of equities is for those who have asked for it."""

    def __init__(self) -> None:
        super().__init__(title="Tutor")
        self._again: Callable[[], None] | None = None

    def say(self, *parts: Text) -> None:
        self._again = None
        super().say(*parts)

    def reword(self) -> None:
        if self._again:
            self._again()

    def explain(
        self, verdict: Verdict, caveat: str, said_yes: bool | None = None, lead: Text = ""
    ) -> None:
        """Given what was chosen, it is graded too."""
        parts = [lead] if lead else []
        if said_yes is not None and verdict.loss(said_yes):
            parts.append(styled(explain.grade(verdict, said_yes), "bad"))
        action, line = styled(explain.action(verdict), "good", bold=True), explain.line(verdict)
        if cast("_Reader", self.app).shows_numbers:
            parts += [action + f" {line}", *_table(verdict), explain.why(verdict)]
            key = "v hides the table."
        else:
            parts += [action + f" {explain.earnings(verdict)} {line}", explain.why(verdict)]
            key = "v shows every value."
        self.say(*parts, styled(f"{caveat} {key}".strip(), "dim"))
        self._again = partial(self.explain, verdict, caveat, said_yes, lead)


def _table(verdict: Verdict) -> list[Content]:
    measure = "Match" if verdict.match_scale else "Earns"
    rows = [styled(f"  {'If you':<18}{measure:>7}", "dim")]
    for label, value, is_best in explain.table(verdict):
        row = f"{'▶' if is_best else ' '} {label:<18}{explain.worth(verdict, value):>7}"
        rows.append(styled(row, "text" if is_best else "dim", bold=is_best))
    return rows
