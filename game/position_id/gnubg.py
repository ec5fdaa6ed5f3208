"""GNU Backgammon's ID: a position ID and a match ID, each a string of bits in Base64."""

import re
from base64 import b64decode

from ..boards.checkers import Side
from ..errors import InputError
from ..parse import quoted
from .diagram import BAR, Diagram

_LETTER = "[A-Za-z0-9+/]"
_POSITION, _MATCH = (f"({_LETTER}{{{length}}})(?!{_LETTER})" for length in (14, 12))
_PAIR = re.compile(f"{_POSITION}\\s?:\\s?{_MATCH}")
_LABELLED_POSITION = re.compile(rf"(?i:position\s?ID)\W{{0,4}}?{_POSITION}")
_LABELLED_MATCH = re.compile(rf"(?i:match\s?ID)\W{{0,4}}?({_LETTER}+)")
_BARE = re.compile(rf"(?<!{_LETTER}){_POSITION}(?::({_LETTER}+)|\s+{_MATCH})?")
_MATCH_FIELDS = {
    "doubles": 4, "owner": 2, "on_roll": 1, "crawford": 1, "game_state": 3, "turn": 1,
    "doubled": 1, "resigned": 2, "die": 3, "other_die": 3, "length": 15, "score_0": 15,
    "score_1": 15,
}  # fmt: skip
"""The width of each in bits, in order."""


def _bits(letters: str) -> int:
    return int.from_bytes(b64decode(letters + "=="), "little")


def _is_word(letters: str) -> bool:
    return letters[1:].isalpha() and letters[1:].islower()


def find(text: str) -> Diagram | None:
    """The first ID in the text. One that is damaged raises `InputError`."""
    labelled = _LABELLED_MATCH.search(text)
    match_id = labelled[1] if labelled else None
    for pair in _PAIR.finditer(text):
        if not _is_word(pair[1]):
            return _read(pair[1], pair[2])
    if position := _LABELLED_POSITION.search(text):
        return _read(position[1], match_id)
    # With nothing to mark it, only a position that could be real is taken for one.
    for bare in _BARE.finditer(text):
        position_id, joined, beside = bare.groups()
        if not _is_word(position_id) and position_id[-1] in "AQgw" and _board(position_id):
            is_id = beside and not _is_word(beside)
            return _read(position_id, joined or match_id or (beside if is_id else None))
    return None


def _board(position_id: str) -> Diagram | None:
    """For each point a 1 for each checker and then a 0. The player on roll comes second."""
    runs = f"{_bits(position_id):080b}"[::-1].split("0")
    if len(runs) <= 2 * BAR or any(runs[2 * BAR :]):
        return None

    def side(points: list[str]) -> Side:
        return tuple(point for point in range(BAR, 0, -1) for _ in points[point - 1])

    diagram = Diagram((side(runs[BAR:]), side(runs)), is_board_only=True)
    return diagram if diagram.is_possible else None


def _read(position_id: str, match_id: str | None) -> Diagram:
    diagram = _board(position_id)
    if diagram is None:
        raise InputError(f"The position ID {quoted(position_id)} is damaged: no game can reach it.")
    if match_id is None:
        return diagram
    if len(match_id) != 12:
        raise InputError(f"A match ID has 12 characters. {quoted(match_id)} has {len(match_id)}.")
    bits, field = _bits(match_id), {}
    for name, width in _MATCH_FIELDS.items():
        bits, field[name] = divmod(bits, 1 << width)
    on_roll, dice = field["on_roll"], (field["die"], field["other_die"])
    if field["owner"] == 2 or max(dice) > 6:
        raise InputError(f"The match ID {quoted(match_id)} is damaged.")
    return Diagram(
        diagram.sides,
        field["doubles"],
        owner={on_roll: 0, 1 - on_roll: 1, 3: None}[field["owner"]],
        is_doubled=bool(field["doubled"]),
        dice=dice if all(dice) else None,
        match=field["length"],
        score=(field[f"score_{on_roll}"], field[f"score_{1 - on_roll}"]),
        is_crawford=bool(field["crawford"]),
    )
