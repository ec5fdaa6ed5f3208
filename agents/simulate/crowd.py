"""Many seatings of tabulated bots in lockstep, for when each has too few games to fill arrays."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

import numpy as np

from ...game.dice import coin, faces_per_word, word
from ...game.doubling import Layer
from ...game.rules import Rules
from ...game.solver.layers import shapes_for
from ...game.solver.policy import Indexes, Policy, Strategy
from .graph import TALLIES
from .lockstep import OVER, Keys, Lockstep, Played
from .tabulate import live_layers

_LANES = 1 << 15


class Crowd:
    """One `Lockstep` of undecided bots, whose coins are loaded with each real bot's answers."""

    def __init__(self, rules: Rules, strategies: Sequence[Strategy]) -> None:
        shapes, spots = shapes_for(rules), len(rules.chain)

        def undecided(layer: Layer) -> Policy:
            takes = dict.fromkeys(shapes[layer].questions, np.full(spots, 0.5))
            return Policy(0.5 * shapes[layer].may_offer, takes)

        self._table = table = Lockstep(rules, [undecided] * rules.players)
        self._is_final = rules.chain.arrays.is_final
        self._offers = np.zeros((table.seats, len(strategies), table.states))
        for index, layer in enumerate(live_layers(rules)):
            for bot, strategy in enumerate(strategies):
                odds = strategy(layer).offers * shapes[layer].may_offer
                self._offers[:, bot, index * spots : (index + 1) * spots] = odds
        self._takes = np.array(
            [[each(layer).takes[asked] for layer, asked in table.questions] for each in strategies],
            float,
        )

    def play(self, lineups: Sequence[Sequence[int]], keys: Keys) -> Iterator[Played]:
        """A lineup gives the index of the strategy in every seat."""
        few = max(1, _LANES // len(keys))
        for first in range(0, len(lineups), few):
            for tallies in self._play(np.array(lineups[first : first + few]), keys):
                yield Played(tallies[:, TALLIES.index("payoff")].T, tallies.sum(axis=0))

    def _play(self, lineups: Indexes, keys: Keys) -> Any:
        """`TALLIES` by lineup and game. The token takes the same walk in every lineup."""
        table, sides = self._table, self._table.mover.sides
        lanes = np.arange(len(lineups) * len(keys))
        tallies = np.zeros((len(lanes), len(TALLIES), table.seats))
        bots, walks = lineups[lanes // len(keys)].T.copy(), lanes % len(keys)
        layers, tokens = np.zeros_like(lanes), np.full(len(keys), table.board.start)
        seats = np.arange(table.seats, dtype=np.uint64)[:, None]
        for step in count():
            spots, coins = tokens.take(walks), coin(keys, step, seats, False)
            states = layers * table.spots + spots
            offers = np.array(
                [
                    tossed.take(walks) < odds.take(own * table.states + states)
                    for tossed, odds, own in zip(coins, self._offers, bots, strict=True)
                ]
            )
            if (busy := np.flatnonzero(offers.any(axis=0) | self._is_final.take(spots))).size:
                answers = offers[:, busy], bots[:, busy], keys[walks[busy]], step
                layers[busy], news = self._resolve(states[busy], *answers)
                tallies[lanes[busy]] += news
                if not (on := np.flatnonzero(layers != OVER)).size:
                    break
                lanes, layers, walks, bots = lanes[on], layers[on], walks[on], bots.take(on, axis=1)
            index, digit = divmod(step, faces_per_word(sides))
            faces = word(keys, index) // sides**digit % sides
            tokens = table.mover.move(tokens, faces.astype(np.intp))
        return tallies.reshape(len(lineups), len(keys), *tallies.shape[1:])

    def _resolve(self, states: Indexes, offers: Any, bots: Indexes, keys: Keys, step: int) -> Any:
        def refuses(games: Indexes, seats: Indexes, questions: Indexes | None) -> Any:
            if questions is None:
                return ~offers[seats, games]
            odds = self._takes[bots[seats, games], questions, states[games] % self._table.spots]
            return coin(keys[games], step, seats.astype(np.uint64), True) >= odds

        return self._table.resolve(states, refuses)
