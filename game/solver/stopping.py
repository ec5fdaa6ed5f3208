"""One layer as a stopping game: at each spot, seats are asked in turn whether to stop the walk."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .layers import Shape
from .policy import Flags, Floats, Indexes, Odds, blend
from .replies import Worth
from .walk import Walk

EVERYWHERE = slice(None)


class Asking(NamedTuple):
    """One pass over the asking. Arrays run over turns, then spots."""

    stops: Odds
    gains: Floats
    """What the asker gains by offering over waiting."""
    values: Floats
    """By spot, then seat."""


class Stopping:
    """A policy here is `stops`: by turn and spot, how likely the seat that is asked is to offer."""

    def __init__(
        self,
        walk: Walk,
        shape: Shape,
        no_cube: Floats,
        offers: Mapping[int, Worth],
        free: list[int],
        tie: float,
    ) -> None:
        self.walk, self.askers, self.tie = walk, shape.askers, tie
        self._spots = spots = np.arange(len(walk.is_final))
        self._seats = seats = len(shape.holders)
        self.zero_sum = len(set(shape.holders)) == 2
        # One spare row stands for asker -1: nobody.
        rewards = np.zeros((seats + 1, len(spots), seats))
        ends = np.zeros((seats + 1, len(spots)), bool)
        for seat, worth in offers.items():
            rewards[seat], ends[seat] = worth
        self._cells = self.askers % (seats + 1) * len(spots) + spots
        self.rewards = rewards.reshape(-1, seats).take(self._cells, axis=0)
        """By turn, spot and seat: the values if that turn's asker offers."""
        self.columns = np.maximum(self.askers, 0)
        """The askers, as indexes that are valid even where nobody is asked."""
        self._own = rewards.take(self._cells * seats + self.columns)
        self.ends: Flags = ends.take(self._cells)
        self.free: Flags = np.array([seat in free for seat in range(seats + 1)])[self.askers]
        self.payout = no_cube * walk.is_final[:, None]

    def by_turn(self, offers: Odds) -> Odds:
        return np.vstack([offers, np.zeros_like(offers[0])]).take(self._cells)

    def by_seat(self, stops: Odds) -> Odds:
        offers = np.zeros((self._seats + 1, len(self._spots)), stops.dtype)
        offers.put(self._cells, stops)
        return offers[:-1]

    def onward(self, values: Floats) -> Floats:
        """The values once the asking is over: the token moves, or the winner is paid."""
        after: Floats = self.payout + self.walk.moves @ values
        return after

    def evaluate(self, stops: Odds) -> Floats:
        """The exact `onward` values of a policy."""
        rewards, goes_on = self.payout, np.ones(len(self._spots))
        for turn in reversed(range(len(stops))):
            rewards = blend(stops[turn], self.rewards[turn], rewards)
            goes_on *= 1.0 - stops[turn]
        return self.onward(self.walk.values(goes_on, rewards))

    def ask(
        self,
        onward: Floats,
        stops: Odds,
        free: Flags,
        at_tie: Odds,
        spots: Indexes | slice = EVERYWHERE,
    ) -> Asking:
        """Let the `free` askers choose, last first. The others keep to `stops`."""
        values, stops = onward, stops[:, spots].copy()
        gains = np.empty(stops.shape)
        rows = self._spots[: len(values)] * self._seats
        for turn in reversed(range(len(stops))):
            gains[turn] = self._own[turn, spots] - values.take(rows + self.columns[turn, spots])
            better = gains[turn] > np.where(at_tie[turn, spots], -self.tie, self.tie)
            np.copyto(stops[turn], better, where=free[turn, spots])
            values = blend(stops[turn], self.rewards[turn, spots], values)
        return Asking(stops, gains, values)

    def gains(self, onward: Floats, stops: Odds) -> Floats:
        """By turn and spot: what the asker gains by offering over waiting."""
        return self.ask(onward, stops, np.zeros_like(self.free), stops).gains

    def regrets(self, gains: Floats, stops: Odds) -> Floats:
        """What each free asker would gain by changing that one decision."""
        regrets: Floats = np.where(gains > 0, gains * (1.0 - stops), -gains * stops) * self.free
        return regrets

    def is_exploitable(self, onward: Floats, stops: Odds) -> bool:
        """A regret counts only where the asking can get as far as that turn."""
        regrets = self.regrets(self.gains(onward, stops), stops)
        regrets[1:] *= np.cumprod(1.0 - stops[:-1], axis=0)
        return bool(regrets.max() > self.tie)

    def sweep(self, stops: Odds) -> tuple[Odds, Floats]:
        """On a board with no cycles, the best policy and its `onward` values in one pass."""
        assert self.walk.stages is not None
        stops, values = stops.copy(), np.zeros_like(self.payout)
        for spots, moves in self.walk.stages:
            onward = self.payout.take(spots, axis=0) + moves @ values
            stops[:, spots], _, values[spots] = self.ask(onward, stops, self.free, self.ends, spots)
        return stops, self.onward(values)
