"""Reading other people's zip files, within limits, and without trusting their names or sizes."""

import re
import stat
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from ..game.errors import InputError
from ..game.parse import printable

MEGABYTE = 2**20
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)
_CLUTTER = {"__macosx", ".ds_store", "thumbs.db", "desktop.ini"}
# Python unpacks the other methods a whole block at a time, however large that turns out to be.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_IS_ENCRYPTED, _HAS_UTF8_NAME = 0x1, 0x800


class ZipLimits(NamedTuple):
    files: int
    file_megabytes: int
    total_megabytes: int
    """Of the zip itself, and of what it unpacks to."""


class Member(NamedTuple):
    """A file in a zip."""

    path: PurePosixPath
    """Relative, and with no `..`, unless there is a problem."""
    data: bytes = b""
    problem: str | None = None
    """Why it was not read, as in "it needs a password"."""


def is_zip(start: bytes) -> bool:
    """By a file's first four bytes."""
    return start.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_clutter(name: str) -> bool:
    """Whether an operating system left this file or folder, not a person."""
    return name.lower() in _CLUTTER or name.startswith("._")


def read_zip(file: IO[bytes], limits: ZipLimits) -> Iterator[Member]:
    """A zip's files in order of name, one in memory at a time.

    A zip that is damaged or past its limits raises `InputError` before the first.
    """
    most = limits.total_megabytes * MEGABYTE
    if file.seek(0, 2) > most:
        raise InputError(f"A zip can be up to {limits.total_megabytes:,} MB.")
    try:
        archive = zipfile.ZipFile(file)
    except _DAMAGE:
        raise InputError("The zip is damaged, or was not downloaded whole.") from None
    with archive:
        entries = [(_path(entry), entry) for entry in archive.infolist()]
        entries = [(path, entry) for path, entry in entries if _is_wanted(path, entry)]
        if len(entries) > limits.files:
            raise InputError(f"A zip can hold up to {limits.files:,} files, not {len(entries):,}.")
        if sum(entry.file_size for _, entry in entries) > most:
            raise InputError(f"A zip can unpack to {limits.total_megabytes:,} MB at most.")
        for path, entry in sorted(entries, key=lambda pair: pair[0]):
            yield _read(archive, path, entry, limits)


def unpack_zip(file: IO[bytes], folder: Path, limits: ZipLimits) -> list[Member]:
    """Write its files under a folder, replacing none. Returns those that were left out."""
    left = []
    for member in read_zip(file, limits):
        if problem := member.problem or _write(member, folder):
            left.append(Member(member.path, problem=problem))
    with zipfile.ZipFile(file) as archive:  # An empty folder tells that somebody handed in nothing.
        for entry in [each for each in archive.infolist() if each.is_dir()][: limits.files]:
            if not _problem(path := _path(entry), entry, limits) and _is_anybodys(path):
                with suppress(OSError):
                    folder.joinpath(*path.parts).mkdir(parents=True)
    return left


def _write(member: Member, folder: Path) -> str | None:
    target = folder.joinpath(*member.path.parts)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with target.open("xb") as file:
            file.write(member.data)
    except FileExistsError:
        return "another file has the same name"
    except OSError as error:
        return f"it could not be unpacked ({error.strerror})"
    return None


def _path(entry: zipfile.ZipInfo) -> PurePosixPath:
    name = entry.filename
    if not entry.flag_bits & _HAS_UTF8_NAME:
        # macOS writes UTF-8 without saying so.
        as_utf8 = name.encode("cp437", "replace").decode(errors="replace")
        name = name if "\ufffd" in as_utf8 or "?" in as_utf8 else as_utf8
    return PurePosixPath(printable(name).replace("\\", "/"))


def _is_wanted(path: PurePosixPath, entry: zipfile.ZipInfo) -> bool:
    is_folder = entry.filename.endswith(("/", "\\"))
    return not is_folder and _is_anybodys(path)


def _is_anybodys(path: PurePosixPath) -> bool:
    return not any(map(is_clutter, path.parts))


def _read(
    archive: zipfile.ZipFile, path: PurePosixPath, entry: zipfile.ZipInfo, limits: ZipLimits
) -> Member:
    if problem := _problem(path, entry, limits):
        return Member(path, problem=problem)
    try:
        with archive.open(entry) as file:
            return Member(path, file.read(entry.file_size + 1))
    except _DAMAGE:
        return Member(path, problem="it is damaged")


def _problem(path: PurePosixPath, entry: zipfile.ZipInfo, limits: ZipLimits) -> str | None:
    has_drive = any(re.match(r"[A-Za-z]:", part) for part in path.parts)
    if path.is_absolute() or ".." in path.parts or has_drive or not path.parts:
        return "its name points outside the zip"
    if stat.S_ISLNK(entry.external_attr >> 16):
        return "it is a link"
    if entry.flag_bits & _IS_ENCRYPTED:
        return "it needs a password"
    if entry.compress_type not in _BOUNDED_METHODS:
        return "it is not compressed in the usual way (Deflate)"
    if entry.file_size > limits.file_megabytes * MEGABYTE:
        return f"it is larger than {limits.file_megabytes:,} MB"
    return None
