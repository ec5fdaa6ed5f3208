"""The list of past days."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta

from textual.content import Content

from ....agents.daily.attempt import PUZZLES, Attempt, LocalDay
from ....agents.daily.book import puzzles_for
from ...draw.scene import Scene
from ...text import daily
from ..base.listing import ListScreen

_LISTED = 60
"""Days back from today. Any other that has been played is listed too."""


class DayList(ListScreen):
    ABOUT = "For a day that is not listed: redouble daily --date 2026-03-14"

    def __init__(self, choose: Callable[[date], None]) -> None:
        super().__init__()
        self._choose = choose
        self._days: list[Attempt] = []

    def heading(self) -> tuple[str, str]:
        return "Daily: past days", f"{sum(day.is_done for day in self._days)} finished"

    def items(self) -> Sequence[Content]:
        today = LocalDay.now()
        recent = (today.day - timedelta(back) for back in range(_LISTED))
        days = {day: Attempt.begin(day, today) for day in recent}
        days |= {attempt.day: attempt for attempt in self.store.dailies.attempts()}
        self._days = sorted(days.values(), reverse=True)
        return [_row(attempt, today.day) for attempt in self._days]

    def about(self, index: int) -> str:
        attempt = self._days[index]
        if attempt.is_done:
            return "Finished. Open it to see the reasons again, or to copy the result."
        if attempt.on_the_day:
            return "Finish it, and it counts toward your streak."
        return "A past day is for fun: it neither adds to your streak nor breaks it."

    async def picture(self, index: int) -> Scene:
        state = puzzles_for(self._days[index].day)[0].state()
        return Scene.still(state)

    def open(self, index: int) -> None:
        self._choose(self._days[index].day)
        self.app.pop_screen()


def _row(attempt: Attempt, today: date) -> Content:
    name = "Today" if attempt.day == today else f"{attempt.day:%A}"
    row = Content(f"{attempt.day}  {name:<11}{' '.join(daily.marks(attempt))}")
    return row + f"  {attempt.right}/{PUZZLES}" if attempt.is_done else row
