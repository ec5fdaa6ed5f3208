"""The SQLite file. If it cannot be used, play goes on, and what is to be saved waits its turn."""

import contextlib
import os
import sqlite3
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import platformdirs

from ...game import parse
from ...game.errors import InputError
from . import schema
from .leftovers import set_aside_strange_logs

Statement = tuple[str, Sequence[object]]

PATIENT, HURRIED = 5.0, 0.2
"""Seconds to wait for another program's lock: in a command, and behind a screen."""
_RETRY_AFTER = 0.5
_OLDEST_SQLITE = 3, 25
"""The first with window functions. An older one takes our queries for damage."""
_CHECKED_UP_TO = 16 * 2**20
"""Larger files take too long to check at each start. Damage to them is met when it is read."""
_LOCKED = {sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL}
_UNWRITABLE = {
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_PERM,
    sqlite3.SQLITE_READONLY,
}


def home() -> Path:
    chosen = os.environ.get("REDOUBLE_HOME")
    try:
        return parse.path(chosen) if chosen else platformdirs.user_data_path("redouble", False)
    except InputError as error:
        raise InputError(f"REDOUBLE_HOME: {error}") from None


class _Newer(sqlite3.DatabaseError):
    pass


class Database:
    """Any thread may use it."""

    def __init__(self, path: Path, patience: float) -> None:
        if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
            raise InputError(
                "Saved data needs SQLite {}.{} or later, ".format(*_OLDEST_SQLITE)
                + f"and this Python has {sqlite3.sqlite_version}. Use a newer build of Python."
            )
        self._path, self._name = path, parse.printable(str(path))
        self._patience = patience
        self.problem: str | None = None
        """Why nothing is being saved, and what to do."""
        self.is_locked = False
        """The problem is another program's lock, so it may soon pass."""
        self.is_readable = True
        """False if the last thing read came from a blank, because the file could not be read."""
        self.on_problem: Callable[[], object] = lambda: None
        """Called, from any thread, when a problem comes or goes."""
        self._file: sqlite3.Connection | None = None
        self._stand_in: sqlite3.Connection | None = None
        self._is_abandoned = False
        """The file is damaged or too new, and will not be touched again."""
        self._has_lost = False
        self._waiting: deque[Iterable[Statement]] = deque()
        self._in_use = threading.RLock()
        self._has_work = threading.Event()
        self._writer: threading.Thread | None = None
        self._is_closed = False
        if not self._catch_up() and not self._is_abandoned:
            self._stand_in = _copy_in_memory(path)
            self.is_readable = self._stand_in is not None
            self._wake_writer()

    def read(self, query: str, *values: object) -> list[Any]:
        """If the file cannot be read, the answer is that of an empty history."""
        with self._in_use:
            if self._waiting and not self.problem:
                self._catch_up()
            if self._file:
                try:
                    self._be_patient(self._file)
                    rows = self._file.execute(query, values).fetchall()
                except sqlite3.Error as error:
                    self.is_readable = False
                    self._fail(error)
                    self._wake_writer()
                else:
                    self.is_readable = True
                    return rows
            return self._memory().execute(query, values).fetchall()

    def write(self, statements: Iterable[Statement]) -> bool:
        """All or nothing. False if they are not saved yet: they will be when that is possible."""
        self._waiting.append(statements)
        if self._catch_up():
            return True
        self._wake_writer()
        return False

    def write_later(self, statements: Iterable[Statement]) -> None:
        """The same from another thread, which also runs a generator. Writes keep their order."""
        self._waiting.append(statements)
        self._wake_writer()

    @contextlib.contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """For work that is too large to wait in memory. It is saved now, or refused."""
        with self._in_use:
            if not self._catch_up() or self._file is None:
                raise InputError(self.problem)
            try:
                with self._file:
                    self._file.execute("BEGIN IMMEDIATE")
                    yield self._file
            except sqlite3.Error as error:
                self._fail(error)
                raise InputError(self.problem) from None

    def flush(self) -> bool:
        """Whether all that has been written is now in the file."""
        with self._in_use:
            if self._waiting:
                self._catch_up()
            return not self._waiting and not self._has_lost

    def close(self) -> None:
        with self._in_use:
            self.flush()
            self._is_closed = True
            self._has_work.set()
            for connection in filter(None, (self._file, self._stand_in)):
                connection.close()
            self._file = self._stand_in = None

    def _catch_up(self) -> bool:
        """Open the file if need be, and save all that is waiting."""
        with self._in_use:
            if self._is_closed:
                return False
            if not self._is_abandoned:
                try:
                    self._file = self._file or _open(self._path, self._patience_now())
                    self._be_patient(self._file)
                    self._save_waiting(self._file)
                except (OSError, sqlite3.Error) as error:
                    self._fail(error)
                else:
                    self._stand_in, self.is_locked = None, False
                    self._report(None)
                    return True
            if self._is_abandoned:
                self._has_lost |= bool(self._waiting)
                self._save_waiting(self._memory())
            return False

    def _save_waiting(self, connection: sqlite3.Connection) -> None:
        count = len(self._waiting)
        batches = [list(self._waiting[index]) for index in range(count)]
        for index, batch in enumerate(batches):
            self._waiting[index] = batch  # A generator could not be run again.
        with connection:
            # With nothing to save, this still finds out whether a lock has gone.
            connection.execute("BEGIN IMMEDIATE" if batches else "PRAGMA user_version")
            for batch in batches:
                for query, values in batch:
                    connection.execute(query, values)
        for _ in range(count):
            self._waiting.popleft()

    def _patience_now(self) -> float:
        """Once there is a problem, waiting at each use would freeze the screen."""
        return 0 if self.problem else self._patience

    def _be_patient(self, connection: sqlite3.Connection) -> None:
        connection.execute(f"PRAGMA busy_timeout = {round(self._patience_now() * 1000)}")

    def _wake_writer(self) -> None:
        if self._writer is None:
            self._writer = threading.Thread(target=self._keep_writing, daemon=True)
            self._writer.start()
        self._has_work.set()

    def _keep_writing(self) -> None:
        while self._has_work.wait() and not self._is_closed:
            self._has_work.clear()
            while not (self._catch_up() or self._is_abandoned or self._is_closed):
                time.sleep(_RETRY_AFTER)

    def _memory(self) -> sqlite3.Connection:
        if self._stand_in is None:
            self._stand_in = _connect(":memory:")
            schema.migrate(self._stand_in)
        return self._stand_in

    def _fail(self, error: Exception) -> None:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        self.is_locked = code in _LOCKED
        if self.is_locked:
            self._report(f"Another program has locked {self._name}. Close it, or let it finish.")
        elif code in _UNWRITABLE or isinstance(error, OSError):
            self._report(
                f"Cannot write {self._name}: {getattr(error, 'strerror', error)}. "
                "Free some space, or set REDOUBLE_HOME to a folder that can be written."
            )
        elif isinstance(error, _Newer):
            self._abandon(f"{self._name} is from a newer Redouble. Upgrade Redouble to open it.")
        else:
            self._abandon(
                f"{self._name} is damaged, and has been left as it is. "
                "Restore a backup, or move it away to start afresh."
            )

    def _abandon(self, problem: str) -> None:
        if self._file:
            self._file.close()
        self._file, self._is_abandoned, self.is_readable = None, True, False
        self._report(problem)

    def _report(self, problem: str | None) -> None:
        if problem != self.problem:
            self.problem = problem
            self.on_problem()


