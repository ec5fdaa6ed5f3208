"""Each rule as it is typed, read and written."""

import re
from fractions import Fraction

from . import parse
from .boards.board import Gammons, Jumps
from .boards.lattice import BACKGAMMON
from .cube import MOST_DOUBLES, Cube
from .errors import InputError

FINEST_RATE = 10**6


def read_doubles(text: str) -> int | None:
    if text.strip()[:1].isalpha():
        parse.name(text, ["unlimited", f"0 to {MOST_DOUBLES}"], "number of doubles")
        return None
    return parse.whole(text, "The number of doubles", 0, MOST_DOUBLES)


def _read_jumps(text: str) -> Jumps:
    if text.strip()[:1].isalpha():
        parse.name(text, ["backgammon"], "set of jumps")
        return BACKGAMMON
    pairs = [part.partition(":") for part in parse.parts(text)]
    return tuple(
        (parse.whole(length, "A jump's length"), parse.whole(weight or "1", "A jump's weight"))
        for length, _, weight in pairs
    )


def gammon_rates(given: object) -> Gammons | None:
    """One rate serves both players. None if nobody ever wins a gammon."""
    listed = given if isinstance(given, tuple | list) else [given]
    rates = [parse.chance(str(rate), "A gammon rate") for rate in listed]
    if len(rates) not in (1, 2):
        raise InputError("--gammons takes one rate, like 28%, or one each, like 40%,10%.")
    if max(rate.denominator for rate in rates) > FINEST_RATE:
        raise InputError("A gammon rate takes at most 6 decimal places. Try a fraction, like 1/3.")
    return (rates[0], rates[-1]) if any(rates) else None


def show_jumps(jumps: Jumps) -> str:
    if jumps == BACKGAMMON:
        return "backgammon"
    return ",".join(f"{length}:{weight}" for length, weight in jumps)


def show_gammons(rates: Gammons) -> str:
    return ",".join(map(_show_rate, dict.fromkeys(rates)))


def _show_rate(rate: Fraction) -> str:
    return f"{100 * rate}%" if 100 % rate.denominator == 0 else str(rate)


def read_rule(option: str, text: str) -> object:
    match option:
        case "size":
            return parse.whole(text, "The size")
        case "start":
            return parse.position(text, "--start")
        case "doubles":
            return read_doubles(text)
        case "cube":
            return Cube.parse(text)
        case "jumps":
            return _read_jumps(text)
        case "fog" | "jacoby" | "post_crawford":
            return parse.name(text, ["on", "off"], f"{option} setting") == "on"
        case "gammons":
            return parse.parts(text.replace(" %", "%"))
        case "match":
            return parse.whole(text, "The length of a match")
        case "score":
            return parse.position(re.sub(r"(?<=\d)\s*[-–:]\s*", ",", text), "--score")
        case "stake":
            return parse.whole(text, "The stake")
        case "then":
            return parse.name(text, ["backgammon"], "kind of later game")
    return text
