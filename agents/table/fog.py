"""What people see of the chances."""

import math
import random

from ...game.state import State

SPREAD = 0.35
"""Of the error in the log-odds of a two-player chance: about 9 points at 50%."""


def seen_corners(state: State, number: int) -> tuple[float, ...]:
    """In fog, an estimate. It is the same for everyone, and when the moment is shown again."""
    chances = tuple(map(float, state.board.corners(state.position).chances))
    if not state.rules.fog:
        return chances
    rng = random.Random(f"{number} {state.step} {state.spot}")
    felt = [chance * math.exp(rng.gauss(0, SPREAD / math.sqrt(2))) for chance in chances]
    return tuple(each / sum(felt) for each in felt)


def seen_chances(state: State, number: int) -> tuple[float, ...]:
    """By seat, over the corners that each holds."""
    if not state.rules.fog:
        return state.standing.chances
    corners = list(zip(state.layer.holders, seen_corners(state, number), strict=True))
    return tuple(sum(p for holder, p in corners if holder == seat) for seat in range(len(corners)))


def shown_chances(state: State, number: int = 0) -> tuple[float, ...] | None:
    """The same, or None while they are for the player to judge by eye."""
    rules = state.rules
    # The real board's own chances come from the pips alone, and are not fit to show.
    is_shown = rules.kind.shows_chances or rules.fog or (state.outcome and not rules.kind.is_real)
    return seen_chances(state, number) if is_shown else None
