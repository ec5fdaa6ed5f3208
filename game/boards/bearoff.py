"""The end of a backgammon game. A position is (A's side, B's side, who is on roll)."""

from ..errors import InputError
from ..parse import quoted, within
from .bearoff_side import MOST_CHECKERS, POINTS, read_side, write_side
from .board import BoardKind, Layout
from .chain import Chain
from .deal import deal_bearoff


def _build(layout: Layout) -> Chain:
    from .bearoff_board import BearoffBoard  # Imports NumPy, which the first frame does without.

    assert layout.start is not None
    return BearoffBoard(layout.start)


def _tidied(number: int) -> int:
    """A side, highest point first."""
    written = str(within(number, "A side in the bear-off", None, None))
    if not all(digit in "123456" for digit in written):
        raise InputError(
            f"A side in the bear-off lists its checkers' points, each from 1 to {POINTS}, "
            f"like 6541. {quoted(written)} does not."
        )
    within(len(written), "The number of checkers on a side", 1, MOST_CHECKERS)
    return write_side(read_side(number))


def _complete(layout: Layout) -> Layout:
    start = (5533, 6442) if layout.start is None else layout.start
    if len(start) < 2 or start[2:] not in [(), (0,), (1,)]:
        raise InputError("--start in the bear-off takes both sides, like 6541,442.")
    return layout._replace(start=(*map(_tidied, start[:2]), *start[2:], 0)[:3])


BEAROFF = BoardKind(
    "bearoff",
    2,
    "Roll two dice in turn to move your checkers off the board. First with all off wins.",
    _complete,
    _build,
    frozenset({"start"}),
    shows_chances=False,
    has_checkers=True,
    deal=deal_bearoff,
)
