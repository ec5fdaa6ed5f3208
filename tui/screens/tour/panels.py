"""The tour's own panels: the route, and the rival."""

import textwrap

from ....agents.tour.run import Tour
from ....agents.tour.tiers import STARS_FOR_A_LIFE
from ...draw import portraits
from ...draw.canvas import ACCENT, BOLD, DIM, FAINT, TEXT, Canvas, Ink
from ...text import tour as words
from ...widgets.painted import Painted
from ...widgets.panels import Panel
from .playback import Playback

MARK_INKS = {"★": ACCENT, "✓": Ink("good"), "●": TEXT, "≈": Ink("b"), "✗": Ink("bad", bold=True)}


def draw_marks(canvas: Canvas, x: int, y: int, marks: str) -> int:
    for mark in marks:
        x = canvas.put(x, y, mark, MARK_INKS.get(mark, DIM))
    return x


class TourPicture(Painted):
    _tour: Tour | None = None

    def show(self, tour: Tour) -> None:
        self._tour = tour
        self.repaint()


class Route(TourPicture):
    """Lives and score. Given more than a row, the seven tables too."""

    def paint(self, canvas: Canvas) -> None:
        if not (tour := self._tour):
            return
        x = canvas.put(1, 0, "Lives ", DIM)
        x = canvas.put(x, 0, words.hearts(tour.lives), Ink("bad", bold=True))
        x = canvas.put(x + 3, 0, "Extra life ", DIM)
        x = canvas.put(x, 0, "★" * tour.stars, ACCENT)
        x = canvas.put(x, 0, "·" * (STARS_FOR_A_LIFE - tour.stars), DIM)
        x = canvas.put(canvas.put(x + 3, 0, "Score ", DIM), 0, f"{tour.table_score:,}", ACCENT)
        if canvas.height < 4:
            x = canvas.put(x + 3, 0, "Table ", DIM)
            draw_marks(canvas, x, 0, " ".join(words.marks(tour.sheet)))
        else:
            _draw_tables(canvas, tour)


def _draw_tables(canvas: Canvas, tour: Tour) -> None:
    pitch, here = (canvas.width - 2) // len(tour.stops), len(tour.sheets) - 1
    first = (canvas.width - pitch * (len(tour.stops) - 1)) // 2
    canvas.put(first, 2, "─" * pitch * (len(tour.stops) - 1), FAINT)
    canvas.put(first, 2, "━" * pitch * here, Ink("accent", 0.7))
    for index, stop in enumerate(tour.stops):
        x, marks = first + index * pitch, ""
        if index <= here and tour.sheets[index].answers:
            marks = words.marks(tour.sheets[index])
        if marks:
            draw_marks(canvas, x - len(marks) // 2 - 1, 2, f" {marks} ")
        else:
            canvas.centre(x, 2, " ◆ " if index == here else " ○ ", ACCENT if index == here else DIM)
        canvas.centre(x, 3, stop.rival.name, BOLD if index == here else DIM)


class RivalCard(Panel):
    """A portrait, and what it has just said."""

    _playback: Playback | None = None

    def show(self, playback: Playback) -> None:
        if playback is not self._playback:
            self.border_title = f"{playback.stop.rival.name}, {playback.stop.rival.title}"
        self._playback = playback
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not (playback := self._playback):
            return
        portraits.draw_portrait(canvas, 0, 0, playback.stop.rival.name, playback.mood)
        left = portraits.WIDTH + (1 if canvas.width < 30 else 2)
        lines = textwrap.wrap(f"“{playback.speech}”", max(1, canvas.width - left))
        for y, line in enumerate(lines, start=max(0, (portraits.HEIGHT - len(lines)) // 2)):
            canvas.put(left, y, line, Ink("b"))
