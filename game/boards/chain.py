"""A board small enough to list, and so to solve: a finite absorbing Markov chain."""

import math
from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain
from typing import NamedTuple

from .. import parse
from ..errors import InputError, NoSuchMove
from .arrays import Arrays
from .board import Board, Corners, Position, Roll, show_position

Moves = Sequence[tuple[Position, int]]

_MOST_SIDES = 2**32


class Place(NamedTuple):
    """What a board says about one position. Tuples run over the corners."""

    moves: Moves
    """Where the token can go, with whole-number weights. Empty at a final position."""
    chances: tuple[Fraction, ...]
    still_in: tuple[bool, ...]
    may_offer: tuple[bool, ...]
    gammons: tuple[Fraction, ...] = ()
    """Each corner's chance of winning twice the stake. Empty on a board with no gammons."""


class Chain(Board):
    """Positions and the moves between them. A *spot* is a position's index.

    The sequences run over the spots, and hold what a `Place` says of each.
    """

    start: int
    positions: Sequence[Position]
    targets: Sequence[tuple[int, ...]]
    weights: Sequence[tuple[int, ...]]
    chances: Sequence[tuple[Fraction, ...]]
    still_in: Sequence[tuple[bool, ...]]
    may_offer: Sequence[tuple[bool, ...]]
    gammons: Sequence[tuple[Fraction, ...]] = ()
    move_names: Sequence[str] = ()
    """What each move is called, on a board where several lead to one position."""

    @cached_property
    @abstractmethod
    def arrays(self) -> Arrays:
        """The same for every spot at once. The first use imports NumPy."""

    @cached_property
    def _spots(self) -> dict[Position, int]:
        return {position: spot for spot, position in enumerate(self.positions)}

    def __len__(self) -> int:
        return len(self.positions)

    def spot(self, position: Position) -> int:
        if position in self._spots:
            return self._spots[position]
        # People leave off what is usually 0, such as who is on roll.
        if position and (*position, 0) in self._spots:
            return self._spots[(*position, 0)]
        raise self._no_such(position)

    def _no_such(self, position: Position) -> InputError:
        example = show_position(self.positions[len(self) // 2])
        return InputError(
            f"{show_position(position)[:60]} is not a position on this board. "
            f"One that is: {example}."
        )

    def is_final(self, spot: int) -> bool:
        return not self.weights[spot]

    @cached_property
    def sides(self) -> int:
        """The sides of the smallest fair die that can choose every move, up to 2**32."""
        sides = 2
        for weights in set(self.weights) - {()}:
            sides = math.lcm(sides, sum(weights) // math.gcd(*weights))
        return min(sides, _MOST_SIDES)

    @cached_property
    def cuts(self) -> tuple[tuple[int, ...], ...]:
        """For each spot and move, the first face of the die that is past that move."""
        shared = {
            weights: tuple(part * self.sides // sum(weights) for part in accumulate(weights))
            for weights in set(self.weights)
        }
        return tuple(shared[weights] for weights in self.weights)

    @cached_property
    def typical_length(self) -> float:
        """Judged by the first step."""
        spot = self.start
        moves = zip(self.targets[spot], self.weights[spot], strict=True)
        spread = sum(
            weight * math.dist(self.chances[to], self.chances[spot]) ** 2 for to, weight in moves
        )
        to_go = float(1 - sum(chance**2 for chance in self.chances[spot]))
        return min(to_go * sum(self.weights[spot]) / spread, len(self) ** 2 / 4) if spread else 10

    def corners(self, position: Position) -> Corners:
        spot = self.spot(position)
        stakes = self.is_final(spot) * (2 if self.gammons and any(self.gammons[spot]) else 1)
        return Corners(self.chances[spot], self.still_in[spot], self.may_offer[spot], stakes)

    def move_for(self, position: Position, face: int) -> int:
        return bisect_right(self.cuts[self.spot(position)], face)

    def step(self, position: Position, roll: Roll) -> Position:
        targets, move = self.targets[self.spot(position)], roll.move
        if move not in range(len(targets)):
            raise NoSuchMove(f"There are {len(targets)} moves here, and {move} is not one of them.")
        return self.positions[targets[move]]

    def write_step(self, position: Position, roll: Roll) -> str:
        reached = show_position(self.step(position, roll))
        return f"{reached} by {self.move_names[roll.move]}" if self.move_names else reached

    def read_step(self, position: Position, text: str) -> Roll:
        where, _, name = text.partition("by")
        spot = self.spot(parse.position(where, "the step"))
        for move, target in enumerate(self.targets[self.spot(position)]):
            is_named = not self.move_names or self.move_names[move] == name.replace(" ", "")
            if target == spot and is_named:
                return Roll(move)
        here = show_position(position)
        raise InputError(f"The token cannot step from {here} to {parse.quoted(text)}.")


class ListedBoard(Chain):
    """A board that is small enough to describe each of its positions in turn."""

    def __init__(
        self,
        positions: Iterable[Position],
        describe: Callable[[Position], Place],
        start: Position,
        *,
        move_names: Sequence[str] = (),
    ) -> None:
        self.positions = tuple(positions)
        places, spots = [describe(position) for position in self.positions], self._spots
        self.targets = tuple(tuple(spots[to] for to, _ in place.moves) for place in places)
        self.weights = tuple(tuple(weight for _, weight in place.moves) for place in places)
        self.chances = tuple(place.chances for place in places)
        self.still_in = tuple(place.still_in for place in places)
        self.may_offer = tuple(place.may_offer for place in places)
        self.gammons = tuple(place.gammons for place in places) if places[0].gammons else ()
        self.players = len(self.chances[0])
        self.start, self.opening = self.spot(start), start
        self.move_names = tuple(move_names)

    @cached_property
    def arrays(self) -> Arrays:
        import numpy as np

        moves = np.array([len(targets) for targets in self.targets])
        shares = {own: [weight / sum(own) for weight in own] for own in set(self.weights)}
        chances = np.array(self.chances, float)
        return Arrays(
            first_move=np.concatenate([[0], moves.cumsum()]).astype(np.int32),
            targets=np.fromiter(chain.from_iterable(self.targets), np.int32),
            odds=np.fromiter(chain.from_iterable(shares[own] for own in self.weights), float),
            is_final=moves == 0,
            chances=chances,
            gammons=np.array(self.gammons, float) if self.gammons else np.zeros_like(chances),
            still_in=np.array(self.still_in),
            may_offer=np.array(self.may_offer),
        )
