"""The ternary tree. A position lists lucky player, child, lucky player, child, ... so far."""

from fractions import Fraction
from functools import cache, lru_cache
from itertools import product

from ..parse import within
from .board import BoardKind, Layout, Position
from .chain import Chain, ListedBoard, Place

DEEPEST = 5
_STEPS = list(product(range(3), repeat=2))
_EVERYONE = (True,) * 3


def painted_leaves(path: tuple[int, ...], count: int) -> set[int]:
    """Which of the `count` leaves below a node the lucky player paints.

    It is a run of one third of them, wrapping round. Each node starts its run somewhere else,
    so that runs straddle the children and the chances take many values.
    """
    node = 0
    for child in path:
        node = 3 * node + child + 1
    first = (7 * node + count // 9) % count
    return {(first + offset) % count for offset in range(count // 3)}


@lru_cache(maxsize=1024)
def leaves_below(position: Position, depth: int) -> tuple[int, ...]:
    """The colour of each leaf that the token can still reach, left to right."""
    if not position:
        return tuple(leaf % 3 for leaf in range(3**depth))
    above, (lucky, child) = position[:-2], position[-2:]
    leaves = leaves_below(above, depth)
    painted = painted_leaves(above[1::2], len(leaves))
    third = len(leaves) // 3
    below = range(child * third, (child + 1) * third)
    return tuple(lucky if leaf in painted else leaves[leaf] for leaf in below)


def _build(layout: Layout) -> Chain:
    depth = layout.size
    assert depth is not None
    share = cache(Fraction)

    @cache
    def wins(position: Position) -> tuple[int, ...]:
        """In how many of the equally likely endings each player wins."""
        if len(position) == 2 * depth:
            return tuple(leaves_below(position, depth).count(player) for player in range(3))
        return tuple(map(sum, zip(*(wins(position + step) for step in _STEPS), strict=True)))

    def describe(position: Position) -> Place:
        moves = [(position + step, 1) for step in _STEPS if len(position) < 2 * depth]
        chances = tuple(share(count, sum(wins(position))) for count in wins(position))
        return Place(moves, chances, _EVERYONE, (bool(moves),) * 3)

    positions = (p for level in range(depth + 1) for p in product(range(3), repeat=2 * level))
    return ListedBoard(positions, describe, ())


def _complete(layout: Layout) -> Layout:
    depth = 4 if layout.size is None else layout.size
    return layout._replace(size=within(depth, "The size of the tree", 1, DEEPEST))


TREE = BoardKind(
    "tree",
    3,
    "A lucky player paints some leaves, then the token drops. The leaf it reaches wins.",
    _complete,
    _build,
    frozenset({"size"}),
    is_brief=True,
)
