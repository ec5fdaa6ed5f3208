"""OpenGammon's ID: the place of each checker, White's and then Black's, and the cube and score."""

import re

from ..backgammon.checkers import BAR, CHECKERS, Checkers, Side
from ..errors import InputError
from ..parse import quoted
from .fields import Fields, Reading, attempt

PATTERN = re.compile(
    r"(?<![0-9A-Za-z:])(?i:OGID\s?[=:]\s?)?[0-9a-z]{0,40}:[0-9a-z]{0,40}:[BWND?]\d\d?[OTPN][\w:]*"
    r"|(?i:OGID)\s?=\s?\S*",
    re.ASCII,
)
"""Whatever is meant as an OGID, though it may be damaged."""
_ID = re.compile(
    r"(?i:OGID\s?[=:]\s?)?(?P<W>[0-9a-p]*):(?P<B>[0-9a-p]*)"
    r":(?P<owner>[BWND?])(?P<doubles>\d\d?)(?P<action>[OTPN]):(?P<dice>[1-6]{2}|00|):(?P<last>[WB])"
    r"(:(?P<state>[A-Z]*)(:(?P<score_W>\d{1,5}):(?P<score_B>\d{1,5})"
    r"(:(?P<match>\d{1,5})(?P<stage>[CL]?)(G\d*)?(:\d*(:(?P<checkers>\d\d?))?)?)?)?)?:?",
    re.ASCII,
)
_ENDINGS = {
    "P": "a double was refused",
    **dict.fromkeys(("G", "M", "F"), "it was played to the end"),
    **dict.fromkeys(("RG", "RM", "FF"), "a player resigned"),
}


def find(text: str) -> list[Reading]:
    return [attempt(_read, found[0]) for found in PATTERN.finditer(text)]


def _side(places: str, colour: str) -> Side:
    """Places run from White's bar at 0 to Black's at 25, a letter each."""
    points = [BAR - int(place, 26) if colour == "W" else int(place, 26) for place in places]
    if 0 in points:
        raise InputError("This OGID has a checker on the wrong player's bar.")
    return tuple(map(points.count, range(1, BAR + 1)))


def _read(text: str) -> Fields:
    found = _ID.fullmatch(text)
    if found is None:
        raise InputError(f"The OGID {quoted(text)} is damaged, or cut short.")
    if ending := _ENDINGS.get("P" if found["action"] == "P" else found["state"]):
        raise InputError(f"This game is over: {ending}.")
    if int(found["checkers"] or CHECKERS) != CHECKERS:
        raise InputError(f"This OGID is of a game with {found['checkers']} checkers a side.")
    # The ID names whoever acted last: after a double, that is the player on roll.
    is_doubled = found["action"] == "O" or found["state"] == "D"
    roller, other = "WB" if (found["last"] == "W") == is_doubled else "BW"
    dice, doubles = found["dice"].strip("0"), int(found["doubles"])
    return Fields(
        Checkers(_side(found[roller], roller), _side(found[other], other)),
        doubles,
        owner={roller: 0, other: 1, "D": 1 if doubles else None}.get(found["owner"]),
        is_doubled=is_doubled,
        dice=(int(dice[0]), int(dice[1])) if dice else None,
        match=int(found["match"] or 0),
        score=(int(found[f"score_{roller}"] or 0), int(found[f"score_{other}"] or 0)),
        is_crawford=found["stage"] == "C",
        most_doubles=doubles if found["owner"] == "D" else None,
    )
