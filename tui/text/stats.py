"""A player's statistics as lines of text, for the screen and the command alike."""

from ...agents.coach.guesses import ENOUGH_GUESSES, GuessAccuracy
from ...agents.coach.rating import ENOUGH_DECISIONS
from ..store.stats import Guesses, Rating, Stats
from .numbers import count, equity, percent, score
from .sentences import column


def _cost(error_rate: float | None) -> str:
    """An error rate is in thousandths of the stake."""
    return "-" if error_rate is None else f"{error_rate / 10:.1f}%"


def _level(overall: Rating) -> str:
    if overall.band is None:
        return f"Known after {ENOUGH_DECISIONS} decisions. You have made {overall.decisions}."
    if overall.band == "beginner":
        return "Beginner. The lessons will soon change that."
    return f"{overall.band.capitalize()}: you err about as much as the bot of that name."


def _mistakes(rating: Rating) -> str:
    if rating.error_rate is None:
        return "No decisions yet."
    made = count(rating.decisions, "decision")
    if not rating.error_rate:
        return f"No mistake in {made}."
    return f"{made}; on average each cost {_cost(rating.error_rate)} of the stake."


def _luck(stats: Stats) -> str:
    if not stats.luck_spread:
        return "None yet."
    how = "unusual" if abs(stats.luck) > 2 * stats.luck_spread else "ordinary"
    did = "gave" if stats.luck >= 0 else "cost"
    return f"The dice {did} you {equity(abs(stats.luck), 1).lstrip('+')} points, which is {how}."


def _eye(eye: GuessAccuracy, which: str) -> str:
    guesses = f"{which} {eye.guesses:,}"
    if eye.leaning in ("optimistic", "pessimistic"):
        way = "high" if eye.bias > 0 else "low"
        return f"{eye.leaning.capitalize()}: {guesses} averaged {percent(abs(eye.bias))} too {way}."
    return f"Even-handed: {guesses} missed by {percent(eye.miss)}, high and low."


def _guess_rows(guesses: Guesses | None) -> dict[str, str]:
    if guesses is None:
        return {"Guesses": "None yet. Drills on the race and the bear-off ask for them."}
    if guesses.overall.leaning is None:
        so_far = guesses.overall.guesses
        return {"Guesses": f"{so_far} so far. It takes {ENOUGH_GUESSES} to see which way you lean."}
    rows = {"Guesses": _eye(guesses.lately, "your last")}
    if guesses.before:
        rows["  earlier"] = _eye(guesses.before, "your first")
    return rows


def summary_lines(stats: Stats, lessons: int) -> list[str]:
    results = f"{count(stats.games, 'game')}, {stats.wins:,} won, {score(stats.points)} points."
    drills = f"{stats.drills_right:,} of {count(stats.drills, 'drill question')} right"
    rows = {
        "Results": results,
        "Luck": _luck(stats),
        "Level": _level(stats.overall),
        "  doubling": _mistakes(stats.doubling),
        "  taking": _mistakes(stats.taking),
        **_guess_rows(stats.guesses),
        "Study": f"{drills}, {stats.lessons_passed} of {lessons} lessons passed.",
    }
    return [f"{name:<12}{text}" for name, text in rows.items()]


def rivalry_lines(stats: Stats) -> list[str]:
    rows = [("Against", "Games", "Won", "Points", "Luck", "Cost a decision")]
    rows += [
        (
            r.opponent,
            f"{r.games:,}",
            f"{r.wins:,}",
            score(r.points),
            equity(r.luck, 1),
            _cost(r.error_rate),
        )
        for r in stats.opponents
    ]
    return [
        column(name, 20) + "".join(f"{cell:>8}" for cell in cells) + f"{cost:>17}"
        for name, *cells, cost in rows
    ]
