"""GNU Backgammon's ID: a position ID and a match ID, each a string of bits in Base64."""

import html
import re
from base64 import b64decode

from ..backgammon.checkers import BAR, Checkers, check_possible
from ..errors import InputError
from ..parse import quoted
from .fields import Fields, Reading, attempt

_LETTER = "[A-Za-z0-9+/]"
_START, _END = f"(?<!{_LETTER})(?![A-Za-z][a-z]+(?!{_LETTER}))", f"(?!{_LETTER})"
"""Around a whole run of letters that is not just a word."""
_POSITION = re.compile(
    rf"{_START}(?P<id>{_LETTER}{{14}}){_END}"
    rf"(:(?P<joined>{_LETTER}+)|(?P<gap>[\s:]{{1,40}}){_START}(?P<beside>{_LETTER}{{12}}){_END})?"
)
_LABEL = re.compile(r"((?i:position\W?ID)|(Positions|Peliaseman) ID|ID (de )?[Pp]o[sz]\w+)\W*$")
# Every translation keeps the "ID", and may put more words before the colon.
_MATCH = re.compile(
    rf"(?i:match\W?ID)[\s:=]{{0,24}}{_START}({_LETTER}+)"
    rf"|(?:ID|\b[Ii]d)\b(?s:.{{0,24}}?){_START}({_LETTER}{{10,13}}){_END}"
)
_TAG = re.compile(r"</?(?!a\s)[A-Za-z][^<>:]{0,200}>|\[/?[a-z]{1,8}\]")
"""HTML's and a forum's. A link is kept, because its address may hold the ID."""
_ENTITY = re.compile(r"&#?\w{1,8};")
_MATCH_FIELDS = {
    "doubles": 4, "owner": 2, "on_roll": 1, "crawford": 1, "game_state": 3, "turn": 1,
    "doubled": 1, "resigned": 2, "die": 3, "other_die": 3, "length": 15, "score_0": 15,
    "score_1": 15, "no_jacoby": 1,
}  # fmt: skip
"""The width of each in bits, in order."""
_ENDINGS = {2: "it was played to the end", 3: "a player resigned", 4: "a double was refused"}


def find(text: str) -> list[Reading]:
    """Each position ID in the text, with the match ID that goes with it."""
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), _TAG.sub(" ", text))
    found = [each for each in _POSITION.finditer(text) if _is_meant(each, text)]
    if not found:
        return []
    # A match ID follows its position ID, unless the text begins with one.
    edges = [0, *(each.end("id") for each in found), len(text)]
    if not _MATCH.search(text, 0, edges[1]):
        del edges[0]
    readings = []
    for each, start, end in zip(found, edges, edges[1:], strict=False):
        labelled = _MATCH.search(text, start, end)
        match_id = each["joined"] or each["beside"] or (labelled and (labelled[1] or labelled[2]))
        readings.append(attempt(_read, each["id"], match_id))
    return readings


def _is_meant(found: re.Match[str], text: str) -> bool:
    """With nothing to mark it as an ID, only a position that could be real is taken for one."""
    is_pair = len(found["joined"] or "") == 12 or ":" in (found["gap"] or "")
    is_labelled = _LABEL.search(text[max(0, found.start() - 30) : found.start()])
    if is_pair or is_labelled:
        return True
    return found["id"][-1] in "AQgw" and isinstance(attempt(_read, found["id"], None), Fields)


def _bits(letters: str) -> int:
    return int.from_bytes(b64decode(letters + "=="), "little")


def _checkers(position_id: str) -> Checkers:
    """For each point a 1 for each checker and then a 0. The player on roll comes second."""
    counts = tuple(map(len, f"{_bits(position_id):080b}"[::-1].split("0")))
    if len(counts) <= 2 * BAR or any(counts[2 * BAR :]):
        raise InputError(f"The position ID {quoted(position_id)} is damaged: no game can reach it.")
    checkers = Checkers(counts[BAR : 2 * BAR], counts[:BAR])
    check_possible(checkers)
    return checkers


def _read(position_id: str, match_id: str | None) -> Fields:
    checkers = _checkers(position_id)
    if match_id is None:
        return Fields(checkers, is_board_only=True)
    field = _match_fields(match_id)
    on_roll, dice = field["on_roll"], (field["die"], field["other_die"])
    if field["owner"] == 2 or max(dice) > 6 or field["game_state"] > max(_ENDINGS):
        raise InputError(f"The match ID {quoted(match_id)} is damaged.")
    if ending := _ENDINGS.get(field["game_state"]):
        raise InputError(f"This game is over: {ending}.")
    if field["resigned"]:
        raise InputError("A player has offered to resign this game, and waits for the answer.")
    doubles, owner = field["doubles"], {on_roll: 0, 1 - on_roll: 1, 3: None}[field["owner"]]
    # In a beaver the taker already has the cube. It has turned once, or twice if beavered back.
    turns = 1 if field["turn"] == on_roll else 2
    is_beavered = bool(field["doubled"]) and owner == 1 and doubles >= turns and not field["length"]
    if is_beavered:
        doubles -= turns
        owner = 0 if doubles else None
    return Fields(
        checkers,
        doubles,
        owner,
        is_doubled=bool(field["doubled"]),
        is_beavered=is_beavered,
        dice=dice if all(dice) else None,
        match=field["length"],
        score=(field[f"score_{on_roll}"], field[f"score_{1 - on_roll}"]),
        is_crawford=bool(field["crawford"]),
        jacoby=not field["no_jacoby"] and not field["length"],
    )


def _match_fields(match_id: str) -> dict[str, int]:
    if len(match_id) != 12:
        raise InputError(f"A match ID has 12 characters. {quoted(match_id)} has {len(match_id)}.")
    bits, field = _bits(match_id), {}
    for name, width in _MATCH_FIELDS.items():
        bits, field[name] = divmod(bits, 1 << width)
    return field
