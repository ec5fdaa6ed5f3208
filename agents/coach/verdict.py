"""The equities of one decision, and what a wrong choice costs."""

from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import TYPE_CHECKING

from ...game.doubling import Layer, Replies
from ...game.engine import State
from ...game.theory import Points

if TYPE_CHECKING:
    from ...game.solver import Solution

# GNU Backgammon's limits, per unit of stake.
SEVERITIES = ((0.12, "very bad"), (0.06, "bad"), (0.03, "doubtful"))
CLOSE = 0.16
"""Not doubling is a real decision if doubling would have lost less than this."""


class Mistake(StrEnum):
    MISSED_DOUBLE = "missed double"
    TOO_EARLY = "wrong double, too early"
    TOO_GOOD = "wrong double, too good"
    WRONG_TAKE = "wrong take"
    WRONG_FOLD = "wrong fold"


@dataclass(frozen=True)
class Verdict:
    """Equities are the deciding seat's own, per unit of the stake before the double."""

    state: State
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
    """Where the answer changes. Only `counsel` fills in this and the next."""
    for_money: bool | None = None
    """In a match, the answer without the score, where that is clearly the other one."""
    odds: float | None = None
    """How often perfect play says yes, where it tosses a coin."""

    @property
    def seat(self) -> int:
        return self.state.to_ask[0]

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
        """Anything but an obvious no-double."""
        return self.is_reply or said_yes or self.best or self.gap < CLOSE


def judge(solution: "Solution", state: State) -> Verdict:
    """The verdict on the decision that the state waits for."""
    analysis, spot, seat = solution.analyse(state.layer), state.spot, state.to_ask[0]
    odds, scale = solution.odds(state), match_scale(solution, state)
    best = odds >= 0.5
    known = partial(Verdict, state, match_scale=scale, odds=odds if 0 < odds < 1 else None)
    if state.doubler is not None:
        take, fold = (float(equities[spot]) for equities in analysis.replies[state.question])
        return known(take, fold, best, abs(take - fold) <= analysis.tie)
    columns = analysis.double, analysis.no_double, analysis.double_take, analysis.double_fold
    yes, no, all_take, all_fold = (float(column[spot, seat]) for column in columns)
    is_tie = abs(yes - no) <= analysis.tie
    replies = analysis.best_replies(spot, seat)
    gets_fold = False in replies if state.rules.reply == "all" else True not in replies
    # Where no equilibrium was found, the solver's own choice may not be the better one.
    best = best if is_tie else yes > no
    return known(yes, no, best, is_tie, all_take, all_fold, replies, gets_fold)


def match_scale(solution: "Solution", state: State) -> tuple[float, float] | None:
    if state.rules.match is None:
        return None
    unit, middle = map(float, solution.utility.scale(state.layer.doubles_left))
    return (1 - middle if state.turn else 1 + middle) / 2, unit / 2


def severity(loss: float) -> str | None:
    return next((name for least, name in SEVERITIES if loss >= least - 1e-9), None)


def weight(solution: "Solution", state: State) -> float:
    """The points in one unit of equity: the stake or, in a match, as much of it as matters."""
    if state.rules.match is None:
        return float(state.stake)
    now, _ = solution.utility.scale(state.layer.doubles_left)
    at_first, _ = solution.utility.scale(Layer.first(state.rules).doubles_left)
    return state.rules.stake * float(now / at_first)


def luck(solution: "Solution", before: State, after: State) -> list[float]:
    """What one step gave each seat, beyond what it could expect."""
    change = solution.values(before.layer)[after.spot] - solution.onward(before.layer)[before.spot]
    points = weight(solution, before)
    return [points * float(amount) for amount in change]
