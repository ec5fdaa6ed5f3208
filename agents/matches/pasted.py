"""Finding matches in what was pasted or dropped on the terminal: their text, or their paths."""

import os
import shlex
from contextlib import suppress
from urllib.parse import unquote, urlsplit

from ...game.errors import InputError
from ...game.match_files.formats import is_record, read_transcripts
from .sources import Source

_ENDINGS = ".mat", ".txt", ".sgf", ".xg", ".zip"
_LONGEST_LIST = 100_000


def holds_matches(text: str) -> bool:
    """False for a position, whose diagram may also speak of a match."""
    return bool(_paths_in(text)) or _is_whole(text)


def sources_in(text: str) -> list[Source]:
    """Raises `InputError` for a path that cannot be read."""
    if _is_whole(text) or ("\n" in text.strip() and not _paths_in(text)):
        return [Source.pasted(text)]
    return [Source.at(path) for path in _paths_in(text) or [text.strip()]]


def _is_whole(text: str) -> bool:
    data = text.encode(errors="replace")
    with suppress(InputError):
        return is_record(data) or bool(next(read_transcripts(data)))
    return False


def _paths_in(text: str) -> list[str]:
    """Terminals drop files plain, quoted, escaped or as addresses, on one line or on several."""
    if len(text) > _LONGEST_LIST:
        return []
    readings = [[line.strip().strip("\"'") for line in text.splitlines() if line.strip()]]
    with suppress(ValueError):
        readings.append(shlex.split(text, posix=os.name != "nt"))
    paths = [[_without_scheme(word.strip('"')) for word in words] for words in readings]
    found = (each for each in paths if each and all(map(_exists, each)))
    missing = (each for each in paths if each and all(p.lower().endswith(_ENDINGS) for p in each))
    return next(found, None) or next(missing, [])


def _without_scheme(word: str) -> str:
    with suppress(ValueError):
        if word.startswith("file://"):
            return unquote(urlsplit(word).path)
    return word


def _exists(path: str) -> bool:
    return "\0" not in path and os.path.exists(os.path.expanduser(path))  # noqa: PTH110, PTH111
