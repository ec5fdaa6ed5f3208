"""Where an arrow key leads."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping

from .survey import Survey

_LEAST_STEP = 0.01


def across(places: Mapping[int, tuple[float, float]], spot: int, right: int, down: int) -> int:
    """On a board whose positions are drawn as points."""
    x, y = places[spot]
    columns = [column for column, _ in places.values()]
    middle = (min(columns) + max(columns)) / 2
    # Rows are staggered, so going up or down zigzags, toward the middle at a tie.
    ahead = [
        (
            along + abs(to_x - x) * abs(down) / 9 + abs(to_y - y) * abs(right) * 9,
            abs(to_x - middle),
            to,
        )
        for to, (to_x, to_y) in places.items()
        if (along := (to_x - x) * right + (to_y - y) * down) > 1e-9
    ]
    return min(ahead, default=(0, 0, spot))[-1]


def by_chance(survey: Survey, spot: int, right: int, down: int) -> int:
    """Left and right change the chance. Up and down go to the positions nearest in chance."""
    ranked, chance_at = survey.ranked, survey.chances.__getitem__
    if right > 0:
        rank = bisect_left(ranked, chance_at(spot) + _LEAST_STEP, key=chance_at)
    elif right < 0:
        rank = bisect_right(ranked, chance_at(spot) - _LEAST_STEP, key=chance_at) - 1
    else:
        rank = ranked.index(spot) - down if spot in ranked else 0
    return ranked[min(len(ranked) - 1, max(0, rank))]
