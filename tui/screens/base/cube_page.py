"""The base of every screen that shows a position, and may ask about the cube there."""

from textual.binding import Binding

from ....game.position_id import write_xgid
from ....game.rules import CLASSIC
from ....game.state import State
from .page import Page

ANSWERS = (
    Binding("d", "offer(True)", "Double", show=False),
    Binding("space", "offer(False)", "Wait", show=False),
    Binding("t", "reply(True)", "Take", show=False),
    Binding("f", "reply(False)", "Fold", show=False),
)
COPY_XGID = Binding("x", "xgid", "Copy position", tooltip="Copy it for a backgammon program")
TURN_BOARD = Binding("l", "turn_board", "Turn", tooltip="Turn the board left for right")
EVERY_SCORE = Binding(
    "a", "every_score", "All scores", tooltip="These checkers at every score and cube"
)


class CubePage(Page):
    """Subclasses list the bindings above among their keys, as far as they want them."""

    def asked(self) -> State | None:
        """The decision that waits for an answer."""
        return None

    def answer(self, said_yes: bool) -> None:
        raise NotImplementedError

    def copyable(self) -> tuple[State, int] | None:
        """The position that may be copied, and the seat at the bottom of the board."""
        return None

    def may_reveal(self) -> bool:
        """Whether the verdict on the position may be seen now."""
        return self.asked() is None

    def allows(self, action: str) -> bool:
        if action in ("offer", "reply"):
            state = self.asked()
            return state is not None and (state.doubler is not None) == (action == "reply")
        if action == "xgid":
            shown = self.copyable()
            return shown is not None and shown[0].rules.kind.has_checkers and not shown[0].outcome
        if action == "every_score":
            return self.may_reveal() and _has_every_score(self.copyable())
        return action != "turn_board" or self.rules_in_play().kind.has_checkers

    async def action_turn_board(self) -> None:
        await self.app.run_action("turn_board")

    def action_offer(self, said_yes: bool) -> None:
        self.answer(said_yes)
        self.redraw()

    action_reply = action_offer

    def action_xgid(self) -> None:
        if shown := self.copyable():
            self.copy(write_xgid(*shown))

    def action_every_score(self) -> None:
        if shown := self.copyable():
            self.redouble.show_every_score(*shown)


def _has_every_score(shown: tuple[State, int] | None) -> bool:
    if shown is None:
        return False
    state, rules = shown[0], shown[0].rules
    is_on_roll = any(state.board.corners(state.position).may_offer) and not state.standing.stakes
    return rules.kind.has_checkers and rules.cube == CLASSIC and is_on_roll
