"""The work that a worker process does for a tournament."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, reduce
from operator import iadd
from typing import NamedTuple

import numpy as np

from ....game.dice import game_key
from ....game.engine import new_game
from ....game.solver.policy import Floats, Strategy
from ....game.solver.solution import Payoffs, evaluate, exploitability, payoffs
from ...bots.ladder import Perfect
from ...bots.paper import Threshold
from ...interface import Result
from ...simulate import one_by_one
from ...simulate.automaton import Automaton, steps_per_lookup
from ...simulate.graph import TALLIES, Graph
from ...simulate.lockstep import Keys, Lockstep, Played
from ...simulate.one_by_one import Contestant
from ...simulate.tabulate import live_layers, tabulate
from ..audit import Audit
from ..plan import Plan, Seating
from ..totals import Leaks, Moments, Totals
from .loaded_bots import LoadedBots

# With fewer games and steps than these, building and driving arrays costs more than it saves.
_WORTH_AN_AUTOMATON = 8, 25_000
_WORTH_LOCKSTEP = 256, 200_000
_TABLE_CELLS = 1 << 20
_KEPT_CELLS = 1 << 24


class Profile(NamedTuple):
    is_tabulated: bool
    is_pure: bool = False
    exploitability: float | None = None
    shortfall: float | None = None
    """For a bot that leans on the solver: how far that is from an equilibrium, if it is not one."""
    broken_promise: str | None = None
    """Why a bot that says it is stateless could not be tabulated."""


class Tasks:
    def __init__(self, plan: Plan, bots: LoadedBots) -> None:
        self._plan, self._bots = plan, bots
        self._fast: dict[Seating, Automaton | Lockstep] = {}
        self._kept_cells = 0

    @cached_property
    def _graph(self) -> Graph:
        return Graph(new_game(self._plan.rules))

    @cached_property
    def _audit(self) -> Audit:
        return Audit(self._plan.rules)

    def _strategies(self, seating: Sequence[int]) -> list[Strategy]:
        return [found for index in seating if (found := self._bots.strategy(index))]

    def examine(self, index: int) -> Profile:
        """Raises `InputError` if the bot cannot start."""
        rules, entrant = self._plan.rules, self._plan.entrants[index]
        strategy = self._bots.strategy(index)
        if strategy is None:
            return Profile(False, broken_promise=self._bots.broken_promises.get(index))
        policies = {strategy(layer) for layer in live_layers(rules)}
        is_pure = all(o.dtype == bool for p in policies for o in (p.offers, *p.takes.values()))
        shortfall = None
        if entrant.is_built_in and isinstance(agent := entrant.open(), Perfect):
            agent.prepare(rules)
            shortfall = None if agent.solution.is_perfect else agent.solution.shortfall
        return Profile(True, is_pure, exploitability(rules, strategy), shortfall)

    def exact(self, seatings: Sequence[Seating]) -> list[Payoffs]:
        return [evaluate(self._plan.rules, self._strategies(seating)) for seating in seatings]

    def threshold_row(self, offer: Fraction, takes: Sequence[Fraction]) -> list[float]:
        """What each threshold bot wins against copies of the first entrant, over all its seats."""
        rules, (rival,) = self._plan.rules, self._strategies([0])
        seats, row = range(rules.players), []
        for take in takes:
            mine = tabulate(Threshold(offer, take), rules)
            won = (payoffs(rules, [mine if s == me else rival for s in seats])[me] for me in seats)
            row.append(sum(won) / len(seats))
        return row

    def play(self, walks: range, disqualified: frozenset[int]) -> Totals:
        """Every seating, on these walks."""
        plan, bots = self._plan, range(len(self._plan.entrants))
        field = [Contestant(None if i in disqualified else self._bots.strategy(i)) for i in bots]
        called = [i for i in bots if i not in disqualified and not field[i].strategy]
        totals = Totals.nothing(len(bots))
        plain = np.zeros((len(bots), len(walks)))
        luck = np.zeros_like(plain) if plan.luck else None
        keys = game_key(plan.seed, np.arange(walks.start, walks.stop, dtype=np.uint64))
        with self._bots.opened(called, plan.seed + walks.start) as agents:
            for index, agent in zip(called, agents, strict=True):
                field[index].agent = agent
            for table in plan.tables:
                won = self._play_table(table, field, walks, keys, totals, luck)
                for bot, by_walk in won.items():
                    plain[bot] += by_walk
                    totals.against[bot, list(won)] += by_walk.sum()
        plain /= plan.games_per_walk
        totals = replace(totals, walks=len(walks), plain=Moments.of(plain))
        if luck is not None:
            totals = replace(totals, adjusted=Moments.of(plain - luck / plan.games_per_walk))
        return replace(totals, faults=[contestant.faults for contestant in field])

    def _play_table(
        self,
        table: list[Seating],
        field: list[Contestant],
        walks: range,
        keys: Keys,
        totals: Totals,
        luck: Floats | None,
    ) -> dict[int, Floats]:
        """What each bot won on each walk, over the seat orders.

        Those cancel here, or one table's huge stakes would swamp another's.
        """
        won: dict[int, list[Floats]] = {bot: [] for bot in table[0]}
        for seating in table:
            seats = [field[index] for index in seating]
            played = self._play_fast(seating, seats, keys)
            if played is None:
                played = self._play_slowly(seating, seats, walks, luck, totals.leaks)
            for seat, bot in enumerate(seating):
                won[bot].append(played.payoffs[seat])
                totals.tallies[bot] += played.totals[:, seat]
        return {bot: reduce(iadd, by_order) for bot, by_order in won.items()}

    def _play_fast(self, seating: Seating, seats: list[Contestant], keys: Keys) -> Played | None:
        plan = self._plan
        if plan.luck or plan.mistakes or not self._is_at_least(keys, *_WORTH_AN_AUTOMATON):
            return None
        if not all(contestant.strategy for contestant in seats):
            return None
        player = self._fast.get(seating)
        if player is None:
            player = table = Lockstep(plan.rules, self._strategies(seating))
            cells = 8 * table.states
            if steps := steps_per_lookup(table, _TABLE_CELLS):
                player, cells = Automaton(table, steps), table.states * table.mover.sides**steps
            if self._kept_cells + cells <= _KEPT_CELLS:
                self._fast[seating] = player
                self._kept_cells += cells
        is_worth_it = isinstance(player, Automaton) or self._is_at_least(keys, *_WORTH_LOCKSTEP)
        return player.play(keys) if is_worth_it else None

    def _is_at_least(self, keys: Keys, games: int, steps: int) -> bool:
        length = max(100, self._plan.rules.chain.typical_length)
        return len(keys) >= games and len(keys) * length >= steps

    def _play_slowly(
        self,
        seating: Seating,
        seats: list[Contestant],
        walks: range,
        luck: Floats | None,
        leaks: list[Leaks],
    ) -> Played:
        plan, rows, lucks = self._plan, [], []
        audit = self._audit if plan.luck or plan.mistakes else None
        graph = self._graph
        called = [index for index, each in zip(seating, seats, strict=True) if each.agent]
        with self._bots.guarded(called) as feed:
            for number in walks:
                feed()
                path = one_by_one.play(graph, seats, plan.seed, number, feed)
                rows.append(one_by_one.tally(path, len(seats)))
                for seat, contestant in enumerate(seats):
                    if contestant.agent:
                        contestant.agent.end_game(Result(seat, tuple(rows[-1][: len(seats)]), ()))
                if audit and plan.luck:
                    lucks.append(audit.luck(path))
                if audit and plan.mistakes:
                    audit.add_mistakes(path, seating, leaks)
        if luck is not None:
            luck[list(seating)] += np.array(lucks).T
        tallies = np.array(rows).reshape(len(walks), len(TALLIES), len(seats))
        return Played(tallies[:, 0].T, tallies.sum(axis=0))
