"""A layer with every offer softened to a probability, and the path on which it hardens again.

An offer's log-odds are `tilt + asinh(sharpness * gain)`. With no sharpness there is one solution.
It moves smoothly as the sharpness grows, and ends at an equilibrium. The path can turn back, so
it is followed by its own length (pseudo-arclength continuation), not by raising the sharpness.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgbsv
from scipy.special import expit

from .policy import Floats, Odds
from .stopping import Stopping

_SOFTEST, _SHARPEST = -1.0, 30.0
"""Logarithms of the sharpness."""
_LONGEST_STEP, _SHORTEST_STEP = 3.0, 1e-7
_ON_THE_PATH = 0.1
"""A correction this small, in log-odds, is the last of its step."""
_LEAST_COSINE = 0.7
"""A step that turns by more than this may have jumped to another path."""
_STEP_GROWTH = (2.0, 1.5, 1.0, 0.8, 0.7)
"""By the number of corrections that the last step took."""


class Newton(NamedTuple):
    """Two changes to a point: every seat's values, every offer's log-odds, and log sharpness."""

    correction: Floats
    """Toward the path, at the same sharpness."""
    tangent: Floats
    """Along the path, away from its soft end."""


class SoftGame:
    def __init__(self, game: Stopping, fixed: Odds, tilt: Floats) -> None:
        """`fixed` gives the askers who are not free. An uneven `tilt` keeps paths from crossing."""
        self._game, self._fixed, self._tilt = game, fixed, tilt * game.free
        self.solves = 0
        # Only the values of those who choose affect anything.
        choosers, scale = np.unique(game.askers[game.free]), np.abs(game.rewards).max()
        self._rewards = game.rewards[:, :, choosers] / scale
        self._payout = game.payout[:, choosers] / scale
        self._own = np.searchsorted(choosers, np.where(game.free, game.askers, choosers[0]))
        self._moves, width = game.walk.moves.tocoo(), len(choosers)
        self._band = band = width * (int(np.abs(self._moves.row - self._moves.col).max()) + 1) - 1
        rows = self._moves.row[:, None, None] * width + np.arange(width)[:, None]
        columns = self._moves.col[:, None, None].astype(np.intp) * width + np.arange(width)
        self._cells = (columns * (3 * band + 1) + 2 * band + rows - columns).ravel()
        """Where LAPACK's band storage keeps each entry of the Jacobian."""

    @property
    def cost(self) -> int:
        """Roughly the multiplications of one linear solve."""
        return int(2 * self._payout.size * self._band**2)

    def path(self, solves: int) -> Iterator[tuple[float, Floats]]:
        """Each step's log sharpness and odds of offering, until the linear solves run out."""
        point = np.concatenate([np.zeros(self._payout.size), self._tilt.ravel(), [_SOFTEST]])
        for _ in range(8):
            correction, tangent = self._newton(point)
            point += correction
            if np.abs(correction).max() < 1e-3:
                break
        length = 1.0
        while self.solves < solves and length > _SHORTEST_STEP:
            tangent = _unit(tangent, self._weights(point))
            length = min(length, _LONGEST_STEP / self._size(tangent))
            if (step := self._step(point, tangent, length)) is None:
                length /= 2
                continue
            point, tangent, corrections = step
            length *= _STEP_GROWTH[corrections]
            if not _SOFTEST - 1 < point[-1] < _SHARPEST:
                return
            yield float(point[-1]), self._odds(self._log_odds(point))

    def _log_odds(self, point: Floats) -> Floats:
        return point[self._payout.size : -1].reshape(self._tilt.shape)

    def _odds(self, log_odds: Floats) -> Floats:
        return np.where(self._game.free, expit(log_odds), self._fixed)

    def _size(self, change: Floats) -> float:
        return float(np.abs(change[self._payout.size :]).max())

    def _weights(self, point: Floats) -> Floats:
        """Length along the path counts the sharpness, and the offers that are still in doubt."""
        doubt = 1 / (1 + self._log_odds(point).ravel() ** 2 / 4)
        return np.concatenate([np.zeros(self._payout.size), doubt, [1.0]])

    def _step(
        self, start: Floats, tangent: Floats, length: float
    ) -> tuple[Floats, Floats, int] | None:
        """Go straight on, then square to that back to the path. None if the step was too long."""
        weights = self._weights(start)
        point, normal, largest = start + length * tangent, weights * tangent, 2.0
        for corrections in range(len(_STEP_GROWTH)):
            correction, onward = self._newton(point)
            correction -= onward * (normal @ correction) / (normal @ onward)
            if not (size := self._size(correction)) < largest:
                return None
            point, largest = point + correction, 0.7 * size
            if size < _ON_THE_PATH:
                goes_on = normal @ _unit(onward, weights) > _LEAST_COSINE
                return (point, onward, corrections) if goes_on else None
        return None

    def _newton(self, point: Floats) -> Newton:
        """Each spot's log-odds depend on that spot alone, so only the values need a solve."""
        moves, (spots, width) = self._game.walk.moves, self._payout.shape
        values = point[: self._payout.size].reshape(spots, width)
        asked, of_values, of_log_odds = self._ask(self._payout + moves @ values, point)
        of_values[:, :, width] += asked - values
        changes, sign = self._solve(of_values[:, :, :width], of_values[:, :, width:])
        onward = np.asarray(moves @ changes.reshape(spots, -1)).reshape(spots, width, 2)
        log_odds = np.einsum("tsw,swk->tsk", of_log_odds[..., :width], onward)
        log_odds += of_log_odds[..., width:]
        both = np.vstack([changes, log_odds.reshape(-1, 2), [0, 1]])
        return Newton(both[:, 0], sign * both[:, 1])

    def _ask(self, values: Floats, point: Floats) -> tuple[Floats, Floats, Floats]:
        """The values before the asking, then how they and the log-odds change to first order.

        The last axis of a change runs over its causes: each chooser's onward value, the mending
        of the log-odds' own equations, and the log sharpness.
        """
        (spots, width), log_odds = values.shape, self._log_odds(point)
        odds, every = self._odds(log_odds), np.arange(spots)
        implied = np.exp(-point[-1]) * np.sinh(log_odds - self._tilt)
        slope = np.exp(-point[-1]) * np.cosh(log_odds - self._tilt)
        of_values = np.tile(np.eye(width, width + 2), (spots, 1, 1))
        of_log_odds = np.empty((len(odds), spots, width + 2))
        for turn in reversed(range(len(odds))):
            gains, own, yes = self._rewards[turn] - values, self._own[turn], odds[turn][:, None]
            of_gain = -of_values[every, own]
            of_gain[:, width] += gains[every, own] - implied[turn]
            of_gain[:, width + 1] += implied[turn]
            of_log_odds[turn] = of_gain * (self._game.free[turn] / slope[turn])[:, None]
            of_values *= (1 - yes)[:, :, None]
            of_values += (gains * yes * (1 - yes))[:, :, None] * of_log_odds[turn][:, None, :]
            values = values + yes * gains
        return values, of_values, of_log_odds

    def _solve(self, blocks: Floats, right: Floats) -> tuple[Floats, int]:
        """Solve x = right + blocks @ (moves @ x). The determinant's sign orients the path."""
        self.solves += 1
        band, size, moves = self._band, self._payout.size, self._moves
        matrix = np.zeros((size, 3 * band + 1))
        matrix.put(self._cells, -moves.data[:, None, None] * blocks[moves.row])
        matrix[:, 2 * band] += 1
        factors, pivots, x, _ = dgbsv(band, band, matrix.T, right.reshape(-1, 2), overwrite_ab=1)
        flips = int((factors[2 * band] < 0).sum() + (pivots != np.arange(size)).sum())
        return x, -1 if flips % 2 else 1


def _unit(change: Floats, weights: Floats) -> Floats:
    scaled: Floats = change / np.sqrt(change @ (weights * change))
    return scaled
