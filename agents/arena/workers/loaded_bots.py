"""A tournament's bots, as one worker process holds them."""

import os
import random
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import (
    ExitStack,
    closing,
    contextmanager,
    redirect_stderr,
    redirect_stdout,
    suppress,
)
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from ....game.boards.board import UNLISTED
from ....game.errors import InputError
from ...entrant import Entrant
from ...external.process import START_LIMIT, CannotStart
from ...external.python_file import PythonBot
from ...external.watchdog import Watchdog
from ...interface import Agent, Fault
from ...simulate.tabulate import Playbook
from ..plan import Plan
from ..totals import KEPT_PRINTS
from .prints import Prints
from .promise import check_promise, impatient
from .shared_process import SharedProcess, Switching, Unswitched

Done = TypeVar("Done")
_SEEDS_APART = 0x9E3779B97F4A7C15


class Running(NamedTuple):
    """The bots that are about to run: sent ahead, in case the worker dies."""

    table: tuple[int, ...] = ()
    suspects: tuple[int, ...] = ()
    """Those of them that run inside the worker."""


class LoadedBots:
    def __init__(
        self,
        plan: Plan,
        entrants: Sequence[Entrant],
        apart: frozenset[int],
        imports: Iterable[str],
        announce: Callable[[Running], None],
    ) -> None:
        """Python bots run in this process, except those that are kept `apart`."""
        self._plan, self._entrants, self._announce = plan, entrants, announce
        self._in_python = [index for index, entrant in enumerate(entrants) if entrant.code]
        self._here = set(self._in_python) - apart
        self._is_shared = len(self._in_python) > 1 and bool(self._here)
        self._playbooks: dict[int, Playbook | None] = dict.fromkeys(plan.not_stateless)
        self.broken_promises: dict[int, str] = {}
        self.learners: set[int] = set()
        self.answer_none: set[int] = set()
        self._watchdog, self._home, self._running = Watchdog(), Path.cwd(), Running()
        self.prints = Prints(sys.stderr)
        if plan.keeps_prints:
            sys.stdout = sys.stderr = self.prints
        self._process = SharedProcess(imports if self._is_shared else ())

    def playbook(self, index: int, *, check: bool = False) -> Playbook | None:
        """The bot as tables, if it is stateless and answers every question."""
        if index not in self._playbooks:
            self._playbooks[index] = self.settled(partial(self._tabulate, index, check))
        return self._playbooks[index]

    def _tabulate(self, index: int, check: bool) -> Playbook | None:
        with self.opened([index], 0) as agents:
            if (agent := agents[index]).learns:
                self.learners.add(index)
            if self._plan.rules.kind.is_real:  # It has too many questions for any table.
                return None
            try:
                with self.guarded([index]) as feed:
                    book = Playbook(agent, self._plan.rules, feed) if agent.stateless else None
                    if book and check:
                        check_promise(agent, book, self._plan.rules, feed)
            except Fault as fault:
                self._check()
                # It will be called like any other, and its faults counted.
                self.broken_promises[index] = str(fault)
                return None
            if agent.has_answered_none:
                self.answer_none.add(index)
            return book

    def likely_playbook(self, index: int) -> Playbook | None:
        """The tables of a bot that makes no promise, if it would keep one. It prints unheard."""

        def attempt() -> Playbook | None:
            with self.opened([index], 0) as agents:
                with suppress(Fault), self.guarded([index]) as feed:
                    book = Playbook(agents[index], self._plan.rules, step := impatient(feed))
                    check_promise(agents[index], book, self._plan.rules, step)
                    return book
                self._check()
                return None

        if index not in self._here:  # Through a pipe, it would cost as much as its games.
            return None
        with Path(os.devnull).open("w") as null, redirect_stdout(null), redirect_stderr(null):
            return self.settled(attempt)

    def settled(self, work: Callable[[], Done]) -> Done:
        """Do some work, again if a bot turns out to need more of its own surroundings."""
        while True:
            self.prints.kept, self.prints.owners = {}, {}
            with suppress(Unswitched):
                return work()

    @contextmanager
    def opened(self, indexes: Sequence[int], seed: int) -> Iterator[dict[int, Agent]]:
        """These bots, started afresh, so that nothing depends on earlier work."""
        switched, agents = set(self._process.switched), {}
        with ExitStack() as stack:
            stack.callback(self.rest)
            for index in indexes:
                open_one = self._load if index in self._here else self._start
                agents[index] = open_one(index, seed + _SEEDS_APART * self._rank(index), stack)
                self._prepare(index, agents[index])
            if self._is_shared and self._process.switched != switched:
                raise Unswitched
            yield agents

    def _prepare(self, index: int, agent: Agent) -> None:
        try:
            agent.prepare(self._plan.rules)
        except InputError as error:
            if str(error) != UNLISTED:
                raise
            raise CannotStart(self._plan.labels[index], "cannot play real backgammon") from None

    def _rank(self, index: int) -> int:
        """Which of a batch's seeds a bot gets for the global generators. The first is its own."""
        field = self._plan.against
        if self._plan.is_fixed_field:
            return 1 + field.index(index) if index in field else 0
        return sum(other < index for other in self._in_python)

    def _start(self, index: int, seed: int, stack: ExitStack) -> Agent:
        entrant, log = self._entrants[index], None
        if self._plan.keeps_prints and not entrant.is_built_in:
            log = Path(stack.enter_context(tempfile.TemporaryDirectory())) / "prints"
            stack.callback(self._keep_log, index, log)
        entrant = replace(entrant, folder=entrant.working_folder or self._home)
        return stack.enter_context(closing(entrant.open(self._plan.time_limit, log, seed)))

    def _keep_log(self, index: int, log: Path) -> None:
        if log.exists():
            with log.open(encoding="utf-8", errors="replace") as file:
                self.prints.add(index, file.read(KEPT_PRINTS))

    def _load(self, index: int, seed: int, stack: ExitStack) -> Agent:
        entrant, process = self._entrants[index], self._process
        assert entrant.code
        folder = str(entrant.working_folder) if entrant.working_folder else None
        own = process.surroundings(folder, seed if self._is_shared else None)
        if not self._is_shared:
            random.seed(seed)
            np.random.seed(seed % 2**32)
        self._run(Running((index,), (index,)), START_LIMIT)
        self.prints.loading = index
        try:
            with ExitStack() as loading:
                # A bot that has the process to itself stays inside until the work is done.
                (loading if self._is_shared else stack).enter_context(process.inside(own))
                bot = stack.enter_context(closing(PythonBot(entrant.code)))
        except Fault as fault:
            raise CannotStart(self._plan.labels[index], str(fault)) from None
        finally:
            self.prints.loading = None
            self._watchdog.stop()
            self._check()
        self.prints.owners[bot.module_name] = index
        return Switching(bot, own, process) if self._is_shared and process.switched else bot

    def _check(self) -> None:
        if self._is_shared:
            self._process.check()

    def _run(self, running: Running, seconds: float) -> None:
        if running != self._running:
            self._announce(running)
            self._running = running
        self._watchdog.allow(seconds)

    def rest(self) -> None:
        """Stop the watchdog: no bot is running, so other work may take as long as it needs."""
        self._watchdog.stop()

    @contextmanager
    def guarded(self, table: Sequence[int]) -> Iterator[Callable[[], None]]:
        """End this process if these bots go quiet. Call what is yielded as a sign of life.

        The watch goes on until the next table, or a `rest`, since it is slow to start.
        """
        if suspects := tuple(index for index in table if index in self._here):
            self._run(Running(tuple(table), suspects), self._plan.time_limit)
        else:
            self.rest()
        yield self._watchdog.feed
        if suspects:
            self._check()
