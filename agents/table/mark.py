"""The mark past which a person is asked about doubling.

The mark starts from the rules alone, short of any answer, so it cannot leak the solver.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...game.doubling import Layer
from ...game.rules import Rules

NOTCH = 5
"""Percentage points."""


@dataclass(frozen=True)
class Mark:
    rules: Rules
    layer: Layer
    seat: int
    notches: int = 0
    """How much sooner than usual this person wants to be asked."""

    @property
    def is_for_losing(self) -> bool:
        return self.rules.cube.y < 1

    @property
    def can_move(self) -> bool:
        """Whether the mark may be moved. Where chances are hidden, that would measure them."""
        return self.rules.kind.shows_chances

    @cached_property
    def edge(self) -> int:
        """The chance, in percent, from which the person is asked (or, if losing, up to which)."""
        moved = NOTCH * self.notches if self.can_move else 0
        edge = self._usual + moved if self.is_for_losing else self._usual - moved
        return min(100, max(0, edge))

    def notches_for(self, edge: float) -> int:
        """What would put the mark at this chance, in percent."""
        notches = round((self._usual - min(100, max(0, edge))) / NOTCH)
        return -notches if self.is_for_losing else notches

    @cached_property
    def _usual(self) -> int:
        rules, (x, y) = self.rules, self.rules.cube
        even = 100 // rules.players
        if self.is_for_losing:
            return 20 if self._is_calm else even
        if x < y / 4 or self._has_nothing_to_lose:
            return 0
        if not self.can_move:
            return even
        if rules.players > 2:
            return self._usual_among_many
        # Where a rival would stop taking if nobody could double again, less a margin.
        margin = 15 if rules.jumps else 5
        if rules.fog:
            margin += 5
        if rules.gammons:
            margin += 5
        if self._rival_needs <= 2:
            margin += 10
        return NOTCH * math.floor((min(95, float(50 + 50 * x / y)) - margin) / NOTCH)

    @property
    def _usual_among_many(self) -> int:
        rules = self.rules
        if rules.cube.x < rules.cube.y / 2 or rules.kind.is_brief:
            return 35
        usual = 70
        if rules.reply == "each":
            usual = 50 if len(set(self.layer.holders)) > 2 else 65
        return usual if self._is_calm else usual - 15

    @property
    def _is_calm(self) -> bool:
        return self.rules.kind.has_even_steps and not self.rules.jumps and not self.rules.fog

    @property
    def _rival_needs(self) -> float:
        """In stakes, to win the match."""
        needs = self.rules.needs
        stake = self.rules.stake_with(self.layer.doubles_left)
        return math.inf if needs is None else float(needs[1 - self.seat] / stake)

    @property
    def _has_nothing_to_lose(self) -> bool:
        return self._rival_needs <= 1

    @property
    def hunts(self) -> bool:
        """Where one fold makes everybody pay, a weak player is a reason to double from anywhere."""
        return self.rules.players > 2 and self.rules.reply == "all" and not self.is_for_losing

    def distance(self, chances: Sequence[float]) -> float:
        """How far this seat's chance is from the mark. 0 once it is past."""
        return 0 if self.contains(chances) else abs(chances[self.seat] - self.edge / 100)

    def contains(self, chances: Sequence[float]) -> bool:
        own = round(100 * chances[self.seat], 9)
        if self.is_for_losing:
            return own <= self.edge
        weak = (53 + NOTCH * self.notches) / 100 / len(chances)
        return own >= self.edge or (self.hunts and 0 < min(chances) <= weak)
