"""A person's "ask me" zone. It is drawn from the rules alone, so it cannot leak the solver."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...game.rules import Rules

NOTCH = 5
"""Percentage points."""


@dataclass(frozen=True)
class Zone:
    rules: Rules
    width: int = 0
    """Notches wider than the default."""

    @property
    def _is_for_losing(self) -> bool:
        return self.rules.cube.y < 1

    @property
    def edge(self) -> int:
        """The chance, in percent, from which the person is asked (or, if losing, up to which)."""
        if not self.rules.kind.shows_chances:
            return 100 if self._is_for_losing else 0
        even, lead = 100 // self.rules.players // NOTCH * NOTCH, self._lead - NOTCH * self.width
        return min(100, max(0, even - lead if self._is_for_losing else even + lead))

    @property
    def _lead(self) -> int:
        """How far from an even game the zone begins. Cheap folds and big swings bring it nearer."""
        rules, (x, y) = self.rules, self.rules.cube
        is_calm = rules.kind.has_even_steps and not rules.jumps and not rules.fog
        if rules.players == 2:
            return 0 if abs(x) < y / 2 else 15 if is_calm else 5 * (rules.doubles is None)
        if x < y / 2:
            return 0
        return 25 if is_calm and rules.players == 3 and rules.reply == "any" else 5

    def contains(self, chances: Sequence[float], seat: int) -> bool:
        if self._is_for_losing:
            return chances[seat] <= self.edge / 100
        # Where one fold pays, a weak player is a reason to double even from behind.
        has_prey = self._hunts and min(chances) <= (1 + self.width / 5) * 0.7 / len(chances)
        return has_prey or chances[seat] >= self.edge / 100

    @property
    def _hunts(self) -> bool:
        return self.rules.players > 2 and self.rules.reply != "any" and not self._is_for_losing

    def __str__(self) -> str:
        if self.edge == (100 if self._is_for_losing else 0):
            return "at every turn"
        side = f"up to {self.edge}%" if self._is_for_losing else f"from {self.edge}%"
        return side + ", or if anyone is weak" * self._hunts
