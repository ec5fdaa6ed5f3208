"""One walk of real backgammon, worked out once for every table that plays it."""

from functools import cache
from importlib.metadata import version
from typing import Final, NamedTuple

from ...game.boards.backgammon import checker_play, checkers_of, dice_of, on_roll, roller
from ...game.boards.board import Position
from ...game.dice import SeededDice
from ...game.events import CheckerPlay
from ...game.rules import Rules
from ...game.state import State, new_game
from ..engine import CubeContext, Engine, Judgement, need_engine
from ..evaluation import Verdict
from ..evaluation.estimated import WORTH_A_VERDICT, EngineEvaluator, estimate_of
from ..interface import Estimate
from .graph import Edge, Graph, Node

PLIES: Final = 2
"""How far the engine looks ahead, wherever a double is near."""


@cache
def own_engine() -> Engine:
    """For a worker process, which has nothing else to do while the engine thinks."""
    return Engine(in_process=True)


def engine_version() -> str:
    """Raises `EngineError` if there is no engine."""
    need_engine()
    return f"bgsage {version('bgsage')}"


def cube_contexts(rules: Rules) -> tuple[CubeContext, CubeContext]:
    """The two ways in which a player may double: from the centre, or owning the cube."""
    return CubeContext(jacoby=rules.jacoby), CubeContext(2, "own")


def plays_of(rules: Rules, seed: int, number: int) -> list[CheckerPlay]:
    """A game's rolls, each with the engine's play, to the end."""
    board, dice = rules.build_board(), SeededDice(seed, number)
    position, plays = board.opening, list[CheckerPlay]()
    while not board.corners(position).stakes:
        move = board.move_for(position, dice.face(len(plays), board.sides))
        seat, throw = roller(position, move), dice_of(move)
        reached = own_engine().play(checkers_of(position, seat), throw)
        plays.append(checker_play(position, seat, throw, reached))
        position = plays[-1].position
    return plays


class WalkEvaluator(EngineEvaluator):
    """Judges the positions that it has studied, at once and at the arena's depth."""

    def __init__(self, rules: Rules) -> None:
        super().__init__(rules)
        self._looks: dict[Position, list[Judgement]] = {}
        """With the cube in the centre, and then owned."""

    def study(self, position: Position, seat: int) -> Estimate:
        """Returns the first look's chances, which are those that a bot gets at the table."""
        asked = [(checkers_of(position, seat), each) for each in cube_contexts(self.rules)]
        first = own_engine().look_all(asked)
        is_near = any(each.no_double - each.double <= WORTH_A_VERDICT for each in first)
        self._looks[position] = own_engine().look_all(asked, PLIES) if is_near else first
        return estimate_of(first[0].chances, seat)

    def verdict(self, state: State) -> Verdict:
        is_owned = state.layer.last_doubler is not None
        return self.verdict_from(state, self._looks[state.position][is_owned])

    glance = verdict


class Error(NamedTuple):
    """A decision that the engine would have made otherwise."""

    verdict: Verdict
    said_yes: bool
    points: float
    """What it cost, at the stake of the time."""


class RealWalk(Graph):
    """The graph of one game: its rolls are fixed, and only the cube branches.

    The engine is asked everything beforehand, so that its time is never counted as a bot's.
    """

    def __init__(self, evaluator: WalkEvaluator, seed: int, number: int, *, is_blind: bool) -> None:
        self._evaluator, start = evaluator, new_game(evaluator.rules)
        self._plays = plays_of(evaluator.rules, seed, number)
        self._estimates: dict[Position, Estimate | None] = {}
        for position in (start.position, *(play.position for play in self._plays[:-1])):
            if (seat := on_roll(position)) is not None:
                estimate = evaluator.study(position, seat)
                self._estimates[position] = None if is_blind else estimate
        self.errors: dict[Edge, Error] = {}
        super().__init__(start)

    def _node(self, state: State) -> Node:
        key = state.step, state.layer, state.to_ask, state.doubler, state.outcome
        if key not in self._nodes:
            self._nodes[key] = Node(state, (), self._estimates.get(state.position))
        return self._nodes[key]

    def grow(self, node: Node, index: int) -> Edge:
        edge, verdict = super().grow(node, index), self._evaluator.verdict(node.state)
        # Every gap counts, however small, or the sums would flatter everybody.
        if bool(index) != verdict.best and (gap := abs(verdict.yes - verdict.no)):
            self.errors[edge] = Error(verdict, bool(index), gap * float(node.state.stake))
        return edge

    def roll(self, node: Node, face: int) -> Edge:
        edge = node.by_face[face] = self._edge(node, self._plays[node.state.step])
        return edge
