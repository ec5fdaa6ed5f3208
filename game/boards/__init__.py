"""The registry of boards. To add one, write a module that makes a `BoardKind`, and list it here."""

from functools import lru_cache

from .bearoff import BEAROFF
from .board import Board, Layout
from .hexagon import HEXAGON
from .lattice import LINE, SIMPLEX, TRIANGLE
from .race import RACE
from .tree import TREE

BOARDS = {kind.name: kind for kind in (LINE, TRIANGLE, SIMPLEX, HEXAGON, TREE, RACE, BEAROFF)}


def board_for_players(players: int) -> str | None:
    """The name of the usual board for this many players."""
    return next((kind.name for kind in BOARDS.values() if kind.players == players), None)


@lru_cache(maxsize=8)
def build(name: str, layout: Layout) -> Board:
    return BOARDS[name].build(layout)
