"""A player's statistics as lines of text, for the screen and the command alike."""

from ...agents.coach.rating import ENOUGH_DECISIONS
from ..store.stats import Rating, Stats
from .numbers import count, equity, score
from .sentences import column


def _rating(rating: Rating) -> str:
    if rating.error_rate is None:
        return "no decisions yet"
    verdict = rating.band or f"no band until {ENOUGH_DECISIONS}"
    return f"{rating.error_rate:.0f} over {count(rating.decisions, 'decision')}: {verdict}"


def summary_lines(stats: Stats, lessons: int) -> list[str]:
    luck = f"{equity(stats.luck, 1)} points (chance alone gives about ±{stats.luck_spread:.3g})"
    study = f"{stats.drills_right:,} of {count(stats.drills, 'drill')} right"
    rows = {
        "Results": f"{count(stats.games, 'game')}, {stats.wins:,} won, total {score(stats.points)}",
        "Luck": luck,
        "Error rate": _rating(stats.overall),
        "  doubling": _rating(stats.doubling),
        "  taking": _rating(stats.taking),
        "Study": f"{study}; {stats.lessons_passed} of {lessons} lessons passed",
    }
    return [f"{name:<12}{text}" for name, text in rows.items()]


def rivalry_lines(stats: Stats) -> list[str]:
    rows = [("Against", "Games", "Won", "Points", "Luck", "Error rate")]
    rows += [
        (
            r.opponent,
            f"{r.games:,}",
            f"{r.wins:,}",
            score(r.points),
            equity(r.luck, 1),
            "-" if r.error_rate is None else f"{r.error_rate:.0f}",
        )
        for r in stats.opponents
    ]
    return [
        column(name, 22) + "".join(f"{cell:>9}" for cell in cells) + f"{rate:>12}"
        for name, *cells, rate in rows
    ]
