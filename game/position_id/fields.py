"""What an ID says, whichever program wrote it."""

from collections.abc import Callable
from typing import NamedTuple, ParamSpec

from ..backgammon.checkers import BAR, Checkers
from ..boards.backgammon import checkers_of, on_roll
from ..boards.bearoff_side import read_side
from ..errors import InputError
from ..state import State

Arguments = ParamSpec("Arguments")


class Fields(NamedTuple):
    """Pairs have the player on roll first. During a double, that is the doubler."""

    checkers: Checkers
    doubles_made: int = 0
    """The stake is 2 to this power, before any double that is being answered."""
    owner: int | None = None
    """0 for the player on roll, 1 for the other, None for a centred cube."""
    is_doubled: bool = False
    is_beavered: bool = False
    """The double has been taken, and the stake doubled again at once."""
    dice: tuple[int, int] | None = None
    match: int = 0
    score: tuple[int, int] = (0, 0)
    is_crawford: bool = False
    jacoby: bool = False
    most_doubles: int | None = None
    is_board_only: bool = False
    """The ID said nothing of the cube or the score."""


Reading = Fields | InputError
"""One ID of a text. One that is refused does not stop the others from being read."""


def attempt(
    read: Callable[Arguments, Fields], *arguments: Arguments.args, **options: Arguments.kwargs
) -> Reading:
    try:
        return read(*arguments, **options)
    except InputError as refusal:
        return refusal


def fields_of(state: State) -> Fields:
    """An ID knows only backgammon's cube, so any other is given as if each take had doubled."""
    rules, layer, position = state.rules, state.layer, state.position
    if not rules.kind.has_checkers:
        raise InputError(f"Only a board with checkers has an XGID, and this is the {rules.board}.")
    if not rules.kind.is_real:
        *sides, seat = position
        counts = (read_side(side).count(point) for side in sides for point in range(1, BAR + 1))
        position = *counts, seat
    roller, score = on_roll(position) or 0, rules.score or (0, 0)
    return Fields(
        checkers_of(position, roller),
        rules.most_doubles - layer.doubles_left,
        owner={1 - roller: 0, roller: 1, None: None}[layer.last_doubler],
        is_doubled=state.doubler is not None,
        match=rules.match or 0,
        score=(score[roller], score[1 - roller]),
        is_crawford=rules.is_crawford,
        jacoby=rules.jacoby,
        most_doubles=rules.doubles,
    )
