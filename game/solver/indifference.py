"""From nearly an equilibrium to exactly one: whoever tosses a coin must not mind how it falls."""

import numpy as np

from .policy import Floats, Indexes
from .stopping import Stopping

_ROUNDS = 10
_MOST_UNSETTLED = 200
"""With more decisions in doubt than this, the guess was not near."""
_PIVOTS = 20


def make_indifferent(game: Stopping, guess: Floats) -> Floats | None:
    """Newton's method on the odds that are mixed or regretted. None if it does not converge."""
    stops, was_close = guess.copy(), False
    for _ in range(_ROUNDS):
        onward = game.evaluate(stops)
        gains = game.gains(onward, stops)
        is_mixed = (stops > 0) & (stops < 1) & game.free
        is_regretted = game.regrets(gains, stops) > game.tie
        is_close = not is_regretted.any() and (np.abs(gains[is_mixed]) <= game.tie).all()
        # One more round than is needed leaves nothing but rounding for the certificate to find.
        if is_close and (was_close or not is_mixed.any()):
            return stops
        was_close = bool(is_close)
        turns, spots = np.nonzero(is_mixed | is_regretted)
        if len(turns) > _MOST_UNSETTLED:
            return None
        slopes = _slopes(game, stops, onward, turns, spots)
        odds = _linear_equilibrium(slopes, gains[turns, spots], stops[turns, spots], game.tie)
        if odds is None:
            return None
        stops[turns, spots] = odds
    return None


def _slopes(
    game: Stopping, stops: Floats, onward: Floats, turns: Indexes, spots: Indexes
) -> Floats:
    """How the value of waiting at each of these decisions changes with the odds of each other."""
    values, effects = onward, np.empty(game.rewards.shape)
    for turn in reversed(range(len(stops))):
        effects[turn] = game.rewards[turn] - values
        values = values + stops[turn][:, None] * effects[turn]
    waits = 1 - stops
    before = np.array([waits[:turn].prod(axis=0) for turn in range(len(waits))])
    after = np.array([waits[turn + 1 :].prod(axis=0) for turn in range(len(waits))])
    arrivals = np.equal.outer(np.arange(len(onward)), spots).astype(float)
    visits = game.walk.moves[spots] @ game.walk.values(waits.prod(axis=0), arrivals)
    # How often each decision will come up after a wait at each other: later, or in this very round.
    comes_up = after[turns, spots][:, None] * visits * before[turns, spots]
    for first, second in np.argwhere((spots[:, None] == spots) & (turns[:, None] < turns)):
        comes_up[first, second] += waits[turns[first] + 1 : turns[second], spots[first]].prod()
    slopes: Floats = comes_up * effects[turns, spots][:, game.columns[turns, spots]].T
    return slopes


def _linear_equilibrium(slopes: Floats, gains: Floats, now: Floats, tie: float) -> Floats | None:
    """Odds that nobody would regret if gains were linear. Moves one decision a pivot."""
    sides = np.zeros(len(now))  # +1 always offers, -1 never does, and 0 tosses a coin.
    seen: set[bytes] = set()
    while len(seen) < _PIVOTS and sides.tobytes() not in seen:
        seen.add(sides.tobytes())
        mixes = sides == 0
        odds = np.where(mixes, now, sides > 0)
        left = gains - slopes @ (odds - now)
        odds[mixes] += np.linalg.lstsq(slopes[np.ix_(mixes, mixes)], left[mixes], rcond=1e-10)[0]
        left = gains - slopes @ (odds - now)
        if (outside := (odds < 0) | (odds > 1)).any():
            worst = np.argmax(np.abs(odds - 0.5) * outside)
            sides[worst] = np.sign(odds[worst])
        elif (minds := mixes & (np.abs(left) > tie + 1e-6 * np.abs(gains).max())).any():
            worst = np.argmax(np.abs(left) * minds)
            sides[worst] = np.sign(left[worst])
        elif (regrets := sides * left < -tie).any():
            sides[np.argmax(np.abs(left) * regrets)] = 0
        else:
            return odds
    return None
