"""A tournament's results in words and columns, for the command line, the screen and web pages."""

from collections import defaultdict

from ...agents.arena import Skipped
from ...agents.arena.groups import Interval
from ...agents.arena.plan import Plan
from ...agents.arena.report import HEAVY_MEANS, Report, Standing
from ...agents.simulate.real_walk import PLIES
from ...game.rules import Rules
from .numbers import count, equity

Columns = dict[str, list[str]]

_LEADS = {True: "clear", False: "unclear", None: "-"}
_LOOKS_SAFE = 0.25
_MANY_FOLDS = 20
ESTIMATED = (
    f"A score is the rival's errors less the bot's own, by the engine's estimate at {PLIES}-ply. "
    "Here perfect is that engine."
)


def unit(rules: Rules) -> str:
    return "matches won less matches lost, a match" if rules.match else "points a game"


def heading(report: Report, rules: Rules) -> str:
    played = count(report.games, "game")
    if rules.match:
        played = "1 match" if report.games == 1 else f"{report.games:,} matches"
    return f"{rules}{', blind' * report.blind}; seed {report.seed}; {played} a table"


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


def student(entry: Standing | Skipped) -> str:
    """An entry's name for people: without what a course's platform added to it."""
    own = entry.hand_in
    return own.student if own and own.id else entry.bot


def name(row: Standing) -> str:
    return f"{student(row)} (disqualified)" if row.disqualified else student(row)


def exploitability(row: Standing) -> float | None:
    return row.apparent_exploitability if row.exploitability is None else row.exploitability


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
            "Exploitable": [equity(exploitability(row)).lstrip("+") for row in rows],
        }
    )


def key(plan: Plan, columns: Columns) -> list[str]:
    lines = [f"Score: {unit(plan.rules)}, with the luck taken out."]
    if plan.engine:
        lines.append(ESTIMATED)
    if len(plan.against) > 1:
        field = ", ".join(plan.labels[bot] for bot in plan.against)
        lines.append(f"The field is {field}: those met everybody, and the rest met only them.")
    if "Lead" in columns:
        lines.append("Lead: over the next row.")
    if "Beats" in columns:
        lines.append("Beats: how many bots it clearly beats, head to head.")
    if "Exploitable" in columns:
        lines.append("Exploitable: what a rival who knew its habits would win from it.")
    if plan.rank == "wins":
        lines.append("The order is by Beats, then Against perfect, then Score.")
    return lines


def verdict(report: Report, plan: Plan) -> str:
    first, second, *_ = report.standings
    if first.disqualified or (first.score is None and not second.disqualified):
        return "Nobody leads yet."
    if second.disqualified:
        return f"Only {student(first)} was not disqualified."
    if first.place == second.place:
        *others, last = (student(row) for row in report.standings if row.place == 1)
        shown = ", ".join(others) if len(others) < 5 else f"{len(others)} other bots"
        return f"{shown} and {last} are level."
    if plan.rank == "wins":
        if first.beats is None:
            return f"{student(first)} does best against perfect."
        beaten = count(first.beats, "bot")
        if first.beats > (second.beats or 0):
            return f"{student(first)} leads, and clearly beats {beaten}."
        level = f"{student(first)} and {student(second)} each clearly beat {beaten}"
        own, next_best = first.against_perfect_ci95, second.against_perfect_ci95
        if own and next_best and own[0] > next_best[1] + 1e-9:
            return f"{level}, and {student(first)} does better against perfect."
        return f"{level}, and neither is clearly ahead."
    if first.lead_significant:
        return f"The lead of {student(first)} over {student(second)} is clear."
    return f"The lead of {student(first)} over {student(second)} is too small to be sure of."


def _hidden_weakness(row: Standing) -> str | None:
    """Perfect play punishes nobody, so a bot can break even with it and still be easy prey."""
    most, trial = exploitability(row), row.against_perfect
    if most is None or trial is None or -trial > _LOOKS_SAFE or most + trial < _LOOKS_SAFE:
        return None
    return (
        f"scores {equity(trial)} against perfect, which never adapts, but a rival who knew its "
        f"habits would win {equity(most).lstrip('+')} from it."
    )


def _always_no(row: Standing) -> str | None:
    """The usual cause is a threshold written as 80, rather than 0.8."""
    if row.folds < _MANY_FOLDS or row.doubles or row.takes or row.notes:
        return None
    return "never doubled or took. Note that view.chance runs from 0 to 1."


def own_cautions(row: Standing) -> list[str]:
    """The cautions that name no other bot."""
    return [f"It {note}" for note in (*row.notes, _always_no(row), _hidden_weakness(row)) if note]


def why_skipped(entry: Skipped) -> str:
    return entry.reason if entry.cause == entry.reason else f"Cannot start: {entry.cause}"


def cautions(report: Report, *, shows_means: bool) -> list[str]:
    rows = report.standings
    lines = [each for each in report.warnings if shows_means or not each.startswith(HEAVY_MEANS)]
    for row in rows:
        if student(row) != row.bot:
            lines = [line.replace(row.bot, student(row)) for line in lines]
    lines += [f"{student(row)} {note}" for row in rows if (note := _always_no(row))]
    weak = [f"{student(row)} {note}" for row in rows if (note := _hidden_weakness(row))]
    lines += weak[:3]
    if len(weak) > 3:
        lines.append(f"The like is true of {len(weak) - 3:,} more: see Exploitable.")
    by_note = defaultdict(list)
    for row in rows:
        if row.hand_in and row.hand_in.note:
            by_note[row.hand_in.note].append(student(row))
    lines += [f"{', '.join(names)}: {note}" for note, names in by_note.items()]
    return lines + [f"Skipped {student(each)}: {each.cause}" for each in report.skipped]


def rivals(report: Report, plan: Plan) -> list[int]:
    """The rows that everybody met: those of the fixed field, or else all."""
    field = {plan.labels[bot] for bot in plan.against}
    return [index for index, row in enumerate(report.standings) if row.bot in field or not field]
