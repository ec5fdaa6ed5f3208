"""The cube: what a fold costs, and what a take does to the stake."""

from fractions import Fraction
from typing import NamedTuple, Self

from . import parse
from .errors import InputError

MOST_DOUBLES = 64
LARGEST_CUBE = 100
# Keeps a stake, after 64 takes, a fraction that can be stored and printed.
FINEST_CUBE = 10**9


class Cube(NamedTuple):
    """A fold costs x times the stake, and a take multiplies the stake by y."""

    x: Fraction
    y: Fraction

    @classmethod
    def parse(cls, text: str) -> Self:
        numbers = parse.parts(text)
        if len(numbers) != 2:
            raise InputError(f"The cube takes two numbers, like 1,2, not {parse.quoted(text)}.")
        x = parse.number(numbers[0], "The cube's x")
        y = parse.number(numbers[1], "The cube's y")
        if y <= 0:
            raise InputError(f"The cube's y must be above 0, not {parse.quoted(numbers[1])}.")
        if max(abs(x), y) > LARGEST_CUBE:
            raise InputError(f"The cube's |x| and y must be at most {LARGEST_CUBE}.")
        if max(x.denominator, y.denominator) > FINEST_CUBE:
            raise InputError("The cube takes at most 9 decimal places. Try a fraction, like 1/3.")
        return cls(x, y)

    def __str__(self) -> str:
        return f"{self.x},{self.y}"


CLASSIC = Cube(Fraction(1), Fraction(2))
