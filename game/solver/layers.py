"""The shapes that layers take, and what the rules say at every spot of each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ..boards.chain import Chain
from ..doubling import (
    Holders,
    Layer,
    ReplyKey,
    askers,
    barred,
    decisive_reply,
    opponents,
    settle,
)
from ..rules import Rules
from .policy import Flags, Floats, Indexes


class Leaf(NamedTuple):
    """A settled double."""

    payments: Floats
    holders: Holders | None
    """None if the game is over."""


class Branch(NamedTuple):
    """A reply, and what follows each answer."""

    question: ReplyKey
    take: "Branch | Leaf"
    fold: "Branch | Leaf"


def reply_tree(rules: Rules, holders: Holders, doubler: int) -> Branch:
    rivals = opponents(holders, doubler)
    decisive = decisive_reply(rules)

    def grow(index: int, folded: tuple[int, ...]) -> Branch:
        def after(took: bool) -> Branch | Leaf:
            now_folded = folded if took else (*folded, rivals[index])
            if took != decisive and index + 1 < len(rivals):
                return grow(index + 1, now_folded)
            payments, layer = settle(rules, Layer(1, None, holders), doubler, now_folded)
            return Leaf(np.array(payments, float), layer.holders if layer else None)

        return Branch(ReplyKey(doubler, rivals[index], folded), after(True), after(False))

    return grow(0, ())


def nodes(tree: Branch | Leaf) -> list[Branch | Leaf]:
    return [tree] if isinstance(tree, Leaf) else [tree, *nodes(tree.take), *nodes(tree.fold)]


@lru_cache(maxsize=16)
def _chance_of(board: Chain, corners: tuple[int, ...]) -> Floats:
    """Summed exactly, so that equal chances stay equal."""
    if len(corners) < 2:
        alone: Floats = board.arrays.chances[:, corners].sum(axis=1)
        return alone
    return np.array([float(sum(here[corner] for corner in corners)) for here in board.chances])


class Seating:
    """One way of holding the corners. Arrays run over spots, then seats."""

    def __init__(self, rules: Rules, holders: Holders) -> None:
        board, arrays = rules.chain, rules.chain.arrays
        holds = np.equal.outer(holders, range(board.players))
        self.chances: Floats = np.column_stack(
            [_chance_of(board, tuple(np.flatnonzero(corners))) for corners in holds.T]
        )
        self.still_in: Flags = arrays.still_in @ holds
        self._no_gammons: Floats = board.players * self.chances - holds.sum(axis=0)
        self._gammons = arrays.gammons if arrays.gammons.any() else None
        self.no_cube = self.payout((1, 1))
        """Points when nobody can double."""
        self.trees = {seat: reply_tree(rules, holders, seat) for seat in sorted(set(holders))}
        may_offer = arrays.may_offer @ holds
        for spot in np.flatnonzero(arrays.is_final & may_offer.any(axis=1)).tolist():
            asked = askers(rules, board, Layer(1, None, holders), board.positions[spot])
            may_offer[spot] = [seat in asked for seat in range(board.players)]
        order = np.argsort(np.where(may_offer, -self.chances, 1), axis=1, kind="stable")
        self.order: Indexes = np.where(np.take_along_axis(may_offer, order, axis=1), order, -1)
        """What `askers` gives at each spot, padded with -1."""

    def payout(self, gammon_worth: tuple[float, float]) -> Floats:
        """Values when nobody can double, given what a gammon adds to each player's win."""
        if self._gammons is None:
            return self._no_gammons
        extra = self._gammons * gammon_worth
        values: Floats = self._no_gammons + extra - extra[:, ::-1]
        return values


@dataclass(frozen=True, eq=False)
class Shape:
    """A layer without its count of doubles."""

    last_doubler: int | None
    holders: Holders
    seating: Seating
    barred: tuple[int, ...] = ()

    @cached_property
    def barring(self) -> Callable[[tuple[int, ...]], "Shape"]:
        """The same shape, in which these seats may not double."""
        return cache(lambda seats: replace(self, barred=seats))

    def layer(self, doubles_left: int) -> Layer:
        return Layer(doubles_left, self.last_doubler, self.holders)

    @cached_property
    def askers(self) -> Indexes:
        """By turn, then spot: the seat that is asked to offer, or -1."""
        order = self.seating.order
        if out := [seat for seat in self.seating.trees if seat not in self.trees]:
            order = np.where(np.isin(order, out), -1, order)
            order = np.take_along_axis(order, np.argsort(order < 0, axis=1, kind="stable"), axis=1)
        return np.ascontiguousarray(order.T[: max(1, (order >= 0).sum(axis=1).max())])

    @cached_property
    def may_offer(self) -> Flags:
        """By seat, then spot."""
        return np.array([(self.askers == seat).any(axis=0) for seat in range(len(self.holders))])

    @cached_property
    def trees(self) -> dict[int, Branch]:
        out = (self.last_doubler, *self.barred)
        return {seat: tree for seat, tree in self.seating.trees.items() if seat not in out}

    @cached_property
    def questions(self) -> list[ReplyKey]:
        every = [node for tree in self.trees.values() for node in nodes(tree)]
        return [node.question for node in every if isinstance(node, Branch)]

    @cached_property
    def successors(self) -> list[tuple[int, Holders]]:
        """The last doubler and holders of each layer that a double can lead to."""
        return sorted(
            {
                (doubler, node.holders)
                for doubler, tree in self.trees.items()
                for node in nodes(tree)
                if isinstance(node, Leaf) and node.holders
            }
        )


class Shapes:
    """Every shape that a game under these rules can reach."""

    def __init__(self, rules: Rules) -> None:
        self._rules, self._shapes = rules, _shapes_for_money(rules.for_money)
        self.after_a_double = [s for s in self._shapes.values() if s.last_doubler is not None]
        """As they are for money. Index by their layers to see whom a match bars."""

    def __getitem__(self, layer: Layer) -> Shape:
        shape = self._shapes[layer.last_doubler, layer.holders]
        out = barred(self._rules, layer.doubles_left)
        return shape.barring(out) if out else shape


@lru_cache(maxsize=4)
def _shapes_for_money(rules: Rules) -> dict[tuple[int | None, Holders], Shape]:
    seatings: dict[Holders, Seating] = {}
    shapes: dict[tuple[int | None, Holders], Shape] = {}
    found: list[tuple[int | None, Holders]] = [(None, Layer.first(rules).holders)]
    for last_doubler, holders in found:
        if holders not in seatings:
            seatings[holders] = Seating(rules, holders)
        shape = shapes[last_doubler, holders] = Shape(last_doubler, holders, seatings[holders])
        found += [key for key in shape.successors if key not in found]
    return shapes


@lru_cache(maxsize=4)
def shapes_for(rules: Rules) -> Shapes:
    return Shapes(rules)
