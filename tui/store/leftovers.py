"""Logs that SQLite left beside the history.

SQLite merges such a log into whatever file has the history's name. That recovers the games of a
program that was killed, but it wrecks a backup that has been put in the history's place since.
"""

import itertools
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

_WAL_MARK_AT, _WAL_MARK = 18, b"\2\2"


def set_aside_strange_logs(path: Path) -> None:
    """A log that belongs to some other file is renamed, never deleted."""
    for suffix in ("-wal", "-journal"):
        log = path.with_name(path.name + suffix)
        before = _stamp(path), _stamp(log)
        if before[1] is None:
            continue
        try:
            is_strange = _is_strange(path, log)
        except FileNotFoundError:
            continue
        # If either has changed, a running program is using them together.
        if is_strange and before == (_stamp(path), _stamp(log)):
            names = (log.with_name(f"{log.name}.stale{n}") for n in itertools.count(1))
            log.rename(next(name for name in names if not name.exists()))


def _stamp(path: Path) -> tuple[int, int] | None:
    """None if the file is missing or empty."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    return (status.st_size, status.st_mtime_ns) if status.st_size else None


def _is_strange(path: Path, log: Path) -> bool:
    is_wal = log.name.endswith("-wal")
    if _stamp(path) is None:
        return is_wal
    merged, alone = _finished_games(path, log), _finished_games(path)
    if alone is None:
        return False
    if merged is None:
        return True
    # A journal takes games back, but a file's own write-ahead log only adds to them.
    return is_wal and not (_expects_wal(path) and alone <= merged)


def _expects_wal(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(_WAL_MARK_AT)
        return file.read(len(_WAL_MARK)) == _WAL_MARK


def _finished_games(path: Path, *logs: Path) -> set[str] | None:
    """What SQLite makes of a copy of these files. None if that is damaged."""
    with tempfile.TemporaryDirectory(prefix="redouble-") as folder:
        for file in (path, *logs):
            shutil.copyfile(file, Path(folder, file.name))
        with closing(sqlite3.connect(Path(folder, path.name))) as copy:
            try:
                if copy.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
                    return None
                query = "SELECT id FROM games JOIN results ON id = game WHERE payoff IS NOT NULL"
                return {game for (game,) in copy.execute(query)}
            except (sqlite3.DatabaseError, UnicodeDecodeError):
                return None
