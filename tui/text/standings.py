"""A tournament's results in words and columns, for the command line, the screen and web pages."""

from ...agents.arena.groups import Interval
from ...agents.arena.plan import Plan
from ...agents.arena.report import HEAVY_MEANS, Report, Standing
from ...game.rules import Rules
from .numbers import count, equity

Columns = dict[str, list[str]]

_LEADS = {True: "clear", False: "unclear", None: "-"}


def unit(rules: Rules) -> str:
    return "matches won less matches lost, a match" if rules.match else "points a game"


def heading(report: Report, rules: Rules) -> str:
    played = count(report.games, "game")
    if rules.match:
        played = "1 match" if report.games == 1 else f"{report.games:,} matches"
    return f"{rules}; seed {report.seed}; {played} a table"


def margin(interval: Interval | None) -> str:
    return "-" if interval is None else "±" + equity((interval[1] - interval[0]) / 2).lstrip("+")


def certainty(interval: Interval | None) -> str:
    """An interval's margin, or `exact`. Too narrow to print is not the same as exact."""
    if interval and interval[0] == interval[1]:
        return "exact"
    return margin(interval).replace("±0.000", "±0.001")


def brief(value: float | None, places: int) -> str:
    """A payoff for a crowded grid: +.25."""
    text = equity(value, places)
    if value is not None and not round(value, places):
        return text[2:]  # Too small for its sign to be known from it.
    return text[0] + text[2:] if text[1:3] == "0." else text


def name(row: Standing) -> str:
    return f"{row.bot} (disqualified)" if row.disqualified else row.bot


def without_blanks(columns: Columns) -> Columns:
    return {title: cells for title, cells in columns.items() if set(cells) != {"-"}}


def ranking(report: Report, plan: Plan) -> Columns:
    """The main table's columns: who is best, and how sure that is."""
    rows, is_by_score = report.standings, plan.rank == "score"
    return without_blanks(
        {
            "#": [str(row.place) for row in rows],
            "Bot": list(map(name, rows)),
            "Score": [equity(row.score) for row in rows],
            "95%": [certainty(row.score_ci95) for row in rows],
            "Lead": [_LEADS[row.lead_significant if is_by_score else None] for row in rows],
            "Against perfect": [equity(row.against_perfect) for row in rows],
            "Beats": ["-" if row.beats is None else str(row.beats) for row in rows],
        }
    )


def key(plan: Plan, columns: Columns) -> list[str]:
    lines = [f"Score: {unit(plan.rules)}, with the luck taken out."]
    if "Lead" in columns:
        lines.append("Lead: over the next row.")
    if "Beats" in columns:
        lines.append("Beats: how many bots it clearly beats, head to head.")
    if plan.rank == "wins":
        lines.append("The order is by Beats, then Against perfect, then Score.")
    return lines


def verdict(report: Report, plan: Plan) -> str:
    first, second, *_ = report.standings
    if first.disqualified or (first.score is None and not second.disqualified):
        return "Nobody leads yet."
    if second.disqualified:
        return f"Only {first.bot} was not disqualified."
    if first.place == second.place:
        *others, last = (row.bot for row in report.standings if row.place == 1)
        shown = ", ".join(others) if len(others) < 5 else f"{len(others)} other bots"
        return f"{shown} and {last} are level."
    if plan.rank == "wins":
        if first.beats is None:
            return f"{first.bot} does best against perfect."
        beaten = count(first.beats, "bot")
        if first.beats > (second.beats or 0):
            return f"{first.bot} leads, and clearly beats {beaten}."
        level = f"{first.bot} and {second.bot} each clearly beat {beaten}"
        own, next_best = first.against_perfect_ci95, second.against_perfect_ci95
        if own and next_best and own[0] > next_best[1] + 1e-9:
            return f"{level}, and {first.bot} does better against perfect."
        return f"{level}, and neither is clearly ahead."
    if first.lead_significant:
        return f"The lead of {first.bot} over {second.bot} is clear."
    return f"The lead of {first.bot} over {second.bot} is too small to be sure of."


def cautions(report: Report, *, shows_means: bool) -> list[str]:
    warnings = [each for each in report.warnings if shows_means or not each.startswith(HEAVY_MEANS)]
    return warnings + [f"Skipped {each}" for each in report.skipped]
