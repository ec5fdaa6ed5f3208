"""The JSON messages that a bot in another process, or on another machine, is sent and answers.

docs/bots.md is the specification.
"""

import json
import random
from collections.abc import Sequence
from dataclasses import fields
from fractions import Fraction
from functools import lru_cache
from typing import Any, get_args

from ..game.doubling import Layer
from ..game.engine import asking
from ..game.errors import InputError
from ..game.events import Event
from ..game.game import History
from ..game.parse import quoted
from ..game.rules import Rules
from .interface import View

VERSION = 1
LONGEST_LINE = 65_536

Message = dict[str, Any]

_EVENTS = {event.__name__.lower(): event for event in get_args(Event)}
_PLAIN_FIELDS = [
    name for name in View._fields if name not in ("exact_chances", "rules", "history", "rng")
]


def encode(message: Message) -> str:
    return json.dumps(message, separators=(",", ":"), allow_nan=False, default=float)


def decode(line: str | bytes) -> Message:
    """A message with a `type`. Raises `InputError` for anything else."""
    try:
        message = json.loads(line)
    except (ValueError, RecursionError):
        message = None
    if not isinstance(message, dict) or not isinstance(message.get("type"), str):
        text = line if isinstance(line, str) else line.decode(errors="replace")
        raise InputError(f"sent {quoted(text.strip())}, which is not a JSON object with a type")
    return message


def question(view: View, serial: int, events: Sequence[Event]) -> Message:
    """An `offer` or a `take` message, with the events that the bot has not yet heard."""
    return {
        "type": "offer" if view.doubler is None else "take",
        "id": serial,
        "view": {name: getattr(view, name) for name in _PLAIN_FIELDS},
        "events": [
            {"type": type(event).__name__.lower()}
            | {field.name: getattr(event, field.name) for field in fields(event)}
            for event in events
        ],
    }


def answer(serial: int, value: float) -> Message:
    return {"type": "answer", "id": serial, "answer": value}


def read_view(message: Message, rules: Rules, history: History, rng: random.Random) -> View:
    """The view that `question` was given, with JSON's floats made exact again."""
    seen = message["view"]
    layer = Layer(seen["doubles_left"], seen["last_doubler"], tuple(seen["holders"]))
    spot = rules.chain.spot(tuple(seen["position"]))
    state = asking(rules, layer, spot, seen["seat"], seen["doubler"], tuple(seen["replies"]))
    return View.of(state, history, rng)


def read_events(message: Message, rules: Rules) -> list[Event]:
    events: list[Event] = []
    for sent in message["events"]:
        values = {key: tuple(v) if isinstance(v, list) else v for key, v in sent.items()}
        for amount in values.keys() & {"stake", "paid"}:
            values[amount] = _exact_amounts(rules)[sent[amount]]
        events.append(_EVENTS[values.pop("type")](**values))
    return events


@lru_cache(maxsize=1)
def _exact_amounts(rules: Rules) -> dict[float, Fraction]:
    """Every stake and every price of a fold that these rules can give, by its float."""
    x, y = rules.cube
    shares = [Fraction(1), *(x * corners for corners in range(1, rules.players))]
    amounts = (share * y**taken for share in shares for taken in range(rules.most_doubles + 1))
    return {float(amount): amount for amount in amounts}
