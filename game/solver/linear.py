"""Two ways to solve a walk's linear system, and the choice between them."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import bicgstab, splu

from .policy import Floats

Solver = Callable[[Floats], Floats]
"""From rewards to values, with one column for each seat."""


def factors_fill_in(moves: sparse.csr_array, game_length: float) -> bool:
    """Long jumps make LU factors dense, but games short, so that iterating is far quicker."""
    sources, targets = moves.nonzero()
    goes_on = np.diff(moves.indptr)[targets] > 0  # A move that ends the game fills nothing in.
    factoring = moves.shape[0] * float(np.abs(sources - targets)[goes_on].max(initial=0)) ** 2
    iterating = 50 * moves.nnz * game_length**0.5
    return bool(factoring > 40 * iterating)


def by_factors(system: sparse.csc_array) -> Solver:
    # The matrix is diagonally dominant, so it needs no pivoting.
    factors = splu(system, "MMD_AT_PLUS_A", diag_pivot_thresh=0, relax=1, panel_size=1)
    return lambda rewards: np.ascontiguousarray(factors.solve(rewards))


def by_iterating(system: sparse.csc_array) -> Solver:
    """Refines until only rounding error is left, so it is as exact as factoring."""
    known: dict[bytes, Floats] = {}

    def solve_column(rewards: Floats) -> Floats:
        values, scale = np.zeros_like(rewards), np.abs(rewards).max()
        for _ in range(5):
            residual = rewards - system @ values
            if (size := np.abs(residual).max()) <= 2e-15 * scale:
                return values
            values += size * bicgstab(system, residual / size, rtol=1e-8, maxiter=2000)[0]
        return values if size <= 1e-13 * scale else by_factors(system)(rewards)

    def solve(rewards: Floats) -> Floats:
        # A certificate asks again what the search has just asked.
        if (key := rewards.tobytes()) not in known:
            known.clear()
            known[key] = np.column_stack([solve_column(column) for column in rewards.T])
        return known[key]

    return solve
