"""The calls into bgsage. It checks no input, so only `Engine` should make them.

Its analyzer class reloads every network for each cube decision, which takes 45 ms. So this goes
to the compiled module beneath, and keeps the networks.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ...game.backgammon.checkers import BAR, Checkers, stakes_won
from ...game.backgammon.rolls import ROLLS, Throw
from .figures import BestPlay, Chances, CubeContext, Judgement

Board = list[int]
"""The rival's bar, points 1 to 24 with the rival's checkers negative, and then the own bar."""

_HIGHEST_CUBE = 64
"""No higher one changes a match, and the engine's integers are small."""


class Sage:
    """One copy of the engine's networks, for one thread at a time."""

    def __init__(self) -> None:
        # Only the engine's own process imports these.
        import bgbot_cpp
        from bgsage.weights import bearoff_db_path, default_weights

        self._cpp, weights = bgbot_cpp, default_weights()
        self._networks = weights.strategy_type, weights.weight_paths_list, weights.hidden_sizes_list
        self._bearoffs = bgbot_cpp.BearoffDB()
        if not self._bearoffs.load(bearoff_db_path()):
            raise OSError("its table of bear-offs cannot be read")
        networks = bgbot_cpp.create_strategy(*self._networks)
        self._one_ply = bgbot_cpp.BearoffStrategy(networks, self._bearoffs)
        owners = bgbot_cpp.CubeOwner
        self._owners = {None: owners.CENTERED, "own": owners.PLAYER, "rival": owners.OPPONENT}

    @cached_property
    def _two_ply(self) -> Any:
        search = self._cpp.create_multipy(*self._networks, n_plies=2, parallel_evaluate=False)
        self._cpp.multipy_set_bearoff_db(search, self._bearoffs)
        return search

    def play(self, checkers: Checkers, dice: Throw) -> Checkers:
        return _checkers(self._play(_board(checkers), dice))

    def walk(self, checkers: Checkers, rolls: Sequence[Throw]) -> list[Checkers]:
        board, positions = _board(checkers), []
        for dice in rolls:
            if self._cpp.check_game_over(board):
                break
            board = self._cpp.flip_board(self._play(board, dice))
            positions.append(_checkers(board))
        return positions

    def look(
        self, positions: Sequence[tuple[Checkers, CubeContext]], plies: int
    ) -> list[Judgement]:
        search = self._one_ply if plies == 1 else self._two_ply
        return [self._look(_board(checkers), context, search) for checkers, context in positions]

    def rolls(self, checkers: Checkers, context: CubeContext) -> dict[Throw, BestPlay]:
        board, theirs, rolls = _board(checkers), context.swapped(), {}
        for dice in ROLLS:
            after = self._play(board, dice)
            reply = self._look(self._cpp.flip_board(after), theirs, self._one_ply)
            rolls[dice] = BestPlay(_checkers(after), -reply.equity)
        return rolls

    def judge(self, checkers: Checkers, context: CubeContext, explains: bool = True) -> Judgement:
        board = _board(checkers)
        if stakes_won(checkers):
            return self._look(board, context, self._one_ply)
        found = self._cpp.cube_decision_nply_unified(
            board,
            *self._cube(context),
            3,
            *self._networks,
            **_score(context),
            beaver=False,
            bearoff_db=self._bearoffs,
            incl_2ply_details=explains,
        )
        chances, no_double = _nested(*found["probs"]), found["equity_nd"]
        if not context.can_double:
            return Judgement(chances, no_double, no_double, no_double)
        losers = self._market_losers(found["details"]["nd"], context) if explains else None
        return Judgement(chances, no_double, found["equity_dt"], found["equity_dp"], losers)

    def _play(self, board: Board, dice: Throw) -> Board:
        plays: list[Board] = self._cpp.possible_moves(board, *dice)
        if len(plays) == 1:
            return plays[0]
        equities = [self._one_ply.evaluate_board(play, board)["equity"] for play in plays]
        best = max(equities)
        tied = [play for play, equity in zip(plays, equities, strict=True) if equity == best]
        # In a decided game every play is as good, but a player would still bear off.
        return min(tied, key=lambda play: (sum(play[1:]), play))

    def _look(self, board: Board, context: CubeContext, search: Any) -> Judgement:
        """The networks' chances, and Janowski's formula for the cube."""
        if won := self._cpp.check_game_over(board):
            return self._finished(won, context)
        moved = self._cpp.flip_board(board)  # The networks see a board as its last mover does.
        chances = _nested(*search.evaluate_board(moved, moved)["probs"]).swapped()
        race, pips = self._cpp.is_race(board), self._cpp.pip_counts(board)
        efficiency = self._cpp.cube_efficiency(chances, race, *pips)
        found = self._cpp.cube_decision_1ply(
            chances, *self._cube(context), efficiency, **_score(context)
        )
        if not context.can_double:
            return Judgement(chances, found.equity_nd, found.equity_nd, found.equity_nd)
        return Judgement(chances, found.equity_nd, found.equity_dt, found.equity_dp)

    def _finished(self, won: int, context: CubeContext) -> Judgement:
        """`won` is the stakes won, or if negative, lost."""
        chances = Chances(*map(float, (won > 0, won > 1, won > 2, won < -1, won < -2)))
        equity = float(won)
        if context.away:
            score = *context.away, self._cube(context)[0], context.is_crawford
            equity = self._cpp.mwc2eq(self._cpp.cubeless_mwc(chances, *score), *score)
        elif context.jacoby and context.owner is None:
            equity = 2 * chances.win - 1
        return Judgement(chances, equity, equity, equity)

    def _market_losers(self, first_rolls: list[dict[str, Any]], context: CubeContext) -> float:
        def is_lost(board: Board) -> bool:
            if won := self._cpp.check_game_over(board):
                return bool(won > 0)
            later = self._look(board, context, self._one_ply)
            return later.take > later.fold

        def ways(roll: dict[str, Any]) -> int:
            return 1 if roll["die1"] == roll["die2"] else 2

        losers = 0
        for first in first_rolls:
            # No replies are listed once the game is over, or the rival can cash.
            if replies := first.get("opponent_rolls"):
                lost = sum(ways(reply) for reply in replies if is_lost(reply["checkers"]))
            else:
                lost = 36 if self._cpp.check_game_over(first["checkers"]) > 0 else 0
            losers += ways(first) * lost
        return losers / 36**2

    def _cube(self, context: CubeContext) -> tuple[int, Any]:
        return min(context.cube, _HIGHEST_CUBE), self._owners[context.owner]


def _score(context: CubeContext) -> dict[str, int]:
    own, rival = context.away or (0, 0)
    jacoby = context.jacoby and context.away is None
    return {"away1": own, "away2": rival, "is_crawford": context.is_crawford, "jacoby": jacoby}


def _nested(win: float, gammon: float, backgammon: float, lost: float, worse: float) -> Chances:
    """The networks' five outputs, trimmed so that each includes the next."""
    gammon, lost = min(gammon, win), min(lost, 1 - win)
    return Chances(win, gammon, min(backgammon, gammon), lost, min(worse, lost))


def _board(checkers: Checkers) -> Board:
    own, rival = checkers
    points = (mine - theirs for mine, theirs in zip(own, rival[BAR - 2 :: -1], strict=False))
    return [rival[BAR - 1], *points, own[BAR - 1]]


def _checkers(board: Board) -> Checkers:
    own = [count if count > 0 else 0 for count in board[1:]]
    rival = [-count if count < 0 else 0 for count in board[BAR - 1 : 0 : -1]]
    return Checkers(tuple(own), (*rival, board[0]))
