"""Playing a record's steps and decisions by the rules."""

import re
from functools import lru_cache
from typing import NamedTuple

from .errors import InputError
from .events import Action, Beaver, Choice, Decision, Resign
from .rules import SEATS, Rules
from .state import State, advance, new_game

_DECISION = re.compile(r"([a-d]):? ?(double|wait|take|fold)s?( ?\(aided\))?")
_BEAVER = re.compile(r"([ab]):? ?beavers?")
_RESIGNATION = re.compile(r"([ab]):? ?resigns? (\d{1,20})")
_MOST_REMEMBERED = 5000


class Waypoint:
    """A state, whatever the step. Its identity is quick to hash, which a state is not."""

    __slots__ = ("state",)

    def __init__(self, state: State) -> None:
        self.state = state


class Replayed(NamedTuple):
    actions: tuple[Action, ...]
    """The waits that the line implies, and then its own."""
    is_aided: bool
    after: Waypoint


class Replay:
    """A walk comes back to the same places, so what each line did there is remembered."""

    def __init__(self, rules: Rules) -> None:
        self.start = Waypoint(new_game(rules))
        self._checkpoints: dict[object, Waypoint] = {}
        self._played: dict[tuple[Waypoint, str], Replayed] = {}

    def play(self, checkpoint: Waypoint, words: str) -> Replayed | None:
        """None if the line is neither a step nor a decision. Raises if it is illegal."""
        return self._played.get((checkpoint, words)) or self._work_out(checkpoint, words)

    def _work_out(self, checkpoint: Waypoint, words: str) -> Replayed | None:
        action: Action
        if match := _DECISION.fullmatch(words):
            action = Decision(SEATS.index(match[1].upper()), Choice(match[2]))
            state, waits = _imply_waits(checkpoint.state, until=action.seat)
        elif found := _BEAVER.fullmatch(words):
            action, state, waits = Beaver(SEATS.index(found[1].upper())), checkpoint.state, []
        elif found := _RESIGNATION.fullmatch(words):
            action = Resign(SEATS.index(found[1].upper()), int(found[2]))
            state, waits = checkpoint.state, []
        elif words.startswith("step"):
            state, waits = _imply_waits(checkpoint.state, until=None)
            if state.outcome:
                raise InputError("The game is over.")
            action = state.board.read_step(state.position, words.removeprefix("step").lstrip(": "))
        else:
            return None
        state, _ = advance(state, action)
        actions, is_aided = (*waits, action), bool(match and match[3])
        if not state.board.is_listed:
            return Replayed(actions, is_aided, Waypoint(state))
        if len(self._played) >= _MOST_REMEMBERED:
            self._played.clear()
            self._checkpoints.clear()
        key = state._replace(step=0)
        after = self._checkpoints.setdefault(key, Waypoint(state))
        played = Replayed(actions, is_aided, after)
        self._played[checkpoint, words] = played
        return played


@lru_cache(maxsize=8)  # Each holds on to its board.
def replay_of(rules: Rules) -> Replay:
    return Replay(rules)


def _imply_waits(state: State, until: int | None) -> tuple[State, list[Action]]:
    waits: list[Action] = []
    if until is None or until in state.to_ask:
        while state.doubler is None and state.turn not in (None, until):
            waits.append(state.decision(False))
            state, _ = advance(state, waits[-1])
    return state, waits
