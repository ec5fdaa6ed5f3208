"""Error rates, and the bot of the ladder that each is nearest to."""

from typing import NamedTuple

ENOUGH_DECISIONS = 30
# Each limit lies between the rates of two neighbouring bots: see docs/learning.md.
BANDS = ((3.0, "perfect"), (14.0, "expert"), (34.0, "strong"), (91.0, "casual"), (250.0, "novice"))


class Errors(NamedTuple):
    decisions: int = 0
    loss: float = 0
    """Per unit of stake, summed."""

    def plus(self, other: "Errors") -> "Errors":
        return Errors(self.decisions + other.decisions, self.loss + other.loss)

    @property
    def rate(self) -> float | None:
        """Thousandths of the stake lost for each real decision."""
        return 1000 * self.loss / self.decisions if self.decisions else None

    @property
    def band(self) -> str | None:
        """None until there are enough decisions to tell."""
        if self.rate is None or self.decisions < ENOUGH_DECISIONS:
            return None
        return next((name for limit, name in BANDS if self.rate < limit), "beginner")
