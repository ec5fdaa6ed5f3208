"""Where matches come from: files, folders, zips, pipes and pasted text."""

import io
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any, NamedTuple, Self

from ...game import parse
from ...game.errors import InputError
from ...game.match_files.formats import LARGEST_MEGABYTES, START, is_match_file, is_record
from ..archives import MEGABYTE, ZipLimits, is_clutter, is_zip, read_zip

ZIP_LIMITS = ZipLimits(files=10_000, file_megabytes=LARGEST_MEGABYTES, total_megabytes=512)
_ENOUGH = LARGEST_MEGABYTES * MEGABYTE + 1
"""To read of a file, to have all of it or to know that it is too large."""


class FoundFile(NamedTuple):
    name: str
    data: bytes = b""
    problem: str | None = None
    """A sentence on why it could not be read."""


class _Rewound(io.RawIOBase):
    """A pipe, with the start that has been read from it put back."""

    def __init__(self, start: bytes, rest: io.BufferedReader) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        return self._start.readinto(buffer) or self._rest.readinto1(buffer)

    def close(self) -> None:
        self._rest.close()
        super().close()


class Source:
    """One thing that a player gave. Its files can be gone through more than once."""

    def __init__(self, name: str, where: Path | io.BufferedReader) -> None:
        self.name, self._where = name, where
        start = self._start()
        self.has_matches = start is None or is_zip(start) or is_match_file(start)
        """False for Redouble's own records, and for what is neither."""
        self.has_records = not self.has_matches and is_record(start or b"")
        if self.has_matches and not isinstance(self._where, Path):
            if len(data := self._where.read(_ENOUGH)) == _ENOUGH:
                raise InputError(f"Up to {LARGEST_MEGABYTES} MB can be piped in. Give its path.")
            self._where = io.BufferedReader(io.BytesIO(data))

    @classmethod
    def typed(cls, typed: str) -> Self:
        """From a path, or `-` for standard input."""
        if typed != "-":
            return cls.at(typed)
        try:
            return cls("standard input", open(0, "rb", closefd=False))
        except OSError as error:
            raise InputError(f"Cannot read standard input: {error.strerror}.") from None

    @classmethod
    def at(cls, typed: str) -> Self:
        path = parse.path(typed)
        try:
            # A pipe cannot be opened twice.
            return cls(typed, path if path.is_file() or path.is_dir() else path.open("rb"))
        except OSError as error:
            raise InputError(f"Cannot read {typed}: {error.strerror}.") from None

    @classmethod
    def pasted(cls, text: str) -> Self:
        data = text.encode(errors="replace")
        return cls("the pasted text", io.BufferedReader(io.BytesIO(data)))

    def _start(self) -> bytes | None:
        """None for a folder."""
        if not isinstance(self._where, Path):
            start = self._where.read(START)
            self._where = io.BufferedReader(_Rewound(start, self._where))
            return start
        if self._where.is_dir():
            return None
        with self.open() as file:
            return file.read(START)

    def open(self) -> AbstractContextManager[io.BufferedReader]:
        if isinstance(self._where, Path):
            return self._where.open("rb")
        if self._where.seekable():
            self._where.seek(0)
        return nullcontext(self._where)

    def files(self) -> Iterator[FoundFile]:
        """In order of name, with one in memory at a time."""
        if isinstance(self._where, Path) and self._where.is_dir():
            yield from _in_folder(self._where)
            return
        try:
            with self.open() as file:
                yield from _in_file(self.name, file)
        except OSError as error:
            yield _unreadable(self.name, error)


def _in_folder(folder: Path) -> Iterator[FoundFile]:
    try:
        paths = sorted(path for path in folder.iterdir() if not is_clutter(path.name))
    except OSError as error:
        yield _unreadable(str(folder), error)
        return
    if not paths:
        yield FoundFile(str(folder), problem="The folder is empty.")
    for path in paths:
        try:
            if not path.is_dir():
                yield from _at(path)
            elif path.is_symlink() or path.name.startswith("."):
                yield FoundFile(str(path), problem="It is a hidden or a linked folder.")
            else:
                yield from _in_folder(path)
        except OSError as error:
            yield _unreadable(str(path), error)


def _at(path: Path) -> Iterator[FoundFile]:
    if not path.is_file():
        yield FoundFile(str(path), problem="It is not an ordinary file.")
        return
    with path.open("rb") as file:
        yield from _in_file(str(path), file)


def _in_file(name: str, file: io.BufferedReader) -> Iterator[FoundFile]:
    if not is_zip(file.peek(4)):
        yield FoundFile(name, file.read(_ENOUGH))
        return
    is_empty = True
    try:
        for member in read_zip(file, ZIP_LIMITS):
            is_empty = False
            problem = "it is a zip inside a zip" if is_zip(member.data) else member.problem
            sentence = problem and f"{problem[0].upper()}{problem[1:]}."
            yield FoundFile(f"{name}/{member.path}", member.data, sentence)
        if is_empty:
            raise InputError("The zip is empty.")
    except InputError as error:
        yield FoundFile(name, problem=str(error))


def _unreadable(name: str, error: OSError) -> FoundFile:
    return FoundFile(name, problem=f"It cannot be read: {error.strerror}.")
