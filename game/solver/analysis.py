"""The equities behind every decision of one layer."""

from collections.abc import Collection, Mapping

import numpy as np

from ..doubling import Layer, ReplyKey
from ..rules import Rules
from .layers import Branch, Leaf, shapes_for
from .policy import Floats
from .recursion import Solved, set_up
from .utility import Utility


class Analysis:
    """Each seat's own equities, per unit of stake, by spot and then seat.

    They are NaN where the seat may not offer.
    """

    def __init__(
        self,
        rules: Rules,
        utility: Utility,
        layers: Mapping[Layer, Solved],
        fixed: Collection[int],
        layer: Layer,
    ) -> None:
        solved, shape = layers[layer], shapes_for(rules)[layer]
        self.chances, self.still_in = shape.seating.chances, shape.seating.still_in
        self.values, self.policy = solved.values, solved.policy
        self.may_offer = shape.may_offer.T & bool(layer.doubles_left)
        self.no_double, self.double, self.double_take, self.double_fold = np.full(
            (4, *self.values.shape), np.nan
        )
        self.tie = 0.0
        self.replies: dict[ReplyKey, tuple[Floats, Floats]] = {}
        """For each question, the replier's equities after a take and after a fold."""
        if not layer.doubles_left or not shape.trees:
            return
        given, terms = dict.fromkeys(fixed, solved.policy), utility.terms(layer.doubles_left)
        replies, game = set_up(rules, shape, layer.doubles_left, terms, layers, given)
        self.tie = game.tie
        stops = game.by_turn(solved.policy.offers)
        gains = game.by_seat(game.gains(solved.onward, stops))

        def own(values: Floats, seat: int) -> Floats:
            return np.where(self.may_offer[:, seat], values[:, seat], np.nan)

        for seat, tree in shape.trees.items():
            self.double[:, seat] = own(replies.offers[seat].values, seat)
            self.no_double[:, seat] = self.double[:, seat] - gains[seat]
            self.double_take[:, seat] = own(replies.if_all(True, tree), seat)
            self.double_fold[:, seat] = own(replies.if_all(False, tree), seat)
        for question, (take, fold) in replies.answers.items():
            self.replies[question] = take[:, question.seat], fold[:, question.seat]
        self._trees = shape.trees

    def best_replies(self, spot: int, doubler: int) -> tuple[bool | None, ...]:
        """Each opponent's best reply after the best earlier ones, or a fixed seat's likelier.

        One whom an earlier reply spares from answering gets the reply it would give if asked.
        """
        answers: list[bool | None] = [None] * self.values.shape[1]
        node: Branch | Leaf | None = self._trees[doubler] if self.may_offer[spot, doubler] else None
        while isinstance(node, Branch):
            took = bool(self.policy.takes[node.question][spot] >= 0.5)
            if self.still_in[spot, node.question.seat]:
                answers[node.question.seat] = took
            follows, other = (node.take, node.fold) if took else (node.fold, node.take)
            node = follows if isinstance(follows, Branch) else other
        return tuple(answers)
