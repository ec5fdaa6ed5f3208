"""The registry of boards. To add one, write a module that makes a `BoardKind`, and list it here."""

from functools import lru_cache

from .backgammon import BACKGAMMON
from .bearoff import BEAROFF
from .board import Board, Layout
from .hexagon import HEXAGON
from .lattice import LINE, SIMPLEX, TRIANGLE
from .race import RACE
from .tree import TREE

_KINDS = LINE, TRIANGLE, SIMPLEX, HEXAGON, TREE, RACE, BEAROFF, BACKGAMMON
BOARDS = {kind.name: kind for kind in _KINDS}


def board_for_players(players: int) -> str | None:
    """The name of the usual board for this many players."""
    return next((kind.name for kind in BOARDS.values() if kind.players == players), None)


@lru_cache(maxsize=8)
def build(name: str, layout: Layout) -> Board:
    return BOARDS[name].build(layout)
