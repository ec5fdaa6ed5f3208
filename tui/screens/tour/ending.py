"""A run at a glance."""

from textual.containers import Vertical

from ....agents.tour.run import Tour
from ....agents.tour.scoring import LIFE_LEFT
from ....agents.tour.tiers import TIERS
from ...draw.banner import HUGE_FROM, Banner, draw_banner
from ...draw.canvas import ACCENT, BOLD, DIM, FAINT, TEXT, Canvas, Ink
from ...text import tour as words
from ...text.keys import Key
from ...text.numbers import count, percent
from ...widgets.text import PromptBox, Text, lines, styled
from .panels import TourPicture, draw_marks

_WIDTH = 58


class Scoresheet(TourPicture):
    def paint(self, canvas: Canvas) -> None:
        if not (tour := self._tour):
            return
        pitch = 2 if canvas.height >= 28 else 1
        top = canvas.height - pitch * (len(tour.stops) + 2) - (pitch == 2)
        _draw_rows(canvas, tour, max(0, (canvas.width - _WIDTH) // 2), top, pitch)
        canvas.height = top
        title, role = f"Out at table {len(tour.sheets)}", "bad"
        if tour.is_won:
            title, role = f"You have won the {words.name(tour)}!", "good"
        found = words.stars_found(tour.sheets)
        draw_banner(canvas, Banner(title, str(tour.score), role, HUGE_FROM, found, has_chips=False))


def _draw_rows(canvas: Canvas, tour: Tour, left: int, top: int, pitch: int) -> None:
    def row(y: int, rival: str, twist: str, figures: tuple[str, ...], ink: Ink) -> None:
        canvas.put(left, y, f"{rival:<12}{twist}", ink)
        for right, figure in zip((47, 56), figures, strict=False):
            canvas.right(left + right, y, figure, ink if right > 47 or ink == DIM else DIM)

    row(top, "Rival", "Twist               Choices", ("Pick", "Score"), DIM)
    for index, stop in enumerate(tour.stops):
        y, rival = top + pitch * (index + 1), f"{stop.number} {stop.rival.name}"
        if index >= len(tour.sheets):
            row(y, rival, stop.twist.title, (), FAINT)
            continue
        sheet = tour.sheets[index]
        offer = {True: "best", False: "worse", None: ""}[sheet.took_better_offer]
        figures = offer, f"{sheet.score:,}"
        row(y, rival, stop.twist.title, figures, TEXT)
        draw_marks(canvas, left + 32, y, words.marks(sheet))
    if tour.is_won:
        y, lives = top + pitch * (len(tour.stops) + 1), words.hearts(tour.lives)
        row(y, "", f"Lives left {lives}", ("", f"{LIFE_LEFT * tour.lives:,}"), BOLD)
        canvas.put(left + 23, y, lives, ACCENT)


class Ending(Vertical):
    def __init__(self) -> None:
        self._sheet, self._prompt = Scoresheet(), PromptBox()
        super().__init__(self._sheet, self._prompt)

    def show(self, tour: Tour, best: int | None) -> None:
        """`best` is that of the player's other runs."""
        self._sheet.show(tour)
        title = f"Your first {words.name(tour)}"
        if best is not None:
            is_best = tour.score > best
            title = f"A new best! It was {best:,}" if is_best else f"Your best is {best:,}"
        said: list[Text] = ["You missed nothing at the tables."]
        keys = [Key("n", "New run"), Key("c", "Copy the result")]
        if missed := tour.costliest:
            stop, answer = missed[0]
            chance = percent(answer.book.chance)
            choice = f"your {words.choice(answer)} at {chance} against {stop.rival.name}"
            said = [f"{count(len(missed), 'decision')} to look at again. First, {choice}."]
            keys.insert(1, Key("r", "Look again"))
        if tour.is_won and (harder := TIERS.get(tour.tier + 1)):
            opened = f"The {harder.name} are open: a harder tour, with no hints."
            said.append(styled(opened, "accent"))
            keys.insert(1, Key("m", harder.name))
        elif tour.is_won and missed:
            said.append(styled("Next, try for a flawless run: every star, and no error.", "accent"))
        said.append(f"A friend gets this run with: {words.command(tour)}")
        self._prompt.show(title, lines(*said, styled(words.GRADE_KEY, "dim")), keys)
