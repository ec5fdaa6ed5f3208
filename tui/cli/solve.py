"""`redouble solve`."""

import math
import shutil
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ...agents.coach.regions import exact_points, paper_points, regions, verdicts
from ...game import parse
from ...game.boards.chain import show_position
from ...game.rules import SEATS, Rules
from ..draw import draw_board
from ..draw.canvas import Canvas
from ..draw.scene import Scene
from ..text import explain
from ..text.numbers import equity, percent
from .options import Json, Plot, Typed, text, with_rules
from .output import print_canvas, print_json, print_table, progress_bar, say
from .plotting import plot_path, saving
from .position import solve_position

if TYPE_CHECKING:
    from ...game.solver import Solution


@with_rules
def solve(
    position: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]",
            help="A bear-off as an XGID or a GNU Backgammon ID, or - to read one from a pipe.",
            show_default=False,
        ),
    ] = None,
    *,
    typed: Typed,
    at: Annotated[
        str | None, text("16,4", "Show the equities and the verdict at one position.")
    ] = None,
    last_doubler: Annotated[str | None, text("SEAT", "A, B, C or D. Default: nobody yet.")] = None,
    as_json: Json = False,
    plot: Plot = None,
) -> None:
    """Solve the game exactly.

    \b
    redouble solve --at 16,4 --last-doubler B
    redouble solve --board triangle --doubles 1 --plot regions.png
    redouble solve XGID=------B---------------aaa-:0:0:1:00:0:0:0:0:10
    """
    if position:
        others = typed | {"at": at, "last_doubler": last_doubler, "plot": plot}
        solve_position(position, others, as_json=as_json)
        return
    rules, path = Rules.parse(typed), plot_path(plot)
    seats = SEATS[: rules.players]
    last = None if last_doubler is None else seats.index(parse.name(last_doubler, seats, "seat"))
    spot = None if at is None else rules.chain.spot(parse.position(at, "--at"))
    from ...game import solver

    with progress_bar() as report:
        solution = solver.solve(rules, last_doubler=last, progress=lambda *p: report("Solving", *p))
    seat = 1 if last == 0 else 0
    if path:
        from .figures import solution_figure

        saving(solution_figure(solution, seat), path)
    if as_json:
        print_json(_document(solution, range(len(rules.chain)) if spot is None else [spot]))
        return
    say(f"{rules}{f'; {seats[last]} doubled last' if last is not None else ''}", style="bold")
    figure = f"Exploitability {solution.exploitability:.3g}. " * solution.is_perfect
    say((figure + explain.caveat(solution)).strip(), "")
    if spot is None:
        _print_map(solution, seat)
    else:
        _print_position(solution, spot)


def _document(solution: "Solution", spots: range | list[int]) -> dict[str, Any]:
    analysis, board = solution.analyse(solution.top), solution.rules.chain
    columns = ("chances", "values", "no_double", "double", "double_take", "double_fold")
    tables = {name: getattr(analysis, name).tolist() for name in columns}
    positions = [
        {
            "at": board.positions[spot],
            "offers": [bool(offers) for offers in analysis.policy.offers[:, spot]],
            "takes": [analysis.best_replies(spot, doubler) for doubler in range(board.players)],
        }
        | {
            name: [None if math.isnan(v) else round(v, 12) + 0.0 for v in rows[spot]]
            for name, rows in tables.items()
        }
        for spot in spots
    ]
    return {
        "rules": solution.rules.options(),
        "exploitability": solution.exploitability,
        "perfect": solution.is_perfect,
        "positions": positions,
    }


def _print_map(solution: "Solution", seat: int) -> None:
    rules, layer = solution.rules, solution.top
    first = "Doubles up to" if rules.cube.y < 1 else "Doubles from"
    names = first, "Is taken from", "Too good from"
    rows = zip(names, exact_points(solution, layer, seat), paper_points(rules), strict=True)
    print_table(
        [f"Player {SEATS[seat]}", "Exact", "Paper"],
        ([n, percent(a, 2), percent(b, 2)] for n, a, b in rows),
    )
    say()
    width = max(50, min(shutil.get_terminal_size().columns, 130))
    heights = {"line": 6, "triangle": min(rules.size or 0, (width - 3) // 2, 60) + 3}
    canvas = Canvas(width, heights.get(rules.board, 17))
    draw_board(canvas, Scene(rules, [], me=seat, regions=regions(solution, layer, seat)))
    print_canvas(canvas)
    values = zip(SEATS, solution.values()[rules.chain.start], strict=False)
    say("", "At the start: " + ", ".join(f"{letter} {equity(value)}" for letter, value in values))


def _print_position(solution: "Solution", spot: int) -> None:
    board = solution.rules.chain
    rows = zip(SEATS, board.chances[spot], solution.values()[spot], strict=False)
    header = [f"At {show_position(board.positions[spot])}", "Chance", "Equity"]
    print_table(
        header, ([letter, percent(chance, 2), equity(value, 4)] for letter, chance, value in rows)
    )
    for seat in range(board.players):
        if verdict := verdicts(solution, solution.top, seat, [spot]).get(spot):
            say()
            print_table(
                [f"{SEATS[seat]}: {explain.headline(verdict).lower()}", "Equity", "Gap"],
                (
                    [name, equity(value, 4), equity(gap, 4)]
                    for name, value, gap in explain.equities(verdict)
                ),
            )
            say(explain.why(verdict))
