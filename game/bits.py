"""Random bits: SplitMix64 read at an index, for one game or for a NumPy array of them."""

from typing import Any, TypeVar

_MASK = 2**64 - 1
_GOLDEN = 0x9E3779B97F4A7C15
Words = TypeVar("Words", bound=Any)
"""An int below 2**64, or an array of uint64."""


def mix(bits: Words) -> Words:
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9 & _MASK
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB & _MASK
    mixed: Words = bits ^ (bits >> 31)
    return mixed


def game_key(seed: int, number: Words) -> Words:
    key: Words = mix((number * _GOLDEN + mix(seed + _GOLDEN & _MASK)) & _MASK)
    return key


def word(key: Words, index: Any) -> Words:
    """The 64 random bits at an index of a game's stream."""
    bits: Words = mix((key + ((index + 1) * _GOLDEN & _MASK)) & _MASK)
    return bits
