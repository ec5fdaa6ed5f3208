"""`redouble solve`."""

from typing import Annotated

import typer

from .options import Json, Plot, Typed, text, with_rules
from .position import solve_position


@with_rules
def solve(
    position: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]",
            help="An XGID, a GNU Backgammon ID or an OGID, or - to read them from a pipe.",
            show_default=False,
        ),
    ] = None,
    *,
    typed: Typed,
    at: Annotated[
        str | None, text("16,4", "Show the equities and the verdict at one position.")
    ] = None,
    last_doubler: Annotated[str | None, text("SEAT", "A, B, C or D. Default: nobody yet.")] = None,
    stake: Annotated[
        str | None, text("N", "In a match, with --last-doubler: the cube's value. Default: 2.")
    ] = None,
    as_json: Json = False,
    plot: Plot = None,
) -> None:
    """Solve the game exactly, or judge a position from real backgammon.

    \b
    redouble solve --at 16,4 --last-doubler B
    redouble solve --match 5 --jumps backgammon --gammons 28%
    redouble solve --board triangle --doubles 1 --plot regions.png
    redouble solve XGID=------B---------------aaa-:0:0:1:00:0:0:0:0:10
    redouble solve NlsCgDnm7gYAYA:UQkAAAAAAAAE --match 5 --score 1,3
    """
    if position:
        others = typed | {"at": at, "last_doubler": last_doubler, "stake": stake, "plot": plot}
        solve_position(position, others, as_json=as_json)
    else:
        from .solve_board import solve_board  # SciPy is slow to import, and an ID seldom needs it.

        solve_board(typed, at, last_doubler, stake, plot, as_json=as_json)
