"""eXtreme Gammon's ID: ten fields between colons. docs/positions.md lists them."""

import re
from collections.abc import Iterator

from ..backgammon.checkers import BAR, Checkers, Side, opposite
from ..errors import InputError
from ..parse import quoted
from ..state import State
from .fields import Fields, Reading, attempt, fields_of

_BOARD_LENGTH = 26
_NO_LIMIT = 10
"""The cube limit that programs write when there is none."""
_ID = re.compile(
    r"(?<![-A-Za-z])(?P<board>[-A-Za-z]{20,40})"
    r":(?P<doubles>\d{1,2}):(?P<owner>-?1|0):(?P<turn>-?1):(?P<dice>00|[1-6]{2}|[DBR])"
    r":(?P<bottom>\d{1,5}):(?P<top>\d{1,5}):(?P<flags>\d):(?P<match>\d{1,5})(:(?P<limit>\d\d?))?",
    re.ASCII,
)
_LABEL = r"(?i:XGID)\s?[=:]\s?"
_WHOLE = re.compile(f"({_LABEL})?{_ID.pattern}", re.ASCII)
PATTERN = re.compile(rf"{_LABEL}\S*|[-A-Pa-p]{{26}}:\S*")
"""Whatever is meant as an XGID, though it may be damaged."""


def _as_first_typed(text: str) -> Iterator[str]:
    """The text, and what it was before an editor joined its hyphens or wrapped its lines."""
    text = text.replace("−", "-").replace("‑", "-")
    for joined in text, re.sub(r"(?<![ \t])[ \t]*[\r\n][\s>]*", "", text):
        yield joined.replace("—", "---").replace("–", "--").replace(":--1", ":-1")
        yield joined.replace("—", "--").replace("–", "-")


def find(text: str) -> list[Reading]:
    """Each XGID in the text, the damaged ones last."""
    text = max(_as_first_typed(text), key=_count_whole)
    whole = [attempt(_read, found) for found in _ID.finditer(text)]
    return [*whole, *map(_damage, PATTERN.findall(_WHOLE.sub(" ", text)))]


def _count_whole(text: str) -> int:
    return sum(len(found["board"]) == _BOARD_LENGTH for found in _ID.finditer(text))


def _damage(text: str) -> InputError:
    board, *rest = re.sub(_LABEL, "", text).split(":")
    if len(rest) < 8:
        return InputError(f"This XGID is cut short: it has {len(rest) + 1} of its 10 fields.")
    if not re.search(r"[-A-Za-z]{26}$", board):
        return InputError(f"An XGID's board is {_BOARD_LENGTH} letters and hyphens.")
    shown = quoted(":".join(rest))
    return InputError(f"This XGID is damaged after the board: {shown} is not like 0:0:1:00:...")


def _side(board: str, one: str) -> Side:
    """`one` is the letter for a single checker, and the board runs from this player's home."""
    numbers = (ord(letter) - ord(one) + 1 for letter in board)
    on_wrong_bar, *counts = (number if 1 <= number <= 26 else 0 for number in numbers)
    if on_wrong_bar:
        raise InputError("This XGID has a checker on the wrong player's bar.")
    return tuple(counts)


def _read(found: re.Match[str]) -> Fields:
    board, dice, turn = found["board"], found["dice"], int(found["turn"])
    if len(board) != _BOARD_LENGTH:
        raise InputError(f"An XGID's board has {_BOARD_LENGTH} characters. This has {len(board)}.")
    own, theirs = (int(found["bottom"]), int(found["top"]))[::turn]
    length, flags = int(found["match"]), int(found["flags"])
    return Fields(
        Checkers(*(_side(board, "A"), _side(board[::-1], "a"))[::turn]),
        int(found["doubles"]),
        owner={turn: 0, -turn: 1, 0: None}[int(found["owner"])],
        is_doubled=dice.isalpha(),
        is_beavered=dice in ("B", "R"),
        dice=None if dice == "00" or dice.isalpha() else (int(dice[0]), int(dice[1])),
        match=length,
        score=(own, theirs),
        is_crawford=length > 0 and flags == 1,
        jacoby=not length and flags % 2 == 1,  # The next bit allows beavers.
        most_doubles=int(found["limit"] or 0) or None,
    )


def write_fields(fields: Fields, is_roller_on_top: bool = False) -> str:
    """The XGID that says all this."""
    turn = -1 if is_roller_on_top else 1
    bottom, top = fields.checkers[::turn]
    board = ["-"] * _BOARD_LENGTH
    for point in range(1, BAR + 1):
        if count := bottom[point - 1]:
            board[point] = chr(ord("A") + count - 1)
        if count := top[point - 1]:
            board[opposite(point)] = chr(ord("a") + count - 1)
    written = (
        "".join(board),
        fields.doubles_made,
        {0: turn, 1: -turn, None: 0}[fields.owner],
        turn,
        "D" if fields.is_doubled else "{}{}".format(*fields.dice or (0, 0)),
        *fields.score[::turn],
        int(fields.is_crawford if fields.match else fields.jacoby),
        fields.match,
        fields.most_doubles or _NO_LIMIT,
    )
    return "XGID=" + ":".join(map(str, written))


def write_xgid(state: State, bottom: int = 0) -> str:
    """A moment of a game with checkers, with the seat `bottom` at the bottom of the board."""
    fields = fields_of(state)
    return write_fields(fields, is_roller_on_top=state.position[-1] == 1 - bottom)
