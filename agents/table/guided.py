"""Two short games with fixed walks, which bring up each question about the cube once."""

from typing import NamedTuple

from ...game.dice import Dice
from ...game.rules import Rules
from ..entrant import Entrant
from .seats import YOU, BotSeat, Person
from .table import Table

_RULES = Rules()
_RIVAL = "threshold:offer=75%,take=20%"


class _Script(NamedTuple):
    walk: str
    """+ is a step toward the person's end, and so is every step after the last."""
    notches: int
    """Puts the mark where the first question is to come."""

    def face(self, step: int, sides: int) -> int:
        board = _RULES.chain
        ups = [
            board.chances[to][0] > board.chances[board.start][0]
            for to in board.targets[board.start]
        ]
        return ups.index(self.walk[step : step + 1] != "-")


_SCRIPTS = _Script("++-++-+++-++-+++-+++", -2), _Script("--+---+---++++-+++++-++++++", -3)


class GuidedTable(Table):
    allows_hints = False

    def __init__(self) -> None:
        rival = BotSeat(Entrant(_RIVAL))
        rival.name = "Rival"
        super().__init__(lambda _: _RULES, [Person(YOU), rival], seed=0, number=1)

    @property
    def is_last(self) -> bool:
        return self.number == len(_SCRIPTS)

    @property
    def can_take_back(self) -> bool:
        return False

    def _new_dice(self) -> Dice:
        script = _SCRIPTS[self.number - 1]
        self.people[0].notches = script.notches
        return script
