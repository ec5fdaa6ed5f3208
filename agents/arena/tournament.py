"""Runs a plan on a pool. The batches are fixed by the plan, so any pool gives the same results."""

import math
import time
import uuid
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import replace
from functools import partial
from os import PathLike
from typing import Any, NamedTuple

from ...game.errors import InputError
from ...game.rules import Rules
from ...game.solver.solution import Payoffs
from ..entrant import TIME_LIMIT, Skipped
from .checkpoint import Checkpoint
from .engine_use import engine_imported
from .entries import refusal
from .plan import DEFAULT_DOUBLES, DEFAULT_SERIES, Plan, Seating, seat_orders
from .report import Report, Reporter
from .totals import Totals
from .workers.job import Job
from .workers.pool import LocalPool, Pool
from .workers.shipping import libraries, pack
from .workers.tasks import Profile, Tasks

_FIRST_BATCH, _LARGEST_BATCH = 32, 1 << 19
_FIXED_BATCH, _REAL_BATCH = 100, 25
_SPOTS_A_JOB = 1 << 13
_MOST_RESCORED = 10_000
# Batches aim at a third of a second. These are rough steps a second, for each way of playing.
_CALLED, _MIXED, _PURE = 1e6, 2.5e7, 7e8
_PIPED, _PIPED_WITH_UNTIL = 5e4, 5e5
"""Overstated, so that a program is not started afresh too often."""


class PhaseProgress(NamedTuple):
    phase: str
    done: int
    total: int


