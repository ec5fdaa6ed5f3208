"""What a double is worth: backward induction over the replies, at every spot at once."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..doubling import Holders, ReplyKey, decisive_reply
from ..rules import Rules
from .layers import Branch, Leaf, Shape
from .policy import Flags, Floats, Odds, Policy, blend


class Worth(NamedTuple):
    values: Floats
    """By spot, then seat."""
    ends: Flags
    """Where the game ends with this double."""


class Replies:
    """The replies to every double in one layer. Seats that are not `fixed` choose their best."""

    def __init__(
        self,
        rules: Rules,
        shape: Shape,
        onward: Callable[[int, Holders], Floats],
        is_final: Flags,
        fixed: Mapping[int, Policy],
        tie: float,
    ) -> None:
        """`onward` gives the values after a take, in this layer's units."""
        self._silence = decisive_reply(rules) is False
        self._still_in = shape.seating.still_in
        self._onward, self._is_final, self._fixed, self._tie = onward, is_final, fixed, tie
        self.takes: dict[ReplyKey, Odds] = {}
        self.answers: dict[ReplyKey, tuple[Floats, Floats]] = {}
        """The values after a take, and after a fold."""
        self.offers = {doubler: self._worth(doubler, t) for doubler, t in shape.trees.items()}

    def if_all(self, take: bool, tree: Branch) -> Floats:
        """The values if everybody who is asked gives the same answer."""

        def follow(node: Branch | Leaf) -> Floats:
            if isinstance(node, Leaf):
                return self._worth(tree.question.doubler, node).values
            odds = np.where(self._still_in[:, node.question.seat], take, self._silence)
            return blend(odds, follow(node.take), follow(node.fold))

        return follow(tree)

    def _worth(self, doubler: int, node: Branch | Leaf) -> Worth:
        if isinstance(node, Leaf):
            if node.holders is None:
                values = np.empty(self._still_in.shape)
                values[:] = node.payments
                return Worth(values, np.ones_like(self._is_final))
            values = node.payments + self._onward(doubler, node.holders)
            return Worth(values, self._is_final)
        take, fold = self._worth(doubler, node.take), self._worth(doubler, node.fold)
        question, seat = node.question, node.question.seat
        if seat in self._fixed:
            odds = self._fixed[seat].takes[question]
        else:
            odds = take.values[:, seat] >= fold.values[:, seat] - self._tie
        odds = np.where(self._still_in[:, seat], odds, self._silence)
        self.takes[question], self.answers[question] = odds, (take.values, fold.values)
        return Worth(blend(odds, take.values, fold.values), np.where(odds, take.ends, fold.ends))
