"""Sums over walks. They take the same room however many games are played."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy.special import stdtrit

from ...game.solver.policy import Floats
from ..interface import Faults
from ..simulate.graph import TALLIES

_KEPT_LEAKS = 500
KEPT_PRINTS = 10_000

Leaks = dict[str, tuple[int, float]]
"""By a mistake's description: how often it was made, and what it cost in all."""
Example = tuple[float, str]
"""What a mistake cost for each point of the stake, and its XGID."""


@dataclass(frozen=True)
class Moments:
    """Sums for a mean and its variance. A sample is a bot's mean payoff on one walk."""

    sums: Floats
    products: Floats
    """By bot and bot."""
    largest: Floats
    """The greatest square."""

    @classmethod
    def of(cls, samples: Floats) -> "Moments":
        # Not a matrix product, whose rounding depends on the machine's linear algebra library.
        products = np.einsum("iw,jw->ij", samples, samples)
        most = np.maximum(samples.max(axis=1, initial=0), -samples.min(axis=1, initial=0))
        return cls(samples.sum(axis=1), products, most**2)

    def plus(self, other: "Moments") -> "Moments":
        largest = np.maximum(self.largest, other.largest)
        return Moments(self.sums + other.sums, self.products + other.products, largest)

    def interval(self, walks: int, bot: int) -> tuple[float, float] | None:
        """Student's 95% interval for a bot's mean."""
        if walks < 2:
            return None
        mean = float(self.sums[bot]) / walks
        variance = max(0, float(self.products[bot, bot]) - walks * mean**2) / (walks - 1)
        half = float(stdtrit(walks - 1, 0.975)) * (variance / walks) ** 0.5
        return mean - half, mean + half


@dataclass(frozen=True)
class Totals:
    walks: int
    plain: Moments
    adjusted: Moments
    """With the luck of each step taken out."""
    tallies: Floats
    """By bot, then `TALLIES`."""
    against: Floats
    """The first bot's payoffs at tables with the second."""
    faults: list[Faults]
    leaks: list[Leaks] = field(default_factory=list)
    tables: dict[int, Floats] = field(default_factory=dict)
    """For each table that has no exact value: what its bots won without luck, `grouped`."""
    series: dict[str, Floats] = field(default_factory=dict)
    """If a bot learns, walks are not independent: the `plain` and `adjusted` samples, `grouped`."""
    prints: dict[int, str] = field(default_factory=dict)
    """The beginning of what each bot printed."""
    say_until: list[int] = field(default_factory=list)
    """The programs that skip questions, whose batches can be longer."""
    answer_none: list[int] = field(default_factory=list)
    """The bots that have answered None."""
    examples: dict[str, Example] = field(default_factory=dict)
    """In real backgammon, the worst case of each leak, by the bot's number and the description."""

    @classmethod
    def nothing(cls, bots: int) -> "Totals":
        none = Moments.of(np.zeros((bots, 0)))
        tallies, against = np.zeros((bots, len(TALLIES))), np.zeros((bots, bots))
        faults, leaks = [Faults() for _ in range(bots)], [Leaks() for _ in range(bots)]
        return cls(0, none, none, tallies, against, faults, leaks)

    @property
    def disqualified(self) -> frozenset[int]:
        return frozenset(bot for bot, faults in enumerate(self.faults) if faults.disqualify)

    def add_leak(self, bot: int, what: str, cost: float, example: Example | None = None) -> None:
        times, so_far = self.leaks[bot].get(what, (0, 0.0))
        self.leaks[bot][what] = times + 1, so_far + cost
        if example:
            key = f"{bot} {what}"
            self.examples[key] = max(example, self.examples.get(key, example))

    def example(self, bot: int, what: str) -> str | None:
        return self.examples.get(f"{bot} {what}", (0, None))[1]

    def plus(self, other: "Totals") -> "Totals":
        faults = [replace(each) for each in self.faults]
        for mine, theirs in zip(faults, other.faults, strict=True):
            mine.add(theirs)
        return Totals(
            self.walks + other.walks,
            self.plain.plus(other.plain),
            self.adjusted.plus(other.adjusted),
            self.tallies + other.tallies,
            self.against + other.against,
            faults,
            [_merged(*both) for both in zip(self.leaks, other.leaks, strict=True)],
            _added(self.tables, other.tables),
            _added(self.series, other.series),
            {bot: text[:KEPT_PRINTS] for bot, text in _added(self.prints, other.prints).items()},
            sorted({*self.say_until, *other.say_until}),
            sorted({*self.answer_none, *other.answer_none}),
            self.examples | {k: max(v, self.examples.get(k, v)) for k, v in other.examples.items()},
        )

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> "Totals":
        plain, adjusted = (
            Moments(**{name: np.array(value, float) for name, value in saved[key].items()})
            for key in ("plain", "adjusted")
        )
        return cls(
            int(saved["walks"]),
            plain,
            adjusted,
            np.array(saved["tallies"], float),
            np.array(saved["against"], float),
            [Faults(**each) for each in saved["faults"]],
            [{key: (n, cost) for key, (n, cost) in each.items()} for each in saved["leaks"]],
            {int(key): np.array(sums, float) for key, sums in saved.get("tables", {}).items()},
            {key: np.array(sums, float) for key, sums in saved.get("series", {}).items()},
            {int(key): str(text) for key, text in saved.get("prints", {}).items()},
            list(map(int, saved.get("say_until", ()))),
            list(map(int, saved.get("answer_none", ()))),
            {
                key: (float(gap), str(xgid))
                for key, (gap, xgid) in saved.get("examples", {}).items()
            },
        )


def _added(old: dict[Any, Any], new: dict[Any, Any]) -> dict[Any, Any]:
    return old | {key: old[key] + value if key in old else value for key, value in new.items()}


def _merged(old: Leaks, new: Leaks) -> Leaks:
    """Both lists of leaks, costliest first. The cheapest are dropped, to keep memory flat."""
    merged = dict(old)
    for key, (times, cost) in new.items():
        before = merged.get(key, (0, 0.0))
        merged[key] = before[0] + times, before[1] + cost
    return dict(sorted(merged.items(), key=lambda item: (-item[1][1], item[0]))[:_KEPT_LEAKS])
