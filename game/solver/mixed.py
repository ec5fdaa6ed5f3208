"""An equilibrium of one layer in which some offers are made with a probability.

One always exists, because a layer is a finite game that ends. Replies stay pure.
"""

from collections.abc import Callable

import numpy as np

from .indifference import make_indifferent
from .policy import Floats, Odds
from .soft import SoftGame
from .stopping import Stopping

_ATTEMPTS = ((0.3, 400), (1.0, 400), (1.0, 800), (2.0, 800), (1.0, 1600), (2.0, 3200))
"""Each path's spread of tilts, and its most linear solves. Another tilt is another path."""
_MOST_WORK = 1e12
"""The bound on one game, in multiplications, so that it is the same on every machine."""
_FEWEST_SOLVES = 200
"""A board on which the bound allows fewer is too large to begin on."""
_NEARLY_HARD = 6.0
"""The log sharpness from which it is worth trying to finish."""


class Mixer:
    """Serves the layers of one game, which share one bound on work."""

    def __init__(self, pulse: Callable[[], None]) -> None:
        """`pulse` is called at every step."""
        self._pulse, self._work_left = pulse, _MOST_WORK

    def equilibrium(self, game: Stopping, fixed: Odds) -> Odds | None:
        """None if the bound is reached. The game cannot then be perfect, so no more is spent."""
        for seed, (spread, solves) in enumerate(_ATTEMPTS):
            if not self._work_left:
                break
            tilt = np.random.default_rng(seed).normal(0, spread, game.free.shape)
            soft = SoftGame(game, fixed, tilt)
            if (affordable := int(self._work_left / soft.cost)) < _FEWEST_SOLVES:
                break
            found = self._follow(game, soft, min(solves, affordable))
            self._work_left -= soft.solves * soft.cost
            if found is not None:
                return _without_idle_coins(game, found)
        self._work_left = 0
        return None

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
