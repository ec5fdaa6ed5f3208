"""A board as data: a finite absorbing Markov chain."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from ..errors import InputError

Position = tuple[int, ...]
Jumps = tuple[tuple[int, int], ...]
Gammons = tuple[Fraction, Fraction]
"""The share of each player's wins that pay twice the stake."""
Moves = Sequence[tuple[Position, int]]

_MOST_SIDES = 2**32


def show_position(position: Position) -> str:
    return ",".join(map(str, position))


class Place(NamedTuple):
    """What a board says about one position. Tuples run over the corners."""

    moves: Moves
    """Where the token can go, with whole-number weights. Empty at a final position."""
    chances: tuple[Fraction, ...]
    still_in: tuple[bool, ...]
    may_offer: tuple[bool, ...]
    gammons: tuple[Fraction, ...] = ()
    """Each corner's chance of winning twice the stake. Empty on a board with no gammons."""


class Board:
    """Positions and the moves between them. A *spot* is a position's index."""

    def __init__(
        self,
        positions: Iterable[Position],
        describe: Callable[[Position], Place],
        start: Position,
        *,
        move_names: Sequence[str] = (),
    ) -> None:
        self.positions = tuple(positions)
        self._spots = {position: spot for spot, position in enumerate(self.positions)}
        places = [describe(position) for position in self.positions]
        self.targets = tuple(tuple(self._spots[to] for to, _ in place.moves) for place in places)
        self.weights = tuple(tuple(weight for _, weight in place.moves) for place in places)
        self.chances = tuple(place.chances for place in places)
        self.still_in = tuple(place.still_in for place in places)
        self.may_offer = tuple(place.may_offer for place in places)
        self.gammons = tuple(place.gammons for place in places) if places[0].gammons else ()
        self.players = len(self.chances[0])
        self.start = self.spot(start)
        self.move_names = tuple(move_names)
        """What each move is called, on a board where several lead to one position."""

    def __len__(self) -> int:
        return len(self.positions)

    def spot(self, position: Position) -> int:
        if position in self._spots:
            return self._spots[position]
        # People leave off what is usually 0, such as who is on roll.
        if position and (*position, 0) in self._spots:
            return self._spots[(*position, 0)]
        example = show_position(self.positions[len(self) // 2])
        raise InputError(
            f"{show_position(position)[:60]} is not a position on this board. "
            f"One that is: {example}."
        )

    def is_final(self, spot: int) -> bool:
        return not self.targets[spot]

    def is_gammon(self, spot: int) -> bool:
        """Whether the game ends here, for twice the stake."""
        return bool(self.gammons) and self.is_final(spot) and any(self.gammons[spot])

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
        """Roughly how many steps a game with no cube lasts, judged by the first step."""
        spot = self.start
        moves = zip(self.targets[spot], self.weights[spot], strict=True)
        spread = sum(
            weight * math.dist(self.chances[to], self.chances[spot]) ** 2 for to, weight in moves
        )
        to_go = float(1 - sum(chance**2 for chance in self.chances[spot]))
        return min(to_go * sum(self.weights[spot]) / spread, len(self) ** 2 / 4) if spread else 10

    def move_for(self, spot: int, face: int) -> int:
        """The move that a face of the die stands for."""
        return bisect_right(self.cuts[spot], face)


class Layout(NamedTuple):
    """The rules that shape a board. None leaves the choice to the board."""

    size: int | None = None
    start: Position | None = None
    jumps: Jumps | None = None
    wall: str | None = None
    gammons: Gammons | None = None


@dataclass(frozen=True)
class BoardKind:
    """An entry in the registry of boards."""

    name: str
    players: int
    about: str
    complete: Callable[[Layout], Layout]
    """Fill in the defaults, and refuse what cannot be built. Does no real work."""
    build: Callable[[Layout], Board]
    options: frozenset[str] = field(default=frozenset({"size", "start"}))
    shows_chances: bool = True
    """False where judging the chances is the player's task."""
    has_even_steps: bool = False
    """Without jumps, every step moves the chances by one small amount, and overshoots nothing."""
    has_matches: bool = False
