"""A player's statistics as lines of text, for the screen and the command alike."""

from ...agents.coach.guesses import ENOUGH_GUESSES, GuessAccuracy
from ...agents.coach.rating import ENOUGH_DECISIONS
from ..store.stats import Guesses, Rating, Rivalry, Stats
from .matches import errors_line, habit_line, pr
from .numbers import cost, count, equity, percent, score
from .sentences import column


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
    return f"{made}; on average each cost {cost(rating.error_rate)} of the stake."


def _luck(stats: Stats) -> str:
    if not stats.luck_spread:
        return (
            "Not worked out for imported games."
            if stats.backgammon.overall.decisions
            else "None yet."
        )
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
    skill = {
        "Level": _level(stats.overall),
        "  doubling": _mistakes(stats.doubling),
        "  taking": _mistakes(stats.taking),
    }
    if stats.backgammon.overall.decisions:
        habit = stats.backgammon.habit
        real = {"Backgammon": errors_line(stats.backgammon.overall)}
        real |= {"  habit": habit_line(habit, is_brief=True)} if habit else {}
        others = {"Other boards" if name == "Level" else name: skill[name] for name in skill}
        skill = real | (others if stats.overall.decisions else {})
    rows = {
        "Results": results,
        "Luck": _luck(stats),
        **skill,
        **_guess_rows(stats.guesses),
        "Study": f"{drills}, {stats.lessons_passed} of {lessons} lessons passed.",
    }
    width = max(11, *map(len, rows)) + 1
    return [f"{name:<{width}}{text}" for name, text in rows.items()]


def _cost_against(rival: Rivalry) -> str:
    """Real backgammon's is marked, and never mixed with that of the other boards."""
    if rival.backgammon_error_rate is None:
        return cost(rival.error_rate)
    real = f"PR {pr(rival.backgammon_error_rate)}"
    return real if rival.error_rate is None else f"{cost(rival.error_rate)}, {real}"


def rivalry_lines(stats: Stats) -> list[str]:
    rows = [("Against", "Games", "Won", "Points", "Luck", "Cost a decision")]
    rows += [
        (
            r.opponent,
            f"{r.games:,}",
            f"{r.wins:,}",
            score(r.points),
            equity(r.luck or None, 1),
            _cost_against(r),
        )
        for r in stats.opponents
    ]
    return [
        column(name, 20) + "".join(f"{cell:>8}" for cell in cells) + f"{rate:>17}"
        for name, *cells, rate in rows
    ]
