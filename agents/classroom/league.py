"""Students as threshold bots, and the exact result of everybody against everybody."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from ...game.doubling import Layer
from ...game.rules import Rules
from ...game.solver.lineups import evaluate_lineups
from ...game.solver.policy import Floats, Policy, Strategy
from ..bots.paper import Threshold
from ..entrant import Entrant
from ..simulate.tabulate import tabulate

RULES = Rules(doubles=6)
"""The classic game with a real cube, which stops at 64."""
OFFERS, TAKES = range(50, 101, 5), range(0, 51, 5)
"""In percent. The token moves 5 points a step, so finer thresholds would change nothing."""
_SAME = 1e-9
_SMALLEST_LEAK = 0.0005


class Thresholds(NamedTuple):
    """The chances, in percent, from which a bot doubles and takes."""

    offer: int
    take: int

    @property
    def entrant(self) -> Entrant:
        return Entrant.parse(f"threshold:offer={self.offer}%,take={self.take}%")


PAPER = Thresholds(80, 20)
_BOTS = {Thresholds(*pair): index for index, pair in enumerate(product(OFFERS, TAKES))}


class CostliestThreshold(NamedTuple):
    """The threshold that costs a bot most against this class."""

    is_offer: bool
    is_too_low: bool
    cost: float
    """Points a game, beside the best value of that threshold."""


class Placing(NamedTuple):
    bot: Thresholds
    points: float
    """Won in a game, on average over every rival and both seats."""
    place: int
    """From 1. Equal results share one."""
    among: int
    leak: CostliestThreshold | None = None


class League:
    """One round. The first takes a few seconds, unless `payoff_table` has been called."""

    def __init__(self, bots: Mapping[str, Thresholds]) -> None:
        table, self._size = payoff_table(), len(bots)
        self._totals = table[:, [_BOTS[bot] for bot in bots.values()]].sum(axis=1)
        self._points = self._totals[[_BOTS[bot] for bot in bots.values()]] / max(1, len(bots) - 1)
        by_bot = {bot: self._result(bot) for bot in set(bots.values())}
        ranked = sorted(bots, key=lambda student: by_bot[bots[student]].place)
        self.results = {student: by_bot[bots[student]] for student in ranked}
        """The best first. Equals keep the order in which they were given."""

    def visitor(self, bot: Thresholds) -> Placing:
        """How a bot from outside would do against the class: as a student's did, if one had it."""
        if twin := next((each for each in self.results.values() if each.bot == bot), None):
            return twin
        points = float(self._totals[_BOTS[bot]]) / max(1, self._size)
        return Placing(bot, points, self._place(points), self._size + 1)

    def _place(self, points: float) -> int:
        return 1 + int((self._points > points + _SAME).sum())

    def _result(self, bot: Thresholds) -> Placing:
        against_others = (self._totals - payoff_table()[:, _BOTS[bot]]) / max(1, self._size - 1)
        points = float(against_others[_BOTS[bot]])
        changes = [bot._replace(offer=offer) for offer in OFFERS]
        changes += [bot._replace(take=take) for take in TAKES]
        better = max(changes, key=lambda each: against_others[_BOTS[each]])
        leak = CostliestThreshold(
            better.take == bot.take, bot < better, against_others[_BOTS[better]] - points
        )
        shown = leak if leak.cost >= _SMALLEST_LEAK else None
        return Placing(bot, points, self._place(points), self._size, shown)


@cache
def payoff_table() -> Floats:
    """What each possible bot wins a game from each other, on average over the two seats."""
    strategies = [_strategy(bot) for bot in _BOTS]
    pairs = list(combinations(_BOTS.values(), 2))
    # Seats matter only between bots that both double at the start, where A is asked first.
    eager = [index for bot, index in _BOTS.items() if bot.offer == OFFERS[0]]
    lineups = pairs + [(second, first) for first, second in combinations(eager, 2)]
    solved = evaluate_lineups(RULES, strategies, lineups)
    in_seat_a = np.full((len(_BOTS), len(_BOTS)), np.nan)
    in_seat_a[tuple(np.transpose(lineups))] = [
        payoffs.by_seat[0] for part in solved for payoffs in part.payoffs
    ]
    np.fill_diagonal(in_seat_a, 0)
    table: Floats = np.nanmean([in_seat_a, -in_seat_a.T], axis=0)
    return table


def _strategy(bot: Thresholds) -> Strategy:
    """A bot's answers. Doubles and takes are tabulated apart: 22 tables rather than 121."""
    offering, taking = _tabulated(bot.offer, 0), _tabulated(0, bot.take)

    @cache
    def policy(layer: Layer) -> Policy:
        return Policy(offering(layer).offers, taking(layer).takes)

    return policy


@cache
def _tabulated(offer: int, take: int) -> Strategy:
    bot = Threshold(Fraction(offer, 100), Fraction(take, 100))
    bot.prepare(RULES)
    return tabulate(bot, RULES)
