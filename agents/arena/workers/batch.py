"""Plays every table on a range of walks, and adds up what happened."""

import zlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial, reduce
from operator import iadd

import numpy as np

from ....game.dice import game_key
from ....game.solver.policy import Floats
from ...interface import Agent, Faults
from ...simulate import one_by_one
from ...simulate.graph import TALLIES, Edge
from ...simulate.lockstep import Played
from ...simulate.one_by_one import Contestant
from ..groups import grouped
from ..plan import GAMES_A_MATCH, MOST_GAMES, Plan, Seating, Table, seat_orders
from ..totals import Moments, Totals
from .caches import GameCache, WorkerCache
from .loaded_bots import LoadedBots

_TRIAL_WALKS, _TRIAL_SERIES = 250, 5
"""A trial against `perfect` decides no rank, so it is kept short."""
_EXTRA_WALKS = 100
_KEPT_PATHS = 64

CachedPath = tuple[GameCache, list[Edge]]


class Batch:
    def __init__(
        self,
        plan: Plan,
        bots: LoadedBots,
        cache: WorkerCache,
        agents: Mapping[int, Agent],
        series: int | None,
    ) -> None:
        """`agents` are the bots that must be called. There is a `series` if any of them learns."""
        self._plan, self._bots, self._cache, self._series = plan, bots, cache, series
        self._books = [bots.playbook(bot) for bot in range(len(plan.bots))]
        self._field = [Contestant(agent=agents.get(bot)) for bot in range(len(plan.bots))]
        for bot, book in enumerate(self._books):
            if book:
                self._field[bot] = Contestant(book(plan.rules), odds=cache.known_odds(bot))
        self._totals = Totals.nothing(len(plan.entrants))
        self._first = cache.for_game(plan.rules)
        self._is_audited = plan.luck or plan.mistakes

    def play(self, walks: range) -> Totals:
        plan, totals = self._plan, self._totals
        self._keys = game_key(plan.seed, np.arange(walks.start, walks.stop, dtype=np.uint64))
        self._luck = np.zeros((len(plan.entrants), len(walks) if plan.luck else 0))
        self._together = self._cache.play_together(
            list(filter(self._is_fast, plan.seatings)), self._keys
        )
        plain = np.zeros((len(plan.entrants), len(walks)))
        for index, table in enumerate(plan.tables):
            won = self._play_table(index, table, walks, is_trial=False)
            for bot, by_walk in won.items():
                plain[bot] += by_walk
                totals.against[bot, list(won)] += by_walk.sum()
        faults = [contestant.faults for contestant in self._field[: len(plan.entrants)]]
        self._play_trials(walks)
        self._play_extras(walks)
        self._bots.rest()
        games = np.array([[plan.meetings[bot, bot]] for bot in range(len(plain))])
        plain /= games
        samples = {"plain": plain}
        if plan.luck:
            samples["adjusted"] = plain - self._luck / games
        if self._series:
            totals.series.update({k: grouped(v, walks, self._series) for k, v in samples.items()})
        adjusted = Moments.of(samples["adjusted"]) if plan.luck else totals.adjusted
        return replace(
            totals, walks=len(walks), plain=Moments.of(plain), adjusted=adjusted, faults=faults
        )

    def _is_fast(self, seating: Seating) -> bool:
        return not (self._is_audited or self._plan.rules.match or self._is_sampled(seating))

    def _is_sampled(self, table: Table) -> bool:
        return not all(self._books[bot] for bot in table)

    def _play_trials(self, walks: range) -> None:
        """Play each called bot against `perfect`. Trials come last, so they change no tally."""
        plan, series = self._plan, self._series or 1
        most = series * max(_TRIAL_SERIES, _TRIAL_WALKS // series)
        for contestant in self._field:
            contestant.faults = Faults()
        for index in range(len(plan.tables), len(plan.every_table)):
            table = plan.every_table[index]
            if walks.start < most and any(self._field[bot].agent for bot in table):
                self._play_table(index, table, walks[: most - walks.start], is_trial=True)

    def _play_extras(self, walks: range) -> None:
        """Play half as many early walks again, for the score alone, where only our bots sit.

        Each table has its own, since the errors of tables that share walks do not cancel. Bots
        that play alike get the same, so that they tie.
        """
        plan, first, last = self._plan, walks.start // 2, min(walks.stop // 2, _EXTRA_WALKS)
        for index, table in enumerate(plan.tables if first < last and not self._series else ()):
            called = [bot for bot in table if not self._books[bot]]
            if called and all(map(self._cache.has_own_stand_in, called)):
                firsts = sorted(map(self._first_alike, table))
                names = " ".join(plan.labels[bot] for bot in firsts).encode(errors="replace")
                offset = MOST_GAMES + _EXTRA_WALKS * zlib.crc32(names)
                self._play_table(index, table, range(offset + first, offset + last), is_trial=True)

    def _first_alike(self, bot: int) -> int:
        pairs = zip(self._books, self._plan.bots, strict=True)
        plays = [book.digest if book else entrant.name for book, entrant in pairs]
        return plays.index(plays[bot])

    def _play_table(
        self, index: int, table: Table, walks: range, *, is_trial: bool
    ) -> dict[int, Floats]:
        """What each bot won on each walk, over the seat orders.

        Seat orders are summed first, or one table's huge stakes would swamp another's.
        """
        won: dict[int, list[Floats]] = {bot: [] for bot in table}
        earned: dict[int, list[Floats]] = {bot: [] for bot in table}
        with self._bots.guarded([bot for bot in won if self._field[bot].agent]) as feed:
            for seating in seat_orders(table):
                played, without_luck = self._together.get(seating), None
                if played is None and self._is_fast(seating):
                    played = self._cache.play_fast(seating, self._keys)
                if played is None:
                    played, without_luck = self._play_slowly(seating, walks, feed, is_trial)
                for seat, bot in enumerate(seating):
                    won[bot].append(played.payoffs[seat])
                    if without_luck is not None:
                        earned[bot].append(without_luck[:, seat])
                    if not is_trial:
                        self._totals.tallies[bot] += played.totals[:, seat]
        if self._is_sampled(table):
            means = np.array([reduce(np.add, each) / len(each) for each in earned.values()])
            sums = grouped(means, walks, self._series or 1)
            self._totals.tables[index] = self._totals.tables.get(index, 0) + sums
        return {bot: reduce(iadd, by_order) for bot, by_order in won.items()}

    def _play_slowly(
        self, seating: Seating, walks: range, feed: Callable[[], None], is_trial: bool
    ) -> tuple[Played, Floats | None]:
        """Play game by game. Also gives each walk's worth without luck, if it is not exact."""
        seats = [self._field[bot] for bot in seating]
        play = partial(self._play_game, self._first)
        if self._plan.rules.match:
            play = partial(self._play_match, seating)
        is_sampled, rows, earned = self._is_sampled(seating), [], []
        for first in range(0, len(walks), _KEPT_PATHS):
            part, games = walks[first : first + _KEPT_PATHS], []
            for number in part:
                if self._series and number % self._series == 0:
                    for agent in filter(None, (contestant.agent for contestant in seats)):
                        agent.new_series()
                row, played = play(seats, number, feed)
                rows.append(row)
                games.append(played)
            if is_sampled:
                earned.append(self._without_luck(seating, games))
            if self._is_audited and not is_trial:
                self._audit(seating, games, first)
        tallies = np.array(rows).reshape(len(walks), len(TALLIES), len(seats))
        return Played(tallies[:, 0].T, tallies.sum(axis=0)), np.vstack(earned) if earned else None

    def _play_game(
        self, cache: GameCache, seats: list[Contestant], number: int, feed: Callable[[], None]
    ) -> tuple[list[float], list[CachedPath]]:
        feed()
        path = one_by_one.play(cache.graph, seats, self._plan.seed, number, feed)
        row = one_by_one.tally(path, len(seats))
        one_by_one.tell_result(seats, path, row[: len(seats)], number)
        return row, [(cache, path)]

    def _play_match(
        self, seating: Seating, seats: list[Contestant], number: int, feed: Callable[[], None]
    ) -> tuple[list[float], list[CachedPath]]:
        """Play a match. Payoffs and wins are the match's, and other tallies its games'."""
        cache, rows, games = self._first, [], list[CachedPath]()
        while True:
            for bot, contestant in zip(seating, seats, strict=True):
                if book := self._books[bot]:
                    contestant.strategy = book(cache.rules)
            game = number * GAMES_A_MATCH + len(games)
            row, played = self._play_game(cache, seats, game, feed)
            rows.append(row[4:])
            games += played
            if (following := cache.rules.after((int(row[0]), int(row[1])))) is None:
                won = 1.0 if row[0] > 0 else -1.0
                return [won, -won, *row[2:4], *map(sum, zip(*rows, strict=True))], games
            cache = self._cache.for_game(following)

    def _without_luck(self, seating: Seating, walks: list[list[CachedPath]]) -> Floats:
        first = self._first
        baseline = self._cache.baselines.get(seating) or first.perfect_play
        earned = baseline.start + first.decisions.gained(baseline, [each[0][1] for each in walks])
        for row, games in zip(earned, walks, strict=True):
            for cache, path in games[1:]:
                row += cache.decisions.gained(cache.perfect_play, [path])[0]
        return earned

    def _audit(self, seating: Seating, walks: list[list[CachedPath]], first: int) -> None:
        for column, games in enumerate(walks, start=first):
            for cache, path in games:
                if self._plan.luck:
                    self._luck[list(seating), column] += cache.audit.luck(path)
                if self._plan.mistakes:
                    for seat, what, cost in cache.audit.mistakes(path):
                        leaks = self._totals.leaks[seating[seat]]
                        times, so_far = leaks.get(what, (0, 0.0))
                        leaks[what] = times + 1, so_far + cost
