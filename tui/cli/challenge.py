"""`redouble challenge`."""

from typing import Annotated

import typer

from ...agents.table.challenge import LADDERS
from ...game import parse
from ..screens.play.challenge import table_screen
from ..tables.local import challenge_table, local_table
from .launch import launch, need_terminal
from .options import Name, Seed, open_store, read_seed, text


def challenge(
    rival: Annotated[
        str | None, typer.Argument(help="Default: the next to beat.", show_default=False)
    ] = None,
    board: Annotated[str, text("NAME", f"{', '.join(LADDERS)}. Default: line.")] = "line",
    seed: Seed = None,
    name: Name = None,
) -> None:
    """Play a short match against a rival. One that you left goes on.

    \b
    redouble challenge
    redouble challenge owl --board backgammon
    """
    ladder, dice = LADDERS[parse.name(board, LADDERS, "board")], read_seed(seed)
    by_name = {one.name.lower(): each for each in ladder.challenges for one in each.rivals}
    named = None if rival is None else by_name[parse.name(rival, by_name, "rival")]
    need_terminal()
    store = open_store(name)
    chosen = named or store.challenges.next_on(ladder)
    table = (
        challenge_table(chosen, store) if seed is None else local_table(chosen.setup(dice), store)
    )
    launch(store, lambda: table_screen(table))
