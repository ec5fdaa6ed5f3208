"""The rival on offer, and whom the player has beaten."""

from collections.abc import Callable

from ....agents.table.challenge import LADDERS, Challenge
from ...draw import portraits
from ...draw.canvas import ACCENT, BOLD, DIM, FAINT, Canvas, Ink
from ...widgets.painted import Painted
from ...widgets.rival_card import Voice, draw_speaker

_WIDTH, _HEIGHT = 50, 13
_GOOD = Ink("good", bold=True)


class Roster(Painted):
    _shown: tuple[Challenge, Callable[[Challenge], bool], bool] | None = None

    def show(
        self, offered: Challenge, is_won: Callable[[Challenge], bool], *, by_name: bool
    ) -> None:
        """By name, the rivals of the offered one's board. Otherwise, marks for every board."""
        self._shown = offered, is_won, by_name
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not self._shown:
            return
        offered, is_won, by_name = self._shown
        left, top = max(1, (canvas.width - _WIDTH) // 2), max(0, (canvas.height - _HEIGHT) // 2)
        voice = Voice({1: offered.rivals[0]})
        canvas.put(left, top, f"{voice.rival.name}, {voice.rival.title}", Ink("b", bold=True))
        draw_speaker(canvas, left, top + 1, voice)
        top += portraits.HEIGHT + 2
        if by_name:
            _draw_names(canvas, left, top, offered, is_won)
            return
        for y, ladder in enumerate(LADDERS.values(), start=top):
            won = list(map(is_won, ladder.challenges))
            canvas.put(left, y, ladder.title, BOLD)
            for index, is_beaten in enumerate(won):
                canvas.put(left + 17 + 2 * index, y, *(("✓", _GOOD) if is_beaten else ("·", FAINT)))
            canvas.right(left + _WIDTH - 2, y, f"{sum(won)} of {len(won)} won", DIM)


def _draw_names(
    canvas: Canvas, left: int, top: int, offered: Challenge, is_won: Callable[[Challenge], bool]
) -> None:
    challenges = offered.ladder.challenges
    pitch = max(len(each.name) for each in challenges) + 5
    rows = -(-len(challenges) // (_WIDTH // pitch))
    for index, each in enumerate(challenges):
        column, row = divmod(index, rows)
        x, y = left + column * pitch, top + row
        canvas.put(x, y, "✓" if is_won(each) else "", _GOOD)
        if each == offered:
            canvas.put(x + 1, y, f"▶{each.name}", ACCENT)
        else:
            canvas.put(x + 2, y, each.name, _GOOD if is_won(each) else DIM)
