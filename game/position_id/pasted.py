"""From an ID's fields to the rules of a game that starts there, or the reason why not."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..backgammon.checkers import check_possible, stakes_won
from ..boards.backgammon import as_bearoff, position_of
from ..doubling import Layer, may_use_cube
from ..errors import InputError
from ..rules import SEATS, Rules
from ..state import State, advance, new_game
from .fields import Fields

SETTINGS = ("match", "score", "post_crawford", "jacoby")
"""The rules that can be given beside an ID, in place of its own."""

_OUT_OF_REACH = 6
"""A cube limit this many doubles away is as good as none."""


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


def as_game(fields: Fields, settings: Mapping[str, str] | None = None) -> Pasted:
    """On the bear-off board if it fits there, for an exact answer. `settings` are as typed."""
    check_possible(fields.checkers)
    if stakes_won(fields.checkers):
        raise InputError("This game is over: a player has no checkers left.")
    stakes = _match(fields) | _in_place(fields, settings or {})
    jacoby = stakes.pop("jacoby", fields.jacoby and "match" not in stakes)
    if "match" in stakes:
        stakes["then"] = "backgammon"
    board: dict[str, Any]
    start = position_of(fields.checkers, 0)
    if ending := as_bearoff(start):
        # Both sides have borne off checkers, so there are no gammons for Jacoby's rule to touch.
        board = {"board": "bearoff", "start": ending, "doubles": _limit(fields)}
    else:
        board = {"board": "backgammon", "start": start, "jacoby": jacoby}
    rules = Rules(**board | _cube(fields) | stakes)
    if rules.is_crawford and rules.owner:
        raise InputError("The cube has been turned, which the Crawford game does not allow.")
    if fields.is_doubled and 0 not in may_use_cube(rules, Layer.first(rules)):
        raise InputError("This ID shows a double by a player who may not double here.")
    return Pasted(rules, fields.is_doubled, tuple(_notes(fields, rules)))


def _cube(fields: Fields) -> dict[str, Any]:
    if fields.owner is not None:
        return {"owner": SEATS[fields.owner], "stake": 2**fields.doubles_made}
    if fields.doubles_made and fields.match:
        raise InputError("In a match, a cube that has been turned must have an owner.")
    return {}


def _limit(fields: Fields) -> int | None:
    """On the number of doubles, counting those already made."""
    if fields.most_doubles is None:
        return None
    left = fields.most_doubles - fields.doubles_made
    made = 0 if fields.owner is None else fields.doubles_made
    return made + left if 0 <= left < _OUT_OF_REACH else None


def _match(fields: Fields) -> dict[str, Any]:
    if not fields.match:
        return {}
    if max(fields.score) >= fields.match:
        raise InputError(f"This match is over: a player has reached {fields.match} points.")
    is_after = max(fields.score) == fields.match - 1 and not fields.is_crawford
    return {"match": fields.match, "score": fields.score, "post_crawford": is_after}


def _in_place(fields: Fields, settings: Mapping[str, str]) -> dict[str, Any]:
    """What was typed. A new length begins at 0-0, and a new score keeps the ID's length."""
    if not {"match", "score"} & set(settings):
        return dict(settings)
    length = settings.get("match") or str(fields.match or "") or None
    typed = Rules.parse({"match": length, "score": settings.get("score")})
    # With the cube turned, this cannot be the Crawford game.
    is_after = typed.is_crawford and fields.owner is not None
    return {"match": typed.match, "score": typed.score, "post_crawford": is_after, **settings}


def _notes(fields: Fields, rules: Rules) -> list[str]:
    notes = []
    if fields.dice:
        notes.append("The dice ({}-{}) are ignored: this is before the roll.".format(*fields.dice))
    if fields.is_beavered:
        notes.append(
            "This double has been beavered: taken, and doubled again at once. "
            "The beaver waits for its answer, and is judged here as a take."
        )
    if fields.is_board_only:
        game = "" if rules.match else "money play with "
        notes.append(f"With no match ID, this is taken as {game}a centred cube.")
    if fields.owner is None and fields.doubles_made:
        notes.append(f"The centred cube shows {2**fields.doubles_made}. Here that counts as 1.")
    if rules.kind.is_real and not rules.match and fields.most_doubles == fields.doubles_made:
        notes.append("The ID's limit on the cube, which has been reached, is ignored.")
    if rules.match and not rules.kind.is_real:
        notes.append("Later games of the match are valued by the backgammon preset's table.")
    return notes
