"""Reading eXtreme Gammon's `.xg`, whose binary records the gammonview library decodes."""

import struct
import zlib
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from gvformat.xg import read_xg as decode_records

from ..errors import InputError
from .transcript import (
    Act,
    GameTranscript,
    Transcript,
    TranscriptEntry,
    Win,
    from_signed_counts,
    read_date,
)

MAGIC = b"RGMH"
MOST_UNPACKED_MEGABYTES = 64
_SIZES = struct.Struct("<8xI8xI")
"""Of the header, and of the picture that follows it."""
_MONEY = 99999
_REPLIES = {0: Act.FOLD, 1: Act.TAKE, 2: Act.DOUBLE}
_DAY_ZERO = datetime(1899, 12, 30)


def read_xg(data: bytes) -> Iterator[Transcript]:
    """The one match in the file."""
    _check_packing(data)
    records = decode_records(data)
    if not records or records[0][0] != "header_match":
        raise InputError("This eXtreme Gammon file holds no match.")
    match = _heading(records[0][1])
    rolls = 0
    for kind, fields in records:
        if kind == "header_game":
            score, rolls = (fields["score1"], fields["score2"]), 0
            match.games.append(GameTranscript("its start", score, fields["is_crawford"]))
        elif not match.games:
            continue
        elif kind == "cube":
            match.games[-1].entries += _cube_entries(f"turn {rolls + 1}", fields)
        elif kind == "move":
            rolls += 1
            match.games[-1].entries += _roll_entries(f"turn {rolls}", fields)
        elif kind == "footer_game" and fields["winner"] and fields["points"] > 0:
            match.games[-1].win = Win("its end", _seat(fields["winner"]), fields["points"])
    yield match


def _check_packing(data: bytes) -> None:
    """The library would unpack any amount, and take damage for records."""
    unpacker, most = zlib.decompressobj(), MOST_UNPACKED_MEGABYTES * 2**20
    try:
        size = len(unpacker.decompress(data[sum(_SIZES.unpack_from(data)) :], most + 1))
    except (zlib.error, struct.error):
        size = 0
    if size > most:
        raise InputError(f"An .xg file can unpack to {MOST_UNPACKED_MEGABYTES} MB at most.")
    if not unpacker.eof:
        raise InputError("This eXtreme Gammon file is damaged, or was not downloaded whole.")


def _heading(fields: dict[str, Any]) -> Transcript:
    days = fields["date"] if 0 < fields["date"] < 10**6 else 0
    return Transcript(
        names=(_name(fields["player1"]), _name(fields["player2"])),
        length=0 if fields["match_length"] == _MONEY else fields["match_length"],
        has_crawford=fields["crawford"],
        jacoby=fields["jacoby"],
        date=read_date((_DAY_ZERO + timedelta(days, seconds=1)).isoformat()),
    )


def _name(units: str) -> str:
    """The library leaves the two halves of a rare character apart."""
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _seat(sign: int) -> int:
    return 0 if sign > 0 else 1


def _cube_entries(place: str, fields: dict[str, Any]) -> Iterator[TranscriptEntry]:
    if fields["doubled"] == 1:
        seat = _seat(fields["actif"])
        yield TranscriptEntry(place, seat, Act.DOUBLE)
        if fields["take"] in _REPLIES:
            yield TranscriptEntry(place, 1 - seat, _REPLIES[fields["take"]])


def _roll_entries(place: str, fields: dict[str, Any]) -> Iterator[TranscriptEntry]:
    """The position before is the first player's, and the position after is the mover's."""
    before, after = fields["pos_before"], fields["pos_after"]
    if any(before):
        yield TranscriptEntry(place, 0, Act.POSITION, checkers=from_signed_counts(before))
    if any(fields["dice"]):
        reached = from_signed_counts(after) if any(after) else None
        yield TranscriptEntry(
            place, _seat(fields["actifp"]), Act.ROLL, tuple(fields["dice"]), None, reached
        )
