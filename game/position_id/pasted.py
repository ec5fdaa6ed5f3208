"""From a backgammon position to the rules of a game that starts there, or the reason why not."""

from typing import Any, NamedTuple

from ..boards.checkers import MOST_CHECKERS, POINTS, write_side
from ..doubling import Layer, may_use_cube
from ..engine import State, advance, new_game
from ..errors import InputError
from ..rules import SEATS, Rules
from .diagram import BAR, CHECKERS, Diagram

_OUT_OF_REACH = 6
"""A cube limit this many doubles away is as good as none."""
_PLAYERS = "The player on roll", "The player who is not on roll"


class Pasted(NamedTuple):
    """A is the player on roll. Only `state` builds the board."""

    rules: Rules
    is_doubled: bool
    """A has doubled, and B must reply."""
    notes: tuple[str, ...]
    """What was ignored or assumed."""

    @property
    def seat(self) -> int:
        """Whose decision it is."""
        return int(self.is_doubled)

    def state(self) -> State:
        state = new_game(self.rules)
        return advance(state, state.decision(True))[0] if self.is_doubled else state


def as_bearoff(diagram: Diagram) -> Pasted:
    _check_checkers(diagram)
    roller, other = map(write_side, diagram.sides)
    rules = Rules(board="bearoff", start=(roller, other, 0), **_cube(diagram), **_match(diagram))
    if diagram.is_doubled and 0 not in may_use_cube(rules, Layer.first(rules)):
        raise InputError("This ID shows a double by a player who may not double here.")
    return Pasted(rules, diagram.is_doubled, tuple(_notes(diagram)))


def _check_checkers(diagram: Diagram) -> None:
    if not diagram.is_possible:
        raise InputError(f"This ID gives a player more than {CHECKERS} checkers.")
    if not all(diagram.sides):
        raise InputError("This game is over: a player has no checkers left.")
    if sum(side[0] for side in diagram.sides) > BAR:
        raise InputError(
            "There is still contact: a checker can be hit. Redouble solves only bear-offs, "
            f"with at most {MOST_CHECKERS} checkers a side, all on points 1 to {POINTS}."
        )
    for player, side in zip(_PLAYERS, diagram.sides, strict=True):
        if len(side) > MOST_CHECKERS:
            raise InputError(
                f"{player} has {len(side)} checkers. "
                f"Redouble solves bear-offs with at most {MOST_CHECKERS} a side."
            )
        if side[0] > POINTS:
            raise InputError(
                f"{player} has a checker on point {side[0]}. "
                f"A bear-off has them all home, on points 1 to {POINTS}."
            )


def _cube(diagram: Diagram) -> dict[str, Any]:
    if diagram.owner is None and diagram.doubles_made and diagram.match:
        raise InputError("In a match, a cube that has been turned must have an owner.")
    made = 0 if diagram.owner is None else diagram.doubles_made
    cube: dict[str, Any] = {}
    if diagram.owner is not None:
        cube = {"owner": SEATS[diagram.owner], "stake": 2**made}
    if diagram.most_doubles is not None:
        left = diagram.most_doubles - diagram.doubles_made
        if 0 <= left < _OUT_OF_REACH:
            cube["doubles"] = made + left
    return cube


def _match(diagram: Diagram) -> dict[str, Any]:
    if not diagram.match:
        return {}
    is_one_short = max(diagram.score) == diagram.match - 1
    return {
        "match": diagram.match,
        "score": diagram.score,
        "post_crawford": is_one_short and not diagram.is_crawford,
        "then": "backgammon",
    }


def _notes(diagram: Diagram) -> list[str]:
    notes = []
    if diagram.dice:
        notes.append("The dice ({}-{}) are ignored: this is before the roll.".format(*diagram.dice))
    if diagram.is_board_only:
        notes.append("With no match ID, this is taken as money play with a centred cube.")
    if diagram.owner is None and diagram.doubles_made:
        notes.append(f"The centred cube shows {2**diagram.doubles_made}. Here that counts as 1.")
    if diagram.match:
        notes.append("Later games of the match are valued by the backgammon preset's table.")
    return notes
