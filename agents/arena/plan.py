"""What a tournament will play. Everything that decides its results is here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations

from ...game.dice import LARGEST_SEED, fresh_seed
from ...game.errors import InputError
from ...game.parse import within
from ...game.rules import Rules
from ..bots import DEFAULT_FIELD
from ..entrant import TIME_LIMIT, Entrant

DEFAULT_DOUBLES = 6
MOST_GAMES = 10**12
MOST_BOTS = 32
MOST_SEATINGS = 12_000

Seating = tuple[int, ...]
"""The entrant in each seat."""


@dataclass(frozen=True)
class Plan:
    rules: Rules
    entrants: tuple[Entrant, ...]
    walks: int
    """Each is played once at every table, in every seat order."""
    seed: int
    time_limit: float = TIME_LIMIT
    luck: bool = False
    mistakes: bool = False

    @classmethod
    def of(
        cls,
        bots: Sequence[str],
        rules: Rules,
        games: int | None = None,
        seed: int | None = None,
        *,
        time_limit: float = TIME_LIMIT,
        luck: bool = False,
        mistakes: bool = False,
    ) -> "Plan":
        names = list(bots or DEFAULT_FIELD)
        names += ["perfect"] * (rules.players - len(names))
        within(len(names), "The number of bots", None, MOST_BOTS)
        if (seatings := math.perm(len(names), rules.players)) > MOST_SEATINGS:
            raise InputError(
                f"{len(names)} bots can be seated in {seatings:,} ways here, "
                f"and the limit is {MOST_SEATINGS:,}. Enter fewer."
            )
        if games is None:
            games = 10_000 if math.comb(len(names), rules.players) <= 4 else 1000
        within(games, "The number of games", 0, MOST_GAMES)
        seed = fresh_seed() if seed is None else within(seed, "The seed", 0, LARGEST_SEED)
        walks = -(-games // math.factorial(rules.players))
        return cls(rules, tuple(map(Entrant.parse, names)), walks, seed, time_limit, luck, mistakes)

    @cached_property
    def seatings(self) -> list[Seating]:
        return [seating for table in self.tables for seating in table]

    @cached_property
    def tables(self) -> list[list[Seating]]:
        """The seatings, grouped by who is at the table."""
        groups = combinations(range(len(self.entrants)), self.rules.players)
        return [list(permutations(group)) for group in groups]

    @property
    def games(self) -> int:
        """At each table."""
        return self.walks * math.factorial(self.rules.players)

    @property
    def games_per_walk(self) -> int:
        """For each bot."""
        return len(self.seatings) * self.rules.players // len(self.entrants)

    @property
    def meetings_per_walk(self) -> int:
        """For each pair of bots."""
        return self.games_per_walk * (self.rules.players - 1) // (len(self.entrants) - 1)
