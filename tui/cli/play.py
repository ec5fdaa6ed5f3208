"""The commands that open a screen."""

from typing import Annotated

import typer

from ...agents.table.presets import PRESETS
from ...agents.table.setup import Setup
from ...game import parse
from ...game.dice import LARGEST_SEED
from ...game.errors import InputError
from ...game.rules import Rules
from ..tables.local import local_table, resumed_table
from .launch import launch, need_terminal
from .options import Name, Seed, Typed, flag, open_store, read_seed, text, with_rules

Players = Annotated[
    list[str] | None,
    typer.Argument(metavar="[PLAYER]...", help="you, human:Ada, or a bot.", show_default=False),
]
PresetName = Annotated[str | None, text("NAME", f"Start from: {', '.join(PRESETS)}.")]
Fog = Annotated[bool, flag("--fog", "People see only an estimate of the chances.")]


def home(
    context: typer.Context,
    version: Annotated[bool, flag("--version", "Show the version.")] = False,
    name: Name = None,
) -> None:
    if version:
        from importlib.metadata import version as installed

        print(f"redouble {installed('redouble')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        need_terminal()
        launch(open_store(name))
    elif name is not None:
        raise InputError("Put --name after the command.")


def chosen(typed: Typed, preset: str | None, fog: bool) -> tuple[Typed, bool]:
    """The options, on top of any preset's; and whether each game differs."""
    base = PRESETS[parse.name(preset, PRESETS, "preset")] if preset is not None else None
    options = {**(base.options if base else {}), **typed, **({"fog": "on"} if fog else {})}
    is_settled = "start" in typed and base is not None and base.rules.kind.deal is not None
    return options, bool(base and base.mystery and not is_settled)


@with_rules
def play(
    players: Players = None,
    *,
    typed: Typed,
    preset: PresetName = None,
    fog: Fog = False,
    seed: Seed = None,
    game: Annotated[
        str, text("N", "The number of the first game, as in the arena. Default: 1.")
    ] = "1",
    resume: Annotated[bool, flag("--resume", "Go on with your unfinished game.")] = False,
    name: Name = None,
) -> None:
    """Go straight to the table.

    \b
    redouble play you theory novice
    redouble play human:Ada human:Bo --cube 2,3
    redouble play mine.py perfect --seed 7 --game 12
    """
    options, mystery = chosen(typed, preset, fog)
    number = parse.whole(game, "The game", 0, LARGEST_SEED)
    setup = Setup.parse(players or [], options)._replace(
        seed=read_seed(seed), number=number, mystery=mystery
    )
    need_terminal()
    store = open_store(name)
    if not resume:
        table = local_table(setup, store)
    elif left := store.games.unfinished(store.player):
        table = resumed_table(left.game_id, store)
    else:
        raise InputError(f"There is no unfinished game under the name {store.player}.")
    from ..screens.play.table import TableScreen

    launch(
        store,
        lambda: TableScreen(
            table,
            PRESETS[parse.name(preset, PRESETS, "preset")].title if preset and mystery else "",
        ),
    )


def learn(
    lesson: Annotated[str | None, typer.Argument(help="Its number.", show_default=False)] = None,
    name: Name = None,
) -> None:
    """Take the lessons.

    \b
    redouble learn
    redouble learn 3
    """
    from ..lessons import LESSONS

    number = None if lesson is None else parse.whole(lesson, "The lesson", 1, len(LESSONS))
    need_terminal()
    from ..screens.learn.lessons import LessonList, LessonScreen

    launch(open_store(name), lambda: LessonScreen(number - 1) if number else LessonList())


@with_rules
def drill(
    *,
    typed: Typed,
    kind: Annotated[str, text("WHICH", "double, take or both. Default: both.")] = "both",
    preset: PresetName = None,
    fog: Fog = False,
    seed: Seed = None,
    name: Name = None,
) -> None:
    """Answer quick questions near the thresholds.

    \b
    redouble drill --kind take
    redouble drill --preset race
    """
    from ...agents.coach.drill import KINDS

    options, _ = chosen(typed, preset, fog)
    arguments = (
        Rules.parse(options) if options else None,
        parse.name(kind, KINDS, "kind"),
        read_seed(seed),
    )
    need_terminal()
    from ..screens.learn.drill import DrillScreen

    launch(open_store(name), lambda: DrillScreen(*arguments))


@with_rules
def explore(*, typed: Typed) -> None:
    """Change the rules, and watch the thresholds move.

    \b
    redouble explore --board triangle --doubles 1
    """
    rules = Rules.parse(typed) if typed else None
    need_terminal()
    from ..screens.learn.explorer import ExplorerScreen

    launch(open_store(None), lambda: ExplorerScreen(rules))
