"""A whole game, split into luck and skill."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...game.events import Decision, Roll, is_yes
from ...game.record import Player, Record
from ...game.state import State
from ..evaluation import Evaluator, evaluator_for
from ..table.refusals import Refusals
from .question import Answer
from .rating import Errors
from .rivals import gain_over_book


class Grader:
    """Grades one game's decisions in order, and each question only once."""

    def __init__(self, evaluator: Evaluator, players: Sequence[Player]) -> None:
        self.evaluator, self._players = evaluator, players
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

    def grade(self, index: int, state: State, said_yes: bool, is_aided: bool = False) -> Answer:
        verdict, gain = self.evaluator.graded(state, said_yes), 0.0
        if verdict.loss(said_yes) and not self._players[verdict.seat].is_bot:
            gain = gain_over_book(state, self._players, said_yes)
        return Answer(verdict, said_yes, is_aided=is_aided, gain=gain, index_in_game=index)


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
    """Making one may solve the game, so keep it off the screen's thread."""

    def __init__(
        self, record: Record, evaluator: Evaluator | None = None, *, weighs_dice: bool = True
    ) -> None:
        """Weighing each roll against all the others is most of the work in real backgammon."""
        self.record, self.evaluator = record, evaluator or evaluator_for(record.rules)
        self.game = game = record.replay()
        self.match_share = self.evaluator.point / 2 if record.rules.match else None
        """In a match, the chance of winning it that each point here stands for."""
        start = self.equity(0)
        self.accounts = [Account(value) for value in start]
        self.decisions: list[Answer] = []
        self.steps_up = [0] * len(start)
        """How many steps raised each seat's chance."""
        self.expected_up = [0.0] * len(start)
        grader = Grader(self.evaluator, record.players)
        for index, action in enumerate(game.actions):
            if isinstance(action, Roll) and weighs_dice:
                self._add_step(index)
            elif isinstance(action, Decision):
                # A needless double in a real match is one that nobody was asked about.
                state, said_yes = game.states[index], is_yes(action)
                state = state if state.to_ask else state._replace(to_ask=(action.seat,))
                answer = grader.grade(index, state, said_yes, index in record.aided)
                self._add(answer, grader.is_repeat(state, said_yes))
        if not self.evaluator.is_exact:
            self._close_the_books()

    def _close_the_books(self) -> None:
        """Estimates do not quite add up, so luck is whatever the cube's mistakes do not explain."""
        results = self.equity(len(self.game.actions))
        for own, rival, result in zip(self.accounts, self.accounts[::-1], results, strict=True):
            own.luck = result - own.start + own.cost - rival.cost

    def _add_step(self, index: int) -> None:
        before, after = self.game.states[index : index + 2]
        luck, chances = self.evaluator.luck, self.evaluator.chances
        others = [(luck(before, to), chances(to), p) for to, p in self.evaluator.steps(before)]
        for seat, amount in enumerate(luck(before, after)):
            account, here = self.accounts[seat], chances(before)[seat]
            account.luck += amount
            account.luck_variance += sum(p * each[seat] ** 2 for each, _, p in others)
            self.steps_up[seat] += chances(after)[seat] > here
            self.expected_up[seat] += sum(p for _, there, p in others if there[seat] > here)

    def _add(self, answer: Answer, is_repeat: bool) -> None:
        verdict = answer.verdict
        account, points = self.accounts[verdict.seat], self.evaluator.weight(verdict.state)
        account.cost += answer.loss * points
        if is_repeat or not verdict.is_real(answer.said_yes):
            return
        self.decisions.append(answer)
        if answer.is_aided or self.record.rules.fog:
            return
        if verdict.is_reply:
            account.taking = account.taking.plus(Errors(1, answer.loss))
        else:
            account.doubling = account.doubling.plus(Errors(1, answer.loss))

    @property
    def mistakes(self) -> list[Answer]:
        return [answer for answer in self.decisions if answer.loss]

    def equity(self, index: int) -> list[float]:
        """What each seat can expect from the whole game, at the position of this action."""
        values = self.evaluator.expected(self.game.states[index])
        return [value / self.evaluator.point for value in values]
