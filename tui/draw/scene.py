"""All that a picture of the board shows."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ...agents.evaluation import Advice
from ...agents.table.fog import seen_corners
from ...agents.table.mark import Mark
from ...game.boards.board import Board, Position
from ...game.events import Roll
from ...game.game import Game
from ...game.rules import SEATS, Rules
from ...game.state import State
from ..text.sentences import clip, stand_in_names
from .banner import Banner
from .habit import Tell


class Step(NamedTuple):
    position: Position
    chances: tuple[float, ...]
    """Of each corner, as the viewer sees them."""
    move: int | None = None
    """The one that led here."""

    @classmethod
    def of(cls, state: State, move: int | None = None) -> "Step":
        return cls.at(state.board, state.position, move)

    @classmethod
    def at(cls, board: Board, position: Position, move: int | None = None) -> "Step":
        return cls(position, tuple(map(float, board.corners(position).chances)), move)


def walk_of(game: Game, step: Callable[[State, int | None], Step] = Step.of) -> list[Step]:
    played = zip(game.actions, game.states[1:], strict=True)
    moved = (step(after, action.move) for action, after in played if isinstance(action, Roll))
    return [step(game.states[0], None), *moved]


class Scene(NamedTuple):
    rules: Rules
    path: Sequence[Step]
    """The token is at the last. Empty for a map with no token."""
    names: Sequence[str] = ()
    me: int = 0
    """The seat from whose side the board is seen, and whose regions are shown."""
    in_fog: bool = False
    mark: Mark | None = None
    regions: Mapping[int, Advice] | None = None
    is_still: bool = False
    """The token will not move, so no room is kept for its trail."""
    has_figures: bool = True
    """False where the chance is the question."""
    holders: Sequence[int] = ()
    """The seat that holds each corner, if any may have changed hands."""
    banner: Banner | None = None
    tell: Tell | None = None
    state: State | None = None
    """For a board that has the cube and the score on it."""
    is_turned: bool = False
    """A backgammon board has its home boards on the left."""

    @classmethod
    def still(cls, state: State, names: Sequence[str] = (), me: int = 0) -> "Scene":
        """One moment, with no trail. With no names, its players are you and your rivals."""
        names, holders = names or stand_in_names(state, me), state.layer.holders
        return cls(
            state.rules, [Step.of(state)], names, me, is_still=True, holders=holders, state=state
        )

    @classmethod
    def as_seen(cls, state: State, fog_seed: int = 0) -> "Scene":
        """A moment as whoever must decide sees it, fog and all."""
        path = [Step(state.position, seen_corners(state, fog_seed))]
        return cls.still(state, me=state.decider)._replace(path=path, in_fog=state.rules.fog)

    @property
    def board(self) -> Board:
        return self.rules.build_board()

    @property
    def here(self) -> Step:
        return self.path[-1] if self.path else Step.at(self.board, self.board.opening)

    @property
    def position(self) -> Position:
        return self.here.position

    def is_out(self, corner: int) -> bool:
        corners = self.board.corners(self.position)
        return not corners.still_in[corner] and not corners.stakes

    def holder(self, corner: int) -> int:
        return self.holders[corner] if self.holders else corner

    def label(self, seat: int, width: int = 14) -> str:
        """Given a corner that has changed hands, that of its new holder."""
        seat = self.holder(seat)
        if not self.names:
            return SEATS[seat]
        return clip(f"{SEATS[seat]} {self.names[seat].removesuffix(f' {SEATS[seat]}')}", width)

    def standing(self, corner: int, width: int) -> str:
        """A corner's label, which also says when it is out."""
        if not self.is_out(corner):
            return self.label(corner, width)
        corners = range(self.rules.players)
        if any(self.holder(c) == self.holder(corner) and not self.is_out(c) for c in corners):
            return f"{SEATS[self.holder(corner)]} (out of reach)"[:width]
        return f"{self.label(corner, max(1, width - 6))} (out)"
