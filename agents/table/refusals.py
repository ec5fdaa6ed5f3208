"""A "no" holds until the cube changes, so that nobody is asked, or graded, twice for it."""

from ...game.boards.board import Position
from ...game.doubling import Layer
from ...game.state import State

_NEARBY = 0.045
"""On a fine board, a no also holds for positions that are worse by less than this."""


class Refusals:
    """The doubles that one seat has declined."""

    def __init__(self) -> None:
        self._layer: Layer | None = None
        self._merits: dict[Position, float] = {}

    def add(self, state: State) -> None:
        if state.layer != self._layer:
            self._layer, self._merits = state.layer, {}
        self._merits[state.position] = _merit(state)

    def cover(self, state: State) -> bool:
        if state.layer != self._layer:
            return False
        if state.position in self._merits:
            return True
        rules, merit = state.rules, _merit(state)
        is_one_number = rules.players == 2 and rules.kind.shows_chances and not rules.fog
        return is_one_number and any(0 <= said - merit < _NEARBY for said in self._merits.values())


def _merit(state: State) -> float:
    """Higher where the cube has more use."""
    chance = state.standing.chances[state.decider]
    return -chance if state.rules.cube.y < 1 else chance
