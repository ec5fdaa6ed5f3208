"""What an ID says, whichever program wrote it."""

from collections.abc import Callable
from typing import NamedTuple, ParamSpec

from ..backgammon.checkers import Checkers
from ..errors import InputError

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
