"""What host and guest may send each other. Nothing gets past here without being checked."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from ...game.dice import LARGEST_SEED
from ...game.errors import InputError
from ...game.events import Action, CheckerPlay, Choice, Decision, Roll
from ...game.parse import quoted
from .. import protocol
from ..interface import Estimate
from ..protocol import Message
from ..table.outlook import Outlook
from ..table.pace import SPEEDS

LARGEST_FROM_GUEST = 4096
LARGEST_FROM_HOST = 1 << 20
LONGEST_CLOCK = 3600
REFUSED = 4000
"""The WebSocket close code after which a guest should not try again."""
FAREWELL = "The host has left."
"""The reason that goes with close code 1001, which a proxy also sends when it reloads."""

Check = Callable[[Any], bool]


def _whole(most: int) -> Check:
    return lambda value: type(value) is int and 0 <= value <= most


def _number(most: float) -> Check:
    return lambda value: type(value) in (bool, int, float) and 0 <= value <= most


def _text(pattern: str) -> Check:
    return lambda value: type(value) is str and bool(re.fullmatch(pattern, value, re.DOTALL))


def _flag(value: Any) -> bool:
    return type(value) is bool


def _maybe(check: Check) -> Check:
    return lambda value: value is None or check(value)


def _list(check: Check, most: int) -> Check:
    return lambda value: type(value) is list and len(value) <= most and all(map(check, value))


def _object(**checks: Check) -> Check:
    return lambda value: type(value) is dict and all(c(value.get(k)) for k, c in checks.items())


def _options(value: Any) -> bool:
    return type(value) is dict and len(value) <= 20 and all(map(_LINE, value.values()))


def _action(value: Any) -> bool:
    decision = _object(seat=_SEAT, choice=_text("|".join(Choice)), aided=_maybe(_flag))
    roll = _object(move=_whole(1000), position=_maybe(_list(_whole(15), 51)))
    return roll(value) or (decision(value) and "move" not in value)


_SEAT, _LINE, _HASH = _whole(3), _text(".{0,400}"), _text("[0-9a-f]{64}")
_ID = _whole(LARGEST_SEED)
_PLAYER = _object(name=_text(".{1,200}"), bot=_flag, status=_text(".{0,20}"))
_BY_SEAT = _maybe(_list(_number(1), 4))
_QUESTION = {
    "id": _ID,
    "view": _maybe(_object(chances=_BY_SEAT, gammons=_BY_SEAT)),
    "close": _maybe(_flag),
}

FROM_GUEST: dict[str, dict[str, Check]] = {
    "join": {
        "code": _LINE,
        "name": _LINE,
        "token": _maybe(_LINE),
        "bot": _maybe(_flag),
        "knows": _maybe(_ID),
    },
    "answer": {"id": _ID, "answer": _number(1), "aided": _maybe(_flag)},
}
FROM_HOST: dict[str, dict[str, Check]] = {
    "welcome": {
        "seat": _maybe(_SEAT),
        "token": _maybe(_HASH),
        "rules": _options,
        "hints": _flag,
        "knows": _maybe(_ID),
        "clock": _maybe(_number(LONGEST_CLOCK)),
    },
    "table": {"players": _list(_PLAYER, 4), "speed": lambda v: type(v) is int and v in SPEEDS},
    "deal": {
        "game": _ID,
        "rules": _options,
        "commitment": _HASH,
        "scores": _list(_text(r"-?[0-9]{1,2000}(/[1-9][0-9]{0,2000})?"), 4),
    },
    "actions": {"actions": _list(_action, 2000)},
    "offer": _QUESTION,
    "take": _QUESTION,
    "reveal": {"secret": _HASH},
    "notice": {"text": _LINE},
    "refused": {"reason": _LINE},
}


def read(data: str | bytes, known: Mapping[str, Mapping[str, Check]]) -> Message:
    """Raises `InputError`, whose text completes "The other side ...". Unknown keys are allowed."""
    message = protocol.decode(data)
    kind = message["type"]
    if kind not in known:
        raise InputError(f"sent a message of the unknown type {quoted(kind)}")
    if kind in ("join", "welcome") and message.get("protocol") != protocol.VERSION:
        raise InputError(f"does not speak version {protocol.VERSION} of the protocol")
    for key, check in known[kind].items():
        if not check(message.get(key)):
            raise InputError(f"sent a message of type {kind} whose {key} is missing or wrong")
    return message


def write_action(action: Action, is_aided: bool) -> Message:
    if isinstance(action, CheckerPlay):
        return {"move": action.move, "position": action.position}
    if isinstance(action, Roll):
        return {"move": action.move}
    assert isinstance(action, Decision)  # Nobody resigns at our tables.
    return {"seat": action.seat, "choice": action.choice} | ({"aided": True} if is_aided else {})


def read_action(sent: Message) -> Action:
    if "move" not in sent:
        return Decision(sent["seat"], Choice(sent["choice"]))
    position = sent.get("position")
    return CheckerPlay(sent["move"], tuple(position)) if position else Roll(sent["move"])


def read_outlook(question: Message) -> Outlook:
    """In real backgammon the host's engine speaks for a guest, who may have none."""
    view = question.get("view") or {}
    figures = [tuple(view.get(name) or ()) for name in Estimate._fields]
    estimate = Estimate(*figures) if all(len(each) == 2 for each in figures) else None
    return Outlook(estimate, 0) if question.get("close") else Outlook(estimate)
