"""The bear-off's chain. It can have over 100,000 positions, so it is held as arrays."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Generic, TypeVar, overload

import numpy as np

from ..backgammon.rolls import ROLLS, show_roll
from ..errors import InputError
from .arrays import Arrays
from .bearoff_play import CERTAIN, play_from
from .bearoff_side import read_side
from .board import Position, show_position
from .chain import Chain

_WAYS = tuple(ROLLS.values())
Row = TypeVar("Row")


class _BySpot(Sequence[Row], Generic[Row]):
    """A sequence whose items are made as they are asked for."""

    def __init__(self, length: int, make: Callable[[int], Row]) -> None:
        self._spots, self._make = range(length), make

    def __len__(self) -> int:
        return len(self._spots)

    @overload
    def __getitem__(self, index: int) -> Row: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Row]: ...

    def __getitem__(self, index: int | slice) -> Row | Sequence[Row]:
        if isinstance(index, slice):
            return [self._make(spot) for spot in self._spots[index]]
        return self._make(self._spots[index])


class BearoffBoard(Chain):
    """The bear-off, with only the positions that the best checker play can reach."""

    def __init__(self, start: Position) -> None:
        a, b, on_roll = start
        self._reached = reached = play_from(read_side(a), read_side(b), on_roll)
        spots, self._ended = len(reached.positions), reached.stages[0].stop
        rollers = reached.positions[self._ended :, 2].tolist()
        offerers = (True, False), (False, True)
        self.players, self.start, self.opening = 2, spots - 1, start
        self.positions = _BySpot(spots, lambda spot: tuple(reached.positions[spot].tolist()))
        self.targets = _BySpot(spots, self._targets)
        self.chances = _BySpot(spots, self._chances)
        self.weights = [()] * self._ended + [_WAYS] * len(rollers)
        self.still_in = [(True, True)] * spots
        self.may_offer = [(False, False)] * self._ended + [offerers[seat] for seat in rollers]
        self.move_names = tuple(map(show_roll, ROLLS))

    def _targets(self, spot: int) -> tuple[int, ...]:
        if spot < self._ended:
            return ()
        return tuple(self._reached.targets[spot - self._ended].tolist())

    def _chances(self, spot: int) -> tuple[Fraction, ...]:
        chance = Fraction(int(self._reached.chances[spot]), CERTAIN)
        return chance, 1 - chance

    @cached_property
    def _spots(self) -> dict[Position, int]:
        positions = zip(*self._reached.positions.T.tolist(), strict=True)
        return {position: spot for spot, position in enumerate(positions)}

    def _no_such(self, position: Position) -> InputError:
        start = show_position(self.positions[self.start])
        return InputError(
            f"The checkers never come to {show_position(position)[:60]} from {start}. "
            "Write each side with its highest point first, or begin there with --start."
        )

    @cached_property
    def arrays(self) -> Arrays:
        reached = self._reached
        is_final = np.arange(len(self)) < self._ended
        moves = np.where(is_final, 0, len(ROLLS))
        return Arrays(
            first_move=np.concatenate([[0], moves.cumsum()]).astype(np.int32),
            targets=reached.targets.ravel(),
            odds=np.tile(np.array(_WAYS) / 36, len(reached.targets)),
            is_final=is_final,
            chances=np.column_stack([reached.chances, CERTAIN - reached.chances]) / CERTAIN,
            gammons=np.zeros((len(self), 2)),
            still_in=np.ones((len(self), 2), bool),
            may_offer=(reached.positions[:, 2:] == np.arange(2)) & ~is_final[:, None],
            stages=reached.stages,
        )
