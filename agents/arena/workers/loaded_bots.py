"""A tournament's bots, as one worker process holds them."""

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from typing import NamedTuple

import numpy as np

from ....game.rules import Rules
from ....game.solver.policy import Strategy
from ...entrant import Entrant
from ...external.process import START_LIMIT, CannotStart
from ...external.python_file import PythonBot
from ...external.watchdog import Watchdog
from ...interface import Agent, Fault
from ...simulate.tabulate import tabulate


class Setting(NamedTuple):
    rules: Rules
    time_limit: float
    isolated: bool
    """Each Python bot gets a process of its own: slower, but a hang or crash is pinned on it."""


class LoadedBots:
    def __init__(self, entrants: Sequence[Entrant], setting: Setting) -> None:
        self._entrants, self._setting = entrants, setting
        self._strategies: dict[int, Strategy | None] = {}
        self.broken_promises: dict[int, str] = {}
        self._watchdog = Watchdog()

    def strategy(self, index: int) -> Strategy | None:
        """The bot as tables, if it is stateless and answers every question."""
        if index not in self._strategies:
            with self.opened([index], 0) as (agent,), self.guarded([index]) as feed:
                try:
                    found = tabulate(agent, self._setting.rules, feed) if agent.stateless else None
                except Fault as fault:
                    # It will be called instead, and any faults counted.
                    found, self.broken_promises[index] = None, str(fault)
            self._strategies[index] = found
        return self._strategies[index]

    def _runs_here(self, index: int) -> bool:
        in_python = [each for each in self._entrants if each.code]
        return in_python == [self._entrants[index]] and not self._setting.isolated

    @contextmanager
    def opened(self, indexes: Sequence[int], seed: int) -> Iterator[list[Agent]]:
        """Bots started afresh, so that a batch does not depend on what this worker did before."""
        random.seed(seed)
        np.random.seed(seed % 2**32)
        with ExitStack() as stack:
            agents = [stack.enter_context(closing(self._open(index))) for index in indexes]
            for agent in agents:
                agent.prepare(self._setting.rules)
            yield agents

    def _open(self, index: int) -> Agent:
        entrant = self._entrants[index]
        if entrant.code is None or not self._runs_here(index):
            return entrant.open(self._setting.time_limit, seed=index)
        self._watchdog.start(START_LIMIT)
        try:
            return PythonBot(entrant.code)
        except Fault as fault:
            raise CannotStart(entrant.name, str(fault)) from None
        finally:
            self._watchdog.stop()

    @contextmanager
    def guarded(self, indexes: Sequence[int]) -> Iterator[Callable[[], None]]:
        """End this process if these bots go quiet. Call what is yielded as a sign of life."""
        if any(map(self._runs_here, indexes)):
            self._watchdog.start(self._setting.time_limit)
        try:
            yield self._watchdog.feed
        finally:
            self._watchdog.stop()
