"""A finished day at a glance: a tile for each puzzle, and the week. It shows no answer."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from textual.events import Click
from textual.geometry import Region
from textual.message import Message

from ....agents.daily.attempt import PUZZLES, Attempt, SavedAnswer, Streak
from ....agents.daily.puzzle import Puzzle
from ...draw.canvas import ACCENT, BOLD, DIM, FAINT, TEXT, Canvas, Ink
from ...text.numbers import count
from ...text.sentences import clip
from ...widgets.painted import Painted

COLUMNS = 4
_WEEK = 7
_PRAISE = {8: "Perfect!", 7: "So close to perfect.", 6: "A good day.", 5: "More right than wrong."}


class Results(NamedTuple):
    attempt: Attempt
    puzzles: Sequence[Puzzle]
    history: Sequence[Attempt]
    streak: Streak
    today: date


class Scorecard(Painted):
    class Picked(Message):
        """A click on a tile."""

        def __init__(self, index: int) -> None:
            super().__init__()
            self.index = index

    _results: Results | None = None
    _chosen = 0
    _tiles: Sequence[Region] = ()

    def show(self, results: Results, chosen: int) -> None:
        self._results, self._chosen = results, chosen
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not (results := self._results):
            return
        attempt, middle = results.attempt, canvas.width // 2
        height, space = (7, 2) if canvas.height >= 26 else (4, int(canvas.height >= 15))
        width = min(26, (canvas.width - 2) // COLUMNS)
        top = (canvas.height - 2 * height - 2 * space - 4) // 2
        praise = _PRAISE.get(attempt.right, "The reasons are worth a look.")
        canvas.centre(middle, top, f"{attempt.right} of {PUZZLES} right. {praise}", ACCENT)
        left, top = middle - width * COLUMNS // 2, top + 1 + space
        self._tiles = [
            Region(left + index % COLUMNS * width, top + index // COLUMNS * height, width, height)
            for index in range(PUZZLES)
        ]
        for index, tile in enumerate(self._tiles):
            puzzle, answer = results.puzzles[index], attempt.answers[index]
            _draw_tile(canvas, tile, puzzle, answer, is_chosen=index == self._chosen)
        _draw_week(canvas, results, top + 2 * height + space)

    def on_click(self, click: Click) -> None:
        for index, tile in enumerate(self._tiles):
            if tile.contains(click.x, click.y):
                self.post_message(self.Picked(index))


def _draw_tile(
    canvas: Canvas, tile: Region, puzzle: Puzzle, answer: SavedAnswer, *, is_chosen: bool
) -> None:
    role, inside = "good" if answer.is_right else "bad", tile.width - 2
    head, side, foot = ("╔═╗", "║", "╚═╝") if is_chosen else ("╭─╮", "│", "╰─╯")
    edge = ACCENT if is_chosen else Ink(role, 0.6)
    rows = [head, *[f"{side} {side}"] * (tile.height - 2), foot]
    for y, row in enumerate(rows, start=tile.y):
        canvas.put(tile.x, y, row[0] + row[1] * inside + row[2], edge)
    middle, spread = tile.x + tile.width // 2, 2 if tile.height > 4 else 1
    result = "✓ Right" if answer.is_right else "✗ Missed"
    canvas.centre(middle, tile.y + spread, clip(puzzle.title, inside), BOLD if is_chosen else TEXT)
    canvas.centre(middle, tile.y + 2 * spread, result, Ink(role))


def _draw_week(canvas: Canvas, results: Results, y: int) -> None:
    """A day that was missed is only a dot, and no streak is ever said to be lost."""
    done = {attempt.day: attempt for attempt in results.history if attempt.is_done}
    middle = canvas.width // 2
    for back in range(_WEEK):
        day, x = results.today - timedelta(back), middle + 6 * (_WEEK // 2 - back)
        canvas.centre(x, y, f"{day:%a}" if back else "Today", DIM)
        if attempt := done.get(day):
            score = f"{attempt.right}/{PUZZLES}"
            canvas.centre(x, y + 1, score, ACCENT if attempt.on_the_day else TEXT)
        else:
            canvas.centre(x, y + 1, "·", FAINT)
    current, longest = results.streak
    said = [f"Streak: {count(current, 'day')}."] if current else []
    if longest > max(current, 1):
        said.append(f"Longest: {count(longest, 'day')}.")
    if results.today in done:
        said.append("Eight new puzzles tomorrow.")
    else:
        said.append("For today's puzzles, press p.")
    canvas.centre(middle, y + 2, " ".join(said), TEXT)