def _connect(where: Path | str, patience: float = 0) -> sqlite3.Connection:
    is_uri = isinstance(where, str)
    return sqlite3.connect(
        where, timeout=patience, isolation_level=None, check_same_thread=False, uri=is_uri
    )


def _open(path: Path, patience: float) -> sqlite3.Connection:
    path.parent.mkdir(parents=True, exist_ok=True)
    if any(path.with_name(path.name + log).exists() for log in ("-wal", "-journal")):
        set_aside_strange_logs(path.resolve())
    connection = _connect(path, patience)
    try:
        _check(connection, path)
        # Version 1 kept a write-ahead log. Without one, the file alone is the whole history.
        connection.execute("PRAGMA journal_mode = DELETE")
        schema.migrate(connection)
    except BaseException:
        connection.close()
        raise
    return connection


def _check(connection: sqlite3.Connection, path: Path) -> None:
    size = path.stat().st_size
    query = """SELECT (SELECT count(*) FROM sqlite_master), application_id, user_version
               FROM pragma_application_id, pragma_user_version"""
    tables, application, version = connection.execute(query).fetchone()
    # SQLite takes a file of one byte for an empty one.
    if size == 1 or ((tables or version) and application != schema.APPLICATION):
        raise sqlite3.DatabaseError
    if version > schema.VERSION:
        raise _Newer
    if size <= _CHECKED_UP_TO and connection.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
        raise sqlite3.DatabaseError


def _copy_in_memory(path: Path) -> sqlite3.Connection | None:
    """A history that cannot be brought up to date where it is can still be read."""
    # The first sees a write-ahead log, but fails in a read-only folder that has none.
    for how in ("mode=ro", "mode=ro&immutable=1"):
        copy = _connect(":memory:")
        try:
            with contextlib.closing(_connect(f"{path.resolve().as_uri()}?{how}")) as original:
                original.execute("BEGIN")
                _check(original, path)
                original.backup(copy)
            schema.migrate(copy)
        except (OSError, sqlite3.Error):
            copy.close()
        else:
            return copy
    return None
