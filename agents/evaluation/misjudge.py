"""Human-looking mistakes: play the right move for a nearby position."""

from functools import cache

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from ...game.doubling import Layer
from ...game.rules import Rules
from ...game.solver.layers import Seating, shapes_for
from ...game.solver.policy import Policy, Strategy
from ...game.solver.walk import walk_on
from .evaluator import MISJUDGEMENTS


class Misjudging:
    """A strategy, blurred by an error in each seat's idea of its own chance."""

    def __init__(self, rules: Rules, strategy: Strategy, noise: float) -> None:
        self._shapes, self._strategy, self._noise = shapes_for(rules), strategy, noise
        self._confusion = cache(self._build_confusion)
        # Nor, on a board with no cycles, the opening for the endgame.
        self._lateness = np.zeros(len(rules.chain))
        for stage, (spots, _) in enumerate(walk_on(rules.chain).stages or ()):
            self._lateness[spots] = np.log1p(stage) / 2
        self._blurred: dict[Policy, Policy] = {}

    def __call__(self, layer: Layer) -> Policy:
        policy, shape = self._strategy(layer), self._shapes[layer]
        if policy not in self._blurred:
            seating, seats = shape.seating, range(len(layer.holders))
            offers = np.array([self._confusion(seating, s) @ policy.offers[s] for s in seats])
            takes = {}
            for question, odds in policy.takes.items():
                blurred = self._confusion(seating, question.seat) @ odds
                is_ahead = seating.chances[:, question.seat] >= 1 / len(seats)
                takes[question] = np.where(is_ahead & odds, 1.0, blurred.round(9))
            self._blurred[policy] = Policy(offers.round(9) * shape.may_offer, takes)
        return self._blurred[policy]

    def _build_confusion(self, seating: Seating, seat: int) -> sparse.csr_array:
        """How likely this seat is to take each spot for each other."""
        chances = seating.chances
        own = chances[:, seat]
        # Nobody mistakes who is in, who is on roll, or whether the game is decided.
        may_offer = [(seating.order == other).any(axis=1) for other in range(chances.shape[1])]
        is_decided = (own == 0) | (own == 1)
        plain_facts = 10.0 * np.column_stack([seating.still_in, *may_offer, is_decided])
        plain_facts = np.column_stack([plain_facts, self._lateness])
        true = np.hstack([chances, plain_facts])
        points, examples = np.unique(true, axis=0, return_index=True)
        tree, spots = KDTree(points), np.arange(len(own))
        shares, mistaken_for = [], []
        for error in MISJUDGEMENTS:
            felt = chances.copy()
            felt[:, seat] *= np.exp(error * self._noise)
            felt /= felt.sum(axis=1, keepdims=True)
            distances, nearest = map(np.asarray, tree.query(np.hstack([felt, plain_facts]), k=2))
            # Between two positions, lean to the nearer.
            second = np.where(distances[:, 1] < 5, distances[:, 0] / distances.sum(axis=1), 0)
            for column, share in enumerate([1 - second, second]):
                seen = examples[np.minimum(nearest[:, column], len(examples) - 1)]
                seen = np.where((true[seen] == true).all(axis=1), spots, seen)
                shares.append(share / len(MISJUDGEMENTS))
                mistaken_for.append(seen)
        cells = np.tile(spots, len(shares)), np.concatenate(mistaken_for)
        return sparse.csr_array((np.concatenate(shares), cells), shape=(len(own), len(own)))
