"""A class's answers as a CSV file, with a row for each student."""

import csv
from pathlib import Path

from ..platforms import replace_file
from ..spreadsheet import text_cell
from .classroom import Student
from .live import LiveClass

_CHOICES = {"take": ("fold", "take"), "double": ("wait", "double")}


def write_answers(live: LiveClass, path: Path) -> None:
    """An older file is lost only once the new one is whole."""
    rows = [_row(live, key, student) for key, student in live.room.students.items()]
    draft = path.with_name(f".{path.name}.tmp")
    try:
        with draft.open("w", encoding="utf-8-sig", newline="") as file:
            writer = csv.DictWriter(file, list(_row(live, "", Student(""))))
            writer.writeheader()
            writer.writerows(rows)
        replace_file(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _row(live: LiveClass, key: str, student: Student) -> dict[str, object]:
    """No heading but the arena's three says "name", "offer" or "take", so that it can read this."""
    room, answers = live.room, student.answers
    row: dict[str, object] = {"name": text_cell(student.name)}
    if rounds := room.of_kind("bots"):
        bot, league = room.bot(student, rounds[-1]), live.league(rounds[-1])
        result = league.results.get(key) if league else None
        row |= {"offer": bot and f"{bot.offer}%", "take": bot and f"{bot.take}%"}
        row |= {"place": result and result.place, "points": result and round(result.points, 4) + 0}
    for index in room.of_kind("guess"):
        row["guess"] = f"{answers[index][0]}%" if index in answers else None
    row["votes right"] = sum(live.marks(student).values())
    for number, index in enumerate(room.of_kind("vote"), 1):
        choices = _CHOICES[room.lesson[index].ask]
        row[f"vote {number}"] = choices[answers[index][0]] if index in answers else None
    for number, index in enumerate(rounds, 1):
        row[f"round {number}"] = " and ".join(f"{each}%" for each in answers.get(index, ()))
    return row
