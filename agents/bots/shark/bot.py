from collections.abc import Callable
from typing import TYPE_CHECKING

from ....game.engine import State
from ....game.rules import Rules
from ...interface import Result
from ..solved import ByRules, Solving

if TYPE_CHECKING:
    from ....game.solver import Solution
    from ....game.solver.policy import Strategy
    from .book import Book
    from .memory import Memory


class Shark(Solving):
    """Learns how you double and take, and exploits it. With three or more, it plays `perfect`."""

    stateless = False
    learns = True

    def __init__(self) -> None:
        self._books: ByRules[Book] = ByRules(_open_book)
        self._rules: Rules | None = None
        self._memory: Memory | None = None
        self._seat: int | None = None

    def prepare(self, rules: Rules, progress: Callable[[int, int], None] | None = None) -> None:
        """What it has learned outlasts a change of score, or of the deal."""
        # SciPy is slow to import, so it waits until a bot needs it.
        from .memory import Memory

        self._book, self._rules = self._books.get(rules, progress), rules
        self._memory = self._memory or Memory()
        if self._seat is not None:
            self._strategy(self._seat)

    def new_series(self) -> None:
        self._memory = self._seat = None
        if self._rules:
            self.prepare(self._rules)

    def strategy_for(self, rules: Rules, seat: int) -> "Strategy":
        if rules is not self._rules:
            self.prepare(rules)
        return self._strategy(seat)

    def _strategy(self, seat: int) -> "Strategy":
        assert self._memory
        if self._book.solution.rules.players > 2:
            return self._book.solution.policy
        return self._memory.strategy(self._book, seat)

    def end_game(self, result: Result) -> None:
        assert self._memory
        self._seat = result.seat
        if len(result.payoffs) == 2:
            self._memory.learn(self._book, result.seat, result.history)

    def watch(self, state: State, said_yes: bool) -> None:
        """Learn from one decision that its opponent made elsewhere, under any rules."""
        from .memory import Memory

        if state.rules.players == 2:
            book, self._memory = self._books.get(state.rules), self._memory or Memory()
            choice = book.choice(state.layer, state.decider, state.doubler is not None)
            self._memory.watch(choice.sighting(state.spot, said_yes))

    def current_strategy(self) -> "Strategy":
        """Exactly how it will play the next game under the rules last prepared, in any seat."""
        from .response import joined

        if self._book.solution.rules.players > 2:
            return self._book.solution.policy
        return joined(self._strategy(0), self._strategy(1))

    def noticed(self) -> list[str]:
        """Sentences for the person it played: what it saw them do, and what it did about it."""
        from .notes import Notes

        if self._rules and self._rules.players > 2:
            return ["With more than two players, the shark reads nobody and plays like `perfect`."]
        return (self._memory.notes if self._memory else Notes()).sentences()


def _open_book(solution: "Solution") -> "Book":
    from .book import Book

    return Book(solution)
