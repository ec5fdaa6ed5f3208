"""Options that several commands share. Values arrive as text, and are read as people type them."""

import functools
import inspect
from collections.abc import Callable
from contextlib import closing
from typing import Annotated, Any

import typer

from ...agents.table.presets import PRESETS
from ...agents.table.seats import person_name
from ...game import parse
from ...game.boards import BOARDS
from ...game.dice import LARGEST_SEED, fresh_seed
from ..store import Store
from ..store.database import PATIENT

Typed = dict[str, str | None]
"""The rules as typed."""


def text(metavar: str, help: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False)


def flag(name: str, help: str) -> Any:
    return typer.Option(name, help=help)


Json = Annotated[bool, flag("--json", "Write one JSON document to standard output.")]
Seed = Annotated[str | None, text("S", "The same seed gives the same walks. Default: a fresh one.")]
Name = Annotated[str | None, text("TEXT", "Whose history to use.", "--name")]
Workers = Annotated[str, text("N", "Processes on this machine. Default: 1.")]
Plot = Annotated[str | None, text("FILE", "Draw a picture: .png, .svg or .pdf.")]

_RULES = {
    "board": ("NAME", f"One of: {', '.join(BOARDS)}."),
    "size": ("N", "The board's size. Default: line 20, triangle 12."),
    "start": ("16,4", "The starting position. Default: the centre."),
    "doubles": ("K", "For all players together: 0 to 64, or unlimited."),
    "cube": ("X,Y", "A fold costs X times the stake, and a take multiplies it by Y. Default: 1,2."),
    "reply": ("RULE", "With three or more players: any, all or each. Default: any."),
    "jumps": ("1:6,2:3", "Step lengths with weights, or backgammon."),
    "wall": ("RULE", "On the hexagon: eject or bounce."),
    "gammons": ("28%", "On the line: the share of wins that pay twice. 40%,10% gives one each."),
    "match": ("N", "Play a match to N points, 1 to 25. Default: single games."),
    "score": ("A,B", "The points with which a match starts. Default: 0,0."),
}
_SWITCHES = {
    "post_crawford": ("--post-crawford", "At that score, the game with no cube has been played."),
    "jacoby": ("--jacoby", "In real backgammon: gammons count only once the cube is turned."),
}
_keyword = functools.partial(inspect.Parameter, kind=inspect.Parameter.KEYWORD_ONLY)
_RULE_PARAMETERS = [
    *(
        _keyword(name, default=None, annotation=Annotated[str | None, text(*about)])
        for name, about in _RULES.items()
    ),
    *(
        _keyword(name, default=False, annotation=Annotated[bool, flag(*about)])
        for name, about in _SWITCHES.items()
    ),
]


def with_rules(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options for rules. It receives them as `typed`."""
    signature = inspect.signature(command, eval_str=True)
    own = [parameter for parameter in signature.parameters.values() if parameter.name != "typed"]
    parameters = [*own, *_RULE_PARAMETERS]

    @functools.wraps(command)
    def wrapper(**arguments: Any) -> None:
        typed = {name: arguments.pop(name) for name in _RULES}
        typed |= {name: "on" for name in _SWITCHES if arguments.pop(name)}
        command(
            typed={name: value for name, value in typed.items() if value is not None}, **arguments
        )

    wrapper.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    wrapper.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return wrapper


def read_seed(typed: str | None) -> int:
    return fresh_seed() if typed is None else parse.whole(typed, "The seed", 0, LARGEST_SEED)


def patient_store(name: str | None) -> closing[Store]:
    """With no screen to keep moving, another program's lock can be waited for."""
    return closing(Store(None if name is None else person_name(name), PATIENT))


def open_store(name: str | None) -> Store:
    return Store(None if name is None else person_name(name))


PresetName = Annotated[str | None, text("NAME", f"Start from: {', '.join(PRESETS)}.")]
Fog = Annotated[bool, flag("--fog", "People see only an estimate of the chances.")]


def chosen(typed: Typed, preset: str | None, fog: bool) -> tuple[Typed, bool]:
    """The options, on top of any preset's; and whether each game differs."""
    base = PRESETS[parse.name(preset, PRESETS, "preset")] if preset is not None else None
    options = {**(base.options if base else {}), **typed, **({"fog": "on"} if fog else {})}
    is_settled = "start" in typed and base is not None and base.rules.kind.deal is not None
    return options, bool(base and base.mystery and not is_settled)
