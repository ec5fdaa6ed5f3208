"""Adding matches from other programs' files to a history, with each game counted once."""

import io
import sqlite3
import time
import uuid
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...agents.matches.fingerprint import begin_alike, fingerprint, is_distinctive
from ...agents.matches.names import seat_of
from ...agents.matches.reading import Note, files_in, matches_in, notes_on
from ...agents.matches.sources import FoundFile, Source
from ...game.clipping import lines_of
from ...game.errors import InputError
from ...game.match_files.following import Match
from ...game.match_files.formats import check_size, is_record
from ...game.progress import Progress
from ...game.record import Record, write_record
from ...game.record_reader import read_matches, read_records
from .database import Database
from .game_rows import Lineage, saving
from .importing import import_matches
from .schema import player_key

_SAVED = "SELECT id, match_id, record FROM games CROSS JOIN results ON id = game WHERE player = ?"


@dataclass
class MatchesImported:
    """`new`, `further` and `known` count games, as they do for records."""

    files: int = 0
    matches: int = 0
    known_matches: int = 0
    new: int = 0
    further: int = 0
    known: int = 0
    records: int = 0
    """Games from Redouble's own records that were among the files."""
    game_ids: set[str] = field(default_factory=set)
    notes: list[Note] = field(default_factory=list)


class _Saved(NamedTuple):
    game_id: str
    match_id: str | None
    text: str


class MatchImporter:
    """Saves a match at a time, so that an import that is stopped keeps what it has done."""

    def __init__(self, database: Database, player: str, names: Collection[str]) -> None:
        """`player` has the history, and goes by any of `names` in the files."""
        self._database, self._player, self._names = database, player, names
        self.imported = MatchesImported()

    def add_all(self, sources: Sequence[Source], progress: Progress, total: int) -> None:
        for file in files_in(sources):
            self._add_file(file)
            progress(self.imported.matches, total)

    def _add_file(self, file: FoundFile) -> None:
        imported, before = self.imported, self.imported.matches
        if not file.problem and is_record(file.data):
            self._add_records(file)
            return
        for name, match in matches_in(file, imported.notes):
            seat = seat_of(match.players, self._names)
            if seat is None:
                why = "It is between {} and {}, so which is you?".format(*match.players)
                imported.notes.append(Note(name, f"{why} Import it with that --name."))
                continue
            with self._database.transaction() as connection:
                self._add_match(connection, match, seat)
            imported.notes += notes_on(name, match)
        imported.files += imported.matches > before

    def _add_records(self, file: FoundFile) -> None:
        try:
            check_size(file.data)
            lines = lines_of(io.BufferedReader(io.BytesIO(file.data)))
            added = import_matches(self._database, read_matches(lines))
        except InputError as error:
            self.imported.notes.append(Note(file.name, f"{error} None of it was imported."))
            return
        text = f"Redouble's own records: {added.new + added.further:,} new, {added.known:,} known."
        self.imported.records += added.new + added.further + added.known
        self.imported.notes.append(Note(file.name, text, is_left=False))

    def _add_match(self, connection: sqlite3.Connection, match: Match, seat: int) -> None:
        imported, known_before = self.imported, self.imported.known
        match_id = self._saved_as(connection, match) or uuid.uuid4().hex
        for record in match.games:
            self._add_game(connection, record, seat, Lineage.of(record.rules, match_id))
        imported.matches += 1
        imported.known_matches += imported.known - known_before == len(match.games)

    def _saved_as(self, connection: sqlite3.Connection, match: Match) -> str | None:
        """One long game shows which match this is. Short ones can be alike by chance."""

        def agrees(record: Record, match_id: str) -> bool:
            saved = self._find(connection, "origin", Lineage.of(record.rules, match_id).origin)
            return all(begin_alike(record, *read_records(each.text)) for each in saved)

        for record in sorted(match.games, key=is_distinctive, reverse=True):
            for _, match_id, _ in self._find(connection, "fingerprint", fingerprint(record)):
                if match_id and (
                    is_distinctive(record) or all(agrees(each, match_id) for each in match.games)
                ):
                    return match_id
        return None

    def _add_game(
        self, connection: sqlite3.Connection, record: Record, seat: int, lineage: Lineage
    ) -> None:
        if lineage.match_id:
            twins = self._find(connection, "origin", lineage.origin)
        else:
            twins = self._find(connection, "fingerprint", fingerprint(record))
        twin, text = next(iter(twins), None), write_record(record)
        if twin and not _goes_further(text, twin.text):
            self.imported.known += 1
            self.imported.game_ids.add(twin.game_id)
            return
        self.imported.further += twin is not None
        self.imported.new += twin is None
        game_id = twin.game_id if twin else uuid.uuid4().hex
        # Files give at most the minute. The microseconds keep games in their order.
        ((serial,),) = connection.execute("SELECT coalesce(max(rowid), 0) FROM games")
        date = (record.date or int(time.time())) + serial % 10**6 / 10**6
        for statement in saving(game_id, lineage, record, {seat: self._player}, None, date, text):
            connection.execute(*statement)
        self.imported.game_ids.add(game_id)

    def _find(self, connection: sqlite3.Connection, column: str, value: str | None) -> list[_Saved]:
        rows = connection.execute(f"{_SAVED} AND {column} = ?", (player_key(self._player), value))
        return list(map(_Saved._make, rows))


def _goes_further(text: str, saved: str) -> bool:
    """Another format may have other names, or the seats the other way round."""
    is_open, was_open = (each.endswith("result: unfinished\n") for each in (text, saved))
    return was_open and (not is_open or text.count("\nstep ") > saved.count("\nstep "))
