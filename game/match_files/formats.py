"""Telling a match file's format by its content, whatever the file is called."""

import io
import re
from collections.abc import Iterator

from ..clipping import lines_of
from ..errors import InputError
from ..parse import encoding_of
from . import xg
from .sgf import read_sgf
from .text import read_text
from .transcript import Transcript

LARGEST_MEGABYTES = 16
MOST_LINES = 200_000
START = 2**16
"""The bytes by which a file's format is told."""
_RECORD = re.compile(r"redouble\s+record\s+\d", re.IGNORECASE)
_TEXT = re.compile(r"points? match|\[Player 1|[1-6][1-6]: ?\w+/\d|^\W*Game 1\s*$", re.I | re.M)
_SGF = re.compile(r"\(\s*;[^()]{0,200}?GM\s*\[\s*6\s*\]")
_NOT_DECODED = re.compile("[\udc80-\udcff]")
_OTHER_FORMATS = {
    b"\x1f\x8b": "It is compressed. Unpack it first.",
    b"%PDF": "It is a PDF. Download the match as text (.mat).",
    b"{\\rtf": "It is rich text. Save it as plain text.",
    b'{"format":"BGF"': "It is from BGBlitz. Export the match from there as text (.mat).",
}


def is_record(start: bytes) -> bool:
    """Whether a file that begins so holds Redouble's own records."""
    return not start.startswith(xg.MAGIC) and _RECORD.search(_roughly(start)) is not None


def is_match_file(start: bytes) -> bool:
    """Whether a file that begins so is from another backgammon program."""
    if start.startswith((xg.MAGIC, *_OTHER_FORMATS)):
        return True
    text = _roughly(start)
    return not is_record(start) and bool(_SGF.search(text) or _TEXT.search(text))


def _roughly(start: bytes) -> str:
    return start[:START].decode(encoding_of(start), "replace")


def check_size(data: bytes) -> None:
    if len(data) > LARGEST_MEGABYTES * 2**20:
        raise InputError(f"A file can be up to {LARGEST_MEGABYTES} MB.")


def read_transcripts(data: bytes) -> Iterator[Transcript]:
    """Each match in a file. Raises `InputError` if there is none."""
    check_size(data)
    matches = xg.read_xg(data) if data.startswith(xg.MAGIC) else _read_as_text(data)
    first = next(matches, None)
    if first is None:
        raise InputError(_why_no_match(data))
    yield first
    yield from matches


def _read_as_text(data: bytes) -> Iterator[Transcript]:
    if max(map(data.count, (b"\n", b"\r", b";"))) > MOST_LINES:  # An .sgf's lines begin with ";".
        raise InputError(f"A match file can have up to {MOST_LINES:,} lines.")
    try:
        text = "\n".join(lines_of(io.BufferedReader(io.BytesIO(data))))
    except InputError:
        if is_match_file(data):
            raise
        return iter(())  # It is no text at all.
    if _NOT_DECODED.search(text):  # Older programs write in Windows's Western encoding.
        text = text.encode(errors="surrogateescape").decode("cp1252", "replace")
    return read_sgf(text) if _SGF.search(text) else read_text(text.split("\n"))


def _why_no_match(data: bytes) -> str:
    if not data.strip():
        return "It is empty."
    for start, advice in _OTHER_FORMATS.items():
        if data.startswith(start):
            return advice
    return "There is no match here, as text, .sgf or .xg."
