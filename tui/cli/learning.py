"""`redouble learn`, `drill` and `explore`."""

from typing import Annotated

import typer

from ...agents.coach.backgammon.kinds import PositionKind
from ...agents.coach.drill import KINDS
from ...agents.engine import need_engine
from ...game import parse
from ...game.boards.board import UNLISTED
from ...game.errors import InputError
from ...game.rules import Rules
from ..lessons import LESSONS
from ..screens.learn.drill import DrillScreen
from ..screens.learn.explorer import ExplorerScreen
from ..screens.learn.lessons import LessonList, LessonScreen
from .launch import launch, need_terminal
from .options import (
    Fog,
    Name,
    PresetName,
    Seed,
    Typed,
    chosen,
    open_store,
    read_seed,
    text,
    with_rules,
)

PositionType = Annotated[
    str | None, text("KIND", f"In real backgammon, only one of: {', '.join(PositionKind)}.")
]


def learn(
    lesson: Annotated[str | None, typer.Argument(help="Its number.", show_default=False)] = None,
    name: Name = None,
) -> None:
    """Take the lessons.

    \b
    redouble learn
    redouble learn 3
    """
    number = None if lesson is None else parse.whole(lesson, "The lesson", 1, len(LESSONS))
    need_terminal()
    launch(open_store(name), lambda: LessonScreen(number - 1) if number else LessonList())


@with_rules
def drill(
    *,
    typed: Typed,
    kind: Annotated[str, text("WHICH", "double, take or both. Default: both.")] = "both",
    preset: PresetName = None,
    type: PositionType = None,
    fog: Fog = False,
    seed: Seed = None,
    name: Name = None,
) -> None:
    """Answer quick questions near the thresholds.

    \b
    redouble drill --kind take
    redouble drill --preset race
    redouble drill --preset real --type blitz
    """
    options, _ = chosen(typed, preset, fog)
    rules = Rules.parse(options) if options else None
    arguments = rules, parse.name(kind, KINDS, "kind"), read_seed(seed)
    only = None if type is None else PositionKind(parse.name(type, list(PositionKind), "type"))
    is_real = rules is not None and rules.kind.is_real
    if only and not is_real:
        raise InputError("--type is for real backgammon. Add --preset real.")
    if is_real:
        need_engine()
    need_terminal()
    launch(open_store(name), lambda: DrillScreen(*arguments, position_kind=only))


@with_rules
def explore(*, typed: Typed) -> None:
    """Change the rules, and watch the thresholds move.

    \b
    redouble explore --board triangle --doubles 1
    """
    rules = Rules.parse(typed) if typed else None
    if rules and rules.kind.is_real:
        raise InputError(UNLISTED)
    need_terminal()
    launch(open_store(None), lambda: ExplorerScreen(rules))
