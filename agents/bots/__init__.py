"""The registry of built-in bots. To add one, write a `BuiltIn` and list it here."""

import inspect

from ...game import parse
from ...game.errors import InputError
from .base import BuiltIn
from .characters import Bold, Momentum, Never, Random, Timid
from .janowski import Janowski
from .ladder import Casual, Expert, Novice, Perfect, Strong
from .paper import Theory, Threshold
from .rivals import Bull, Cat, Clockwork, Crab, Frogs, Mouse, Owl, Rooster, Tortoise
from .shark import Shark

LADDER = (Novice, Casual, Strong, Expert, Perfect)
_PLAIN = (*LADDER, Theory, Threshold, Never, Random, Timid, Bold, Momentum)
_RIVALS = (Shark, Bull, Mouse, Rooster, Tortoise, Clockwork, Crab, Cat, Owl, Frogs)
BOTS: dict[str, type[BuiltIn]] = {
    bot.__name__.lower(): bot for bot in (*_PLAIN, *_RIVALS, Janowski)
}
BOTS |= {"hip": Frogs, "hop": Frogs}
DEFAULT_FIELD = tuple(bot.__name__.lower() for bot in _PLAIN)
"""Who plays in an arena for which no bot is named. In real backgammon, `janowski` joins them."""
DEFAULT_OPPONENT = "novice"


def about(name: str) -> str:
    return (BOTS[name].__doc__ or "").partition("\n")[0]


def built_in(typed: str) -> BuiltIn:
    """The bot for a name such as `theory` or `threshold:offer=0.7,take=25%`."""
    name, _, settings = typed.partition(":")
    name = parse.name(name, BOTS, "bot")
    known = list(inspect.signature(BOTS[name]).parameters)
    if settings.strip() and not known:
        raise InputError(f"The bot {name} has no settings. Leave off {parse.quoted(settings)}.")
    values = {}
    for setting in filter(str.strip, settings.split(",")):
        key, _, value = setting.partition("=")
        key = parse.name(key, known, f"{name} setting")
        values[key] = parse.chance(value, f"The {name} bot's {key}")
    return BOTS[name](**values)
