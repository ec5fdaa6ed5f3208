"""A whole game, split into luck and skill."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ...game.doubling import Layer
from ...game.engine import State
from ...game.events import Roll, is_yes
from ...game.record import Player, Record
from ..table.refusals import Refusals
from .rating import Errors
from .rivals import gain_over_book
from .verdict import Verdict, judge, luck, weight

if TYPE_CHECKING:
    from ...game.solver import Solution


class Graded(NamedTuple):
    index_in_game: int
    verdict: Verdict
    said_yes: bool
    is_aided: bool
    gain: float = 0
    """What leaving the book earns against these rivals. Then it is no mistake."""

    @property
    def loss(self) -> float:
        return 0 if self.gain else self.verdict.loss(self.said_yes)


class Grader:
    """Grades one game's decisions in order, and each question only once."""

    def __init__(self, solution: "Solution", players: Sequence[Player]) -> None:
        self.solution, self._players = solution, players
        self._refusals = [Refusals() for _ in players]

    def is_repeat(self, state: State, said_yes: bool) -> bool:
        """Whether this only keeps to an earlier "no". Ask it of every decision."""
        if said_yes or state.doubler is not None:
            return False
        refusals = self._refusals[state.decider]
        if refusals.cover(state):
            return True
        refusals.add(state)
        return False

    def grade(self, index: int, state: State, said_yes: bool, is_aided: bool = False) -> Graded:
        verdict, gain = judge(self.solution, state), 0.0
        if verdict.loss(said_yes) and not self._players[verdict.seat].is_bot:
            gain = gain_over_book(state, self._players, said_yes)
        return Graded(index, verdict, said_yes, is_aided, gain)


@dataclass
class Account:
    """One seat's game. `start`, `luck` and `cost` are in points; errors are per unit of stake."""

    start: float
    luck: float = 0
    cost: float = 0
    """What all its mistakes gave away, aided ones included."""
    luck_variance: float = 0
    doubling: Errors = Errors()  # noqa: RUF009  # A tuple.
    taking: Errors = Errors()  # noqa: RUF009


class Review:
    def __init__(self, record: Record, solution: "Solution") -> None:
        self.record, self.solution = record, solution
        self.game = game = record.replay()
        unit, _ = solution.utility.scale(Layer.first(record.rules).doubles_left)
        self._worth = float(unit) / record.rules.stake
        self.match_share = self._worth / 2 if record.rules.match else None
        """In a match, the chance of winning it that each point here stands for."""
        start = self.equity(0)
        self.accounts = [Account(value) for value in start]
        self.decisions: list[Graded] = []
        self.steps_up = [0] * len(start)
        """How many steps raised each seat's chance."""
        self.expected_up = [0.0] * len(start)
        grader = Grader(solution, record.players)
        for index, action in enumerate(game.actions):
            if isinstance(action, Roll):
                self._add_step(index)
            else:
                state, said_yes = game.states[index], is_yes(action)
                graded = grader.grade(index, state, said_yes, index in record.aided)
                self._add(graded, grader.is_repeat(state, said_yes))

    def _add_step(self, index: int) -> None:
        before, after = self.game.states[index : index + 2]
        board, here = before.rules.chain, before.rules.chain.chances[before.spot]
        targets, weights = board.targets[before.spot], board.weights[before.spot]
        moves = [(to, w / sum(weights)) for to, w in zip(targets, weights, strict=True)]
        others = [
            (luck(self.solution, before, after.at(board.positions[to])), p) for to, p in moves
        ]
        for seat, amount in enumerate(luck(self.solution, before, after)):
            self.accounts[seat].luck += amount
            self.accounts[seat].luck_variance += sum(p * each[seat] ** 2 for each, p in others)
            self.steps_up[seat] += board.chances[after.spot][seat] > here[seat]
            self.expected_up[seat] += sum(
                p for to, p in moves if board.chances[to][seat] > here[seat]
            )

    def _add(self, graded: Graded, is_repeat: bool) -> None:
        verdict = graded.verdict
        account, points = self.accounts[verdict.seat], weight(self.solution, verdict.state)
        account.cost += graded.loss * points
        if is_repeat or not verdict.is_real(graded.said_yes):
            return
        self.decisions.append(graded)
        if graded.is_aided or self.record.rules.fog:
            return
        if verdict.is_reply:
            account.taking = account.taking.plus(Errors(1, graded.loss))
        else:
            account.doubling = account.doubling.plus(Errors(1, graded.loss))

    @property
    def mistakes(self) -> list[Graded]:
        return [graded for graded in self.decisions if graded.loss]

    def equity(self, index: int) -> list[float]:
        """What each seat can expect from the whole game, at the position of this action."""
        return [value / self._worth for value in self.solution.expected(self.game.states[index])]