class Tournament:
    def __init__(
        self,
        plan: Plan,
        pool: Pool,
        checkpoint: Checkpoint | None = None,
        *,
        skip_broken: bool = False,
    ) -> None:
        self.pool, self._checkpoint, self._skip_broken = pool, checkpoint, skip_broken
        self._exact: dict[Seating, Payoffs] = {}
        self._is_complete = False
        self._adopt(plan)

    def _adopt(self, plan: Plan) -> None:
        self.plan, self._totals = plan, Totals.nothing(len(plan.entrants))
        self.profiles: list[Profile] = []
        imports, apart = libraries(plan.entrants)
        entrants, shipment = pack(plan.entrants) if self.pool.is_remote else (plan.entrants, ())
        sent, run = replace(plan, entrants=entrants), uuid.uuid4().hex
        self._job = partial(Job, run, sent, apart=apart, imports=imports, shipment=shipment)

    def jobs(self, tasks: Iterable[Callable[[Tasks], Any]]) -> Iterator[Job]:
        return map(self._job, tasks)

    def report(self) -> Report:
        """The results so far."""
        notes = list(self._checkpoint.notes) if self._checkpoint else []
        pairs = zip(self.plan.labels, self.profiles, strict=False)
        if not self.plan.walks and (called := [name for name, p in pairs if not p.is_tabulated]):
            notes.append(f"With no games, scores leave out the tables of {', '.join(called)}.")
        reporter = Reporter(self.plan, self.profiles, dict(self._exact), self._totals)
        return reporter.report(complete=self._is_complete, notes=notes)

    def prints(self) -> dict[str, str]:
        """The beginning of what each bot printed, if the plan keeps that."""
        return {
            self.plan.labels[bot]: profile.prints or self._totals.prints.get(bot, "")
            for bot, profile in enumerate(self.profiles)
        }

    def run(self) -> Generator[PhaseProgress, None, None]:
        yield from self.examine()
        if self._checkpoint:
            self._totals = self._checkpoint.resume(self.plan)
        yield from self._work_out_exact()
        yield from self._rescore()
        save_at = time.monotonic() + 1
        try:
            for progress in self._play():
                if self._checkpoint and (began := time.monotonic()) > save_at:
                    self._checkpoint.save(self._totals)
                    save_at = began + max(1, 20 * (time.monotonic() - began))
                yield progress
        finally:
            if self._checkpoint:
                self._checkpoint.save(self._totals)
        self._is_complete = True

    def examine(self) -> Iterator[PhaseProgress]:
        """Start every bot. Raises `InputError`, with all the problems, unless they are skipped."""
        plan, bots = self.plan, len(self.plan.entrants)
        yield PhaseProgress("Starting the bots", 0, bots)
        users = [bot for bot, entrant in enumerate(plan.entrants) if not entrant.is_built_in]
        found: dict[int, Profile] = {}
        # Users' bots go first, so that no problem waits for the solver.
        for group in (users, [bot for bot in range(bots) if bot not in users]):
            tasks = (partial(Tasks.examine, index=bot) for bot in group)
            for bot, profile in zip(group, self.pool.map(self.jobs(tasks)), strict=True):
                found[bot] = profile
                yield PhaseProgress("Starting the bots", len(found), bots)
            broken = {
                bot: Skipped(plan.labels[bot], profile.problem, plan.entrants[bot].hand_in)
                for bot, profile in found.items()
                if profile.problem
            }
            self._refuse(broken)
            if broken:
                self._adopt(plan.without(broken))
                yield from self.examine()
                return
        if caught := frozenset(bot for bot, profile in found.items() if profile.broken_promise):
            self._adopt(replace(plan, not_stateless=caught))
        for bot in users if plan.rules.kind.is_real else ():
            found[bot] = found[bot]._replace(engine_imported=engine_imported(plan.entrants[bot]))
        self.profiles = [found[bot] for bot in range(bots)]

    def _refuse(self, broken: Mapping[int, Skipped]) -> None:
        plan = self.plan
        can_skip = broken.keys().isdisjoint(plan.against) and len(broken) < len(plan.entrants)
        problems = [each for each in (*plan.skipped, *broken.values()) if each.stops_the_run]
        if problems and not (self._skip_broken and can_skip):
            left = len(plan.entrants) - len(broken)
            raise refusal(problems, can_skip=can_skip and left >= plan.rules.players)

    def _work_out_exact(self) -> Iterator[PhaseProgress]:
        plan = self.plan
        if plan.rules.kind.is_real:
            return
        called = {bot for bot, profile in enumerate(self.profiles) if not profile.is_tabulated}
        tables = filter(called.isdisjoint, plan.every_table)
        known = [seating for table in tables for seating in seat_orders(table)]
        few = max(2, _SPOTS_A_JOB // (len(plan.rules.chain) * (plan.rules.match or 1) ** 3))
        groups = [known[i : i + few] for i in range(0, len(known), few)]
        results = self.pool.map(self.jobs(partial(Tasks.exact, seatings=each) for each in groups))
        for group, payoffs in zip(groups, results, strict=True):
            self._exact.update(zip(group, payoffs, strict=True))
            yield PhaseProgress("Working out exact payoffs", len(self._exact), len(known))

    def _rescore(self) -> Iterator[PhaseProgress]:
        """Play an older checkpoint's first walks again, since it has no sums for `score`."""
        if self._totals.tables or all(profile.is_tabulated for profile in self.profiles):
            return
        again, stop = Totals.nothing(len(self.profiles)), min(self._totals.walks, _MOST_RESCORED)
        for batch in self._results(0, stop):
            again = again.plus(batch)
            yield PhaseProgress("Scoring the saved games", again.walks, stop)
        self._totals = replace(self._totals, tables=again.tables)

    def _play(self) -> Iterator[PhaseProgress]:
        games_a_walk = len(self.plan.seatings)
        while self._totals.walks < self.plan.walks:
            known = self._totals.disqualified, self._totals.say_until
            with closing(self._results(self._totals.walks, self.plan.walks)) as batches:
                for batch in batches:
                    self._totals = self._totals.plus(batch)
                    done, total = self._totals.walks, self.plan.walks
                    yield PhaseProgress("Playing", done * games_a_walk, total * games_a_walk)
                    if (self._totals.disqualified, self._totals.say_until) != known:
                        break  # The batches under way did not know that, so they start again.

    def _results(self, start: int, stop: int) -> Generator[Totals, None, None]:
        learners = frozenset(bot for bot, profile in enumerate(self.profiles) if profile.learns)
        play = partial(Tasks.play, disqualified=self._totals.disqualified, learners=learners)
        batches = self._batches(start, stop, self.plan.series if learners else 1)
        return self.pool.map(self.jobs(partial(play, walks=each) for each in batches))

    def _batches(self, start: int, end: int, series: int) -> Iterator[range]:
        """Ranges of walks that start small, so that the first standings come at once."""
        plan = self.plan
        if size := self._even_batch(series):
            yield from (range(at, min(end, at + size)) for at in range(start, end, size))
            return
        length = max(50, plan.rules.chain.typical_length) * (plan.rules.match or 1)
        speeds = [min(self._speed(index) for index in seating) for seating in plan.seatings]
        most = min(max(1, int(0.35 / sum(length / speed for speed in speeds))), _LARGEST_BATCH)
        if min(speeds) > _CALLED:
            most = max(most, 1024, int(8192 * min(1, 400 / length)))
        while start < end:
            size = min(most, max(_FIRST_BATCH, start))
            stop = min(end, max(start // series + 1, (start + size) // series) * series)
            yield range(start, stop)
            start = stop

    def _even_batch(self, series: int) -> int | None:
        """The size of every batch, if they must all have one."""
        plan = self.plan
        # A bot is started afresh for each batch, so in a fixed field no classmate may affect that.
        if plan.is_fixed_field and not all(profile.is_tabulated for profile in self.profiles):
            return plan.series * math.ceil(_FIXED_BATCH / plan.series)
        return series * math.ceil(_REAL_BATCH / series) if plan.rules.kind.is_real else None

    def _speed(self, index: int) -> float:
        plan, profile = self.plan, self.profiles[index]
        if not profile.is_tabulated and plan.entrants[index].command:
            return _PIPED_WITH_UNTIL if index in self._totals.say_until else _PIPED
        if not profile.is_tabulated or plan.luck or plan.mistakes or plan.rules.match:
            return _CALLED
        return _PURE if profile.is_pure else _MIXED


def run_arena(
    bots: Iterable[object] | None = None,
    rules: Rules | None = None,
    *,
    games: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    luck: bool = False,
    mistakes: bool = False,
    time_limit: float = TIME_LIMIT,
    series: int = DEFAULT_SERIES,
    against: object = None,
    rank: str = "score",
    skip_broken: bool = False,
    blind: bool = False,
) -> Report:
    """Run a tournament, as `redouble arena` does.

    A bot is a name as on the command line, a path, a class, an instance, a function, or a tuple
    `(offer, take)`. To choose their labels, give a dict from label to bot. `against` is a bot,
    or a list of them.
    """
    if isinstance(bots, str | PathLike) or not isinstance(bots, Iterable | None):
        raise InputError('Give a list of bots, such as ["mine.py", "theory"].')
    entries = bots if isinstance(bots, Mapping) else list(() if bots is None else bots)
    if bots is not None and not entries:
        warnings.warn("No bots were given, so the built-in ones play.", stacklevel=2)
    if rules is None or (rules.kind.is_real and rules.doubles is None and not rules.match):
        rules = replace(rules or Rules(), doubles=DEFAULT_DOUBLES)
    plan = Plan.of(
        entries,
        rules,
        games,
        seed,
        time_limit=time_limit,
        luck=luck,
        mistakes=mistakes,
        series=series,
        against=against,
        rank=rank,
        blind=blind,
    )
    with closing(LocalPool(workers)) as pool:
        tournament = Tournament(plan, pool, skip_broken=skip_broken)
        for _ in tournament.run():
            pass
    return tournament.report()
