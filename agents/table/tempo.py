"""How long each moment lasts: brief where nothing is at stake, long near a mark or a goal."""

from collections.abc import Sequence

from ...game.state import State
from .mark import Mark

_CLASSIC_LENGTH = 100
_SHORTEST_STEP = 0.001
_HURRIED, _TENSE = 0.3, 1.45
_BRIEF = 5
"""On a board with few steps, each lasts as long as this many classic ones."""
_NEAR = 0.15
"""The token starts to slow down this far, in chance, from a mark or a goal."""
_QUIET_TURN, _TENSE_TURN, _NEAR_A_DOUBLE = 0.9, 3.3, 0.4
"""In real backgammon: a turn's length in classic steps, and the loss from which it grows."""


def beat_seconds(speed: float) -> float:
    """Long enough to read what has just happened."""
    return min(1.0, 8 / speed**2)


def is_gammon_throw(state: State) -> bool:
    return bool(state.rules.gammons) and not state.outcome and 1 in state.standing.chances


def step_seconds(state: State, seen: Sequence[float], marks: Sequence[Mark], speed: float) -> float:
    """`marks` has one for each seat that may double. `speed` is in classic steps a second."""
    if is_gammon_throw(state):
        return 2 * beat_seconds(speed)
    if state.rules.kind.is_brief:
        return _BRIEF / speed
    scale = _CLASSIC_LENGTH / max(state.board.typical_length, 10)
    seconds = min(scale, scale**0.5) / speed
    # Where the chances are hidden, a change of pace would give them away.
    if state.rules.kind.shows_chances:
        distance = min([1 - max(seen), *(mark.distance(seen) for mark in marks)])
        seconds *= _HURRIED + (_TENSE - _HURRIED) * max(0, 1 - distance / _NEAR)
    return max(_SHORTEST_STEP, seconds)


def turn_seconds(distance: float, speed: float) -> float:
    """In real backgammon, where `distance` is what a double would lose."""
    nearness = max(0, 1 - distance / _NEAR_A_DOUBLE)
    return (_QUIET_TURN + (_TENSE_TURN - _QUIET_TURN) * nearness) / speed
