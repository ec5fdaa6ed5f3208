"""The payoffs of many tables of fixed strategies at once. `evaluate` gives the same, one by one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..doubling import Layer, ReplyKey, decisive_reply
from ..rules import Rules
from .layers import Branch, Leaf, shapes_for
from .policy import Floats, Indexes, Strategy, blend
from .recursion import levels
from .scores import PERFECT_TABLE
from .solution import Payoffs
from .walk import keeping_factors, walk_on

_DENSE_SPOTS = 130
_CELLS_AT_ONCE = 1 << 13

Asked = tuple[Layer, int | ReplyKey]
"""A decision, at any spot: a seat's offer, or a reply."""


class Stakes(NamedTuple):
    """What rides on one decision, by lineup and then spot."""

    odds: Floats
    gains: Floats
    """What a yes is worth more than a no, to each seat."""


class Lineups:
    """Each lineup gives the index of the strategy in every seat.

    In a match, the later games count as played perfectly.
    """

    def __init__(
        self, rules: Rules, strategies: Sequence[Strategy], lineups: Indexes, keep_stakes: bool
    ) -> None:
        self._rules, self._strategies, self._lineups = rules, strategies, lineups
        self._utility, self._walk = PERFECT_TABLE.utility(rules), walk_on(rules.chain)
        self._onward: dict[Layer, Floats] = {}
        self.stakes: dict[Asked, Stakes] = {}
        top = Layer.first(rules)
        with keeping_factors():
            for level in levels(rules, top):
                for layer in level:
                    values = self._solve(layer)
                self._onward = {layer: self._onward[layer] for layer in level}
                if not keep_stakes:
                    self.stakes.clear()
        starts, scales = values[:, rules.chain.start], np.abs(values).max(axis=(1, 2), initial=1)
        won = self._utility.of(starts - starts.mean(axis=1, keepdims=True), top.doubles_left)
        self.payoffs = list(map(Payoffs, won.tolist(), (1e-14 * scales).tolist()))

    def _solve(self, layer: Layer) -> Floats:
        """Values per unit of stake, by lineup, spot and seat."""
        shape, terms = shapes_for(self._rules)[layer], self._utility.terms(layer.doubles_left)
        no_cube = shape.seating.payout(terms.gammons)
        size = len(self._lineups), *no_cube.shape
        if not layer.doubles_left or not shape.trees:
            self._onward[layer] = np.broadcast_to(no_cube, size)
            return self._onward[layer]
        policies = [strategy(layer) for strategy in self._strategies]
        unit = float(self._utility.scale(layer.doubles_left)[0])
        silence = decisive_reply(self._rules) is False

        def replied(node: Branch | Leaf, doubler: int) -> Floats:
            if isinstance(node, Leaf):
                if node.holders is None:
                    return np.broadcast_to(node.payments, size)
                below = Layer(layer.doubles_left - 1, doubler, node.holders)
                return node.payments + terms.before_take(self._onward[below])
            seat = node.question.seat
            odds = np.array([each.takes[node.question] for each in policies], float)
            odds = np.where(shape.seating.still_in[:, seat], odds[self._lineups[:, seat]], silence)
            take, fold = replied(node.take, doubler), replied(node.fold, doubler)
            self.stakes[layer, node.question] = Stakes(odds, unit * (take - fold))
            return blend(odds, take, fold)

        doubled, spots = np.zeros((size[0], size[2], *size[1:])), np.arange(size[1])
        for seat, tree in shape.trees.items():
            doubled[:, seat] = replied(tree, seat)
        offers = np.array([each.offers for each in policies], float)
        offers = offers[self._lineups, np.arange(size[2])] * shape.may_offer
        # Last asker first. Where a turn has no asker, the -1 picks odds that are then cancelled.
        turns = [
            (askers, offers[:, askers, spots] * (askers >= 0), doubled[:, askers, spots])
            for askers in shape.askers[::-1]
        ]
        at_end = no_cube * self._walk.is_final[:, None]
        rewards, goes_on = at_end, np.ones(size[:2])
        for _, odds, value in turns:
            rewards, goes_on = blend(odds, value, rewards), goes_on * (1 - odds)
        values = self._onward[layer] = at_end + self._after_a_step(goes_on, rewards)
        gains = np.zeros_like(doubled)
        for askers, odds, value in turns:
            asked = np.flatnonzero(askers >= 0)
            gains[:, askers[asked], asked] = unit * (value - values)[:, asked]
            values = blend(odds, value, values)
        for seat in shape.trees:
            self.stakes[layer, seat] = Stakes(offers[:, seat], gains[:, seat])
        return values

    def _after_a_step(self, goes_on: Floats, rewards: Floats) -> Floats:
        walk, spots = self._walk, goes_on.shape[1]
        if spots > _DENSE_SPOTS:
            pairs = zip(goes_on, rewards, strict=True)
            return np.array([walk.moves @ walk.values(*pair) for pair in pairs])
        moves, (rows, columns) = walk.moves.toarray(), walk.moves.nonzero()
        systems = np.zeros((len(goes_on), spots, spots))
        systems[:, rows, columns] = goes_on[:, rows] * -moves[rows, columns]
        systems[:, np.arange(spots), np.arange(spots)] += 1
        onward: Floats = moves @ np.linalg.solve(systems, rewards)
        return onward


def evaluate_lineups(
    rules: Rules,
    strategies: Sequence[Strategy],
    lineups: Sequence[Sequence[int]],
    *,
    keep_stakes: bool = False,
) -> Iterator[Lineups]:
    """In order, a few lineups at a time, so that memory stays small on any board."""
    few = max(1, _CELLS_AT_ONCE // len(rules.chain))
    for first in range(0, len(lineups), few):
        part = np.array(lineups[first : first + few])
        used, renumbered = np.unique(part, return_inverse=True)
        seated = [strategies[index] for index in used]
        yield Lineups(rules, seated, renumbered.reshape(part.shape), keep_stakes)
