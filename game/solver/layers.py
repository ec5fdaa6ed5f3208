"""The shapes that layers take, and what the rules say at every spot of each."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ..doubling import Holders, Layer, Question, askers, decisive_reply, opponents, settle, standing
from ..rules import Rules
from .policy import Flags, Floats, Indexes


class Leaf(NamedTuple):
    """A settled double."""

    payments: Floats
    holders: Holders | None
    """None if the game is over."""


class Branch(NamedTuple):
    """A reply, and what follows each answer."""

    question: Question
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

        return Branch(Question(doubler, rivals[index], folded), after(True), after(False))

    return grow(0, ())


def nodes(tree: Branch | Leaf) -> list[Branch | Leaf]:
    return [tree] if isinstance(tree, Leaf) else [tree, *nodes(tree.take), *nodes(tree.fold)]


class Seating:
    """One way of holding the corners. Arrays run over spots, then seats."""

    def __init__(self, rules: Rules, holders: Holders) -> None:
        board = rules.chain
        spots = range(len(board))
        standings = [standing(board, holders, spot) for spot in spots]
        self.chances: Floats = np.array([here.chances for here in standings])
        self.still_in: Flags = np.array([here.still_in for here in standings])
        self.no_cube: Floats = board.players * self.chances - np.bincount(
            holders, minlength=board.players
        )
        """Values when nobody can double."""
        self.trees = {seat: reply_tree(rules, holders, seat) for seat in sorted(set(holders))}
        layer, nobody = Layer(1, None, holders), (-1,) * board.players
        orders = [(askers(rules, board, layer, spot) + nobody)[: board.players] for spot in spots]
        self.order: Indexes = np.array(orders)


@dataclass(frozen=True, eq=False)
class Shape:
    """A layer without its count of doubles."""

    last_doubler: int | None
    holders: Holders
    seating: Seating

    def layer(self, doubles_left: int) -> Layer:
        return Layer(doubles_left, self.last_doubler, self.holders)

    @cached_property
    def askers(self) -> Indexes:
        """By turn, then spot: the seat that is asked to offer, or -1."""
        order = self.seating.order
        if self.last_doubler is not None:
            order = np.where(order == self.last_doubler, -1, order)
            order = np.take_along_axis(order, np.argsort(order < 0, axis=1, kind="stable"), axis=1)
        return np.ascontiguousarray(order.T[: max(1, (order >= 0).sum(axis=1).max())])

    @cached_property
    def may_offer(self) -> Flags:
        """By seat, then spot."""
        return np.array([(self.askers == seat).any(axis=0) for seat in range(len(self.holders))])

    @cached_property
    def trees(self) -> dict[int, Branch]:
        return {seat: t for seat, t in self.seating.trees.items() if seat != self.last_doubler}

    @cached_property
    def questions(self) -> list[Question]:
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
        seatings: dict[Holders, Seating] = {}
        self._shapes: dict[tuple[int | None, Holders], Shape] = {}
        found: list[tuple[int | None, Holders]] = [(None, Layer.first(rules).holders)]
        for last_doubler, holders in found:
            if holders not in seatings:
                seatings[holders] = Seating(rules, holders)
            shape = Shape(last_doubler, holders, seatings[holders])
            self._shapes[last_doubler, holders] = shape
            found += [key for key in shape.successors if key not in found]
        self.after_a_double = list(self._shapes.values())[1:]

    def __getitem__(self, layer: Layer) -> Shape:
        return self._shapes[layer.last_doubler, layer.holders]


@lru_cache(maxsize=4)
def shapes_for(rules: Rules) -> Shapes:
    return Shapes(rules)
