"""The levels of the backgammon drill, from a few checkers with the chance shown to fine margins."""

from enum import Enum
from typing import NamedTuple

from ....game.backgammon.checkers import CHECKERS
from ...evaluation.verdict import CLEAR_MISTAKE
from .kinds import PositionKind

_UP, _DOWN = 0.8, 0.5
"""The shares of right answers at which a set moves the level."""
_ENOUGH_ANSWERS = 5


class Aid(Enum):
    """How much help a question gives with the chance."""

    SHOWN = "chances shown"
    GUESS = "guess first"
    NONE = "by eye"


class Level(NamedTuple):
    title: str
    tip: str
    aid: Aid
    gaps: tuple[float, float]
    """The least and the most that the wrong answer may cost, in stakes."""
    kinds: frozenset[PositionKind] = frozenset(PositionKind)
    checkers: int = CHECKERS
    """The most that either side may have left."""


_BEAR_OFFS, _RACES = frozenset({PositionKind.BEAR_OFF}), frozenset({PositionKind.RACE})
_WAITING = frozenset({PositionKind.HOLDING_GAME, PositionKind.DEEP_ANCHOR})
_ATTACKS = frozenset({PositionKind.BLITZ, PositionKind.PRIME})
_WIDE, _FAIR = (0.15, 0.8), (0.1, 0.4)

LEVELS = (
    Level(
        "The last few checkers",
        "The first to roll every checker off wins.",
        Aid.SHOWN,
        _WIDE,
        _BEAR_OFFS,
        checkers=5,
    ),
    Level("Races", "Pips are the steps left to go: fewer is better.", Aid.SHOWN, _WIDE, _RACES),
    Level("Waiting for a shot", "A lone checker can be hit.", Aid.SHOWN, _WIDE, _WAITING),
    Level("Attacks and gammons", "A hit checker starts again.", Aid.SHOWN, _WIDE, _ATTACKS),
    Level(
        "Judging a race",
        "On roll with a tenth fewer pips to go, a player wins about 3 games in 4.",
        Aid.GUESS,
        _FAIR,
        _RACES,
    ),
    Level(
        "Judging any position", "Who leads in the race, in position, in threats?", Aid.GUESS, _FAIR
    ),
    Level("Clear cases", "No figures now: judge it by eye.", Aid.NONE, (0.2, 0.6)),
    Level("Closer calls", "Look for market losers, and for gammons.", Aid.NONE, (0.1, 0.2)),
    Level(
        "Fine margins",
        "These are as close as the engine can call.",
        Aid.NONE,
        (CLEAR_MISTAKE, 0.12),
    ),
)
"""Players count them from 1, and that number is what is saved."""
FOR_PLAYERS = 6
"""Where somebody who brings their own matches begins."""


def level_after(level: int, right: int, asked: int) -> int:
    """Where a set leaves the player. One with no mistake skips a level."""
    if asked < _ENOUGH_ANSWERS:
        return level
    change = (right == asked) + (right >= _UP * asked) - (right <= _DOWN * asked)
    return min(max(1, level + change), len(LEVELS))
