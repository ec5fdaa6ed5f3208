"""A report's gradebook: one row for each hand-in, made to be opened in a spreadsheet."""

import csv
import io
from collections.abc import Mapping

from ....agents.arena import Report, Skipped, Standing
from ....agents.arena.plan import Plan
from ....agents.entrant import HandIn
from ....agents.spreadsheet import text_cell
from ...text import standings as words

_COLUMNS = (
    "student", "id", "file", "place", "score", "margin", "against_perfect", "exploitability",
    "faults", "status", "reason", "page",
)  # fmt: skip
START = ("\ufeff" + ",".join(_COLUMNS) + "\r\n").encode()
"""How every gradebook begins. Without the byte order mark, Excel garbles accents."""

Row = dict[str, object]


def gradebook(report: Report, plan: Plan, pages: Mapping[str, str]) -> bytes:
    """In order of name. If there is a class, the bots that it played against are left out."""
    everybody: list[Standing | Skipped] = [*report.standings, *report.skipped]
    field = {plan.labels[bot] for bot in plan.against}
    is_class = any(each.hand_in for each in everybody)
    rows = []
    for each in everybody:
        if each.hand_in or isinstance(each, Skipped) or not (is_class or each.bot in field):
            own = each.hand_in or HandIn(each.bot, file=each.bot)
            row = _skipped(each) if isinstance(each, Skipped) else _played(each)
            row["reason"] = f"{row['reason']} {own.note}".strip()
            rows.append(row | {"student": own.student, "id": own.id, "file": own.file})
            rows[-1]["page"] = pages.get(each.bot, "")
    text = io.StringIO()
    writer = csv.DictWriter(text, _COLUMNS)
    for row in sorted(rows, key=lambda row: str(row["student"]).casefold()):
        writer.writerow({key: _cell(key, value) for key, value in row.items()})
    return START + text.getvalue().encode(errors="replace")


def _skipped(entry: Skipped) -> Row:
    return {"status": "not played", "reason": words.why_skipped(entry)}


def _played(row: Standing) -> Row:
    low, high = row.score_ci95 or (0, 0)
    return {
        "place": row.place,
        "score": row.score,
        "margin": (high - low) / 2 if row.score_ci95 else None,
        "against_perfect": row.against_perfect,
        "exploitability": words.exploitability(row),
        "faults": row.faults,
        "status": "disqualified" if row.disqualified else "played",
        "reason": " ".join(words.own_cautions(row)),
    }


def _cell(column: str, value: object) -> object:
    if isinstance(value, float):
        return f"{round(value, 4) + 0.0:.4f}"
    if not isinstance(value, str) or column == "id":
        return value
    return text_cell(value)
