"""One decision, taken out of its game."""

from typing import NamedTuple

from ...game.boards.board import Position
from ...game.doubling import Layer
from ...game.rules import Rules
from ...game.state import State, asking

YOU = 0
"""The seat of whoever solves the puzzle."""


class Puzzle(NamedTuple):
    title: str
    rules: Rules
    position: Position
    is_reply: bool
    """Take or fold, rather than double or wait."""
    answer: bool
    """True to take, or to double."""

    def state(self) -> State:
        """The puzzle's moment. For a race or a bear-off, building its board takes a while."""
        return decision(self.rules, self.position, self.is_reply)


def decision(rules: Rules, position: Position, is_reply: bool) -> State:
    """A double comes from the last seat, so that you are the first to reply."""
    layer = Layer.first(rules)
    if not is_reply:
        return asking(rules, layer, position, YOU)
    return asking(rules, layer, position, YOU, rules.players - 1, (None,) * rules.players)
