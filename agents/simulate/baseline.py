"""Takes the luck out of a game, by comparing its decisions with those of known strategies.

Known strategies have an exact value. A game is worth that, plus what each decision gained over
theirs. The mean is the true one whatever the bots do, and no step of the token adds any noise.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...game.events import Roll, is_yes
from ...game.rules import Rules
from ...game.solver.layers import shapes_for
from ...game.solver.lineups import Asked, evaluate_lineups
from ...game.solver.policy import Floats, Indexes, Strategy
from .graph import Edge
from .tabulate import live_layers

_MOST_EDGES = 400_000


class Baseline(NamedTuple):
    start: Floats
    """What the known strategies win, by seat."""
    rows: Indexes
    """For each decision, its row below. Row 0 is all zeros."""
    odds: Floats
    gains: Floats


class Decisions(dict[Edge, int]):
    """Numbers each edge of one game's graph by its decision, spot and answer. A roll is 0."""

    def __init__(self, rules: Rules) -> None:
        self._rules, self._spots, shapes = rules, len(rules.chain), shapes_for(rules)
        asked: list[Asked] = []
        for layer in live_layers(rules):
            asked += [(layer, seat) for seat in shapes[layer].trees]
            asked += [(layer, question) for question in shapes[layer].questions]
        self._rows = {each: row for row, each in enumerate(asked, start=1)}
        self.cells = len(asked) * self._spots
        """How many numbers a baseline holds for each seat."""

    def __missing__(self, edge: Edge) -> int:
        if len(self) > _MOST_EDGES:
            self.clear()
        state, number = edge.source.state, 0
        if not isinstance(edge.action, Roll):
            row = self._rows[state.layer, state.question if edge.source.is_reply else state.decider]
            number = 2 * (row * self._spots + state.spot) + is_yes(edge.action)
        self[edge] = number
        return number

    def baselines(
        self,
        strategies: Sequence[Strategy],
        lineups: Sequence[Sequence[int]],
        unknown: Sequence[Collection[int]],
    ) -> Iterator[Baseline]:
        """One for each lineup. Only its `unknown` seats may play otherwise than it says."""
        seats, nothing = iter(unknown), np.zeros((self._spots, self._rules.players))
        for part in evaluate_lineups(self._rules, strategies, lineups, keep_stakes=True):
            for index, (payoffs, free) in enumerate(zip(part.payoffs, seats, strict=False)):
                rows, odds = np.zeros(len(self._rows) + 1, np.intp), [nothing[:, 0]]
                gains = [nothing]
                for (layer, asked), stakes in part.stakes.items():
                    if (asked if isinstance(asked, int) else asked.seat) in free:
                        rows[self._rows[layer, asked]] = len(odds)
                        odds.append(stakes.odds[index])
                        gains.append(stakes.gains[index])
                yield Baseline(np.array(payoffs.by_seat), rows, np.hstack(odds), np.vstack(gains))

    def gained(self, baseline: Baseline, paths: Sequence[list[Edge]]) -> Floats:
        """What the decisions of each game gained over the baseline's, by game and then seat."""
        lengths = list(map(len, paths))
        edges = map(self.__getitem__, chain.from_iterable(paths))
        numbers = np.fromiter(edges, np.intp, sum(lengths))
        rows, spots = np.divmod(numbers >> 1, self._spots)
        cells = baseline.rows.take(rows) * self._spots + spots
        surprise = (numbers & 1) - baseline.odds.take(cells)
        by_edge = surprise[:, None] * baseline.gains.take(cells, axis=0)
        by_game: Floats = np.add.reduceat(by_edge, np.cumsum(lengths) - lengths)
        return by_game
