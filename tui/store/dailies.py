"""Answers to the daily puzzles. docs/daily.md gives the format."""

import re
import time
from datetime import date, timedelta

from ...agents.daily.attempt import PUZZLES, Attempt, LocalDay, SavedAnswer, Streak, streak
from .database import Database

_WORDS = {
    SavedAnswer(True, True): "yes:right",
    SavedAnswer(True, False): "yes:wrong",
    SavedAnswer(False, True): "no:right",
    SavedAnswer(False, False): "no:wrong",
}
_ANSWERS = {word: answer for answer, word in _WORDS.items()}
_VERSION_1 = re.compile(rf"v1 ([+-]\d{{1,4}})((?: (?:{'|'.join(_ANSWERS)})){{0,{PUZZLES}}})")
_SELECT = "SELECT day, on_the_day, answers FROM dailies WHERE player = ?"
# A row only ever grows, so a second window cannot take back an answer.
_SAVE = """
INSERT INTO dailies VALUES (?, ?, ?, ?, ?)
ON CONFLICT (player, day) DO UPDATE SET answers = excluded.answers, saved_at = excluded.saved_at
WHERE instr(excluded.answers, answers) = 1"""


def _write(attempt: Attempt) -> str:
    minutes = attempt.offset // timedelta(minutes=1)
    return " ".join(["v1", f"{minutes:+}", *(_WORDS[answer] for answer in attempt.answers)])


def _read(day: str, on_the_day: int, text: str) -> Attempt | None:
    """None for a row that cannot be understood. It is left as it is."""
    if not (found := _VERSION_1.fullmatch(str(text))):
        return None
    offset, answers = timedelta(minutes=int(found[1])), map(_ANSWERS.__getitem__, found[2].split())
    try:
        return Attempt(date.fromisoformat(day), bool(on_the_day), offset, tuple(answers))
    except ValueError:
        return None


class Dailies:
    def __init__(self, database: Database, player: str) -> None:
        self._database, self._player = database, player

    def save(self, attempt: Attempt) -> None:
        day = attempt.day.isoformat()
        row = self._player, day, _write(attempt), attempt.on_the_day, time.time()
        self._database.write([(_SAVE, row)])

    def attempt(self, day: date) -> Attempt | None:
        rows = self._database.read(f"{_SELECT} AND day = ?", self._player, day.isoformat())
        return _read(*rows[0]) if rows else None

    def today(self) -> Attempt:
        """With no answers, if it has not been begun."""
        today = LocalDay.now()
        return self.attempt(today.day) or Attempt.begin(today.day, today)

    def attempts(self) -> list[Attempt]:
        """Oldest first."""
        rows = self._database.read(f"{_SELECT} ORDER BY day", self._player)
        return [attempt for row in rows if (attempt := _read(*row))]

    def streak(self) -> Streak:
        return streak(self.attempts(), LocalDay.now())
