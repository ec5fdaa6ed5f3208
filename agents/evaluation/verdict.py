"""The equities of one decision, and what a wrong choice costs."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from ...game.doubling import Replies
from ...game.state import State
from ...game.theory import Points

# GNU Backgammon's limits, per unit of stake.
SEVERITIES = ((0.12, "very bad"), (0.06, "bad"), (0.03, "doubtful"))
CLOSE = 0.16
"""Not doubling is a real decision if doubling would have lost less than this."""
CLEAR_MISTAKE = 0.06
"""The engine can be wrong by nearly this much, so no drill asks a closer estimate."""
_DECIDED = 0.98
"""A chance from which real backgammon is as good as over."""


class Mistake(StrEnum):
    MISSED_DOUBLE = "missed double"
    TOO_EARLY = "wrong double, too early"
    TOO_GOOD = "wrong double, too good"
    WRONG_TAKE = "wrong take"
    WRONG_FOLD = "wrong fold"


class Advice(StrEnum):
    """The kinds of region on a map of where to double."""

    WAIT = "no double"
    TAKE = "double, take"
    FOLD = "double, fold"
    TOO_GOOD = "too good"
    MIXED = "coin toss"


Regions = Mapping[int, Advice]
"""By spot."""


@dataclass(frozen=True)
class Verdict:
    """Equities are the deciding seat's own, per unit of the stake before the double."""

    state: State
    chances: tuple[float, ...]
    """Each seat's, of winning the game with no cube."""
    yes: float
    """Of doubling and getting the best replies; or of taking."""
    no: float
    """Of waiting; or of folding."""
    best: bool
    is_tie: bool
    all_take: float = 0
    all_fold: float = 0
    replies: Replies = ()
    """The best replies to a double here."""
    gets_fold: bool = False
    """With those replies, the double ends the game."""
    match_scale: tuple[float, float] | None = None
    """In a match, this seat's chance of it at an equity of 0, and what 1 more adds."""
    points: Points | None = None
    """Where the answer changes. Only `Evaluator.explained` fills in this and the next."""
    for_money: bool | None = None
    """In a match, the answer without the score, where that is clearly the other one."""
    odds: float | None = None
    """How often perfect play says yes, where it tosses a coin."""
    caveat: str = ""
    """What these figures do not mean."""
    is_exact: bool = True
    gammons: tuple[float, ...] = ()
    """In real backgammon, each seat's chance of winning a gammon or better."""
    market_losers: float | None = None
    """In real backgammon, how often the next two rolls would turn a take into a fold."""

    @property
    def seat(self) -> int:
        return self.state.to_ask[0]

    @property
    def chance(self) -> float:
        return self.chances[self.seat]

    @property
    def is_reply(self) -> bool:
        return self.state.doubler is not None

    @property
    def gap(self) -> float:
        return 0 if self.is_tie else abs(self.yes - self.no)

    @property
    def is_too_good(self) -> bool:
        """Playing on is worth more than the fold that a double would get."""
        plays_on = not self.best and self.odds is None
        return self.gets_fold and plays_on and self.state.rules.cube.x > 0

    @property
    def advice(self) -> Advice:
        if self.odds is not None:
            return Advice.MIXED
        if self.best:
            return Advice.FOLD if self.gets_fold else Advice.TAKE
        return Advice.TOO_GOOD if self.is_too_good else Advice.WAIT

    def loss(self, said_yes: bool) -> float:
        return 0 if said_yes == self.best else self.gap

    def mistake(self, said_yes: bool) -> Mistake | None:
        if not self.loss(said_yes):
            return None
        if self.is_reply:
            return Mistake.WRONG_TAKE if said_yes else Mistake.WRONG_FOLD
        if not said_yes:
            return Mistake.MISSED_DOUBLE
        return Mistake.TOO_GOOD if self.is_too_good else Mistake.TOO_EARLY

    def is_real(self, said_yes: bool) -> bool:
        """Anything but an obvious no-double, or a wait that costs nothing in a decided game."""
        if self.is_reply or said_yes:
            return True
        if self.state.rules.kind.is_real and max(self.chances) > _DECIDED:
            return severity(self.loss(said_yes)) is not None
        return self.best or self.gap < CLOSE


def severity(loss: float) -> str | None:
    return next((name for least, name in SEVERITIES if loss >= least - 1e-9), None)
