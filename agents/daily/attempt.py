"""A player's answers to one day's puzzles, and the streak that such days make."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from typing import NamedTuple, Self

PUZZLES = 8
_DATE_LINE = timedelta(hours=12)
"""A clock that is put forward this far can pass over a whole date."""


class LocalDay(NamedTuple):
    """A date on the player's own calendar, and how far their clock was ahead of UTC."""

    day: date
    offset: timedelta = timedelta()

    @classmethod
    def now(cls) -> Self:
        now = datetime.now().astimezone()
        return cls(now.date(), now.utcoffset() or timedelta())

    def follows(self, earlier: "LocalDay") -> bool:
        """No day was missed between the two."""
        skipped = 1 if self.offset - earlier.offset >= _DATE_LINE else 0
        return (self.day - earlier.day).days <= 1 + skipped


class SavedAnswer(NamedTuple):
    said_yes: bool
    is_right: bool


class Attempt(NamedTuple):
    day: date
    on_the_day: bool
    """It was begun on its own date. Only such days make a streak."""
    offset: timedelta
    answers: tuple[SavedAnswer, ...] = ()

    @classmethod
    def begin(cls, day: date, today: LocalDay) -> Self:
        return cls(day, day == today.day, today.offset)

    @property
    def is_done(self) -> bool:
        return len(self.answers) == PUZZLES

    @property
    def right(self) -> int:
        return sum(answer.is_right for answer in self.answers)

    def after(self, answer: SavedAnswer) -> Self:
        return self._replace(answers=(*self.answers, answer))


class Streak(NamedTuple):
    """In days. A day counts once it is finished, however many answers were right."""

    current: int
    longest: int


def streak(attempts: Iterable[Attempt], today: LocalDay) -> Streak:
    """The days in a row, worked out afresh so that a wrong clock does no lasting harm."""
    runs: list[list[LocalDay]] = []
    for played in sorted(LocalDay(a.day, a.offset) for a in attempts if a.is_done and a.on_the_day):
        if runs and played.follows(runs[-1][-1]):
            runs[-1].append(played)
        else:
            runs.append([played])
    unbroken = [run for run in runs if today.follows(run[-1])]
    return Streak(max(map(len, unbroken), default=0), max(map(len, runs), default=0))
