"""What a tournament will play. Everything that decides its results is here."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from inspect import isroutine
from itertools import combinations, permutations

from ...game import parse
from ...game.dice import LARGEST_SEED, fresh_seed
from ...game.errors import InputError
from ...game.parse import within
from ...game.rules import Rules
from ..bots import DEFAULT_FIELD
from ..entrant import TIME_LIMIT, Entrant, Skipped
from ..simulate.real_walk import engine_version
from .entries import labels, read_entries, refusal

DEFAULT_DOUBLES = 6
DEFAULT_SERIES, LONGEST_SERIES = 100, 100_000
LONGEST_REAL_SERIES = 500
"""In real backgammon, where a worker holds all the walks of a series at once."""
MOST_GAMES = 10**12
MOST_BOTS = 32
MOST_ENTRIES = 500
"""Against a fixed field, or from a poll."""
MOST_SEATINGS = 12_000
RANKINGS = ("score", "wins")
GAMES_A_MATCH = 64
"""Match n plays games 64n, 64n + 1 and so on. The longest has 49."""

_FOR_MONEY = "The arena plays real backgammon for money. Leave off --match."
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
    against: tuple[int, ...] = ()
    """The entrants whom the others play, if they do not all play each other."""
    rank: str = "score"
    blind: bool = False
    """In real backgammon, bots get chances from the pip counts alone."""
    engine: str | None = None
    """In real backgammon, the version that moves the checkers and judges the cube."""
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
        blind: bool = False,
    ) -> "Plan":
        """A checked plan. Unreadable entries are `skipped`: the tournament may still go on."""
        is_real = rules.kind.is_real
        if blind and not is_real:
            raise InputError("--blind is for real backgammon. Add --board backgammon.")
        if is_real and rules.match:
            raise InputError(_FOR_MONEY)
        longest = LONGEST_REAL_SERIES if is_real else LONGEST_SERIES
        entrants, problems = read_entries(bots)
        if not entrants and problems:
            raise refusal(problems, can_skip=False)
        entrants = entrants or list(map(Entrant, DEFAULT_FIELD + ("janowski",) * is_real))
        field = _field(against, entrants)
        entrants += [_PERFECT] * (rules.players - len(entrants))
        plan = cls(rules, tuple(entrants), 0, 0, against=field)
        games = plan._usual_games() if games is None else games
        plan._check_size(within(games, "The number of games", 0, MOST_GAMES))
        return replace(
            plan,
            walks=-(-games // math.factorial(rules.players)),
            seed=fresh_seed() if seed is None else within(seed, "The seed", 0, LARGEST_SEED),
            time_limit=_seconds(str(time_limit)),
            luck=luck,
            mistakes=mistakes,
            series=within(series, "The length of a series", 1, longest),
            rank=parse.name(rank, RANKINGS, "ranking"),
            blind=blind,
            engine=engine_version() if is_real else None,
            skipped=tuple(problems),
        )

    @property
    def _table_count(self) -> int:
        """Worked out without listing them, which could take too long."""
        seats, field = self.rules.players, len(self.against)
        others = len(self.entrants) - field
        return sum(math.comb(others, n) * math.comb(field, seats - n) for n in self._outsiders)

    @property
    def _outsiders(self) -> range:
        """How many entrants from outside `against` a table can have."""
        seats = self.rules.players
        return range(2 if len(self.against) > 1 else seats if self.against else seats + 1)

    @property
    def _is_large_poll(self) -> bool:
        from_poll = sum(entrant.is_built_in for entrant in self.entrants if entrant.hand_in)
        is_exact = self.rules.players == 2 and not self.rules.kind.is_real
        is_exact = is_exact and all(each.is_built_in for each in self.entrants)
        return is_exact and not self.against and from_poll > 0 and len(self.entrants) > MOST_BOTS

    def _usual_games(self) -> int:
        if self._is_large_poll:
            return 0
        is_quick = self._table_count <= 4 and not self.rules.kind.is_real
        return 10_000 if is_quick and not self.is_fixed_field else 1000

    def _check_size(self, games: int) -> None:
        bots, field, seats = len(self.entrants), len(self.against), self.rules.players
        if 1 < field < seats - 1:
            raise InputError(f"Tables have {seats} seats here. Give --against {seats - 1} times.")
        within(field, "The number of bots for --against", None, MOST_BOTS)
        if field or (self._is_large_poll and not games):
            within(bots - field, "The number of entries", None, MOST_ENTRIES)
        elif bots > MOST_BOTS:
            way = "add --games 0" if self._is_large_poll else "name their rivals with --against"
            raise InputError(
                f"The number of bots must be at most {MOST_BOTS}, not {bots:,}. For more, {way}."
            )
        seatings = self._table_count * math.factorial(seats)
        if seatings > MOST_SEATINGS and not self._is_large_poll:
            raise InputError(
                f"{bots} bots can be seated in {seatings:,} ways here, "
                f"and the limit is {MOST_SEATINGS:,}. Enter fewer."
            )

    def without(self, broken: Mapping[int, Skipped]) -> "Plan":
        kept = [index for index in range(len(self.entrants)) if index not in broken]
        entrants = [self.entrants[index] for index in kept]
        entrants += [_PERFECT] * (self.rules.players - len(kept))
        return replace(
            self,
            entrants=tuple(entrants),
            against=tuple(map(kept.index, self.against)),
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
        others = [bot for bot in range(len(self.entrants)) if bot not in self.against]
        return sorted(
            tuple(sorted(inside + outside))
            for count in self._outsiders
            for inside in combinations(self.against, self.rules.players - count)
            for outside in combinations(others, count)
        )

    @property
    def is_fixed_field(self) -> bool:
        """Whether each entry must get just the results that it would get with no classmates."""
        is_class = self.rules.players == 2 and len(self.entrants) > MOST_BOTS
        return len(self.against) > 1 or (bool(self.against) and is_class)

    @cached_property
    def rounds(self) -> list[list[int]]:
        """Indexes into `every_table`, in groups for which the bots are started together."""
        by_entry: dict[int | None, list[int]] = defaultdict(list)
        shared = {*self.against, self.perfect}
        for index, table in enumerate(self.every_table):
            entry = min(set(table) - shared, default=None) if self.is_fixed_field else None
            by_entry[entry].append(index)
        return list(by_entry.values())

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


def arena_rules(typed: Mapping[str, str | None]) -> Rules:
    """Rules as typed. Doubles are limited unless they say, or wild bots would swamp every mean."""
    if Rules.parse({"board": typed.get("board")}).kind.is_real and typed.get("match"):
        raise InputError(_FOR_MONEY)
    return Rules.parse({"doubles": str(DEFAULT_DOUBLES), **typed})


def seat_orders(table: Table) -> list[Seating]:
    return list(dict.fromkeys(permutations(table)))


def _seconds(typed: str) -> float:
    with suppress(InputError):
        if 0.1 <= (seconds := float(parse.number(typed, "The time limit"))) <= 600:
            return seconds
    raise InputError(f"The time limit must be 0.1 to 600, in seconds, not {parse.quoted(typed)}.")


def _field(against: object, entrants: list[Entrant]) -> tuple[int, ...]:
    """Where the bots named by `--against` are among the entrants. Missing ones are added."""
    # A list of functions is one bot: its offer and its take.
    if not isinstance(against, list | tuple) or any(map(isroutine, against)):
        against = [] if against is None else [against]
    field: list[int] = []
    for bot in against:
        field += _find_or_add(bot, entrants, field)
    return tuple(field)


def _find_or_add(bot: object, entrants: list[Entrant], taken: Sequence[int]) -> list[int]:
    if isinstance(bot, str) and bot in (known := labels(entrants)):
        index = known.index(bot)
        # A student's perfect.py must not take the place of ours.
        if index not in taken and not (entrants[index].hand_in and Entrant.names_built_in(bot)):
            return [index]
    found, problems = read_entries([bot])
    if problems := [each for each in problems if each.stops_the_run]:
        raise refusal(problems, can_skip=False)
    identities = [None if i in taken else (e.full_name, e.sent) for i, e in enumerate(entrants)]
    indexes = []
    for entrant in found:
        if (identity := (entrant.full_name, entrant.sent)) in identities:
            indexes.append(identities.index(identity))
        else:
            indexes.append(len(entrants))
            entrants.append(replace(entrant, hand_in=None))
    return indexes
