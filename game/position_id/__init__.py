"""Bear-offs as backgammon programs write them: XGIDs, and GNU Backgammon IDs."""

from urllib.parse import unquote

from ..errors import InputError
from ..parse import quoted
from . import gnubg, xgid
from .diagram import Diagram
from .pasted import Pasted, as_bearoff
from .xgid import write_xgid

__all__ = ["EXAMPLE", "LONGEST", "Pasted", "has_position", "read_position", "write_xgid"]

EXAMPLE = "XGID=------B---------------aaa-:0:0:1:00:0:0:0:0:10"
LONGEST = 100_000


def _find(text: str) -> Diagram | None:
    if len(text) > LONGEST:
        raise InputError(f"That is over {LONGEST:,} characters. Copy only the position's ID.")
    text = unquote(text)  # It may come from a link.
    return xgid.find(text) or gnubg.find(text)


def has_position(text: str) -> bool:
    """Whether the text has something that is meant as an ID, though it may yet be refused."""
    try:
        return _find(text) is not None
    except InputError:
        return len(text) <= LONGEST


def read_position(text: str) -> Pasted:
    """The bear-off whose ID is somewhere in the text. Raises `InputError` with the reason."""
    diagram = _find(text)
    if diagram is None:
        raise InputError(
            f"There is no XGID or GNU Backgammon ID in {quoted(text.strip())}. "
            f"One looks like {EXAMPLE}"
        )
    return as_bearoff(diagram)
