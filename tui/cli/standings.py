"""A tournament's results, for people and for spreadsheets."""

import csv
import io
import sys
from pathlib import Path

from ...agents.arena import Report
from ...agents.arena.report import Interval
from ...agents.arena.sweep import Sweep
from ...game.parse import printable
from ...game.rules import Rules
from ..draw.canvas import BOLD, DIM, Canvas, Ink
from ..text.numbers import count, equity, percent
from .output import print_canvas, print_table, say, writing

_COLUMNS = (
    "games", "mean", "ci95_low", "ci95_high", "exact", "exploitability", "adjusted_mean",
    "adjusted_ci95_low", "adjusted_ci95_high", "wins", "doubles", "takes", "folds", "faults",
    "disqualified",
)  # fmt: skip


def _margin(interval: Interval | None) -> str:
    return "-" if interval is None else "±" + equity((interval[1] - interval[0]) / 2).lstrip("+")


def print_report(report: Report, rules: Rules) -> None:
    rows = report.standings
    say(f"{rules}; seed {report.seed}; {count(report.games, 'game')} a table", "")
    leads = {True: "clear", False: "unclear", None: "-"}
    columns = {
        "#": [str(rank) for rank in range(1, len(rows) + 1)],
        "Bot": [row.bot + " (disqualified)" * row.disqualified for row in rows],
        "Mean": [equity(row.mean) for row in rows],
        "95%": [_margin(row.ci95) + "?" * row.heavy_tails for row in rows],
        "Lead": [leads[row.lead_significant] for row in rows],
        "Without luck": [
            f"{equity(r.adjusted_mean)} {_margin(r.adjusted_ci95)}" if r.adjusted_ci95 else "-"
            for r in rows
        ],
        "Exact": [equity(row.exact) for row in rows],
        "Exploitable": [equity(row.exploitability).lstrip("+") for row in rows],
    }
    columns = {name: cells for name, cells in columns.items() if set(cells) != {"-"}}
    print_table(list(columns), zip(*columns.values(), strict=True), left=2)
    if report.games:
        say()
        counts = (
            [r.bot, *(f"{n:,}" for n in (r.games, r.wins, r.doubles, r.takes, r.folds, r.faults))]
            for r in rows
        )
        print_table(["Bot", "Games", "Wins", "Doubles", "Takes", "Folds", "Faults"], counts)
    if len(rows) > rules.players:
        _print_head_to_head(report)
    for row in rows:
        if row.mistakes:
            say()
            leaks = ([leak.what, f"{leak.times:,}", f"{leak.cost:.4f}"] for leak in row.mistakes)
            print_table([f"Where {row.bot} leaks", "Times", "Cost a game"], leaks)
    lead = " Lead: is it significant, over the next row?" * ("Lead" in columns)
    say("", f"Payoffs are points a game.{lead}", style="dim")
    if called := [row.bot for row in rows if row.exploitability is None]:
        say(f"Exact figures need stateless bots. None for: {', '.join(called)}.", style="dim")
    for warning in report.warnings:
        say(warning, style="yellow")


def _print_head_to_head(report: Report) -> None:
    rows = report.standings
    cells = [row.against if report.games else row.exact_against for row in rows]
    places = 2 if len(rows) > 8 else 3
    say()
    print_table(
        ["Against", *map(str, range(1, len(rows) + 1))],
        (
            [
                f"{rank} {row.bot}",
                *(equity(v, places).replace("0.", ".", abs(v or 0) < 1) for v in values),
            ]
            for rank, (row, values) in enumerate(zip(rows, cells, strict=True), start=1)
        ),
    )


def write_csv(report: Report, path: Path | None) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["bot", *_COLUMNS, "seed", "rules"])
    rules = " ".join(f"{option}={value}" for option, value in report.rules.items())
    for row in report.standings:
        values = dict(vars(row))
        for key in ("ci95", "adjusted_ci95"):
            values[f"{key}_low"], values[f"{key}_high"] = values[key] or (None, None)
        name = printable(row.bot)
        # A spreadsheet would run a cell that starts like a formula.
        name = "'" * name.lstrip().startswith(("=", "+", "-", "@")) + name
        writer.writerow([name, *(values[column] for column in _COLUMNS), report.seed, rules])
    if path is None:
        sys.stdout.write(text.getvalue())
        return
    with writing(path):
        path.write_text(text.getvalue(), encoding="utf-8")


def print_sweep(sweep: Sweep, rules: Rules) -> None:
    best, best_offer, best_take = sweep.best
    say(f"{rules}; threshold bots against {sweep.opponent}, in points a game", "")
    reach = max(abs(payoff) for row in sweep.payoffs for payoff in row) or 1
    width = 1 + max(len(equity(payoff, 2)) for row in sweep.payoffs for payoff in row)
    canvas = Canvas(12 + width * len(sweep.takes), len(sweep.offers) + 1)
    canvas.put(0, 0, "offer \\ take", DIM)
    for column, take in enumerate(sweep.takes):
        canvas.put(12 + width * column, 0, percent(take).rjust(width), BOLD)
    for y, (offer, row) in enumerate(zip(sweep.offers, sweep.payoffs, strict=True), start=1):
        canvas.right(4, y, percent(offer), BOLD)
        for column, payoff in enumerate(row):
            heat = round(0.1 + 0.5 * (abs(payoff) / reach) ** 0.5, 2)
            ink = Ink(
                bold=payoff > best - 1e-9,
                back="good" if payoff > -1e-9 else "bad",
                back_strength=heat,
            )
            canvas.put(12 + width * column, y, equity(payoff, 2).rjust(width), ink)
    print_canvas(canvas)
    say("", f"Best: threshold:offer={best_offer:g},take={best_take:g} wins {equity(best)}")
