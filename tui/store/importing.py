"""Adding records to the history, without counting any game twice."""

import sqlite3
import time
import uuid
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from ...agents.entrant import Entrant
from ...game.record import Record, goes_further, write_record
from .database import Database
from .game_rows import MOVES, Lineage, only_last_resumes, saving, whole_text
from .schema import digest, heading_digest, player_key

_MOST_NAMES = 1000
_SELECT = "SELECT id, origin, match_id, part, record FROM games"
# Games from a shared table have no seed, so many can have one heading.
_SAME_HEADING = f"{_SELECT} WHERE heading = ? AND is_open >= ? LIMIT 20"


@dataclass
class Imported:
    """How many games went which way."""

    new: int = 0
    further: int = 0
    """Saved already, but unfinished, and now played further."""
    known: int = 0
    only_bots: int = 0
    people: Counter[str] = field(default_factory=Counter)
    """The games that each person's history gained."""


class _Twin(NamedTuple):
    """A saved state of the same game."""

    game_id: str
    lineage: Lineage
    is_behind: bool


def import_matches(database: Database, matches: Iterable[Sequence[Record]]) -> Imported:
    """All or nothing, a match at a time. A game for money is a match of one."""
    with database.transaction() as connection:
        importer = _Importer(connection)
        for match in matches:
            importer.add(match)
    return importer.imported


class _Importer:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._now, self._serial = time.time(), count()
        self._spellings: dict[str, str] = {}
        self.imported = Imported()

    def add(self, match: Sequence[Record]) -> None:
        if all(player.is_bot for player in match[0].players):
            self.imported.only_bots += len(match)
            return
        texts = list(map(write_record, match))
        twins = list(map(self._twin, match, texts))
        match_id = self._join(match, twins) or uuid.uuid4().hex
        for record, text, twin in zip(match, texts, twins, strict=True):
            if twin is None:
                self.imported.new += 1
                self._save(record, text, Lineage.of(record.rules, match_id))
            elif twin.is_behind:
                self.imported.further += 1
                self._save(record, text, self._lineage(twin.game_id))
            else:
                self.imported.known += 1

    def _twin(self, record: Record, text: str) -> _Twin | None:
        run = self._connection.execute
        for game_id, *lineage, _ in run(f"{_SELECT} WHERE digest = ? LIMIT 1", (digest(text),)):
            return _Twin(game_id, Lineage(*lineage), is_behind=False)
        alike = run(_SAME_HEADING, (heading_digest(text), record.payoffs is not None)).fetchall()
        for game_id, *lineage, saved in alike:
            saved = whole_text(saved, run(MOVES, (game_id,)).fetchall())
            if saved == text or goes_further(saved, text):
                return _Twin(game_id, Lineage(*lineage), is_behind=False)
            if goes_further(text, saved):
                return _Twin(game_id, Lineage(*lineage), is_behind=True)
        return None

    def _join(self, match: Sequence[Record], twins: Sequence[_Twin | None]) -> str | None:
        """Make one match of the pieces that are saved, unless they went another way."""
        found = [twin for twin in twins if twin]
        pieces = list(dict.fromkeys(t.lineage.match_id for t in found if t.lineage.match_id))
        if not pieces:
            return None
        first, last = (sum(record.rules.score or ()) for record in (match[0], match[-1]))
        query = "SELECT id FROM games WHERE match_id = ? AND part BETWEEN ? AND ?"
        for piece in pieces:
            ids = {game_id for (game_id,) in self._connection.execute(query, (piece, first, last))}
            if not ids <= {twin.game_id for twin in found}:
                return None
        relink = "UPDATE games SET match_id = ?1, origin = ?1 || ':' || part WHERE match_id = ?2"
        self._connection.executemany(relink, [(pieces[0], piece) for piece in pieces[1:]])
        self._connection.execute(*only_last_resumes(pieces[0]))
        return pieces[0]

    def _lineage(self, game_id: str) -> Lineage:
        query = "SELECT origin, match_id, part FROM games WHERE id = ?"
        return Lineage(*self._connection.execute(query, (game_id,)).fetchone())

    def _save(self, record: Record, text: str, lineage: Lineage) -> None:
        people = {seat: each.name for seat, each in enumerate(record.players) if not each.is_bot}
        # Dates are in whole seconds. The microseconds keep games in their order.
        date = (record.date or self._now) + next(self._serial) % 10**6 / 10**6
        sitting: dict[str, object] | None = {} if _can_resume(record) else None
        for statement in saving(uuid.uuid4().hex, lineage, record, people, sitting, date, text):
            self._connection.execute(*statement)
        for key, name in {player_key(name): name for name in people.values()}.items():
            if key in self._spellings or len(self._spellings) < _MOST_NAMES:
                self.imported.people[self._spellings.setdefault(key, name)] += 1


def _can_resume(record: Record) -> bool:
    if record.seed is None or (record.payoffs and not record.next_rules):
        return False
    return all(Entrant.names_built_in(each.name) for each in record.players if each.is_bot)
