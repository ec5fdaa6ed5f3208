"""With pure strategies a game is a finite automaton, so one lookup can take several steps."""

import numpy as np

from ...game.dice import faces_per_throw, faces_per_word, word
from ...game.solver.policy import Indexes
from .lockstep import OVER, Keys, Lockstep, Played

# The arrays of this many games stay in the processor's cache.
_LANES = 8192


def steps_per_lookup(table: Lockstep, most_cells: int) -> int:
    """As many steps as divide a word of dice evenly and fit a table. 0 if none fits."""
    return faces_per_throw(table.mover.sides, most_cells // table.states) if table.is_pure else 0


class Automaton:
    """For each state and throw of several dice: the next state, and what happened on the way."""

    def __init__(self, table: Lockstep, steps: int) -> None:
        sides = table.mover.sides
        self._seats, self._throws = table.seats, sides**steps
        self._lookups = faces_per_word(sides) // steps
        # One step. The last state is that of a finished game, and effect 0 is nothing at all.
        over, states = table.states, np.arange(table.states)
        layers, tallies = table.resolve(states, lambda *_: 0.5)
        flat = np.vstack([tallies.reshape(over, -1), np.zeros(tallies[0].size)])
        singles, single = _distinct_rows(flat)
        spots = table.mover.move(states[:, None] % table.spots, np.arange(sides))
        step = np.where(layers[:, None] == OVER, over, layers[:, None] * table.spots + spots)
        step = np.vstack([step, np.full(sides, over)])
        # Several steps. The first die is a throw's lowest digit.
        at, effect = np.arange(over + 1)[:, None], np.zeros((over + 1, 1), np.intp)
        effects = singles[:1]
        for _ in range(steps):
            pairs, effect = np.unique(effect * len(singles) + single[at], return_inverse=True)
            effects = effects[pairs // len(singles)] + singles[pairs % len(singles)]
            effect = np.tile(effect.reshape(at.shape), sides)
            at = step[at].transpose(0, 2, 1).reshape(over + 1, -1)
        self._next = (at * self._throws).ravel()
        self._effect, self._effects = effect.ravel().astype(np.int32), effects
        self._payoffs = np.ascontiguousarray(effects.T[: self._seats])
        self._start, self._over = table.board.start * self._throws, over * self._throws

    def play(self, keys: Keys) -> Played:
        payoffs = np.zeros((self._seats, len(keys)))
        counts = np.zeros(len(self._effects))
        games, at = np.arange(len(keys)), np.full(len(keys), self._start)
        index = 0
        while games.size:
            for first in range(0, len(games), _LANES):
                part = slice(first, first + _LANES)
                lanes, effects = self._advance(at[part], word(keys[part], index))
                counts += np.bincount(effects, minlength=len(counts))
                players = games[part].take(lanes)
                for seat in range(self._seats - 1):
                    np.add.at(payoffs[seat], players, self._payoffs[seat].take(effects))
            on = np.flatnonzero(at != self._over)
            games, keys, at = games.take(on), keys.take(on), at.take(on)
            index += 1
        payoffs[-1] = -payoffs.sum(axis=0)
        return Played(payoffs, (counts @ self._effects).reshape(-1, self._seats))

    def _advance(self, at: Indexes, bits: Keys) -> tuple[Indexes, Indexes]:
        """Use up one word of dice, in place. Returns the lanes with news, and their effects."""
        cells = np.empty((self._lookups, len(at)), np.intp)
        if self._throws == 256:
            cells[:] = bits.astype("<u8", copy=False).view(np.uint8).reshape(-1, 8).T
        else:
            for row in cells:
                rest = bits // self._throws
                row[:], bits = bits - rest * self._throws, rest
        for row in cells:
            row += at
            self._next.take(row, out=at, mode="wrap")
        effects = self._effect.take(cells.ravel(), mode="wrap")
        happened = np.flatnonzero(effects != 0)
        return happened - happened // len(at) * len(at), effects.take(happened).astype(np.intp)


def _distinct_rows(rows: np.ndarray) -> tuple[np.ndarray, Indexes]:
    """The distinct rows, the zero row first, and each row's index among them."""
    is_something = rows.any(axis=1)
    distinct, inverse = np.unique(rows[is_something], axis=0, return_inverse=True)
    index = np.zeros(len(rows), np.intp)
    index[is_something] = inverse.ravel() + 1
    return np.vstack([np.zeros(rows.shape[1]), distinct]), index
