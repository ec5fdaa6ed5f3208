"""The kinds of region on a map of where to double."""

from enum import StrEnum


class Advice(StrEnum):
    WAIT = "no double"
    TAKE = "double, take"
    FOLD = "double, fold"
    TOO_GOOD = "too good"
    MIXED = "coin toss"
