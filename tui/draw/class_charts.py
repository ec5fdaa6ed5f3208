"""A class's answers as pictures: its guesses, its votes, and a map of its bots."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import ceil

from ...agents.classroom.league import OFFERS, PAPER, TAKES, Placing, Thresholds
from ...agents.classroom.lesson import GUESSES
from .canvas import ACCENT, DIM, FAINT, TEXT, Canvas, Ink, badge


def draw_guesses(canvas: Canvas, tally: Mapping[int, int], share: float | None, top: int) -> None:
    """From the row `top` down, with a pointer at the share of walks that have been won."""
    width, floor = max(1, (canvas.width - 2) // len(GUESSES)), canvas.height - 3
    left, tallest = (canvas.width - width * len(GUESSES)) // 2, max([1, *tally.values()])
    canvas.put(left, top, "The class's guesses", DIM)
    for column, guess in enumerate(GUESSES):
        x, height = left + column * width, ceil(tally.get(guess, 0) / tallest * (floor - top))
        canvas.put(x, floor, "▁" * max(1, width - 1), FAINT)
        for y in range(floor, floor - height, -1):
            canvas.put(x, y, "█" * max(1, width - 1), Ink("a"))
        if guess % 25 == 0:
            canvas.centre(x + (width - 1) // 2, floor + 1, f"{guess}%", DIM)
    if share is not None:
        x = left + round(share * (len(GUESSES) - 1) * width) + (width - 2) // 2
        canvas.put(x, floor + 2, "▲", ACCENT)
        canvas.put(x - 11 if x > 11 else x + 2, floor + 2, "walks won", ACCENT)


def draw_votes(canvas: Canvas, marks: Sequence[Sequence[bool]]) -> None:
    """For each vote, a bar of the share who were right."""
    span, gap = canvas.width - 18, 2 if canvas.height > 2 * len(marks) + 2 else 1
    canvas.put(1, 1, "How many were right", DIM)
    for number, vote in enumerate(marks, 1):
        y, right = 1 + number * gap, round(span * sum(vote) / max(1, len(vote)))
        canvas.put(1, y, f"Vote {number}", TEXT)
        canvas.put(canvas.put(8, y, "█" * right, Ink("good")), y, "░" * (span - right), FAINT)
        canvas.put(9 + span, y, f"{sum(vote)}/{len(vote)}", TEXT)


def draw_bots(canvas: Canvas, results: Mapping[str, Placing], *, shows_paper: bool = False) -> None:
    """A cell for each pair of thresholds, with the number of students who chose it."""
    chosen = Counter(result.bot for result in results.values())
    leaders = {result.bot for result in results.values() if result.place == 1}
    width, height = (canvas.width - 6) // len(OFFERS), max(1, (canvas.height - 4) // len(TAKES))
    top = max(0, (canvas.height - 4 - height * len(TAKES)) // 2)
    canvas.put(1, top, "↑ Takes from", TEXT)
    for row, take in enumerate(reversed(TAKES)):
        y = top + 1 + row * height
        canvas.right(4, y + (height - 1) // 2, f"{take}%", DIM)
        for column, offer in enumerate(OFFERS):
            bot = Thresholds(offer, take)
            text, ink = str(chosen[bot] or ""), FAINT
            if shows_paper and bot == PAPER:
                text, ink = f"◆{text}", badge("accent")
            elif bot in leaders:
                text, ink = f"★{text}", badge("good")
            elif chosen[bot]:
                strength = 0.25 + 0.3 * chosen[bot] / max(chosen.values())
                ink = Ink(bold=True, back="a", back_strength=round(strength, 2))
            for line in range(height):
                shown = (text or "·") if line == (height - 1) // 2 else ""
                canvas.put(6 + column * width, y + line, shown.center(width), ink)
    y, right = top + 1 + height * len(TAKES), 5 + width * len(OFFERS)
    for column, offer in list(enumerate(OFFERS))[:: 1 if width > 4 else 2]:
        canvas.centre(6 + column * width + width // 2, y, f"{offer}%", DIM)
    canvas.right(right, y + 1, "Doubles from →", TEXT)
    legend = "Students in each cell. ★ best" + "  ◆ paper" * shows_paper
    canvas.put(1, y + 2, legend, DIM)
