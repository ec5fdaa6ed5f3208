"""What has been seen of a rival who does not state its habit."""

import random
from typing import NamedTuple

from ...game.events import Choice
from .route import YOU, Stop

_DISTANCES = (0, 3), (4, 12)
"""In percent from a threshold. A sighting in each range, on each side, pins it to a few points."""


class ScoutedChoice(NamedTuple):
    choice: Choice
    chance: float
    """The rival's own."""


def scouting_report(stop: Stop, seed: int) -> list[ScoutedChoice]:
    """Decisions that this rival makes at real positions, on both sides of both its thresholds."""
    if not (stop.is_scouted and stop.habit):
        return []
    rng = random.Random(f"scouting {seed} {stop.number}")
    percents = sorted({round(100 * chances[YOU + 1], 6) for chances in stop.rules.chain.chances})
    report = []
    for edge, no, yes in (
        (stop.habit.doubles, Choice.WAIT, Choice.DOUBLE),
        (stop.habit.takes, Choice.FOLD, Choice.TAKE),
    ):
        below = [percent for percent in percents if 0 < percent <= edge - 1]
        above = [percent for percent in percents if edge <= percent < 100]
        for choice, side, sign in (no, below, -1), (yes, above, 1):
            for distances in _DISTANCES if side else ():
                aim = edge + sign * rng.randint(*distances)
                _, nearest = min((abs(percent - aim), percent) for percent in side)
                report.append(ScoutedChoice(choice, float(nearest / 100)))
    return list(dict.fromkeys(report))
