"""The SQLite file. If it cannot be used, play goes on, and the file is left exactly as it is."""

import contextlib
import os
import sqlite3
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import platformdirs

from ...game.parse import printable

VERSION = 1
_APPLICATION = 0x52444244
_CHECKED_UP_TO = 16 * 2**20
"""Larger files take too long to check at each start. Damage to them is met when it is read."""

_SCHEMA = f"""
CREATE TABLE games (
    id TEXT PRIMARY KEY, saved_at REAL NOT NULL, digest TEXT NOT NULL,
    rules TEXT NOT NULL, sitting TEXT, record TEXT NOT NULL);
CREATE INDEX games_by_digest ON games (digest);
CREATE TABLE results (
    game TEXT NOT NULL, seat INTEGER NOT NULL, player TEXT NOT NULL COLLATE NOCASE,
    saved_at REAL NOT NULL, opponents TEXT NOT NULL, payoff REAL, luck REAL, luck_variance REAL,
    doubling_decisions INTEGER, doubling_loss REAL, taking_decisions INTEGER, taking_loss REAL,
    PRIMARY KEY (game, seat));
CREATE INDEX results_by_player ON results (player, saved_at);
CREATE INDEX results_unfinished ON results (player, saved_at) WHERE payoff IS NULL;
CREATE INDEX results_ungraded ON results (player) WHERE luck IS NULL;
CREATE TABLE drills (
    player TEXT NOT NULL COLLATE NOCASE, asked_at REAL NOT NULL, rules TEXT NOT NULL,
    card TEXT NOT NULL, loss REAL NOT NULL);
CREATE INDEX drills_by_player ON drills (player);
CREATE TABLE cards (
    player TEXT NOT NULL COLLATE NOCASE, rules TEXT NOT NULL, card TEXT NOT NULL,
    passes INTEGER NOT NULL, due INTEGER NOT NULL, PRIMARY KEY (player, rules, card));
CREATE TABLE lessons (
    player TEXT NOT NULL COLLATE NOCASE, lesson TEXT NOT NULL, passed_at REAL NOT NULL,
    PRIMARY KEY (player, lesson));
CREATE TABLE settings (
    player TEXT NOT NULL COLLATE NOCASE, name TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (player, name));
PRAGMA application_id = {_APPLICATION};
PRAGMA user_version = {VERSION}
"""

Statement = tuple[str, Sequence[object]]


def home() -> Path:
    chosen = os.environ.get("REDOUBLE_HOME")
    return Path(chosen).expanduser() if chosen else platformdirs.user_data_path("redouble", False)


class _Unusable(Exception):
    pass


class Database:
    def __init__(self, path: Path) -> None:
        self._path, self._name = path, printable(str(path))
        self.problem: str | None = None
        """Why nothing is being saved, and what to do."""
        self.is_readable = True
        """False if what is saved cannot even be read, and a blank stands in for it."""
        self.on_problem: Callable[[], None] = lambda: None
        self._connection = sqlite3.connect(":memory:")
        try:
            self._open()
        except (OSError, sqlite3.Error, _Unusable) as error:
            self._fail(error)
            if self.is_readable:
                self._open_read_only()

    def _open(self) -> None:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        self._connect(self._path)
        if self._is_blank():
            _create(self._connection)
        self._check()
        # Another copy may be switching to the write-ahead log at this very moment.
        with contextlib.suppress(sqlite3.OperationalError):
            self._connection.execute("PRAGMA journal_mode = WAL")
        self._connection.execute("PRAGMA synchronous = NORMAL")

    def _open_read_only(self) -> None:
        # The first sees the write-ahead log, but fails in a read-only folder that has none.
        for how in ("mode=ro", "mode=ro&immutable=1"):
            with contextlib.suppress(OSError, sqlite3.Error, _Unusable):
                self._connect(f"{self._path.resolve().as_uri()}?{how}")
                self._check()
                return
        self._use_memory()

    def _connect(self, where: Path | str) -> None:
        self._connection.close()
        self._connection = sqlite3.connect(
            where, timeout=5, isolation_level=None, uri=isinstance(where, str)
        )

    def _use_memory(self) -> None:
        self.is_readable = False
        self._connect(":memory:")
        _create(self._connection)

    def _pragma(self, name: str) -> Any:
        return self._connection.execute(f"PRAGMA {name}").fetchone()[0]

    def _is_blank(self) -> bool:
        # SQLite takes a file of one byte for an empty one.
        if self._path.stat().st_size == 1:
            raise sqlite3.DatabaseError
        return _has_no_tables(self._connection)

    def _check(self) -> None:
        if self._pragma("application_id") != _APPLICATION:
            raise sqlite3.DatabaseError
        if self._pragma("user_version") > VERSION:
            raise _Unusable(f"{self._name} is from a newer Redouble. Upgrade Redouble to open it.")
        if self._path.stat().st_size <= _CHECKED_UP_TO and self._pragma("quick_check(1)") != "ok":
            raise sqlite3.DatabaseError

    def _fail(self, error: Exception) -> None:
        is_news = self.problem is None
        if isinstance(error, _Unusable):
            self.problem = str(error)
            self._use_memory()
        elif type(error) is sqlite3.DatabaseError:
            self.problem = (
                f"{self._name} is damaged, and has been left as it is. "
                "Restore a backup, or move it away to start afresh."
            )
            self._use_memory()
        else:
            self.problem = (
                f"Cannot write {self._name}: {getattr(error, 'strerror', error)}. "
                "Free some space, or set REDOUBLE_HOME to a folder that can be written."
            )
        if is_news:
            self.on_problem()

    def read(self, query: str, *values: object) -> list[Any]:
        try:
            return self._connection.execute(query, values).fetchall()
        except sqlite3.Error as error:
            self._fail(error)
            self._use_memory()
            return self._connection.execute(query, values).fetchall()

    def write(self, statements: Iterable[Statement]) -> bool:
        """All or nothing. False if they were not saved."""
        try:
            with self._connection:
                self._connection.execute("BEGIN IMMEDIATE")
                for query, values in statements:
                    self._connection.execute(query, values)
        except sqlite3.Error as error:
            self._fail(error)
            return False
        if self.is_readable:
            self.problem = None
        return self.is_readable

    def close(self) -> None:
        self._connection.close()


def _has_no_tables(connection: sqlite3.Connection) -> bool:
    return not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]


def _create(connection: sqlite3.Connection) -> None:
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        if _has_no_tables(connection):  # Another copy may have got here first.
            for statement in _SCHEMA.split(";"):
                connection.execute(statement)
