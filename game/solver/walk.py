"""A board's moves as a sparse matrix, and the value of walking until something stops the token."""

import ctypes
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..boards.chain import Chain
from .linear import Solver, by_factors, by_iterating, factors_fill_in
from .policy import Floats, Indexes

_KEPT_SOLVERS = 24
_LARGE = 1000
"""Spots, from which a job's factors take megabytes."""


class _Kept(threading.local):
    prepare: Callable[["Walk", bytes], Solver] | None = None
    is_large = False


_kept = _Kept()


@contextmanager
def keeping_factors() -> Iterator[None]:
    """Reuse factors within one job, and no longer: SuperLU frees them only in their own thread."""
    if _kept.prepare:
        yield
        return
    _kept.prepare = prepare = lru_cache(maxsize=_KEPT_SOLVERS)(Walk.prepare)
    try:
        yield
    finally:
        prepare.cache_clear()
        if _kept.is_large:
            _give_back_memory()
        _kept.prepare, _kept.is_large = None, False


def _give_back_memory() -> None:
    """SuperLU asks for far more than it uses. glibc keeps it, and later jobs dirty all of it."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


class Walk:
    def __init__(self, board: Chain) -> None:
        arrays, size = board.arrays, len(board)
        self.moves = sparse.csr_array(
            (arrays.odds, arrays.targets, arrays.first_move), shape=(size, size), copy=True
        )
        self.moves.sum_duplicates()
        self.is_final = arrays.is_final
        groups = [np.arange(size)[run] for run in arrays.stages or ()] or self._stages()
        self.stages = [(spots, self.moves[spots]) for spots in groups] if groups else None
        """On a board with no cycles: groups of spots, last first, each with its rows of `moves`."""
        self._system = sparse.csc_array(sparse.eye_array(size) - self.moves)
        self._is_diagonal = self._system.indices == np.repeat(
            np.arange(size), np.diff(self._system.indptr)
        )
        fills_in = factors_fill_in(self.moves, board.typical_length)
        self._method = by_iterating if fills_in else by_factors

    def _stages(self) -> list[Indexes] | None:
        if connected_components(self.moves, connection="strong")[0] < len(self.is_final):
            return None
        stages = []
        unknown = np.ones(len(self.is_final))
        while unknown.any():
            spots = np.flatnonzero((self.moves @ unknown == 0) & (unknown == 1))
            stages.append(spots)
            unknown[spots] = 0
        return stages

    def values(self, goes_on: Floats, rewards: Floats) -> Floats:
        """Solve V = rewards + goes_on * (moves @ V), with one column for each seat."""
        prepare = _kept.prepare or Walk.prepare
        return prepare(self, goes_on.tobytes())(rewards)

    def prepare(self, goes_on: bytes) -> Solver:
        _kept.is_large |= len(self.is_final) >= _LARGE
        system = self._system.copy()
        system.data *= np.where(self._is_diagonal, 1, np.frombuffer(goes_on)[system.indices])
        system.eliminate_zeros()
        return self._method(system)


@lru_cache(maxsize=2)
def walk_on(board: Chain) -> Walk:
    return Walk(board)
