"""`redouble play`."""

from typing import Annotated

import typer

from ...agents.table.presets import PRESETS
from ...agents.table.setup import Setup
from ...game import parse
from ...game.dice import LARGEST_SEED
from ...game.errors import InputError
from ..screens.play.challenge import table_screen
from ..tables.local import local_table, resumed_table
from .launch import launch, need_terminal
from .options import (
    Fog,
    Name,
    PresetName,
    Seed,
    Typed,
    chosen,
    flag,
    open_store,
    read_seed,
    text,
    with_rules,
)

Players = Annotated[
    list[str] | None,
    typer.Argument(metavar="[PLAYER]...", help="you, human:Ada, or a bot.", show_default=False),
]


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
    launch(
        store,
        lambda: table_screen(
            table,
            PRESETS[parse.name(preset, PRESETS, "preset")].title if preset and mystery else "",
        ),
    )
