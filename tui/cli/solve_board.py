"""`redouble solve` with no ID: the exact solution of a whole board."""

import shutil
from dataclasses import replace
from functools import partial

from ...agents.evaluation.exact import ExactEvaluator
from ...game import parse, solver
from ...game.boards.board import show_position
from ...game.errors import InputError
from ...game.rules import SEATS, Rules
from ...game.solver.scores import score_grid
from ...game.theory import paper_points
from ..draw import draw_board
from ..draw.canvas import Canvas
from ..draw.scene import Scene
from ..text import explain
from ..text.effort import slow_warning
from ..text.numbers import equity, percent
from .match_tables import Grid, match_document, print_match_tables
from .options import Typed
from .output import complain, print_canvas, print_json, print_table, progress_bar, say
from .plotting import plot_path, saving
from .solution_json import solution_document


def solve_board(
    typed: Typed,
    at: str | None,
    last_doubler: str | None,
    stake: str | None,
    plot: str | None,
    *,
    as_json: bool,
) -> None:
    rules, path = Rules.parse(typed), plot_path(plot)
    seats = SEATS[: rules.players]
    last = None if last_doubler is None else seats.index(parse.name(last_doubler, seats, "seat"))
    game = _with_cube_turned(rules, last, stake)
    spot = None if at is None else rules.chain.spot(parse.position(at, "--at"))
    exact, grid = _solve(game, last, every_score=as_json or spot is None)
    solution = exact.solution
    exploitability = max([solution.exploitability, *(s.exploitability for s in grid.values())])
    seat = 1 if last == 0 else 0
    if path:
        from .figures import solution_figure

        saving(solution_figure(exact, seat), path)
    if as_json:
        document = solution_document(solution, range(len(rules.chain)) if spot is None else [spot])
        document |= {"rules": game.options(), "exploitability": exploitability}
        print_json(document | (match_document(grid, rules.match) if rules.match else {}))
        return
    say(_title(rules, last, game.stake), style="bold")
    say(_standing(exact, exploitability), "")
    if spot is not None:
        _print_position(exact, spot)
        return
    if rules.match and rules.score:
        print_match_tables(grid, rules.match)
        crawford = ", the Crawford game" if rules.is_crawford else ""
        say(f"The game at {rules.score[0]}-{rules.score[1]}{crawford}", style="bold")
    _print_map(exact, seat)


def _with_cube_turned(rules: Rules, last: int | None, typed: str | None) -> Rules:
    """For money the stake changes nothing, but in a match it is part of the question."""
    if typed is not None and not rules.needs:
        raise InputError("--stake is for a match. For money, equities are per unit of stake.")
    if not rules.needs or (last is None and typed is None):
        return rules
    stake = 2 if typed is None else parse.whole(typed, "The stake", 1)
    if last is None:
        if stake == 1:
            return rules
        raise InputError(f"A stake of {stake} takes a double. Say whose, with --last-doubler.")
    if rules.is_crawford:
        raise InputError(
            "Nobody doubles in the Crawford game. For a later one, add --post-crawford."
        )
    if stake > 2**rules.most_doubles:
        raise InputError(f"--doubles {rules.most_doubles} does not allow a stake of {stake}.")
    turned = replace(rules, owner=SEATS[1 - last], stake=stake)
    if stake // 2 >= rules.needs[last]:
        raise InputError(
            f"{SEATS[last]} cannot have doubled to {stake}: "
            f"a stake of {stake // 2} would already win them the match."
        )
    return turned


def _solve(rules: Rules, last: int | None, *, every_score: bool) -> tuple[ExactEvaluator, Grid]:
    every_score = every_score and rules.match is not None
    with progress_bar():  # A large board takes seconds to build.
        warning = slow_warning(rules.at_score((0, 0)) if every_score else rules)
    if warning:
        complain(warning)
    with progress_bar() as report:
        grid = score_grid(rules, partial(report, "Solving every score")) if every_score else {}
        solution = solver.solve(rules, last_doubler=last, progress=partial(report, "Solving"))
        return ExactEvaluator(solution), grid


def _title(rules: Rules, last: int | None, stake: int) -> str:
    if last is None:
        return str(rules)
    return f"{rules}; {SEATS[last]} doubled last{f', to {stake}' if rules.match else ''}"


def _standing(exact: ExactEvaluator, exploitability: float) -> str:
    """How far the answers can be trusted."""
    solution, note = exact.solution, exact.warning or exact.caveat
    if solution.is_perfect:
        return f"Exploitability {exploitability:.3g}. {note}".strip()
    if exact.runs_away:
        return f"Not certified as perfect: a seat might gain {solution.shortfall:.2g}. {note}"
    return note


def _print_map(exact: ExactEvaluator, seat: int) -> None:
    rules, solution, layer = exact.rules, exact.solution, exact.solution.top
    first = "Doubles up to" if rules.cube.y < 1 else "Doubles from"
    names = first, "Is taken from", "Too good from"
    rows = zip(names, exact.points(layer, seat), paper_points(rules), strict=True)
    print_table(
        [f"Player {SEATS[seat]}", "Exact", "Paper"],
        ([n, percent(a, 2), percent(b, 2)] for n, a, b in rows),
    )
    say()
    width = max(50, min(shutil.get_terminal_size().columns, 130))
    heights = {"line": 6, "triangle": min(rules.size or 0, (width - 3) // 2, 60) + 3}
    canvas = Canvas(width, heights.get(rules.board, 17))
    draw_board(canvas, Scene(rules, [], me=seat, regions=exact.regions(layer, seat)))
    print_canvas(canvas)
    values = zip(SEATS, solution.values()[rules.chain.start], strict=False)
    say("", "At the start: " + ", ".join(f"{letter} {equity(value)}" for letter, value in values))
    if rules.match:
        say(
            f"A's chance of the match: {percent(solution.match_outlook()[rules.chain.start, 0], 2)}"
        )
    for spot, odds in enumerate(solution.policy(layer).offers[seat].tolist()):
        if 0 < odds < 1:
            where = show_position(rules.chain.positions[spot])
            say(f"At {where}, {SEATS[seat]} doubles {percent(odds, 1)} of the time.")


def _print_position(exact: ExactEvaluator, spot: int) -> None:
    rules, solution, board = exact.rules, exact.solution, exact.rules.chain
    columns = {
        f"At {show_position(board.positions[spot])}": list(SEATS[: rules.players]),
        "Chance": [percent(chance, 2) for chance in board.chances[spot]],
        "Equity": [equity(value, 4) for value in solution.values()[spot]],
    }
    if rules.match:
        columns["Match"] = [percent(chance, 2) for chance in solution.match_outlook()[spot]]
    print_table(list(columns), zip(*columns.values(), strict=True))
    for seat in range(board.players):
        if verdict := exact.verdicts(solution.top, seat, [spot]).get(spot):
            say()
            print_table(
                [f"{SEATS[seat]}: {explain.headline(verdict).lower()}", "Equity", "Gap"],
                (
                    [name, equity(value, 4), equity(gap, 4)]
                    for name, value, gap in explain.equities(verdict)
                ),
            )
            say(explain.why(verdict) if verdict.odds is None else explain.action(verdict))
