"""Dice that depend only on the seed, the game's number and the step.

Any step of any game can be had at once. `coin` takes NumPy arrays too.
"""

import random
from functools import cache
from typing import Any, Protocol

from .bits import game_key as game_key
from .bits import word as word
from .events import Roll
from .state import State

LARGEST_SEED = 2**63 - 1
_COINS = 0xC01DC01DC01DC01D


def fresh_seed() -> int:
    """Short enough to read out and type."""
    return random.SystemRandom().randrange(10**9)


def coin(key: Any, step: Any, seat: Any, replying: bool) -> Any:
    """A float in [0, 1) for one decision. An answer of probability p means yes if it is below p."""
    return (word(key ^ _COINS, step * 8 + seat * 2 + replying) >> 11) * 2.0**-53


@cache
def faces_per_word(sides: int) -> int:
    """How many base-`sides` digits of a word are used, lowest first.

    A power of two uses all the bits. Other dice leave 32 spare, to keep the bias below 2**-32.
    """
    room = 2**64 if sides.bit_count() == 1 else 2**32
    return max(count for count in range(1, 65) if sides**count <= room)


def faces_per_throw(sides: int, most_throws: int) -> int:
    """The most dice that divide a word evenly, and can fall in at most this many ways; or 0."""
    counts = (n for n in range(1, 13) if faces_per_word(sides) % n == 0)
    return max((n for n in counts if sides**n <= most_throws), default=0)


class Dice(Protocol):
    def face(self, step: int, sides: int) -> int:
        """The face, from 0, that the die shows at this step."""


class SeededDice:
    def __init__(self, seed: int, number: int = 0) -> None:
        self.key = game_key(seed, number)

    def face(self, step: int, sides: int) -> int:
        index, digit = divmod(step, faces_per_word(sides))
        return int(word(self.key, index) // sides**digit % sides)

    def says_yes(self, state: State, probability: float) -> bool:
        """Turn the probability that a bot answered into a decision."""
        return bool(coin(self.key, state.step, state.turn, state.doubler is not None) < probability)


def roll(state: State, dice: Dice) -> Roll:
    return Roll(state.board.move_for(state.position, dice.face(state.step, state.board.sides)))
