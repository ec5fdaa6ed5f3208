"""A whole game, split into luck and skill."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ...game.events import Roll, is_yes
from ...game.record import Record
from .rating import Errors
from .verdict import Verdict, judge, luck

if TYPE_CHECKING:
    from ...game.solver import Solution


class Graded(NamedTuple):
    index_in_game: int
    verdict: Verdict
    said_yes: bool
    is_aided: bool

    @property
    def loss(self) -> float:
        return self.verdict.loss(self.said_yes)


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
        start = solution.values()[record.rules.chain.start]
        self.accounts = [Account(float(value)) for value in start]
        self.decisions: list[Graded] = []
        self.steps_up = [0] * len(start)
        """How many steps raised each seat's chance."""
        self.expected_up = [0.0] * len(start)
        for index, action in enumerate(game.actions):
            if isinstance(action, Roll):
                self._add_step(index)
            else:
                said_yes = is_yes(action)
                verdict = judge(solution, game.states[index])
                self._add(Graded(index, verdict, said_yes, index in record.aided))

    def _add_step(self, index: int) -> None:
        before, after = self.game.states[index : index + 2]
        board, here = before.board, before.board.chances[before.spot]
        targets, weights = board.targets[before.spot], board.weights[before.spot]
        moves = [(to, w / sum(weights)) for to, w in zip(targets, weights, strict=True)]
        others = [(luck(self.solution, before, after._replace(spot=to)), p) for to, p in moves]
        for seat, amount in enumerate(luck(self.solution, before, after)):
            self.accounts[seat].luck += amount
            self.accounts[seat].luck_variance += sum(p * each[seat] ** 2 for each, p in others)
            self.steps_up[seat] += board.chances[after.spot][seat] > here[seat]
            self.expected_up[seat] += sum(
                p for to, p in moves if board.chances[to][seat] > here[seat]
            )

    def _add(self, graded: Graded) -> None:
        verdict = graded.verdict
        account = self.accounts[verdict.seat]
        account.cost += graded.loss * float(verdict.state.stake)
        if not verdict.is_real(graded.said_yes):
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
        state = self.game.states[index]
        paid = [float(amount) for amount in state.payoffs]
        if state.outcome:
            return paid
        table = self.solution.onward if state.turn is None else self.solution.values
        values = table(state.layer)[state.spot]
        return [a + float(state.stake) * float(v) for a, v in zip(paid, values, strict=True)]
