"""What goes into each chapter of the book. Only `compose` reads this."""

from itertools import product
from typing import NamedTuple


class Recipe(NamedTuple):
    """Positions of one kind, as many with the answer yes as with no."""

    ask: str
    rules: list[str]
    gaps: tuple[float, float]
    """The least and the most that the wrong answer may cost, per unit of stake."""
    most: int
    """Of each answer, under each of the rules."""


def _all(*choices: list[str]) -> list[str]:
    """Every way to pick one of each."""
    return [" ".join(filter(None, words)) for words in product(*choices)]


def _each(option: str, values: str) -> list[str]:
    return [f"{option}={value}" for value in values.split()]


_LINE, _JUMPY = ["size=100"], ["size=100 jumps=backgammon"]
_TRIANGLE = ["board=triangle reply=each"]
_LAST_OR_NOT = ["", "doubles=1"]
_MINE, _THEIRS = "owner=A stake=2", "owner=B stake=2"
_ANY_CUBE = ["", _MINE, f"{_MINE} doubles=2"]
_GAMMONS = _each("gammons", "25% 50% 75% 100% 50%,0% 0%,50%")
# Nobody is one point short, so there is no Crawford rule to explain.
_SCORES = [f"match=5 score={a},{b}" for a in range(4) for b in range(4)]

# Doubles are asked only where the token moves far. With short steps, waiting one costs nothing.
CHAPTERS = {
    "Warm-up": [
        Recipe("take", _all(_LINE, ["", "doubles=1", "doubles=2", _THEIRS]), (0.2, 1.0), 14),
        Recipe(
            "take",
            _all(_LINE, _each("cube", "1,3 1,4 1,5 2,4 2,5 2,6 3,6"), _LAST_OR_NOT),
            (0.4, 2.4),
            12,
        ),
    ],
    "Now or later": [
        Recipe(
            "double", _all(_LINE, _each("jumps", "15 20 25 30 35 40"), _ANY_CUBE), (0.1, 0.6), 12
        ),
        Recipe("double", _all(_LINE, _each("jumps", "20 25 30"), ["cube=1,3"]), (0.1, 0.6), 12),
    ],
    "The race": [
        Recipe("take", ["board=race start=56,56,1"], (0.12, 0.5), 95),
        Recipe("double", ["board=race start=56,56"], (0.08, 0.3), 100),
    ],
    "Three players": [
        Recipe("take", _all(_TRIANGLE, ["size=42 doubles=1"]), (0.12, 0.9), 78),
        Recipe(
            "take", _all(_TRIANGLE, ["size=36 doubles=2", "size=30 doubles=3"]), (0.12, 0.9), 40
        ),
        Recipe(
            "double",
            _all(_TRIANGLE, ["size=30"], _each("jumps", "4 5 6"), _each("doubles", "1 2")),
            (0.08, 0.4),
            18,
        ),
    ],
    "The score": [
        Recipe("take", _all(_LINE, _SCORES, ["", _THEIRS]), (0.12, 0.4), 5),
        Recipe("double", _all(_JUMPY, _SCORES, ["", _MINE]), (0.07, 0.25), 5),
    ],
    "Last checkers": [
        Recipe("take", ["board=bearoff start=6666,6666,1"], (0.1, 0.35), 102),
        Recipe("double", ["board=bearoff start=6666,6666"], (0.07, 0.22), 102),
    ],
    "Big wins": [
        Recipe("take", _all(_LINE, _GAMMONS, _LAST_OR_NOT), (0.12, 0.5), 8),
        Recipe("double", _all(_JUMPY, _GAMMONS, [*_ANY_CUBE, "doubles=1"]), (0.08, 0.3), 7),
    ],
    "The real thing": [
        Recipe("take", _all(_JUMPY, ["gammons=28%"], _SCORES, ["", _THEIRS]), (0.08, 0.35), 5),
        Recipe("double", _all(_JUMPY, ["gammons=28%"], _SCORES, ["", _MINE]), (0.06, 0.22), 5),
    ],
}
