"""What a tournament will play. Everything that decides its results is here."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, permutations

from ...game import parse
from ...game.dice import LARGEST_SEED, fresh_seed
from ...game.errors import InputError
from ...game.parse import within
from ...game.rules import Rules
from ..bots import DEFAULT_FIELD
from ..entrant import TIME_LIMIT, Entrant
from .entries import Skipped, labels, read_entries, refusal

DEFAULT_DOUBLES = 6
DEFAULT_SERIES, LONGEST_SERIES = 100, 100_000
MOST_GAMES = 10**12
MOST_BOTS = 32
MOST_SEATINGS = 12_000
RANKINGS = ("score", "wins")
GAMES_A_MATCH = 64
"""Match n plays games 64n, 64n + 1 and so on. The longest has 49."""

_PERFECT = Entrant("perfect")

Seating = tuple[int, ...]
"""The entrant in each seat."""
Table = tuple[int, ...]
"""The entrants who meet, in rising order."""


@dataclass(frozen=True)
class Plan:
    rules: Rules
    entrants: tuple[Entrant, ...]
    walks: int
    """Each is played once at every table, in every seat order. With a match, each is a match."""
    seed: int
    time_limit: float = TIME_LIMIT
    luck: bool = False
    mistakes: bool = False
    series: int = DEFAULT_SERIES
    against: int | None = None
    """The entrant who sits at every table, if not all tables are played."""
    rank: str = "score"
    keeps_prints: bool = False
    skipped: tuple[Skipped, ...] = ()
    not_stateless: frozenset[int] = frozenset()
    """Entrants that were caught breaking that promise, so that no worker believes it."""

    @classmethod
    def of(
        cls,
        bots: Iterable[object],
        rules: Rules,
        games: int | None = None,
        seed: int | None = None,
        *,
        time_limit: float | str = TIME_LIMIT,
        luck: bool = False,
        mistakes: bool = False,
        series: int = DEFAULT_SERIES,
        against: object = None,
        rank: str = "score",
    ) -> "Plan":
        """A checked plan. Unreadable entries are `skipped`: the tournament may still go on."""
        entrants, problems = read_entries(bots)
        if not entrants and problems:
            raise refusal(problems, can_skip=False)
        entrants = entrants or list(map(Entrant, DEFAULT_FIELD))
        host = None if against is None else _find_or_add(against, entrants)
        entrants += [_PERFECT] * (rules.players - len(entrants))
        within(len(entrants), "The number of bots", None, MOST_BOTS)
        tables = math.comb(len(entrants), rules.players)
        if host is not None:
            tables = math.comb(len(entrants) - 1, rules.players - 1)
        orders = math.factorial(rules.players)
        if tables * orders > MOST_SEATINGS:
            raise InputError(
                f"{len(entrants)} bots can be seated in {tables * orders:,} ways here, "
                f"and the limit is {MOST_SEATINGS:,}. Enter fewer."
            )
        if games is None:
            games = 10_000 if tables <= 4 else 1000
        return cls(
            rules,
            tuple(entrants),
            -(-within(games, "The number of games", 0, MOST_GAMES) // orders),
            fresh_seed() if seed is None else within(seed, "The seed", 0, LARGEST_SEED),
            _seconds(str(time_limit)),
            luck,
            mistakes,
            within(series, "The length of a series", 1, LONGEST_SERIES),
            host,
            parse.name(rank, RANKINGS, "ranking"),
            skipped=tuple(problems),
        )

    def without(self, broken: Mapping[int, Skipped]) -> "Plan":
        kept = [index for index in range(len(self.entrants)) if index not in broken]
        entrants = [self.entrants[index] for index in kept]
        entrants += [_PERFECT] * (self.rules.players - len(kept))
        return replace(
            self,
            entrants=tuple(entrants),
            against=None if self.against is None else kept.index(self.against),
            skipped=(*self.skipped, *broken.values()),
        )

    @cached_property
    def labels(self) -> list[str]:
        return labels(self.entrants)

    @cached_property
    def bots(self) -> tuple[Entrant, ...]:
        """The entrants, and after them `perfect` if it is not one. All are measured against it."""
        return self.entrants if _PERFECT in self.entrants else (*self.entrants, _PERFECT)

    @cached_property
    def perfect(self) -> int:
        return self.bots.index(_PERFECT)

    @cached_property
    def tables(self) -> list[Table]:
        every = combinations(range(len(self.entrants)), self.rules.players)
        return [table for table in every if self.against is None or self.against in table]

    @cached_property
    def trials(self) -> list[Table]:
        """For each entrant, its table with `perfect` in every other seat."""
        others = [self.perfect] * (self.rules.players - 1)
        return [tuple(sorted([bot, *others])) for bot in range(len(self.entrants))]

    @cached_property
    def every_table(self) -> list[Table]:
        """The tournament's own tables, and then the trials that are not among them."""
        return list(dict.fromkeys(self.tables + self.trials))

    @cached_property
    def seatings(self) -> list[Seating]:
        return [seating for table in self.tables for seating in seat_orders(table)]

    @property
    def games(self) -> int:
        """How many games each table plays."""
        return self.walks * math.factorial(self.rules.players)

    @cached_property
    def meetings(self) -> Counter[tuple[int, int]]:
        """How many games two bots share on each walk. A bot meets itself in all of its games."""
        return Counter((a, b) for seating in self.seatings for a in seating for b in seating)


def seat_orders(table: Table) -> list[Seating]:
    return list(dict.fromkeys(permutations(table)))


def _seconds(typed: str) -> float:
    with suppress(InputError):
        if 0.1 <= (seconds := float(parse.number(typed, "The time limit"))) <= 600:
            return seconds
    raise InputError(f"The time limit must be 0.1 to 600, in seconds, not {parse.quoted(typed)}.")


def _find_or_add(bot: object, entrants: list[Entrant]) -> int:
    if isinstance(bot, str) and bot in (known := labels(entrants)):
        return known.index(bot)
    found, problems = read_entries([bot])
    if problems:
        raise refusal(problems, can_skip=False)
    if len(found) > 1:
        raise InputError("--against takes one bot, and that folder has several.")
    identities = [(each.full_name, each.sent) for each in entrants]
    if (identity := (found[0].full_name, found[0].sent)) in identities:
        return identities.index(identity)
    entrants += found
    return len(entrants) - 1
