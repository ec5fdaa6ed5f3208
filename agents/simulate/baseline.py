"""Takes the luck out of a game, by comparing its decisions with those of known strategies.

Known strategies have an exact value. A game is worth that, plus what each decision gained over
theirs. The mean is the true one whatever the bots do, and no step of the token adds any noise.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...game.events import Decision, is_yes
from ...game.rules import Rules
from ...game.solver.layers import shapes_for
from ...game.solver.lineups import Asked, Stakes, evaluate_lineups
from ...game.solver.policy import Floats, Strategy
from .graph import Edge
from .tabulate import live_layers


class Baseline(NamedTuple):
    start: Floats
    """What the known strategies win, by seat."""
    entries: NDArray[np.int32]
    """For each edge's number, its row of `gains`. Row 0 is all zeros."""
    gains: Floats


class Decisions:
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

    def code_for(self, edge: Edge) -> bytes:
        """For the graph. Joining bytes is the quickest way from paths to an array."""
        state, number = edge.source.state, 0
        if isinstance(edge.action, Decision):
            row = self._rows[state.layer, state.question if edge.source.is_reply else state.decider]
            number = 2 * (row * self._spots + state.spot) + is_yes(edge.action)
        return number.to_bytes(4, "little")

    def baselines(
        self,
        strategies: Sequence[Strategy],
        lineups: Sequence[Sequence[int]],
        unknown: Sequence[Collection[int]],
    ) -> Iterator[Baseline]:
        """One for each lineup. Only its `unknown` seats may play otherwise than it says."""
        seats = iter(unknown)
        for part in evaluate_lineups(self._rules, strategies, lineups, keep_stakes=True):
            for index, (payoffs, free) in enumerate(zip(part.payoffs, seats, strict=False)):
                stakes = {
                    self._rows[layer, asked]: Stakes(each.odds[index], each.gains[index])
                    for (layer, asked), each in part.stakes.items()
                    if (asked if isinstance(asked, int) else asked.seat) in free
                }
                yield Baseline(np.array(payoffs.by_seat), *self._lay_out(stakes))

    def _lay_out(self, stakes: dict[int, Stakes]) -> tuple[NDArray[np.int32], Floats]:
        """Only the answers that differ from the baseline's, and matter, get a row."""
        entries = np.zeros((len(self._rows) + 1, 2 * self._spots), np.int32)
        rows, count = [np.zeros((1, self._rules.players))], 1
        for row, (odds, gains) in stakes.items():
            surprises = np.arange(2) - odds[:, None]
            by_answer = (surprises[:, :, None] * gains[:, None]).reshape(2 * self._spots, -1)
            found = np.flatnonzero(by_answer.any(axis=1))
            entries[row, found] = count + np.arange(len(found))
            count += len(found)
            rows.append(by_answer[found])
        return entries.ravel(), np.vstack(rows)

    def gained(self, baseline: Baseline, paths: Sequence[list[Edge]]) -> Floats:
        """What the decisions of each game gained over the baseline's, by game and then seat."""
        ends = np.cumsum(list(map(len, paths)))
        codes = b"".join([b"".join([edge.code for edge in path]) for path in paths])
        rows = baseline.entries.take(np.frombuffer(codes, "<u4"))
        found, by_game = np.flatnonzero(rows), np.zeros((len(paths), len(baseline.start)))
        np.add.at(by_game, np.searchsorted(ends, found, "right"), baseline.gains[rows[found]])
        return by_game
