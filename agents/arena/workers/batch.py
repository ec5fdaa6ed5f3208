"""Plays every table on a range of walks, and adds up what happened."""

import zlib
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import cached_property, partial, reduce
from operator import iadd
from typing import Any

import numpy as np

from ....game.dice import game_key
from ....game.solver.policy import Floats
from ...external.process import ProcessBot
from ...interface import Agent, Faults
from ...simulate import one_by_one
from ...simulate.graph import TALLIES, Edge, Graph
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

GamePath = tuple[Any, list[Edge]]
"""A game, as its graph and its path through it."""


class Batch:
    def __init__(
        self,
        plan: Plan,
        bots: LoadedBots,
        cache: WorkerCache,
        called: Collection[int],
        learners: frozenset[int],
        walks: range,
    ) -> None:
        """A bot that is neither tabulated nor `called` is disqualified, and gets the default."""
        self._plan, self._bots, self._cache = plan, bots, cache
        self._called, self._learners, self._walks = called, learners, walks
        self._books = [bots.playbook(bot) for bot in range(len(plan.bots))]
        self._totals = Totals.nothing(len(plan.entrants))
        self._is_audited = plan.luck or plan.mistakes
        self._keys = game_key(plan.seed, np.arange(walks.start, walks.stop, dtype=np.uint64))
        self._plain = np.zeros((len(plan.entrants), len(walks)))
        self._luck = np.zeros((len(plan.entrants), len(walks) if plan.luck else 0))
        self._together = cache.play_together(list(filter(self._is_fast, plan.seatings)), self._keys)

    def play(self) -> Totals:
        plan, totals, walks = self._plan, self._totals, self._walks
        for indexes in plan.rounds:
            seated = sorted({bot for index in indexes for bot in plan.every_table[index]})
            called = [bot for bot in seated if bot in self._called]
            with self._bots.opened(called, plan.seed + walks.start) as agents:
                self._field = {bot: self._contestant(bot, agents.get(bot)) for bot in seated}
                self._series = None if self._learners.isdisjoint(seated) else plan.series
                self._play_round(indexes)
                self._note_habits(agents)
        games = np.array([[plan.meetings[bot, bot]] for bot in range(len(plan.entrants))])
        samples = {"plain": (plain := self._plain / games)}
        if plan.luck:
            samples["adjusted"] = plain - self._luck / games
        if self._learners:
            totals.series.update({k: grouped(v, walks, plan.series) for k, v in samples.items()})
        adjusted = Moments.of(samples["adjusted"]) if plan.luck else totals.adjusted
        return replace(totals, walks=len(walks), plain=Moments.of(plain), adjusted=adjusted)

    def _contestant(self, bot: int, agent: Agent | None) -> Contestant:
        if book := self._books[bot]:
            return Contestant(book(self._plan.rules), odds=self._cache.known_odds(bot))
        return Contestant(agent=agent)

    def _play_round(self, indexes: list[int]) -> None:
        plan, totals = self._plan, self._totals
        own = [index for index in indexes if index < len(plan.tables)]
        for index in own:
            won = self._play_table(index, self._walks, is_trial=False)
            for bot, by_walk in won.items():
                self._plain[bot] += by_walk
                totals.against[bot, list(won)] += by_walk.sum()
        for bot, contestant in self._field.items():
            if bot < len(plan.entrants):
                totals.faults[bot].add(contestant.faults)
            contestant.faults = Faults()
        self._play_trials(indexes[len(own) :])
        if not (self._series or plan.is_fixed_field):
            self._play_extras(own)

    def _note_habits(self, agents: Mapping[int, Agent]) -> None:
        for bot, agent in agents.items():
            if isinstance(agent, ProcessBot) and agent.has_said_until:
                self._totals.say_until.append(bot)
            if agent.has_answered_none or self._field[bot].has_answered_none:
                self._totals.answer_none.append(bot)

    def _is_fast(self, seating: Seating) -> bool:
        return not (self._is_audited or self._plan.rules.match or self._is_sampled(seating))

    def _is_sampled(self, table: Table) -> bool:
        return not all(self._books[bot] for bot in table)

    def _play_trials(self, indexes: list[int]) -> None:
        """Play each called bot against `perfect`. Trials come last, so they change no tally."""
        walks, series = self._walks, self._series or 1
        most = series * max(_TRIAL_SERIES, _TRIAL_WALKS // series)
        for index in indexes if walks.start < most else ():
            if any(self._field[bot].agent for bot in self._plan.every_table[index]):
                self._play_table(index, walks[: most - walks.start], is_trial=True)

    def _play_extras(self, indexes: list[int]) -> None:
        """Play half as many early walks again, for the score alone, where only our bots sit.

        Each table has its own, since the errors of tables that share walks do not cancel. Bots
        that play alike get the same, so that they tie.
        """
        plan, walks = self._plan, self._walks
        first, last = walks.start // 2, min(walks.stop // 2, _EXTRA_WALKS)
        for index in indexes if first < last else ():
            table = plan.tables[index]
            called = [bot for bot in table if not self._books[bot]]
            if called and all(map(self._cache.has_own_stand_in, called)):
                firsts = sorted(map(self._first_alike, table))
                names = " ".join(plan.labels[bot] for bot in firsts).encode(errors="replace")
                offset = MOST_GAMES + _EXTRA_WALKS * zlib.crc32(names)
                self._play_table(index, range(offset + first, offset + last), is_trial=True)

    def _first_alike(self, bot: int) -> int:
        pairs = zip(self._books, self._plan.bots, strict=True)
        plays = [book.digest if book else entrant.name for book, entrant in pairs]
        return plays.index(plays[bot])

    def _play_table(self, index: int, walks: range, *, is_trial: bool) -> dict[int, Floats]:
        """What each bot won on each walk, over the seat orders.

        Seat orders are summed first, or one table's huge stakes would swamp another's.
        """
        table = self._plan.every_table[index]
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
        play: Callable[..., tuple[list[float], list[GamePath]]] = self._play_single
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

    def _graph(self, number: int) -> Graph:
        return self._first

    @cached_property
    def _first(self) -> GameCache:
        return self._cache.for_game(self._plan.rules)

    def _play_single(
        self, seats: list[Contestant], number: int, feed: Callable[[], None]
    ) -> tuple[list[float], list[GamePath]]:
        return self._play_game(self._graph(number), seats, number, feed)

    def _play_game(
        self, graph: Graph, seats: list[Contestant], number: int, feed: Callable[[], None]
    ) -> tuple[list[float], list[GamePath]]:
        feed()
        path = one_by_one.play(graph, seats, self._plan.seed, number, feed)
        row = one_by_one.tally(path, len(seats))
        one_by_one.tell_result(seats, path, row[: len(seats)], number)
        return row, [(graph, path)]

    def _play_match(
        self, seating: Seating, seats: list[Contestant], number: int, feed: Callable[[], None]
    ) -> tuple[list[float], list[GamePath]]:
        """Play a match. Payoffs and wins are the match's, and other tallies its games'."""
        cache, rows, games = self._first, [], list[GamePath]()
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

    def _without_luck(self, seating: Seating, walks: list[list[GamePath]]) -> Floats:
        first = self._first
        baseline = self._cache.baselines.get(seating) or first.perfect_play
        earned = baseline.start + first.decisions.gained(baseline, [each[0][1] for each in walks])
        for row, games in zip(earned, walks, strict=True):
            for cache, path in games[1:]:
                row += cache.decisions.gained(cache.perfect_play, [path])[0]
        return earned

    def _audit(self, seating: Seating, walks: list[list[GamePath]], first: int) -> None:
        for column, games in enumerate(walks, start=first):
            for cache, path in games:
                if self._plan.luck:
                    self._luck[list(seating), column] += cache.audit.luck(path)
                if self._plan.mistakes:
                    for seat, what, cost in cache.audit.mistakes(path):
                        self._totals.add_leak(seating[seat], what, cost)
