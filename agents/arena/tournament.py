"""Runs a plan on a pool. The batches are fixed by the plan, so any pool gives the same results."""

import time
import uuid
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ...game.errors import InputError
from ...game.rules import Rules
from ...game.solver.solution import Payoffs
from .checkpoint import Checkpoint
from .plan import DEFAULT_DOUBLES, Plan, Seating
from .report import Report, Reporter
from .totals import Totals
from .workers.job import Job
from .workers.pool import LocalPool, Pool
from .workers.shipping import clash, pack
from .workers.tasks import Profile, Tasks

_FIRST_BATCH, _LARGEST_BATCH = 32, 1 << 19
_MOST_SHIPPED = 16 * 2**20
_SEATINGS_A_JOB = 12
# Batches aim at a third of a second. These are rough steps a second, for each way of playing.
_CALLED, _MIXED, _PURE = 1e6, 2.5e7, 7e8
_PIPED = 5e4
"""Overstated, so that a program is not started afresh too often."""


class Progress(NamedTuple):
    phase: str
    done: int
    total: int


class Tournament:
    def __init__(self, plan: Plan, pool: Pool, checkpoint: Checkpoint | None = None) -> None:
        self.plan, self.pool, self._checkpoint = plan, pool, checkpoint
        self.profiles: list[Profile] = []
        self._exact: dict[Seating, Payoffs] = {}
        self._totals = checkpoint.resume(plan) if checkpoint else Totals.nothing(len(plan.entrants))
        self._is_complete = False
        self._run = uuid.uuid4().hex
        self._shipment = tuple(map(pack, plan.entrants))
        weight = sum(len(file) for each in self._shipment for file in each.values())
        if pool.is_remote and weight > _MOST_SHIPPED:
            raise InputError("The bots' files come to more than 16 MB: too much for a cluster.")
        self._isolated = clash(self._shipment)

    def jobs(self, tasks: Iterable[Callable[[Tasks], Any]]) -> Iterator[Job]:
        shipment = self._shipment if self.pool.is_remote else ()
        return (Job(self._run, self.plan, task, self._isolated, shipment) for task in tasks)

    def report(self) -> Report:
        """The results so far."""
        reporter = Reporter(self.plan, self.profiles, self._exact, self._totals)
        return reporter.report(complete=self._is_complete)

    def run(self) -> Generator[Progress, None, None]:
        yield from self.examine()
        yield from self._work_out_exact()
        saved_at = time.monotonic()
        try:
            for progress in self._play():
                if self._checkpoint and time.monotonic() - saved_at > 1:
                    self._checkpoint.save(self._totals)
                    saved_at = time.monotonic()
                yield progress
        finally:
            if self._checkpoint:
                self._checkpoint.save(self._totals)
        self._is_complete = True

    def examine(self) -> Iterator[Progress]:
        bots = len(self.plan.entrants)
        yield Progress("Starting the bots", 0, bots)
        tasks = (partial(Tasks.examine, index=index) for index in range(bots))
        for profile in self.pool.map(self.jobs(tasks)):
            self.profiles.append(profile)
            yield Progress("Starting the bots", len(self.profiles), bots)

    def _work_out_exact(self) -> Iterator[Progress]:
        known = [s for s in self.plan.seatings if all(self.profiles[i].is_tabulated for i in s)]
        if self.plan.rules.players > 2 and len(known) < len(self.plan.seatings):
            return  # Every figure would include a table with a bot that keeps state.
        groups = [known[i : i + _SEATINGS_A_JOB] for i in range(0, len(known), _SEATINGS_A_JOB)]
        results = self.pool.map(self.jobs(partial(Tasks.exact, seatings=each) for each in groups))
        for group, payoffs in zip(groups, results, strict=True):
            self._exact = self._exact | dict(zip(group, payoffs, strict=True))
            yield Progress("Working out exact payoffs", len(self._exact), len(known))

    def _play(self) -> Iterator[Progress]:
        games_a_walk = len(self.plan.seatings)
        while self._totals.walks < self.plan.walks:
            out = self._totals.disqualified
            tasks = (partial(Tasks.play, walks=each, disqualified=out) for each in self._batches())
            with closing(self.pool.map(self.jobs(tasks))) as batches:
                for batch in batches:
                    self._totals = self._totals.plus(batch)
                    done, total = self._totals.walks, self.plan.walks
                    yield Progress("Playing", done * games_a_walk, total * games_a_walk)
                    if self._totals.disqualified != out:
                        break  # The batches under way still call that bot, so they start again.

    def _batches(self) -> Iterator[range]:
        """They start small, so that the first standings come at once, and double."""
        plan, start = self.plan, self._totals.walks
        length = max(50, plan.rules.chain.typical_length)
        speeds = [min(self._speed(index) for index in seating) for seating in plan.seatings]
        most = min(max(1, int(0.35 / sum(length / speed for speed in speeds))), _LARGEST_BATCH)
        if min(speeds) > _CALLED:
            most = max(most, 1024, int(8192 * min(1, 400 / length)))
        while start < plan.walks:
            stop = min(plan.walks, start + min(most, max(_FIRST_BATCH, start)))
            yield range(start, stop)
            start = stop

    def _speed(self, index: int) -> float:
        profile = self.profiles[index]
        if not profile.is_tabulated and self.plan.entrants[index].command:
            return _PIPED
        if not profile.is_tabulated or self.plan.luck or self.plan.mistakes:
            return _CALLED
        return _PURE if profile.is_pure else _MIXED


def run_arena(
    bots: Sequence[str | Path] = (),
    rules: Rules | None = None,
    *,
    games: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    luck: bool = False,
    mistakes: bool = False,
) -> Report:
    """What `redouble arena` does. Bots are named as on the command line."""
    if isinstance(bots, str) or not all(isinstance(bot, str | Path) for bot in bots):
        raise InputError('Give a list of names or files, such as ["mine.py", "theory"].')
    rules = rules or Rules(doubles=DEFAULT_DOUBLES)
    plan = Plan.of(list(map(str, bots)), rules, games, seed, luck=luck, mistakes=mistakes)
    with closing(LocalPool(workers)) as pool:
        tournament = Tournament(plan, pool)
        for _ in tournament.run():
            pass
    return tournament.report()
