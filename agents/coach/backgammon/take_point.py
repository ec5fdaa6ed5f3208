"""The chance that a take needs in real backgammon, and how gammons and the score moved it."""

from typing import NamedTuple, Self

from ....game.backgammon.match_table import match_chance
from ....game.state import State
from ...evaluation import Verdict

USUAL = 0.22
"""For money with no gammons: the 25% of a last double, less what owning the cube is worth."""


class TakePoint(NamedTuple):
    """All as chances of winning, for the player who is doubled. The last three add up."""

    chance: float
    usual: float
    score: float
    gammons: float

    @property
    def needed(self) -> float:
        return self.usual + self.score + self.gammons

    @classmethod
    def of(cls, verdict: Verdict) -> Self:
        """Worked back from the verdict's own equities, so the two always agree."""
        if verdict.is_reply:
            seat, margin = verdict.seat, verdict.yes - verdict.no
        else:
            seat, margin = 1 - verdict.seat, verdict.all_fold - verdict.all_take
        state, chance = verdict.state, verdict.chances[seat]
        worth = {stakes: worth_of(state, seat, stakes) for stakes in (-4, -2, -1, 1, 2, 4)}
        swing = worth[2] - worth[-2]
        if worth[4] > worth[2]:  # The taker can use the cube, which makes each win worth more.
            swing *= 0.25 / USUAL
        needed = min(max(0, chance - margin * (worth[1] - worth[-1]) / 2 / swing), 1)
        won, lost = verdict.gammons[seat], verdict.gammons[1 - seat]
        gammons = (lost * (worth[-2] - worth[-4]) - won * (worth[4] - worth[2])) / swing
        if state.rules.match is None:
            return cls(chance, needed - gammons, 0, gammons)
        # The table's sums leave a rest. A small one is the gammons', and a large one the score's.
        rest = needed - gammons - (worth[-1] - worth[-2]) / swing
        if abs(rest) < abs(gammons) / 4:
            gammons += rest
        return cls(chance, USUAL, needed - gammons - USUAL, gammons)


def worth_of(state: State, seat: int, stakes: int) -> float:
    """Of winning so many stakes, or losing them: in a match, the chance of winning it."""
    if (needs := state.rules.needs) is None:
        return stakes
    points = stakes * int(state.stake)
    away = needs[seat] - max(0, points), needs[1 - seat] + min(0, points)
    return match_chance(*away, post_crawford=min(needs) == 1)
