"""What `redouble solve --match N` says of every score."""

import shutil
from collections.abc import Callable, Mapping
from typing import Any

from ...game.solver.scores import Needs, Score
from ..text.numbers import percent
from .output import print_table, say

Grid = Mapping[Needs, Score]

_CELL = 7
_AFTER_CRAWFORD = 0
"""As a row or a column: one point is needed, and the Crawford game has been played."""
_TABLES: dict[str, Callable[[Score], str]] = {
    "A's chance of the match": lambda score: f"{score.chance:.1%}",
    "A doubles from this chance of the game": lambda score: percent(score.points[0].double, 1),
    "A takes from this chance of the game": lambda score: percent(score.points[0].take, 1),
    "A is too good to double from": lambda score: percent(score.points[0].too_good, 1),
}


def _at(grid: Grid, a: int, b: int) -> Score:
    return grid[Needs(max(a, 1), max(b, 1), post_crawford=_AFTER_CRAWFORD in (a, b))]


def match_document(grid: Grid, length: int) -> dict[str, Any]:
    counts = range(1, length + 1)
    rows = [[_at(grid, a, b) for b in counts] for a in counts]
    return {
        "match_table": [[round(score.chance, 12) for score in row] for row in rows],
        "post_crawford": [round(_at(grid, a, _AFTER_CRAWFORD).chance, 12) for a in counts],
        "double_points": [[score.points[0].double for score in row] for row in rows],
        "take_points": [[score.points[0].take for score in row] for row in rows],
    }


def print_match_tables(grid: Grid, length: int) -> None:
    """A long match is printed a few columns at a time, so that no row wraps."""
    say("Rows: the points that A needs. Columns: those that B needs.")
    say("At 1 the Crawford game is next, with no doubling. At 1* it has been played.")
    say("Doubles and takes are of a game's first double.", "")
    counts = range(_AFTER_CRAWFORD, length + 1)
    at_once = max(4, shutil.get_terminal_size().columns // _CELL - 1)
    for title, figure in _TABLES.items():
        if all(figure(score) == percent(None) for score in grid.values()):
            continue
        say(title, style="bold")
        for first in counts[::at_once]:
            columns = counts[first : first + at_once]
            print_table(
                ["", *map(_label, columns)],
                ([_label(a), *(figure(_at(grid, a, b)) for b in columns)] for a in counts),
            )
            say()


def _label(needs: int) -> str:
    return "1*" if needs == _AFTER_CRAWFORD else str(needs)
