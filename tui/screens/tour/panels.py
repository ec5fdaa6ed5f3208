"""The tour's own panels: the route, and marks for answers."""

from ....agents.tour.run import Tour
from ....agents.tour.tiers import STARS_FOR_A_LIFE
from ...draw.canvas import ACCENT, BOLD, DIM, FAINT, TEXT, Canvas, Ink
from ...text import tour as words
from ...widgets.painted import Painted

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
        x = canvas.put(canvas.put(x + 3, 0, "Score ", DIM), 0, f"{tour.table_score:,}", ACCENT)
        if canvas.height < 4:
            x = canvas.put(x + 3, 0, "Answers ", DIM)
            x = draw_marks(canvas, x, 0, " ".join(words.marks(tour.sheet)))
        else:
            _draw_tables(canvas, tour)
        if tour.stars:
            canvas.put(x + 3, 0, f"{STARS_FOR_A_LIFE - tour.stars} more ★ for a life", DIM)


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
