"""The JSON messages that a bot in another process, or on another machine, is sent and answers.

docs/bots.md is the specification.
"""

import json
import random
from collections.abc import Sequence
from dataclasses import fields, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, get_args

from ..game.doubling import Layer
from ..game.errors import InputError
from ..game.events import Event
from ..game.game import History
from ..game.parse import quoted
from ..game.rules import Rules
from ..game.state import asking
from .interface import Estimate, Result, View

VERSION = 1
LONGEST_LINE = 65_536

Message = dict[str, Any]

_EVENTS = {event.__name__.lower(): event for event in get_args(Event)}
_PLAIN_FIELDS = [
    name
    for name in View._fields
    if name not in ("exact_chances", "rules", "history", "rng", "gammons")
]


_ENCODER = json.JSONEncoder(separators=(",", ":"), allow_nan=False, default=float)
_KEPT = 1 << 16


def encode(message: Message) -> str:
    return _ENCODER.encode(message)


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
        "view": _view(view),
        "events": list(map(_event, events)),
    }


def _view(view: View) -> Message:
    seen = {name: getattr(view, name) for name in _PLAIN_FIELDS}
    if view.rules.kind.is_real:
        seen |= {"checkers": view.checkers, "pips": view.pips, "gammons": view.gammons}
    return seen | {"score": view.score, "needs": view.needs} if view.rules.match else seen


def _event(event: Event) -> Message:
    values = {field.name: getattr(event, field.name) for field in fields(event)}
    return {"type": type(event).__name__.lower()} | values


def ending(result: Result, events: Sequence[Event] | None) -> Message:
    """An `end` message. A bot that learns also gets the events that it has not yet heard."""
    message = {"type": "end", "payoffs": list(map(float, result.payoffs))}
    if events is None:
        return message
    return message | {"seat": result.seat, "events": list(map(_event, events))}


class QuestionWriter:
    """`encode(question(...))`, ten times as fast, since views and events recur."""

    def __init__(self) -> None:
        self._rules: Rules | None = None
        self._views: dict[object, str] = {}
        self._event = lru_cache(maxsize=_KEPT)(lambda event: encode(_event(event)))

    def line(self, view: View, serial: int, events: Sequence[Event]) -> str:
        if view.rules.kind.is_real:  # Here nothing recurs.
            return encode(question(view, serial, events))
        if view.rules is not self._rules or len(self._views) > _KEPT:
            self._rules, self._views = view.rules, {}
        cube = view.doubles_left, view.last_doubler, view.holders
        key = view.seat, view.position, cube, view.doubler, view.replies
        if (seen := self._views.get(key)) is None:
            seen = self._views[key] = encode(_view(view))
        kind = "offer" if view.doubler is None else "take"
        news = ",".join(map(self._event, events))
        return f'{{"type":"{kind}","id":{serial},"view":{seen},"events":[{news}]}}'


def answer(serial: int, value: float | None) -> Message:
    return {"type": "answer", "id": serial, "answer": value}


def read_view(message: Message, rules: Rules, history: History, rng: random.Random) -> View:
    """The view that `question` was given, with JSON's floats made exact again."""
    seen = message["view"]
    if "score" in seen:
        rules = _at_score(rules, tuple(seen["score"]))
    layer = Layer(seen["doubles_left"], seen["last_doubler"], tuple(seen["holders"]))
    position = tuple(seen["position"])
    state = asking(rules, layer, position, seen["seat"], seen["doubler"], tuple(seen["replies"]))
    gammons = seen.get("gammons")
    estimate = Estimate(tuple(seen["chances"]), tuple(gammons)) if gammons else None
    return View.of(state, history, rng, estimate)


@lru_cache(maxsize=1024)
def _at_score(first: Rules, score: tuple[int, int]) -> Rules:
    """Nobody is asked anything in the Crawford game, so at match point it must be over."""
    is_after = max(score) + 1 == first.match
    if (score, is_after) == (first.score, first.post_crawford):
        return first
    return replace(first, score=score, post_crawford=is_after, owner=None, stake=1)


def read_events(message: Message, rules: Rules) -> list[Event]:
    events: list[Event] = []
    for sent in message["events"]:
        values = {key: tuple(v) if isinstance(v, list) else v for key, v in sent.items()}
        for amount in values.keys() & {"stake", "paid"}:
            values[amount] = _exact_amounts(rules)[sent[amount]]
        if "payoffs" in values:
            values["payoffs"] = tuple(
                Fraction(paid).limit_denominator(10**9) for paid in sent["payoffs"]
            )
        events.append(_EVENTS[values.pop("type")](**values))
    return events


@lru_cache(maxsize=1)
def _exact_amounts(rules: Rules) -> dict[float, Fraction]:
    """Every stake and every price of a fold that these rules can give, by its float."""
    x, y = rules.cube
    shares = [Fraction(1), *(x * corners for corners in range(1, rules.players))]
    amounts = (share * y**taken for share in shares for taken in range(rules.most_doubles + 1))
    return {float(amount): amount for amount in amounts}
