"""Runs of the tour. docs/tour.md gives the format."""

import re
import time
import uuid
from typing import NamedTuple

from ...agents.tour.tiers import TIERS
from .database import Database

_VERSION_1 = re.compile(r"v1 ([yn]*)")
# A run only ever grows, so a second window cannot take back an answer.
_SAVE = """
INSERT INTO tours VALUES (?, ?, ?, ?, ?, ?, ?, ?)
ON CONFLICT (id) DO UPDATE SET saved_at = excluded.saved_at, state = excluded.state,
    score = excluded.score, outcome = excluded.outcome
WHERE instr(excluded.state, state) = 1 AND outcome IS NULL"""


class Run(NamedTuple):
    run_id: str
    seed: int
    tier: int
    answers: tuple[bool, ...] = ()
    score: int = 0
    outcome: str | None = None
    """`won` or `lost`, once it has ended."""

    @classmethod
    def begin(cls, seed: int, tier: int = 1) -> "Run":
        return cls(uuid.uuid4().hex, seed, tier)


def _read(run_id: str, seed: str, tier: int, state: str, score: float) -> Run | None:
    """None for a row that cannot be understood. It is left as it is."""
    found = _VERSION_1.fullmatch(str(state))
    if not (found and str(seed).isdecimal() and tier in TIERS):
        return None
    return Run(run_id, int(seed), tier, tuple(each == "y" for each in found[1]), int(score))


class Tours:
    def __init__(self, database: Database, player: str) -> None:
        self._database, self._player = database, player

    def save(self, run: Run) -> None:
        state = "v1 " + "".join("y" if yes else "n" for yes in run.answers)
        row = run.run_id, self._player, str(run.seed), run.tier, time.time(), state
        self._database.write([(_SAVE, (*row, run.score, run.outcome))])

    def unfinished(self) -> Run | None:
        """The one that was played last."""
        return next(iter(self._runs("AND outcome IS NULL ORDER BY saved_at DESC")), None)

    def latest(self, most: int) -> list[tuple[int, int]]:
        """The seed and the tier of each run, the newest first."""
        runs = self._runs("ORDER BY saved_at DESC LIMIT ?", most)
        return [(run.seed, run.tier) for run in runs]

    def _runs(self, clauses: str, *values: object) -> list[Run]:
        query = f"SELECT id, seed, tier, state, score FROM tours WHERE player = ? {clauses}"
        rows = self._database.read(query, self._player, *values)
        return [run for row in rows if (run := _read(*row))]

    def best(self, tier: int, other_than: str = "") -> int | None:
        """The highest score of a run that has ended."""
        query = """SELECT max(score) FROM tours
                   WHERE player = ? AND tier = ? AND id != ? AND outcome IS NOT NULL"""
        ((best,),) = self._database.read(query, self._player, tier, other_than)
        return None if best is None else int(best)

    def highest_tier(self) -> int:
        """Each win opens the next."""
        query = "SELECT max(tier) FROM tours WHERE player = ? AND outcome = 'won'"
        ((won,),) = self._database.read(query, self._player)
        return min(int(won or 0) + 1, max(TIERS))
