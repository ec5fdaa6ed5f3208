"""What the shark knows of its opponent, and the strategy that follows from it."""

from ....game.progress import Progress
from ....game.rules import Rules
from ....game.solver import solve
from ....game.solver.policy import Strategy, look_up
from ....game.state import State
from ...interface import Result
from ..by_rules import ByRules
from .book import Book
from .memory import Memory
from .response import joined


class Mind:
    def __init__(self) -> None:
        self._books = ByRules(lambda rules, progress: Book(solve(rules, progress=progress)))
        self._rules = Rules()
        self.forget()

    def forget(self) -> None:
        self._memory = Memory()
        self._seat: int | None = None

    def prepare(self, rules: Rules, progress: Progress | None = None) -> None:
        """What it has learned outlasts a change of score, or of the deal."""
        self._book, self._rules = self._books.get(rules, progress), rules
        if self._seat is not None:
            self._strategy(self._seat)

    def _strategy(self, seat: int) -> Strategy:
        if self._rules.players > 2:
            return self._book.solution.policy
        return self._memory.strategy(self._book, seat)

    def odds(self, state: State) -> float:
        if state.rules is not self._rules:
            self.prepare(state.rules)
        return look_up(self._strategy(state.decider), state)

    def learn(self, result: Result) -> None:
        self._seat = result.seat
        if len(result.payoffs) == 2:
            self._memory.learn(self._book, result.seat, result.history)

    def watch(self, state: State, said_yes: bool) -> None:
        """Learn from one decision that its opponent made elsewhere, under any rules."""
        if state.rules.players == 2:
            book = self._books.get(state.rules)
            choice = book.choice(state.layer, state.decider, state.doubler is not None)
            self._memory.watch(choice.sighting(state.spot, said_yes))

    def current_strategy(self) -> Strategy:
        """Exactly how it will play the next game under the rules last prepared, in any seat."""
        if self._rules.players > 2:
            return self._strategy(0)
        return joined(self._strategy(0), self._strategy(1))

    def noticed(self) -> list[str]:
        """Sentences for the person it played: what it saw them do, and what it did about it."""
        if self._rules.players > 2:
            return ["With more than two players, the shark reads nobody and plays like `perfect`."]
        return self._memory.notes.sentences()
