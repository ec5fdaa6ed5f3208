"""The one recursion: solve the layers upward from no doubles left.

With no seat fixed it finds an equilibrium; with all fixed, their payoffs; with all but one, that
seat's best response.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ..doubling import Holders, Layer, fewest_left
from ..rules import Rules
from .layers import Shape, shapes_for
from .mixed import Mixer
from .policy import Floats, Odds, Policy, Strategy, finest_tie, usual_tie
from .replies import Replies
from .search import Search
from .stopping import Stopping
from .utility import Terms, Utility
from .walk import walk_on

_SOLVES = 400
"""The most linear solves in search of a pure equilibrium, in a layer that may have none."""
_SOLVES_AFTER_A_MISS = 12
"""The same, once that search has failed in a lower layer."""
_SOLVES_ONCE_MIXED = 30
"""The same, while mixing goes well: it costs more than searching a little longer."""
_SOLVES_WHEN_SURE = 100_000
"""With one chooser or two players the search always ends; this only guards against rounding."""
_LONGEST_PERIOD = 4
_SETTLED = 1e-14


@dataclass(frozen=True, eq=False)
class Solved:
    """One layer. Values are per unit of stake, by spot and then seat."""

    policy: Policy
    values: Floats
    """As the token arrives."""
    onward: Floats
    """Once the asking is over."""
    scale: float
    """The size of the values, by which rounding errors grow."""


Level = dict[Layer, Solved]
"""The layers with one count of doubles left."""


def levels(rules: Rules, top: Layer) -> list[list[Layer]]:
    """The layers of one game by their count of doubles left, in the order of solving."""
    shapes, counts = (
        shapes_for(rules).after_a_double,
        range(fewest_left(rules, top), top.doubles_left),
    )
    return [*([shape.layer(left) for shape in shapes] for left in counts), [top]]


def set_up(
    rules: Rules,
    shape: Shape,
    doubles_left: int,
    terms: Terms,
    below: Mapping[Layer, Solved],
    fixed: Mapping[int, Policy],
    tie_at: Callable[[float], float] = usual_tie,
) -> tuple[Replies, Stopping]:
    """A layer's replies and stopping game, given the layers with one double fewer."""
    walk = walk_on(rules.chain)
    after = {key: below[Layer(doubles_left - 1, *key)] for key in shape.successors}
    tie = tie_at(max(solved.scale for solved in after.values()))

    def after_take(doubler: int, holders: Holders) -> Floats:
        return terms.before_take(after[doubler, holders].onward)

    replies = Replies(rules, shape, after_take, walk.is_final, fixed, tie)
    free = [seat for seat in shape.trees if seat not in fixed]
    no_cube = shape.seating.payout(terms.gammons)
    return replies, Stopping(walk, shape, no_cube, replies.offers, free, tie)


class Recursion:
    def __init__(
        self,
        rules: Rules,
        utility: Utility,
        fixed: Mapping[int, Strategy],
        start_from: Strategy | None = None,
        pulse: Callable[[], None] = lambda: None,
    ) -> None:
        """Free seats begin at `start_from`, if given, and leave it only to gain.

        `pulse` is called now and then in a layer that takes long.
        """
        self._rules, self._fixed, self._start_from = rules, fixed, start_from
        self._utility, self._shapes = utility, shapes_for(rules)
        self._recent: list[Level] = []
        self._known: dict[Hashable, Solved] = {}
        self._solves, self._mixer = _SOLVES, Mixer(pulse)

    def climb(self, top: Layer) -> Iterator[tuple[Layer, Solved]]:
        for layers in levels(self._rules, top):
            level: Level = {}
            for layer in layers:
                level[layer] = self._layer(layer)
                yield layer, level[layer]
            self._recent = [level, *self._recent][:_LONGEST_PERIOD]
            alive = {solved for recent in self._recent for solved in recent.values()}
            self._known = {key: s for key, s in self._known.items() if s in alive}

    def _layer(self, layer: Layer) -> Solved:
        """Solve a layer, unless one with the very same inputs has been solved."""
        shape, doubles_left = self._shapes[layer], layer.doubles_left
        terms = self._utility.terms(doubles_left)
        if not doubles_left or not shape.trees:
            values = shape.seating.payout(terms.gammons)
            return Solved(Policy(np.zeros_like(shape.may_offer), {}), values, values, 1)
        fixed = {seat: strategy(layer) for seat, strategy in self._fixed.items()}
        start = self._start_from and self._start_from(layer)
        below = (self._recent[0][Layer(doubles_left - 1, *key)] for key in shape.successors)
        inputs = (shape, terms, start, *fixed.values(), *below)
        if inputs not in self._known:
            solved = self._solve(shape, doubles_left, fixed, start)
            settled = (old for old in self._earlier(layer) if _alike(old, solved))
            self._known[inputs] = next(settled, solved)
        return self._known[inputs]

    def _earlier(self, layer: Layer) -> list[Solved]:
        """The same shape with fewer doubles left, nearest first."""
        counts = range(layer.doubles_left - 1, 0, -1)
        layers = (layer._replace(doubles_left=left) for left in counts)
        return [
            level[old] for level, old in zip(self._recent, layers, strict=False) if old in level
        ]

    def _first_guess(self, shape: Shape, doubles_left: int) -> Odds:
        """Thresholds alternate, so the best guess is the layer with two doubles fewer."""
        guess = np.zeros_like(shape.may_offer)
        if earlier := self._earlier(shape.layer(doubles_left))[:2]:
            return earlier[-1].policy.offers > 0
        back = min(1, max(0, doubles_left - 2), len(self._recent) - 1)
        for layer, solved in self._recent[back].items():
            if layer.holders == shape.holders:
                guess |= solved.policy.offers > 0
        return guess

    def _solve(
        self, shape: Shape, doubles_left: int, fixed: Mapping[int, Policy], start: Policy | None
    ) -> Solved:
        terms = self._utility.terms(doubles_left)
        below, tie_at = self._recent[0], finest_tie if start else usual_tie
        replies, game = set_up(self._rules, shape, doubles_left, terms, below, fixed, tie_at)
        guess = start.offers if start else self._first_guess(shape, doubles_left)
        seats = range(len(shape.holders))
        offers = np.array([fixed[s].offers[s] if s in fixed else guess[s] for s in seats])
        is_sure = game.zero_sum or len(shape.trees.keys() - fixed.keys()) < 2
        search = Search(game, _SOLVES_WHEN_SURE if is_sure else self._solves)
        stops, onward, regret = search.run(game.by_turn(offers), keep_ties=start is not None)
        if regret and not is_sure:
            self._solves = _SOLVES_AFTER_A_MISS
            is_needed = game.is_exploitable(onward, stops)
            if is_needed and (mixed := self._mixer.equilibrium(game, stops)) is not None:
                stops, onward, self._solves = mixed, game.evaluate(mixed), _SOLVES_ONCE_MIXED
        values = game.ask(onward, stops, np.zeros_like(game.free), stops).values
        policy = Policy(game.by_seat(stops), replies.takes)
        return Solved(policy, values, onward, max(1, float(np.abs(values).max())))


def _alike(old: Solved, new: Solved) -> bool:
    close = np.abs(old.values - new.values).max() <= _SETTLED * new.scale
    return bool(close) and old.policy.same_as(new.policy)
