"""A board's moves as a sparse matrix, and the value of walking until something stops the token."""

from functools import lru_cache
from itertools import chain

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..boards.chain import Board
from .linear import Solver, by_factors, by_iterating, factors_fill_in
from .policy import Floats, Indexes

_KEPT_SOLVERS = 24


class Walk:
    def __init__(self, board: Board) -> None:
        size = len(board)
        counts = np.array([len(targets) for targets in board.targets])
        shares = {w: [weight / sum(w) for weight in w] for w in set(board.weights)}
        odds = np.fromiter(chain.from_iterable(shares[w] for w in board.weights), float)
        targets = np.fromiter(chain.from_iterable(board.targets), np.intp)
        sources = np.repeat(np.arange(size), counts)
        self.moves = sparse.csr_array((odds, (sources, targets)), shape=(size, size))
        self.is_final = counts == 0
        self.stages = self._stages()
        """On a board with no cycles: groups of spots, last first, each with its rows of `moves`."""
        self._system = sparse.csc_array(sparse.eye_array(size) - self.moves)
        self._is_diagonal = self._system.indices == np.repeat(
            np.arange(size), np.diff(self._system.indptr)
        )
        fills_in = factors_fill_in(self.moves, board.typical_length)
        self._method = by_iterating if fills_in else by_factors
        self._solver = lru_cache(maxsize=_KEPT_SOLVERS)(self._prepare)

    def _stages(self) -> list[tuple[Indexes, sparse.csr_array]] | None:
        if connected_components(self.moves, connection="strong")[0] < len(self.is_final):
            return None
        stages = []
        unknown = np.ones(len(self.is_final))
        while unknown.any():
            spots = np.flatnonzero((self.moves @ unknown == 0) & (unknown == 1))
            stages.append((spots, self.moves[spots]))
            unknown[spots] = 0
        return stages

    def values(self, goes_on: Floats, rewards: Floats) -> Floats:
        """Solve V = rewards + goes_on * (moves @ V), with one column for each seat."""
        return self._solver(goes_on.tobytes())(rewards)

    def _prepare(self, goes_on: bytes) -> Solver:
        system = self._system.copy()
        system.data *= np.where(self._is_diagonal, 1, np.frombuffer(goes_on)[system.indices])
        system.eliminate_zeros()
        return self._method(system)


@lru_cache(maxsize=2)
def walk_on(board: Board) -> Walk:
    return Walk(board)
