"""Play many games at once between tabulated bots, one step of all of them at a time."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...game.boards.chain import Chain
from ...game.dice import coin, faces_per_word, word
from ...game.doubling import Layer, ReplyKey, decisive_reply
from ...game.rules import Rules
from ...game.solver.layers import Branch, Leaf, nodes, shapes_for
from ...game.solver.policy import Floats, Indexes, Odds, Strategy
from .graph import TALLIES
from .tabulate import live_layers

Keys = NDArray[np.uint64]
Coins = Callable[[Indexes, Indexes, Indexes | None], Any]
"""The coins of some games, for the seat that decides in each. A reply also gives its question."""

_PAYOFF, _WINS, _DOUBLES, _TAKES, _FOLDS = range(len(TALLIES))
OVER = -1


class Played(NamedTuple):
    payoffs: Floats
    """By seat, then game."""
    totals: Floats
    """`TALLIES` by seat, over all the games."""


class Mover:
    """Finds where faces of the die send many tokens."""

    def __init__(self, board: Chain) -> None:
        self.sides = board.sides
        # At a final position the token stays.
        cuts = [(own or (board.sides,)) for own in board.cuts]
        self._bounds = np.array([s * self.sides + cut for s, own in enumerate(cuts) for cut in own])
        self._targets = np.array([to for s, own in enumerate(board.targets) for to in own or (s,)])
        if len(board) * self.sides <= 1 << 22:
            self._targets = np.repeat(self._targets, np.diff(self._bounds, prepend=0))

    def move(self, spots: Indexes, faces: Indexes) -> Indexes:
        cells = spots * self.sides + faces
        if len(self._targets) != self._bounds[-1]:
            cells = np.searchsorted(self._bounds, cells, side="right")
        return self._targets.take(cells)


mover_for = lru_cache(maxsize=1)(Mover)


class Lockstep:
    """Strategies in their seats, as flat arrays. A *state* is layer * spots + spot."""

    def __init__(self, rules: Rules, strategies: Sequence[Strategy]) -> None:
        board, shapes = rules.chain, shapes_for(rules)
        self.board, self.mover = board, mover_for(board)
        self.seats, self.spots = board.players, len(board)
        live = live_layers(rules)
        dead = [shape.layer(0) for shape in shapes.after_a_double] if live else [Layer.first(rules)]
        layers = live + dead
        self.states = len(layers) * self.spots
        self._is_final = np.array([board.is_final(spot) for spot in range(self.spots)])
        y = float(rules.cube.y)
        self._stakes = np.array([y ** (rules.most_doubles - each.doubles_left) for each in layers])
        seatings = list(dict.fromkeys(shapes[layer].seating for layer in layers))
        self._seating = np.array([seatings.index(shapes[layer].seating) for layer in layers])
        self._winnings = np.array([seating.no_cube for seating in seatings])
        self._winner = np.array([seating.chances.argmax(axis=1) for seating in seatings])
        self._still_in = np.array([seating.still_in for seating in seatings])
        self._silence = decisive_reply(rules) is False
        self._lay_out_offers(rules, strategies, live)
        self._lay_out_replies(rules, strategies, live, {layer: i for i, layer in enumerate(layers)})
        self.is_pure = all(np.isin(odds, (0, 1)).all() for odds in (self._offers, self._takes))
        self._is_eventful = self._offers.any(axis=0) | np.tile(self._is_final, len(layers))

    def _lay_out_offers(
        self, rules: Rules, strategies: Sequence[Strategy], live: list[Layer]
    ) -> None:
        self._askers = np.zeros((self.seats, self.states), np.int8)
        self._offers = np.zeros((self.seats, self.states))
        for index, layer in enumerate(live):
            askers = shapes_for(rules)[layer].askers
            by_seat = np.array([strategies[s](layer).offers[s] for s in range(self.seats)])
            part = np.s_[: len(askers), index * self.spots : (index + 1) * self.spots]
            self._askers[part] = askers
            self._offers[part] = np.take_along_axis(by_seat, askers, axis=0) * (askers >= 0)

    def _lay_out_replies(
        self,
        rules: Rules,
        strategies: Sequence[Strategy],
        live: list[Layer],
        layer_index: dict[Layer, int],
    ) -> None:
        """Number the nodes of every reply tree. A leaf has no replier."""
        self._roots = np.zeros((len(layer_index), self.seats), np.intp)
        found: list[tuple[Layer, int, Branch | Leaf]] = []
        for index, layer in enumerate(live):
            for doubler, tree in shapes_for(rules)[layer].trees.items():
                self._roots[index, doubler] = len(found)
                found += [(layer, doubler, node) for node in nodes(tree)]
        self._replier, self._next_layer = np.full((2, len(found)), OVER)
        self._after, self._row = np.zeros((len(found), 2), np.intp), np.zeros(len(found), np.intp)
        self._payments = np.zeros((len(found), self.seats))
        takes: list[Odds] = []
        self.questions: list[tuple[Layer, ReplyKey]] = []
        for index, (layer, doubler, node) in enumerate(found):
            if isinstance(node, Branch):
                seat = self._replier[index] = node.question.seat
                self._after[index] = index + 1 + len(nodes(node.take)), index + 1
                self._row[index] = len(takes)
                self.questions.append((layer, node.question))
                takes.append(strategies[seat](layer).takes[node.question])
            else:
                self._payments[index] = node.payments
                if node.holders:
                    onward = Layer(layer.doubles_left - 1, doubler, node.holders)
                    self._next_layer[index] = layer_index[onward]
        self._takes = np.array(takes)

    def resolve(self, states: Indexes, coins: Coins) -> tuple[Indexes, Floats]:
        """Play out the asking. Returns each game's next layer or `OVER`, and its `TALLIES`."""
        layers, spots = np.divmod(states, self.spots)
        tallies = np.zeros((len(states), len(TALLIES), self.seats))
        doublers = np.full(len(states), -1)
        for askers, offers in zip(self._askers, self._offers, strict=True):
            games = np.flatnonzero((offers[states] > 0) & (doublers < 0))
            seats = askers[states[games]].astype(np.intp)
            offered = coins(games, seats, None) < offers[states[games]]
            doublers[games[offered]] = seats[offered]
        if (games := np.flatnonzero(doublers >= 0)).size:
            tallies[games, _DOUBLES, doublers[games]] = 1
            leaves = self._reply(games, layers[games], spots[games], doublers, coins, tallies)
            tallies[games, _PAYOFF] = self._payments[leaves] * self._stakes[layers[games], None]
            layers[games] = self._next_layer[leaves]
            tallies[games, _WINS, doublers[games]] = layers[games] == OVER
        games = np.flatnonzero(self._is_final[spots] & (layers != OVER))
        where = self._seating[layers[games]], spots[games]
        tallies[games, _PAYOFF] += self._winnings[where] * self._stakes[layers[games], None]
        tallies[games, _WINS, self._winner[where]] = 1
        layers[games] = OVER
        return layers, tallies

    def _reply(
        self,
        games: Indexes,
        layers: Indexes,
        spots: Indexes,
        doublers: Indexes,
        coins: Coins,
        tallies: Floats,
    ) -> Indexes:
        at: Indexes = self._roots[layers, doublers[games]]
        while (open_ := np.flatnonzero(self._replier[at] != OVER)).size:
            node, spot = at[open_], spots[open_]
            seat = self._replier[node]
            is_asked = self._still_in[self._seating[layers[open_]], spot, seat]
            row = self._row[node]
            takes = coins(games[open_], seat, row) < self._takes[row, spot]
            tallies[games[open_], np.where(takes, _TAKES, _FOLDS), seat] = is_asked
            at[open_] = self._after[node, np.where(is_asked, takes, self._silence).astype(int)]
        return at

    def _busy(self, states: Indexes, keys: Keys, step: int) -> Indexes:
        """The games that end or see a double here. Most chances of a double come to nothing."""
        games = np.flatnonzero(self._is_eventful.take(states))
        if not games.size:
            return games
        states, keys = states.take(games), keys.take(games)
        is_busy = self._is_final.take(states % self.spots)
        for askers, offers in zip(self._askers, self._offers, strict=True):
            if (odds := offers.take(states)).any():
                is_busy |= coin(keys, step, askers.take(states).astype(np.uint64), False) < odds
        return games.compress(is_busy)

    def play(self, keys: Keys) -> Played:
        payoffs, totals = np.zeros((len(keys), self.seats)), np.zeros((len(TALLIES), self.seats))
        games, sides = np.arange(len(keys)), self.mover.sides
        layers, spots = np.zeros_like(games), np.full_like(games, self.board.start)
        bits, step = keys, 0
        while games.size:
            states = layers * self.spots + spots
            if (busy := self._busy(states, keys, step)).size:
                layers[busy], tallies = self.resolve(states[busy], _coins(keys[busy], step))
                payoffs[games[busy]] += tallies[:, _PAYOFF]
                totals += tallies.sum(axis=0)
                on = np.flatnonzero(layers != OVER)
                games, layers, spots = games[on], layers[on], spots[on]
                keys, bits = keys[on], bits[on]
            index, digit = divmod(step, faces_per_word(sides))
            if not digit:
                bits = word(keys, index)
            rest = bits // sides  # Far quicker than divmod.
            bits, faces = rest, bits - rest * sides
            spots = self.mover.move(spots, faces.astype(np.intp))
            step += 1
        return Played(payoffs.T, totals)


def _coins(keys: Keys, step: int) -> Coins:
    def toss(games: Indexes, seats: Indexes, questions: Indexes | None) -> Any:
        return coin(keys[games], step, seats.astype(np.uint64), questions is not None)

    return toss
