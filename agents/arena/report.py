"""A tournament's results. The fields are the keys of `redouble arena --json`."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from ...game.solver.solution import Payoffs
from .plan import Plan, Seating
from .totals import Totals
from .workers.tasks import Profile

Interval = tuple[float, float]

_FEW_WALKS = 100
_LARGEST_SHARE = 0.1
"""If one walk supplies more of a variance than this, the variance is not really known."""
_SHOWN_MISTAKES = 5
_MOST_ROUNDING = 1e-4


@dataclass(frozen=True)
class Leak:
    what: str
    times: int
    cost: float
    """Points a game."""


@dataclass(frozen=True)
class Standing:
    """One bot's row. Payoffs are points a game, and None means not available."""

    bot: str
    games: int
    mean: float | None
    ci95: Interval | None
    exact: float | None
    exploitability: float | None
    faults: int
    first_fault: str | None
    disqualified: bool
    wins: int
    doubles: int
    takes: int
    folds: int
    lead_significant: bool | None
    """Whether the 95% interval of its lead over the next row is above 0."""
    heavy_tails: bool
    """Its interval cannot be trusted."""
    against: list[float | None]
    """Its mean at tables with each other bot, in the order of the rows."""
    exact_against: list[float | None]
    adjusted_mean: float | None
    adjusted_ci95: Interval | None
    mistakes: list[Leak] | None


@dataclass(frozen=True)
class Report:
    rules: dict[str, str]
    seed: int
    games: int
    """Played so far at each table."""
    complete: bool
    standings: list[Standing]
    """Best first."""
    warnings: list[str]


class Reporter:
    def __init__(
        self,
        plan: Plan,
        profiles: Sequence[Profile],
        exact: Mapping[Seating, Payoffs],
        totals: Totals,
    ) -> None:
        self._plan, self._totals = plan, totals
        bots = range(len(plan.entrants))
        self._profiles = [*profiles, *[Profile(False)] * (len(bots) - len(profiles))]
        self._won: dict[tuple[int, int], list[float]] = defaultdict(list)
        self._rounding: dict[tuple[int, int], float] = defaultdict(float)
        for seating, payoffs in exact.items():
            for (seat, bot), other in product(enumerate(seating), seating):
                self._won[bot, other].append(payoffs.by_seat[seat])
                self._rounding[bot, other] = max(self._rounding[bot, other], payoffs.rounding)
        self._order = sorted(bots, key=self._rank)

    def _rank(self, bot: int) -> tuple[float, ...]:
        known, exploitability = self._won[bot, bot], self._profiles[bot].exploitability
        return (
            bot in self._totals.disqualified,
            -self._totals.plain.sums[bot],
            -round(sum(known) / len(known), 10) if known else math.inf,
            math.inf if exploitability is None else round(exploitability, 10),
        )

    def _exact(self, bot: int, other: int) -> float | None:
        games = self._plan.games_per_walk if bot == other else self._plan.meetings_per_walk
        won, rounding = self._won[bot, other], self._rounding[bot, other]
        mean = math.fsum(won) / games
        # Bots that play alike cancel to the last bit, however large their stakes.
        is_lost = rounding > _MOST_ROUNDING and 0 < abs(mean) < rounding / _MOST_ROUNDING
        return mean if len(won) == games and not is_lost else None

    def _has_heavy_tails(self, bot: int) -> bool:
        plain, walks, exact = self._totals.plain, self._totals.walks, self._exact(bot, bot)
        interval = plain.interval(walks, bot)
        if interval is None or walks < _FEW_WALKS:
            return False
        low, high = interval
        # A miss by twice the half-width means that the payoffs which matter have not yet occurred.
        is_far = exact is not None and abs(exact - (low + high) / 2) > high - low + 1e-9
        return bool(is_far or plain.largest[bot] > _LARGEST_SHARE * plain.products[bot, bot])

    def _standing(self, bot: int, next_bot: int | None) -> Standing:
        plan, totals, walks = self._plan, self._totals, self._totals.walks
        games, meetings = walks * plan.games_per_walk, walks * plan.meetings_per_walk
        _, wins, doubles, takes, folds = map(round, totals.tallies[bot])
        lead = None if next_bot is None else totals.plain.interval(walks, bot, minus=next_bot)
        leaks = [Leak(what, n, cost / games) for what, (n, cost) in totals.leaks[bot].items()]
        is_adjusted = plan.luck and walks
        return Standing(
            bot=plan.entrants[bot].name,
            games=games,
            mean=float(totals.plain.sums[bot]) / walks if walks else None,
            ci95=totals.plain.interval(walks, bot),
            exact=self._exact(bot, bot),
            exploitability=self._profiles[bot].exploitability,
            faults=totals.faults[bot].count,
            first_fault=totals.faults[bot].first or None,
            disqualified=bot in totals.disqualified,
            wins=wins,
            doubles=doubles,
            takes=takes,
            folds=folds,
            lead_significant=None if lead is None else lead[0] > 1e-12,
            heavy_tails=self._has_heavy_tails(bot),
            against=[
                float(totals.against[bot, other]) / meetings if walks and other != bot else None
                for other in self._order
            ],
            exact_against=[None if o == bot else self._exact(bot, o) for o in self._order],
            adjusted_mean=float(totals.adjusted.sums[bot]) / walks if is_adjusted else None,
            adjusted_ci95=totals.adjusted.interval(walks, bot) if is_adjusted else None,
            mistakes=leaks[:_SHOWN_MISTAKES] if plan.mistakes else None,
        )

    def report(self, *, complete: bool) -> Report:
        plan = self._plan
        standings = list(map(self._standing, self._order, [*self._order[1:], None]))
        games = self._totals.walks * math.factorial(plan.rules.players)
        warnings = list(self._warnings(standings))
        return Report(plan.rules.options(), plan.seed, games, complete, standings, warnings)

    def _warnings(self, standings: list[Standing]) -> Iterator[str]:
        if 0 < self._totals.walks < _FEW_WALKS:
            yield "With so few games, the intervals are only rough."
        if heavy := [row.bot for row in standings if row.heavy_tails]:
            yield (
                f"Heavy tails: a few huge stakes decide the mean of {', '.join(heavy)}, so do not "
                "trust those intervals. Play more games, or allow fewer doubles."
            )
        if max(self._rounding.values(), default=0) > _MOST_ROUNDING:
            yield "Stakes grow so large here that rounding hides small differences between bots."
        for bot, row in zip(self._order, standings, strict=True):
            if reason := self._profiles[bot].broken_promise:
                yield f"{row.bot} has no exact results. It claims to be stateless, but {reason}."
            if row.faults:
                fate = "was disqualified after" if row.disqualified else "had"
                count = f"{row.faults:,} fault{'s' * (row.faults > 1)}"
                yield f"{row.bot} {fate} {count}. The first: it {row.first_fault}."
        if shortfall := max(profile.shortfall or 0 for profile in self._profiles):
            yield (
                "No equilibrium was found for these rules, so the solver's bots are not perfect: "
                f"a seat can gain up to {shortfall:.3g} by deviating."
            )
