"""A tournament's results. The fields are the keys of `redouble arena --json`."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, product

from ...game.solver.solution import Payoffs
from ..entrant import HandIn, Skipped
from ..simulate.real_walk import PLIES
from .groups import GroupedMean, Interval
from .plan import Plan, Seating
from .scores import Scores
from .totals import Totals
from .workers.tasks import Profile

HEAVY_MEANS = "Heavy tails: a few huge stakes decide the mean of"
_FEW_WALKS, _FEW_SERIES = 100, 5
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
    xgid: str | None = None
    """In real backgammon, the worst case."""


@dataclass(frozen=True)
class Standing:
    """One bot's row. Payoffs are points a game, or a match. None means not available."""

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
    """Whether the 95% interval of its score's lead over the next row is above 0."""
    heavy_tails: bool
    """The interval of its mean cannot be trusted."""
    against: list[float | None]
    """Its mean at tables with each other bot, in the order of the rows."""
    exact_against: list[float | None]
    adjusted_mean: float | None
    adjusted_ci95: Interval | None
    mistakes: list[Leak] | None
    score: float | None = None
    """The best estimate of its mean, at the tables where nobody else was disqualified."""
    score_ci95: Interval | None = None
    score_against: list[float | None] = field(default_factory=list)
    against_perfect: float | None = None
    against_perfect_ci95: Interval | None = None
    beats: int | None = None
    beaten: list[str] | None = None
    """The bots that it clearly beats, head to head."""
    place: int = 1
    """From 1. Equal results share one."""
    apparent_exploitability: float | None = None
    """For a bot that does not claim to be stateless, but answered as if it were."""
    engine_imported: str | None = None
    """In real backgammon, the engine that the bot's code names, if it does."""
    hand_in: HandIn | None = None
    notes: list[str] = field(default_factory=list)
    """The warnings that are about this bot alone, each to follow its name."""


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
    skipped: list[Skipped] = field(default_factory=list)
    blind: bool = False
    engine: str | None = None
    """In real backgammon, whose estimates the scores are."""
    plies: int | None = None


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
        for seating in filter(exact.__contains__, plan.seatings):
            payoffs = exact[seating]
            for (seat, bot), other in product(enumerate(seating), seating):
                self._won[bot, other].append(payoffs.by_seat[seat])
                self._rounding[bot, other] = max(self._rounding[bot, other], payoffs.rounding)
        self._scores = Scores(plan, exact, totals)
        self._beaten = list(map(self._scores.beaten_by, bots))
        self._order = sorted(bots, key=self._rank)
        self._results = list(map(self._result, self._order))

    def _result(self, bot: int) -> tuple[float, ...]:
        """What decides a bot's place. The least is the best."""
        merits = [self._scores.overall[bot]]
        if self._plan.rank == "wins":
            merits[:0] = (
                GroupedMean(len(self._beaten[bot] or ())),
                self._scores.against_perfect(bot),
            )
        worth = (-round(merit.value, 10) if merit else math.inf for merit in merits)
        return bot in self._totals.disqualified, *worth

    def _rank(self, bot: int) -> tuple[float, ...]:
        exploitability = self._profiles[bot].exploitability
        return *self._result(bot), math.inf if exploitability is None else round(exploitability, 10)

    def _exact(self, bot: int, other: int) -> float | None:
        won = self._won.get((bot, other))
        if not won or len(won) < self._plan.meetings[bot, other]:
            return None
        mean, rounding = math.fsum(won) / len(won), self._rounding[bot, other]
        # Bots that play alike cancel to the last bit, however large their stakes.
        is_lost = rounding > _MOST_ROUNDING and 0 < abs(mean) < rounding / _MOST_ROUNDING
        return None if is_lost else mean

    def _interval(self, kind: str, bot: int) -> Interval | None:
        totals = self._totals
        if (sums := totals.series.get(kind)) is not None:
            return GroupedMean.of(sums[bot], sums[-1]).interval
        return (totals.plain if kind == "plain" else totals.adjusted).interval(totals.walks, bot)

    def _has_heavy_tails(self, bot: int) -> bool:
        plain, exact = self._totals.plain, self._exact(bot, bot)
        interval = self._interval("plain", bot)
        if interval is None or self._totals.walks < _FEW_WALKS:
            return False
        low, high = interval
        # A miss by twice the half-width means that the payoffs which matter have not yet occurred.
        is_far = exact is not None and abs(exact - (low + high) / 2) > high - low + 1e-9
        return bool(is_far or plain.largest[bot] > _LARGEST_SHARE * plain.products[bot, bot])

    def _mean_against(self, bot: int, other: int) -> float | None:
        games = self._totals.walks * self._plan.meetings[bot, other]
        return float(self._totals.against[bot, other]) / games if games and other != bot else None

    def _standing(self, bot: int, next_bot: int | None) -> Standing:
        plan, totals, walks, scores = self._plan, self._totals, self._totals.walks, self._scores
        games = walks * plan.meetings[bot, bot]
        _, wins, doubles, takes, folds = map(round, totals.tallies[bot])
        score, trial, beaten = scores.overall[bot], scores.against_perfect(bot), self._beaten[bot]
        next_score = None
        if next_bot is not None and next_bot not in totals.disqualified:
            next_score = scores.overall[next_bot]
        leaks = [
            Leak(what, times, cost / games, totals.example(bot, what))
            for what, (times, cost) in islice(totals.leaks[bot].items(), _SHOWN_MISTAKES)
        ]
        names = [plan.labels[bot] for bot in filter(set(beaten or ()).__contains__, self._order)]
        is_adjusted = plan.luck and walks
        return Standing(
            bot=plan.labels[bot],
            games=games,
            mean=float(totals.plain.sums[bot]) / walks if walks else None,
            ci95=self._interval("plain", bot),
            exact=self._exact(bot, bot),
            exploitability=self._profiles[bot].exploitability,
            faults=totals.faults[bot].count,
            first_fault=totals.faults[bot].first or None,
            disqualified=bot in totals.disqualified,
            wins=wins,
            doubles=doubles,
            takes=takes,
            folds=folds,
            lead_significant=score.minus(next_score).is_positive if score and next_score else None,
            heavy_tails=self._has_heavy_tails(bot),
            against=[self._mean_against(bot, other) for other in self._order],
            exact_against=[None if o == bot else self._exact(bot, o) for o in self._order],
            adjusted_mean=float(totals.adjusted.sums[bot]) / walks if is_adjusted else None,
            adjusted_ci95=self._interval("adjusted", bot) if is_adjusted else None,
            mistakes=leaks if plan.mistakes else None,
            score=_value(score),
            score_ci95=score.interval if score else None,
            score_against=[_value(scores.against(bot, other)) for other in self._order],
            against_perfect=_value(trial),
            against_perfect_ci95=trial.interval if trial else None,
            beats=None if beaten is None else len(beaten),
            beaten=None if beaten is None else names,
            place=1 + self._results.index(self._result(bot)),
            apparent_exploitability=self._profiles[bot].apparent_exploitability,
            engine_imported=self._profiles[bot].engine_imported,
            hand_in=plan.entrants[bot].hand_in,
            notes=list(self._notes(bot)),
        )

    def report(self, *, complete: bool, notes: Sequence[str] = ()) -> Report:
        plan = self._plan
        standings = list(map(self._standing, self._order, [*self._order[1:], None]))
        games = self._totals.walks * math.factorial(plan.rules.players)
        warnings = [*self._doubts(standings), *self._troubles(standings), *self._upset(), *notes]
        options, skipped = plan.rules.options(), list(plan.skipped)
        report = Report(options, plan.seed, games, complete, standings, warnings, skipped)
        if plan.engine:
            return replace(report, blind=plan.blind, engine=plan.engine, plies=PLIES)
        return report

    def _doubts(self, standings: list[Standing]) -> Iterator[str]:
        walks, labels = self._totals.walks, self._plan.labels
        if self._totals.series and walks < _FEW_SERIES * self._plan.series:
            yield "A series is one sample, and there are few. Play more games, or lower --series."
        elif 0 < walks < _FEW_WALKS:
            yield "With so few games, the intervals are only rough."
        advice = "so do not trust those intervals. Play more games, or allow fewer doubles."
        if heavy := [row.bot for row in standings if row.heavy_tails]:
            yield f"{HEAVY_MEANS} {', '.join(heavy)}, {advice}"
        scores = self._scores.overall
        if heavy := [labels[b] for b in self._order if (s := scores[b]) and s.has_heavy_tails]:
            yield f"A few huge stakes decide the score of {', '.join(heavy)}, {advice}"
        if max(self._rounding.values(), default=0) > _MOST_ROUNDING:
            yield "Stakes grow so large here that rounding hides small differences between bots."

    def _notes(self, bot: int) -> Iterator[str]:
        profile, faults = self._profiles[bot], self._totals.faults[bot]
        if reason := profile.broken_promise:
            yield f"has no exact results. It claims to be stateless, but {reason}."
        if name := profile.engine_imported:
            yield f"imports {name}, so it may be asking an engine instead of judging for itself."
        if profile.has_answered_none or bot in self._totals.answer_none:
            yield "sometimes answers None, which counts as a no. Is a return missing?"
        if faults.count:
            fate = "was disqualified after" if faults.disqualify else "had"
            count = "1 fault" if faults.count == 1 else f"{faults.count:,} faults"
            yield f"{fate} {count}. The first: it {faults.first}."

    def _troubles(self, standings: list[Standing]) -> Iterator[str]:
        yield from (f"{row.bot} {note}" for row in standings for note in row.notes)
        if shortfall := max(profile.shortfall or 0 for profile in self._profiles):
            yield (
                "The solver's bots cannot be called perfect under these rules: a seat may gain up "
                f"to {shortfall:.3g} by deviating. Allow fewer doubles."
            )

    def _upset(self) -> Iterator[str]:
        plan = self._plan
        is_open = plan.rank == "score" and not plan.against
        if is_open and (upset := self._scores.upset(self._order)):
            weak = " and ".join(plan.labels[bot] for bot in upset[0])
            yield (
                f"{plan.labels[self._order[0]]} owes first place to its games with {weak}. "
                f"Without those, {plan.labels[upset[1]]} would lead."
            )


def _value(estimate: GroupedMean | None) -> float | None:
    return estimate.value if estimate else None
