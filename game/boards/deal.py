"""Starts for the bear-off. Tours and dailies rely on a seed giving the same one for ever."""

from itertools import count

from ..bits import game_key, word
from .bearoff_side import POINTS, Side, keith_difference, write_side
from .board import Position

_FEWEST, _MOST = 3, 6
_CLOSE = range(3, 6)
"""Keith differences at which the roller has about 55% to 70%, and may or may not have a double."""
_DEALS = 0xDEA1DEA1DEA1DEA1
"""Keeps a deal apart from the dice of the same game."""


def deal_bearoff(seed: int, number: int = 0, on_roll: int = 0) -> Position:
    """A start that is likely to bring a close decision. `number` counts the games of one seed."""
    key, indexes = game_key(seed, number) ^ _DEALS, count()

    def pick(low: int, high: int) -> int:
        return low + word(key, next(indexes)) % (high - low + 1)

    def side() -> Side:
        return tuple(sorted((pick(1, POINTS) for _ in range(pick(_FEWEST, _MOST))), reverse=True))

    while True:
        roller, other = side(), side()
        if abs(len(roller) - len(other)) <= 1 and keith_difference(roller, other) in _CLOSE:
            a, b = (other, roller) if on_roll else (roller, other)
            return write_side(a), write_side(b), on_roll
