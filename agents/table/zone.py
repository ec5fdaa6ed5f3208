"""A person's "ask me" zone. It is drawn from the rules alone, so it cannot leak the solver."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...game.boards.lattice import LINE, TRIANGLE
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
        rules, (x, y) = self.rules, self.rules.cube
        if not rules.kind.shows_chances:
            return 100 if self._is_for_losing else 0
        if rules.kind is LINE and not rules.jumps and not rules.fog and abs(x) >= y / 2:
            lead = 15
        elif rules.players == 2:
            lead = 5 if rules.doubles is None and abs(x) >= y / 2 else 0
        else:
            is_plain = rules.kind is TRIANGLE and not rules.jumps and not rules.fog
            lead = 25 if is_plain and rules.reply == "any" and x >= y / 2 else 5 * (x >= y / 2)
        even, lead = 100 // rules.players // NOTCH * NOTCH, lead - NOTCH * self.width
        return min(100, max(0, even - lead if self._is_for_losing else even + lead))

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
