"""Find a pure equilibrium of one layer. Deterministic, and bounded by a count of linear solves."""

from typing import NamedTuple

import numpy as np

from .policy import Flags, Floats, Odds
from .stopping import Stopping

_LOOK_AHEAD = 12


class Found(NamedTuple):
    stops: Odds
    onward: Floats
    regret: float
    """The most that changing one decision gains, or 0 at an equilibrium."""


class Search:
    def __init__(self, game: Stopping, solves: int) -> None:
        self._game, self._solves_left = game, solves
        self._best: Found | None = None

    def run(self, stops: Odds, *, keep_ties: bool) -> Found:
        """The equilibrium reached from `stops` or, failing that, the best policy seen."""
        game = self._game
        if game.walk.stages is not None:
            return Found(*game.sweep(stops), regret=0)
        found = self._all_at_once(stops, keep_ties)
        if found is None:
            found = self._seat_by_seat() if game.zero_sum else self._few_at_a_time()
        return found or self.best

    @property
    def best(self) -> Found:
        assert self._best is not None
        return self._best

    def _try(self, stops: Odds) -> tuple[Found, Flags]:
        """A policy's values, and the decisions that its askers regret."""
        game = self._game
        self._solves_left -= 1
        onward = game.evaluate(stops)
        regrets = game.regrets(game.gains(onward, stops), stops)
        regretted = regrets > game.tie
        found = Found(stops, onward, float(regrets.max()) if regretted.any() else 0)
        if self._best is None or found.regret <= self._best.regret:
            self._best = found
        return found, regretted

    def _all_at_once(self, stops: Odds, keep_ties: bool) -> Found | None:
        """Policy iteration. Quick, but with several seats it can cycle."""
        game = self._game
        seen: set[bytes] = set()
        while self._solves_left > 0 and stops.tobytes() not in seen:
            seen.add(stops.tobytes())
            found, _ = self._try(stops)
            better = game.ask(found.onward, stops, game.free, stops if keep_ties else game.ends)
            if np.array_equal(better.stops, stops):
                return found
            # A solve moves a region's edge by one step. Each cheap pass can move it by one more.
            for _ in range(_LOOK_AHEAD):
                at_tie = better.stops if keep_ties else game.ends
                better = game.ask(game.onward(better.values), stops, game.free, at_tie)
            stops = better.stops
        return None if self.best.regret else self.best

    def _seat_by_seat(self) -> Found | None:
        """Hoffman and Karp: one seat improves only once the other is at its best. Cannot cycle."""
        stops = self.best.stops
        while self._solves_left > 0:
            found, regretted = self._try(stops)
            if not regretted.any():
                return found
            first = self._game.askers == self._game.askers[regretted].min()
            stops = _flipped(stops, regretted & first)
        return None

    def _few_at_a_time(self) -> Found | None:
        """Change a random share of the regretted decisions, which breaks a cycle."""
        rng = np.random.default_rng(0)
        stops = self.best.stops
        while self._solves_left > 0:
            found, regretted = self._try(stops)
            if not regretted.any():
                return found
            draws = np.where(regretted, rng.random(stops.shape), np.inf)
            stops = _flipped(stops, draws <= max(draws.min(), rng.random() / 2))
        return None


def _flipped(stops: Odds, where: Flags) -> Odds:
    return np.where(where, stops == 0, stops)
