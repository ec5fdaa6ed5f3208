"""How long a solve will take, judged before it starts."""

from ..doubling import Layer
from ..rules import Rules
from .recursion import levels
from .scores import PERFECT_TABLE
from .walk import walk_on

_A_LAYER = 5e-4
"""Seconds, however small the board."""
_SETTLES_BY = 25
"""With two players and no match, layers repeat from about this many doubles on."""


def rough_seconds(rules: Rules) -> float:
    """Fitted to one machine, and can be several times out. benchmarks/equilibria.py checks it."""
    by_level = levels(rules, Layer.first(rules))[1:]
    if rules.players == 2:
        by_level = by_level[:_SETTLES_BY]
    layers = sum(map(len, by_level)) * (1 + len(PERFECT_TABLE.unsolved_after(rules)) / 2)
    return layers * (_A_LAYER + walk_on(rules.chain).moves.nnz * _seconds_a_move(rules))


def _seconds_a_move(rules: Rules) -> float:
    if walk_on(rules.chain).stages is not None:
        return 3e-8  # One sweep, with no linear solve.
    if rules.players > 2 and rules.reply == "all":
        return 3e-6 if rules.players == 3 else 2e-5  # A long search, which often ends in mixing.
    if rules.players > 3:
        return 2e-6
    return 1e-6 if rules.jumps else 2e-7
