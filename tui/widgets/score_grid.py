"""A table of what to do with the cube at each score."""

from textual.events import Click
from textual.message import Message

from ...agents.coach.every_score import EveryScore, Setting
from ...agents.evaluation import Advice
from ..draw.canvas import ACCENT, DIM, FAINT, TEXT, Canvas, Ink
from ..draw.overlay import MARKS
from .panels import Panel

_EITHER, _NO_CUBE, _PENDING = ("=", TEXT), ("x", FAINT), ("?", FAINT)
_LEGEND = (
    ((MARKS[Advice.TAKE], "double, take"), (MARKS[Advice.WAIT], "wait")),
    ((MARKS[Advice.FOLD], "double, fold"), (_EITHER, "either")),
    ((MARKS[Advice.TOO_GOOD], "too good"), (_NO_CUBE, "cannot")),
)
_LEFT = 5
"""Columns for the labels of the rows."""


class ScoreGrid(Panel):
    class Picked(Message):
        def __init__(self, setting: Setting) -> None:
            super().__init__()
            self.setting = setting

    def __init__(self, scores: EveryScore) -> None:
        super().__init__()
        self.border_title = f"Should {'they' if scores.me else 'you'} double?"
        self._scores, self._chosen = scores, scores.actual
        self._places: dict[tuple[int, int], Setting] = {}

    def show(self, chosen: Setting) -> None:
        self._chosen = chosen
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        scores, cube = self._scores, self._chosen.cube
        own, theirs = self._chosen.needs or (0, 0)
        step = (canvas.width - _LEFT) // len(scores.rival_needs)
        self._places = {}
        self._cell(canvas, canvas.put(0, 0, "No match", DIM) + 2, 0, Setting(None, cube))
        self._cell(canvas, canvas.put(16, 0, "Jacoby", DIM) + 2, 0, Setting(None, cube, True))
        canvas.put(0, 1, "You   They need (points)", DIM)
        canvas.put(0, 2, "need", DIM)
        for column, b in enumerate(scores.rival_needs):
            x = _LEFT + 1 + step * column
            canvas.right(x, 2, str(b), ACCENT if b == theirs else TEXT)
            for y, a in enumerate(scores.own_needs, 3):
                canvas.right(2, y, str(a), ACCENT if a == own else TEXT)
                self._cell(canvas, x, y, Setting((a, b), cube))
        for y, entries in enumerate(_LEGEND, canvas.height - len(_LEGEND)):
            for x, (mark, meaning) in zip((0, 16), entries, strict=False):
                canvas.put(canvas.put(x, y, *mark) + 1, y, meaning, DIM)

    def _cell(self, canvas: Canvas, x: int, y: int, setting: Setting) -> None:
        if setting == self._chosen:
            canvas.put(x - 1, y, "[ ]", ACCENT)
        canvas.put(x, y, *self._mark(setting))
        self._places |= {(near, y): setting for near in (x - 1, x, x + 1)}

    def _mark(self, setting: Setting) -> tuple[str, Ink]:
        if offer := self._scores.offer(setting):
            return _EITHER if offer.is_tie else MARKS[offer.advice]
        return _PENDING if self._scores.has_decision(setting) else _NO_CUBE

    def on_click(self, click: Click) -> None:
        place = click.get_content_offset(self)
        if place and (setting := self._places.get((place.x, place.y))):
            self.post_message(self.Picked(setting))
