"""An equilibrium of one layer in which some offers are made with a probability.

One always exists, because a layer is a finite game that ends. Replies stay pure.
"""

from collections.abc import Callable, Iterator
from itertools import chain, islice

import numpy as np

from .indifference import make_indifferent
from .policy import Floats, Odds
from .soft import SoftGame
from .stopping import Stopping

_DAMPED_STEPS, _DAMPED_FIRST = 400, 6
"""Every tenth step tries to finish. This many of those tries come before any path."""
_ATTEMPTS = ((0.3, 400), (1.0, 400), (1.0, 800), (2.0, 800), (1.0, 1600), (2.0, 3200))
"""Each path's spread of tilts, and its most linear solves. Another tilt is another path."""
_MOST_WORK = 1e12
"""The bound on one game's paths, in multiplications, so that it is the same on every machine."""
_FEWEST_SOLVES = 200
"""A board on which the bound allows fewer is too large to begin on."""
_NEARLY_HARD = 6.0
"""The log sharpness from which it is worth trying to finish."""


class Mixer:
    """Serves the layers of one game, which share one bound on work."""

    def __init__(self, pulse: Callable[[], None]) -> None:
        """`pulse` is called at every step."""
        self._pulse, self._work_left = pulse, _MOST_WORK

    def equilibrium(self, game: Stopping, best: Odds) -> Odds | None:
        """From the best pure policy seen, which also gives the askers who are not free.

        None if the bound is reached. The game cannot then be perfect, so no more is spent.
        """
        if not self._work_left:
            return None
        damped = self._damped(game, best)
        tries = chain(islice(damped, _DAMPED_FIRST), self._paths(game, best), damped)
        if (found := next((odds for odds in tries if odds is not None), None)) is None:
            self._work_left = 0
            return None
        return _without_idle_coins(game, found)

    def _damped(self, game: Stopping, best: Odds) -> Iterator[Floats | None]:
        """Answer each regret by less and less, so that a circle of answers closes in on its centre.

        It is cheap and mostly works, but unlike a path it has no reason to.
        """
        stops = best.astype(float)
        for step in range(1, 1 + _DAMPED_STEPS):
            self._pulse()
            gains = game.gains(game.evaluate(stops), stops)
            is_regretted = game.regrets(gains, stops) > game.tie
            stops = stops + is_regretted * ((gains > 0) - stops) / (2 + step / 6)
            is_sure = game.free & (np.abs((gains > 0) - stops) < 0.03)
            stops = np.where(is_sure, stops.round(), stops)
            if step % 10 == 0:
                yield make_indifferent(game, stops)

    def _paths(self, game: Stopping, fixed: Odds) -> Iterator[Floats | None]:
        for seed, (spread, solves) in enumerate(_ATTEMPTS):
            tilt = np.random.default_rng(seed).normal(0, spread, game.free.shape)
            soft = SoftGame(game, fixed, tilt)
            if (affordable := int(self._work_left / soft.cost)) < _FEWEST_SOLVES:
                return
            found = self._follow(game, soft, min(solves, affordable))
            self._work_left -= soft.solves * soft.cost
            yield found

    def _follow(self, game: Stopping, soft: SoftGame, solves: int) -> Floats | None:
        next_try = _NEARLY_HARD
        for sharpness, odds in soft.path(solves):
            self._pulse()
            if sharpness >= next_try:
                next_try = sharpness + 1
                if (found := _finish(game, sharpness, odds)) is not None:
                    return found
        return None


def _finish(game: Stopping, sharpness: float, odds: Floats) -> Floats | None:
    """Round the odds that are nearly sure. If that fails, some may be truly small: round fewer."""
    doubt = np.minimum(odds, 1 - odds)
    for near in (min(0.02, np.exp(-sharpness / 4)), np.exp(-sharpness / 2)):
        guess = np.where((doubt < near) & game.free, odds.round(), odds)
        if (found := make_indifferent(game, guess)) is not None:
            return found
    return None


def _without_idle_coins(game: Stopping, stops: Floats) -> Odds:
    """A tie on which nobody else's choice hangs needs no coin: decide it as pure play would."""
    for turn, spot in np.argwhere((stops > 0) & (stops < 1) & game.free):
        for choice in (game.ends[turn, spot], not game.ends[turn, spot]):
            trial = stops.copy()
            trial[turn, spot] = choice
            if game.regrets(game.gains(game.evaluate(trial), trial), trial).max() <= game.tie / 100:
                stops = trial
                break
    return stops.astype(bool) if np.isin(stops, (0, 1)).all() else stops
