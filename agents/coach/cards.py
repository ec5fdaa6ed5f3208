"""A decision kept as text, so that it can be asked again another day."""

import json
from dataclasses import replace
from typing import NamedTuple, Self

from ...game.doubling import Layer
from ...game.errors import InputError
from ...game.rules import Rules
from ...game.state import State, asking


class Card(NamedTuple):
    """A question kept for a drill. Only `state` builds the board."""

    rules: Rules
    text: str

    @classmethod
    def of(cls, state: State) -> Self:
        parts = [state.position, state.layer, state.turn, state.doubler, state.replies]
        return cls(replace(state.rules, fog=False), json.dumps(parts, separators=(",", ":")))

    @property
    def seat(self) -> int:
        return int(json.loads(self.text)[2])

    @property
    def is_reply(self) -> bool:
        return json.loads(self.text)[3] is not None

    def state(self) -> State:
        position, (left, last_doubler, holders), seat, doubler, replies = json.loads(self.text)
        layer = Layer(left, last_doubler, tuple(holders))
        return asking(self.rules, layer, tuple(position), seat, doubler, tuple(replies))


def topic(rules: Rules) -> Rules:
    """The same game from its usual start. Games of one topic are drilled together."""
    if rules.then:  # One game out of somebody's real match.
        rules = rules.for_money
    rules = replace(rules, fog=False, score=None, post_crawford=False, owner=None, stake=1)
    try:
        return replace(rules, start=None)
    except InputError:  # A board with no centre has no usual start.
        return rules
