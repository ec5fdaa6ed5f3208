"""The best checker play in every position of a bear-off, and the positions that it leads to."""

from itertools import groupby, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..backgammon.rolls import ROLLS
from .bearoff_side import Side, mean_rolls, plays, write_side

CERTAIN = 36**10
"""Chances are whole numbers out of this, so that every machine picks the same plays.

They are exact for the last ten rolls, and each earlier roll rounds them by less than 3e-16.
"""
_PREFERENCES = 1024
"""More than there are sides, so that a chance and a preference pack into one int64."""
_WAYS = np.array(list(ROLLS.values()))

Numbers = NDArray[np.int64]


class _Group(NamedTuple):
    """Sides with equal pips, none of which can lead to another."""

    sides: slice
    leaves: Numbers
    """What each play leaves: by side, then by roll, then by play."""
    first_play: Numbers
    """Where each side's and roll's plays begin in `leaves`."""


class _Player:
    """Every side that one player can come to, numbered from the fewest pips."""

    def __init__(self, start: Side) -> None:
        found, seen = [start], {start}
        for side in found:
            new = {left for roll in ROLLS for left in plays(side, roll)} - seen
            found += new
            seen |= new
        self.sides = sorted(found, key=lambda side: (sum(side), side))
        self._numbers = {side: number for number, side in enumerate(self.sides)}
        self.groups = [self._group(list(alike)) for _, alike in groupby(self.sides, sum)]
        preferred = sorted(self.sides, key=lambda side: (mean_rolls(side), write_side(side)))
        self.by_preference = np.array([self._numbers[side] for side in preferred], np.int16)
        self.preference = np.argsort(self.by_preference)

    def _group(self, sides: list[Side]) -> _Group:
        choices = [plays(side, roll) for side in sides for roll in ROLLS]
        leaves = np.array([self._numbers[left] for choice in choices for left in choice])
        first_play = np.cumsum([0, *map(len, choices[:-1])])
        first = self._numbers[sides[0]]
        return _Group(slice(first, first + len(sides)), leaves, first_play)


class _OnRoll:
    """The positions with one player on roll."""

    def __init__(self, player: _Player, rival: _Player) -> None:
        self.player = player
        self.chances = np.zeros((len(rival.sides), len(player.sides)), np.int64)
        """The roller's, by the rival's side and then their own. 0 once the rival is off."""
        self.leaves = np.zeros((len(player.sides), len(rival.sides), len(ROLLS)), np.int16)
        """The side that the best play leaves: by the roller's side, the rival's, and the roll."""

    def play(self, own: _Group, other: _Group, rival: "_OnRoll") -> None:
        """Choose the plays that leave the rival the least chance."""
        left = rival.chances[: own.sides.start, other.sides]
        ranks = left * _PREFERENCES + self.player.preference[: len(left), None]
        best = np.minimum.reduceat(ranks.take(own.leaves, axis=0), own.first_play)
        best = best.reshape(-1, len(ROLLS), left.shape[1]).transpose(0, 2, 1)
        chances, preferences = np.divmod(best, _PREFERENCES)
        self.chances[other.sides, own.sides] = CERTAIN - (chances @ _WAYS).T // 36
        self.leaves[own.sides, other.sides] = self.player.by_preference[preferences]


class Reached(NamedTuple):
    """The positions that play can reach. The ended games come first, and the start last."""

    positions: NDArray[np.int32]
    """By spot: A's side and B's, as they are written, and who is on roll."""
    chances: Numbers
    """A's, out of `CERTAIN`."""
    targets: NDArray[np.int32]
    """By spot and roll, without the ended games."""
    stages: tuple[slice, ...]
    """Runs of spots. Every move leads to an earlier run."""


def play_from(a: Side, b: Side, on_roll: int) -> Reached:
    players = _Player(a), _Player(b)
    turns = _OnRoll(*players), _OnRoll(*players[::-1])
    for of_a, of_b in product(players[0].groups[1:], players[1].groups[1:]):
        turns[0].play(of_a, of_b, turns[1])
        turns[1].play(of_b, of_a, turns[0])
    return _reached(turns, on_roll)


def _reached(turns: tuple[_OnRoll, _OnRoll], on_roll: int) -> Reached:
    """Follow the best plays from the start. A *cell* numbers (who is on roll, A's side, B's)."""
    sides = [turn.player.sides for turn in turns]
    shape = 2, len(sides[0]), len(sides[1])

    def after(cells: Numbers, seat: int) -> Numbers:
        _, a, b = np.unravel_index(cells, shape)
        if seat == 0:
            return (shape[1] + turns[0].leaves[a, b].astype(np.int64)) * shape[2] + b[:, None]
        return a[:, None] * shape[2] + turns[1].leaves[b, a]

    # The cells that can stand after so many rolls. The most rolls that lead to one is its stage.
    is_over = np.zeros(shape, bool)
    is_over[:, 0, :] = is_over[:, :, 0] = True
    depth = np.full(is_over.size, -1, np.int8)
    cells = np.array([np.ravel_multi_index((on_roll, shape[1] - 1, shape[2] - 1), shape)])
    rolls = 0
    depth[cells] = 0
    while len(cells):
        depth[after(cells, (on_roll + rolls) % 2)] = rolls + 1
        rolls += 1
        cells = np.flatnonzero((depth == rolls) & ~is_over.ravel())
    depth[is_over.ravel() & (depth >= 0)] = rolls

    stages = [np.flatnonzero(depth == each) for each in range(rolls + 1)]
    cells = np.concatenate(stages[::-1])
    spots = np.zeros(is_over.size, np.int32)
    spots[cells] = np.arange(len(cells))
    targets = [spots[after(stages[each], (on_roll + each) % 2)] for each in range(rolls)]
    seat, of_a, of_b = np.unravel_index(cells, shape)
    written = [np.array(list(map(write_side, each))) for each in sides]
    ends = np.cumsum([0, *map(len, stages[::-1])]).tolist()
    return Reached(
        np.column_stack([written[0][of_a], written[1][of_b], seat]).astype(np.int32),
        np.where(seat, CERTAIN - turns[1].chances[of_a, of_b], turns[0].chances[of_b, of_a]),
        np.concatenate(targets[::-1]),
        tuple(map(slice, ends, ends[1:])),
    )
