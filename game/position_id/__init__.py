"""Positions as backgammon programs write them: XGIDs, GNU Backgammon IDs and OGIDs."""

from collections.abc import Mapping
from urllib.parse import unquote

from ..errors import InputError
from ..parse import quoted
from . import gnubg, ogid, xgid
from .fields import Fields, Reading, fields_of
from .pasted import SETTINGS, Pasted, as_game
from .xgid import write_fields, write_xgid

__all__ = [
    "EXAMPLE",
    "LONGEST",
    "SETTINGS",
    "Fields",
    "Pasted",
    "as_game",
    "fields_of",
    "has_position",
    "read_position",
    "read_positions",
    "write_fields",
    "write_xgid",
]

EXAMPLE = "XGID=------B---------------aaa-:0:0:1:00:0:0:0:0:10"
LONGEST = 100_000


def _find(text: str) -> list[Reading]:
    text = unquote(text)  # It may come from a link.
    # Parts of the other two can look like a GNU Backgammon ID.
    rest = ogid.PATTERN.sub(" ", xgid.PATTERN.sub(" ", text))
    return [*xgid.find(text), *ogid.find(text), *gnubg.find(rest)]


def has_position(text: str) -> bool:
    """Whether the text has something that is meant as an ID, though it may yet be refused."""
    return len(text) <= LONGEST and bool(_find(text))


def read_positions(
    text: str, settings: Mapping[str, str] | None = None
) -> list[Pasted | InputError]:
    """Each different position in the text, or the reason why its ID is refused.

    `settings` replace the IDs' own `SETTINGS`. If no ID can be used, this raises the first reason.
    """
    if len(text) > LONGEST:
        raise InputError(f"That is over {LONGEST:,} characters. Copy only the position's ID.")
    # Exports often give one position twice, or in two forms.
    found: dict[object, Pasted | InputError] = {}
    for reading in dict.fromkeys(_find(text)):
        try:
            if isinstance(reading, InputError):
                raise reading
            pasted = as_game(reading, settings)
            found.setdefault((pasted.rules, pasted.is_doubled), pasted)
        except InputError as refusal:
            found.setdefault(str(refusal), refusal)
    if not found:
        raise InputError(
            f"There is no XGID, GNU Backgammon ID or OGID in {quoted(text.strip())}. "
            f"One looks like {EXAMPLE}"
        )
    positions = list(found.values())
    if isinstance(positions[0], InputError) and not any(isinstance(p, Pasted) for p in positions):
        raise positions[0]
    return positions


def read_position(text: str) -> Pasted:
    """The first position in the text that can be used. Raises `InputError` with the reason."""
    return next(each for each in read_positions(text) if isinstance(each, Pasted))
