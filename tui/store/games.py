"""Saved games, and each person's result in them."""

import hashlib
import json
import time
import uuid
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...agents.coach.review import Review
from ...agents.coach.verdict import severity
from ...game.errors import InputError
from ...game.record import Record, read_records, write_record
from .database import Database, Statement
from .study import missed

Sitting = dict[str, Any]
"""What resuming needs beside the record: how to seat the players, and the scores so far."""


class Entry(NamedTuple):
    """A line in a list of games."""

    game_id: str
    seat: int
    saved_at: float
    opponents: str
    payoff: float | None
    loss: float | None
    rules: str


_ENTRIES = """
SELECT game, seat, results.saved_at, opponents, payoff,
    CASE WHEN doubling_decisions + taking_decisions THEN doubling_loss + taking_loss END, rules
FROM results JOIN games ON id = game WHERE player = ? {} ORDER BY results.saved_at DESC LIMIT ?
"""
_GRADE = """
UPDATE results SET luck = ?, luck_variance = ?, doubling_decisions = ?, doubling_loss = ?,
    taking_decisions = ?, taking_loss = ? WHERE game = ? AND seat = ?
"""


class Games:
    def __init__(self, database: Database) -> None:
        self._database = database

    def save(
        self,
        game_id: str,
        record: Record,
        people: Mapping[int, str],
        sitting: Sitting | None = None,
        replacing: str | None = None,
    ) -> bool:
        """`people` names the player whose history each seat belongs to."""
        statements = _saving(game_id, record, people, sitting, time.time())
        return self._database.write([*_deleting(replacing or game_id), *statements])

    def add_all(self, records: Sequence[Record]) -> int | None:
        """How many were new; None if they could not be saved."""
        known = "SELECT 1 FROM games WHERE digest = ?"
        new = [r for r in records if not self._database.read(known, _digest(write_record(r)))]
        now = time.time()
        statements = (
            statement
            for index, record in enumerate(new)
            for statement in _saving(
                uuid.uuid4().hex, record, _people(record), None, now + index / 1e5
            )
        )
        return len(new) if self._database.write(statements) else None

    def load(self, game_id: str) -> tuple[Record, Sitting | None]:
        rows = self._database.read("SELECT record, sitting FROM games WHERE id = ?", game_id)
        if not rows:
            raise InputError("That game is no longer here. Another copy may have resumed it.")
        return read_records(rows[0][0])[0], json.loads(rows[0][1] or "null")

    def latest(self, player: str, most: int) -> list[Entry]:
        return [Entry(*row) for row in self._database.read(_ENTRIES.format(""), player, most)]

    def unfinished(self, player: str) -> Entry | None:
        """The latest game that can be resumed."""
        query = _ENTRIES.format("AND payoff IS NULL AND sitting IS NOT NULL")
        return next((Entry(*row) for row in self._database.read(query, player, 1)), None)

    def texts(self, player: str) -> list[str]:
        """Every record, oldest first."""
        query = """SELECT record FROM games WHERE id IN (SELECT game FROM results WHERE player = ?)
                   ORDER BY saved_at"""
        return [row[0] for row in self._database.read(query, player)]

    def ungraded(self, player: str) -> list[str]:
        query = """SELECT DISTINCT game FROM results
                   WHERE player = ? AND luck IS NULL AND payoff IS NOT NULL"""
        return [row[0] for row in self._database.read(query, player)]

    def grade(self, game_id: str, review: Review) -> None:
        """Keep each person's luck and errors, and put their mistakes among their drills."""
        query = """SELECT seat, player FROM results JOIN games ON id = game
                   WHERE game = ? AND digest = ?"""
        people = self._database.read(query, game_id, _digest(write_record(review.record)))
        statements: list[Statement] = []
        for seat, player in people:
            account = review.accounts[seat]
            grades = account.luck, account.luck_variance, *account.doubling, *account.taking
            statements.append((_GRADE, (*grades, game_id, seat)))
            own = (m for m in review.mistakes if m.verdict.seat == seat and severity(m.loss))
            if not review.record.rules.fog:  # Those were not positions that the player saw.
                statements += (missed(player, mistake.verdict.state, wait=0) for mistake in own)
        self._database.write(statements)


def _people(record: Record) -> dict[int, str]:
    return {seat: player.name for seat, player in enumerate(record.players) if not player.is_bot}


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _deleting(game_id: str) -> list[Statement]:
    return [
        ("DELETE FROM games WHERE id = ?", (game_id,)),
        ("DELETE FROM results WHERE game = ?", (game_id,)),
    ]


def _saving(
    game_id: str, record: Record, people: Mapping[int, str], sitting: Sitting | None, now: float
) -> Iterator[Statement]:
    text = write_record(record)
    row = game_id, now, _digest(text), str(record.rules), sitting and json.dumps(sitting), text
    yield (
        "INSERT OR REPLACE INTO games VALUES (?, ?, ?, ?, ?, ?, ?1, NULL, NULL, 0, 0)",
        row,
    )
    for seat, player in people.items():
        others = sorted(each.name for other, each in enumerate(record.players) if other != seat)
        payoff = float(record.payoffs[seat]) if record.payoffs else None
        yield (
            """INSERT OR REPLACE INTO results (game, seat, player, saved_at, opponents, payoff)
               VALUES (?, ?, ?, ?, ?, ?)""",
            (game_id, seat, player, now, " + ".join(others), payoff),
        )
