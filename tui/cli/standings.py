"""A tournament's results, for people and for spreadsheets."""

import csv
import io
import shutil
import sys
from pathlib import Path
from typing import Any

from rich.cells import cell_len

from ...agents.arena import Report
from ...agents.arena.plan import Plan
from ...agents.arena.sweep import Sweep
from ...game.parse import printable
from ...game.rules import Rules
from ..draw.canvas import BOLD, DIM, Canvas, Ink
from ..text import standings as words
from ..text.numbers import equity, percent
from .output import print_canvas, print_table, say, writing

_COLUMNS = (
    "bot", "games", "mean", "ci95_low", "ci95_high", "exact", "exploitability", "adjusted_mean",
    "adjusted_ci95_low", "adjusted_ci95_high", "wins", "doubles", "takes", "folds", "faults",
    "disqualified", "seed", "rules", "score", "score_ci95_low", "score_ci95_high",
    "against_perfect", "beats", "place", "apparent_exploitability",
)  # fmt: skip


def _print_columns(columns: words.Columns, left: int = 1) -> None:
    print_table(list(columns), zip(*columns.values(), strict=True), left=left)


def _fitted(columns: words.Columns, plan: Plan) -> words.Columns:
    """A terminal would wrap every row, so there the columns that matter least make room."""
    for spare in ("Beats", "Lead") if sys.stdout.isatty() and plan.rank == "score" else ():
        width = sum(2 + max(map(cell_len, [title, *cells])) for title, cells in columns.items())
        if width - 2 > shutil.get_terminal_size().columns:
            columns.pop(spare, None)
    return columns


def print_report(report: Report, plan: Plan, *, details: bool, mistakes: bool) -> None:
    say(words.heading(report, plan.rules), "")
    _print_columns(columns := _fitted(words.ranking(report, plan), plan), left=2)
    if details:
        _print_details(report, plan)
    for row in report.standings:
        if mistakes and row.mistakes:
            say()
            leaks = []
            for leak in row.mistakes:
                leaks.append([leak.what, f"{leak.times:,}", f"{leak.cost:.4f}"])
                leaks += [[f"  {leak.xgid}", "", ""]] if leak.xgid else []
            cost = "Cost a match" if plan.rules.match else "Cost a game"
            print_table([f"Where {words.student(row)} leaks", "Times", cost], leaks)
    say("", words.verdict(report, plan))
    for caution in words.cautions(report, shows_means=details):
        say(caution, style="yellow")
    more = [] if details else ["For more, add --details."]
    say(" ".join(words.key(plan, columns) + more), style="dim")


def _print_details(report: Report, plan: Plan) -> None:
    rows = report.standings
    columns = {
        "Bot": list(map(words.student, rows)),
        "Mean": [equity(row.mean) for row in rows],
        "95%": [words.margin(row.ci95) + ("?" if row.heavy_tails else "") for row in rows],
        "Without luck": [
            f"{equity(r.adjusted_mean)} {words.margin(r.adjusted_ci95)}" if r.adjusted_ci95 else "-"
            for r in rows
        ],
        "Exact": [equity(row.exact) for row in rows],
        "Exploitable": [equity(row.exploitability).lstrip("+") for row in rows],
    }
    say()
    _print_columns(words.without_blanks(columns))
    if report.games:
        say()
        counts = (
            [
                words.student(r),
                *(f"{n:,}" for n in (r.games, r.wins, r.doubles, r.takes, r.folds, r.faults)),
            ]
            for r in rows
        )
        played = "Matches" if plan.rules.match else "Games"
        print_table(["Bot", played, "Wins", "Doubles", "Takes", "Folds", "Faults"], counts)
    if len(rows) > plan.rules.players:
        say()
        shown = words.rivals(report, plan)
        places = 2 if len(shown) > 8 else 3
        print_table(
            ["Against", *(str(rows[other].place) for other in shown)],
            (
                [f"{row.place} {words.student(row)}"]
                + [words.brief(row.score_against[other], places) for other in shown]
                for row in rows
            ),
        )


def write_csv(report: Report, path: Path | None) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_COLUMNS)
    rules = " ".join(f"{option}={value}" for option, value in report.rules.items())
    for row in report.standings:
        values: dict[str, Any] = vars(row) | {"seed": report.seed, "rules": rules}
        for key in ("ci95", "adjusted_ci95", "score_ci95"):
            values[f"{key}_low"], values[f"{key}_high"] = values[key] or (None, None)
        name = printable(row.bot)
        # A spreadsheet would run a cell that starts like a formula.
        values["bot"] = f"'{name}" if name.lstrip().startswith(("=", "+", "-", "@")) else name
        writer.writerow([values[column] for column in _COLUMNS])
    if path is None:
        # As UTF-8, like the file, whatever code page a pipe has on Windows.
        sys.stdout.flush()
        sys.stdout.buffer.write(text.getvalue().encode())
        return
    with writing(path):
        path.write_text(text.getvalue(), encoding="utf-8")


def print_sweep(sweep: Sweep, rules: Rules) -> None:
    best, best_offer, best_take = sweep.best
    say(f"{rules}; threshold bots against {sweep.opponent}, in {words.unit(rules)}", "")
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
