"""Handing a bear-off to a backgammon program."""

from textual.binding import Binding
from textual.screen import Screen

from ....game.engine import State

COPY_XGID = Binding("x", "xgid", "Copy XGID", tooltip="Copy a bear-off, for a backgammon program")


def has_xgid(state: State | None) -> bool:
    return state is not None and state.rules.kind.has_checkers


def copy_xgid(screen: Screen[None], state: State, seat: int = 0) -> None:
    """With that seat at the bottom. It is shown too, since not every terminal has a clipboard."""
    from ....game.position_id import write_xgid

    xgid = write_xgid(state, seat)
    screen.app.copy_to_clipboard(xgid)
    screen.notify(xgid, title="Copied, if your terminal allows it", timeout=10, markup=False)
