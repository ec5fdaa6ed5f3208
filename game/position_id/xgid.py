"""eXtreme Gammon's ID: ten fields between colons. docs/bearoff.md lists them."""

import re
from collections.abc import Iterator

from ..boards.checkers import Side, read_side
from ..engine import State
from ..errors import InputError
from ..parse import quoted
from .diagram import BAR, Diagram

_BOARD_LENGTH = 26
_NO_LIMIT = 10
"""The cube limit that programs write when there is none."""
_ID = re.compile(
    r"(?<![-A-Za-z])(?P<board>[-A-Za-z]{20,40})"
    r":(?P<doubles>\d{1,2}):(?P<owner>-?1|0):(?P<turn>-?1):(?P<dice>00|[1-6]{2}|[DBR])"
    r":(?P<bottom>\d{1,5}):(?P<top>\d{1,5}):(?P<flags>\d):(?P<match>\d{1,5})(:(?P<limit>\d\d?))?",
    re.ASCII,
)
_ATTEMPT = re.compile(r"XGID\s?[=:]\s?\S*|[-A-Pa-p]{26}:\S*", re.IGNORECASE)


def _as_first_typed(text: str) -> Iterator[str]:
    """The text, and what it was before an editor joined its hyphens or wrapped its lines."""
    text = text.replace("−", "-").replace("‑", "-")
    for joined in text, re.sub(r"[ \t]*[\r\n][\s>]*", "", text):
        yield joined.replace("—", "---").replace("–", "--").replace(":--1", ":-1")
        yield joined.replace("—", "--").replace("–", "-")


def find(text: str) -> Diagram | None:
    """The first XGID in the text. One that is damaged raises `InputError`."""
    found = [match for each in _as_first_typed(text) if (match := _ID.search(each))]
    for match in found:
        if len(match["board"]) == _BOARD_LENGTH:
            return _read(match)
    if found:
        length = len(found[0]["board"])
        raise InputError(f"An XGID's board has {_BOARD_LENGTH} characters. This has {length}.")
    if attempt := _ATTEMPT.search(text):
        fields = attempt[0].removeprefix("XGID:").split(":")
        if len(fields) < 9:
            raise InputError(f"This XGID is cut short: it has {len(fields)} of its 10 fields.")
        if not re.search(r"[-A-Za-z]{26}$", fields[0]):
            raise InputError(f"An XGID's board is {_BOARD_LENGTH} letters and hyphens.")
        rest = quoted(":".join(fields[1:]))
        raise InputError(f"This XGID is damaged after the board: {rest} is not like 0:0:1:00:...")
    return None


def _side(board: str, one: str) -> Side:
    """`one` is the letter for a single checker, and the board runs from this player's home."""
    counts = [ord(letter) - ord(one) + 1 for letter in board]
    if 1 <= counts[0] <= 26:
        raise InputError("This XGID has a checker on the wrong player's bar.")
    points = [point for point, n in enumerate(counts) if 1 <= n <= 26 for _ in range(n)]
    return tuple(reversed(points))


def _read(match: re.Match[str]) -> Diagram:
    board, dice, turn = match["board"], match["dice"], int(match["turn"])
    if dice in ("B", "R"):
        raise InputError("This double has been beavered, which Redouble does not play.")
    roller, other = (_side(board, "A"), _side(board[::-1], "a"))[::turn]
    own, theirs = (int(match["bottom"]), int(match["top"]))[::turn]
    length = int(match["match"])
    return Diagram(
        (roller, other),
        int(match["doubles"]),
        owner={turn: 0, -turn: 1, 0: None}[int(match["owner"])],
        is_doubled=dice == "D",
        dice=None if dice in ("00", "D") else (int(dice[0]), int(dice[1])),
        match=length,
        score=(own, theirs),
        is_crawford=length > 0 and match["flags"] == "1",
        most_doubles=int(match["limit"] or 0) or None,
    )


def write_xgid(state: State, bottom: int = 0) -> str:
    """A moment of a bear-off, with the seat `bottom` at the bottom of the board.

    An XGID knows only backgammon's cube, so any other is written as if each take had doubled.
    """
    rules, layer, top = state.rules, state.layer, 1 - bottom
    if not rules.kind.has_checkers:
        raise InputError(f"Only a bear-off has an XGID, and this is the {rules.board}.")
    *sides, on_roll = state.position
    board = ["-"] * _BOARD_LENGTH
    for seat, one in (bottom, "A"), (top, "a"):
        side = read_side(sides[seat])
        for point in side:
            board[point if seat == bottom else BAR - point] = chr(ord(one) + side.count(point) - 1)
    doubles_made, score = rules.most_doubles - layer.doubles_left, rules.score or (0, 0)
    fields = (
        "".join(board),
        doubles_made,
        {top: 1, bottom: -1, None: 0}[layer.last_doubler],
        1 if on_roll == bottom else -1,
        "00" if state.doubler is None else "D",
        score[bottom],
        score[top],
        int(rules.is_crawford),
        rules.match or 0,
        rules.doubles or _NO_LIMIT,
    )
    return "XGID=" + ":".join(map(str, fields))
