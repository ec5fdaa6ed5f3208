"""What is true of the game. The solver, which needs SciPy, is `redouble.game.solver`."""

from .dice import SeededDice, roll
from .errors import (
    CubeUnavailable,
    GameOver,
    IllegalAction,
    InputError,
    NoSuchMove,
    OutOfTurn,
    RedoubleError,
)
from .events import Choice, Decision, Doubled, Ended, Left, Moved, Offered, Replied, Roll, WentOut
from .rules import Cube, Rules
from .state import State, advance, new_game

__all__ = [
    "Choice",
    "Cube",
    "CubeUnavailable",
    "Decision",
    "Doubled",
    "Ended",
    "GameOver",
    "IllegalAction",
    "InputError",
    "Left",
    "Moved",
    "NoSuchMove",
    "Offered",
    "OutOfTurn",
    "RedoubleError",
    "Replied",
    "Roll",
    "Rules",
    "SeededDice",
    "State",
    "WentOut",
    "advance",
    "new_game",
    "roll",
]
