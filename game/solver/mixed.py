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
_MOST_WORK = 4e12
"""The bound on one layer, in multiplications, so that it is the same on every machine."""
_FEWEST_SOLVES = 200
"""A board on which the bound allows fewer is too large to begin on."""
_NEARLY_HARD = 6.0
"""The log sharpness from which it is worth trying to finish."""


def mixed_equilibrium(game: Stopping, fixed: Odds, pulse: Callable[[], None]) -> Odds | None:
    """None if the bound on work is reached. `pulse` is called at every step."""
    work_left = _MOST_WORK
    for seed, (spread, solves) in enumerate(_ATTEMPTS):
        tilt = np.random.default_rng(seed).normal(0, spread, game.free.shape)
        soft, next_try = SoftGame(game, fixed, tilt), _NEARLY_HARD
        if (affordable := int(work_left / soft.cost)) < _FEWEST_SOLVES:
            break
        for sharpness, odds in soft.path(min(solves, affordable)):
            pulse()
            if sharpness >= next_try:
                next_try = sharpness + 1
                is_sure = np.minimum(odds, 1 - odds) < min(0.02, np.exp(-sharpness / 4))
                found = make_indifferent(game, np.where(is_sure & game.free, odds.round(), odds))
                if found is not None:
                    return _without_idle_coins(game, found)
        work_left -= soft.solves * soft.cost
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
