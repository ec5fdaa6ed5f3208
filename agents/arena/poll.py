"""Reads a poll's export: a row for each student, with the chances at which they double and take."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from ...game import parse
from ...game.errors import InputError
from ...game.parse import printable, quoted
from ..entrant import Entrant, HandIn, Skipped

SUFFIXES = ".csv", ".tsv"
_LARGEST = 5 * 2**20
_HEADING_WITHIN = 20
_NAME = re.compile(r"name|\bstudent\b|\bplayer\b|\bwho\b|\bparticipant\b|\bteam\b")
_ANY_NAME = re.compile(r"e-?mail|user|\bid\b")
_PARTS_OF_A_NAME = re.compile(r"first|given|forename"), re.compile(r"last|family|surname")
_OFFER, _TAKE = re.compile(r"offer|doubl"), re.compile(r"tak[ei]|accept")
_ABOUT_A_QUESTION = re.compile(r"(points|feedback) - |.*\[(score|feedback)\]$")
_PADDING = re.compile(r"^(>=?|≥|~|≈|'|at least|about|around|from|at)\s*|\s*(\+|or more)$")
_SUMMARY = re.compile(r"(grand |sub)?totals?|sum|average|mean|median", re.IGNORECASE)
_WORDS = {"never": Fraction(1), "always": Fraction(0)}


class _Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class _Columns(NamedTuple):
    name: Sequence[int]
    offer: int
    take: int


def poll_entries(path: Path) -> list[Entrant | Skipped]:
    """A `threshold` bot for each row, or the reason that there is none."""
    columns, rows = _table(path)
    names = [" ".join(filter(None, map(row.cell, columns.name))) for row in rows]
    uses, found = Counter(names), list[Entrant | Skipped]()
    for row, name in zip(rows, names, strict=True):
        label, typed = (
            name or f"No name {row.line}",
            (row.cell(columns.offer), row.cell(columns.take)),
        )
        where = f"{path.name}, line {row.line}"
        if any(_SUMMARY.fullmatch(cell.rstrip(":")) for cell in row.cells) or not any(typed):
            reason = f"Line {row.line} has no answer."
            found.append(Skipped(label, reason, HandIn(label, file=where), stops_the_run=False))
            continue
        try:
            offer, take = _thresholds(*typed)
        except InputError as error:
            found.append(Skipped(label, f"Line {row.line}: {error}", HandIn(label, file=where)))
            continue
        notes = ["Doubles at a lower chance than it takes. Were they swapped?"] * (offer < take)
        notes += ["This name answered more than once. Each plays."] * (
            name != "" and uses[name] > 1
        )
        hand_in = HandIn(label, file=where, note=" ".join(notes))
        found.append(Entrant(f"threshold:offer={offer},take={take}", label=label, hand_in=hand_in))
    if not found:
        raise InputError(f"{quoted(path.name)} has headings, but no answers.")
    return found


def _table(path: Path) -> tuple[_Columns, list[_Row]]:
    """The answers, read with whichever separator makes sense of them."""
    text = _text(path)
    if not text.strip():
        raise InputError(f"{quoted(path.name)} is empty.")
    readings = [_rows(text, separator) for separator in "\t;,|"]
    for rows in readings:
        for index, heading in enumerate(rows[:_HEADING_WITHIN]):
            answers = [row for row in rows[index + 1 :] if row.cells != heading.cells]
            if columns := _columns(heading.cells, answers):
                return columns, answers
    for rows in filter(None, readings):
        if len(first := rows[0].cells) == 3 and all(map(_is_number, first[1:])):
            return _Columns([0], 1, 2), rows
    raise InputError(
        f"Cannot tell the columns of {quoted(path.name)}. Head three of them name, offer and take."
    )


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST + 1)
    except OSError as error:
        raise InputError(f"Cannot read {quoted(str(path))}: {error.strerror}.") from None
    if len(data) > _LARGEST:
        raise InputError(f"A poll's file can be up to {_LARGEST >> 20} MB.")
    try:
        return parse.decode(data)
    except InputError:
        return data.decode("cp1252", "replace")  # Excel's plain "CSV", in the Americas and Europe.


def _rows(text: str, separator: str) -> list[_Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        rows = [_Row(reader.line_num, list(map(_tidy, cells))) for cells in reader]
    except csv.Error:
        return []
    return [row for row in rows if any(row.cells)]


def _tidy(cell: str) -> str:
    return printable(" ".join(normalize("NFC", cell).replace("\u200b", "").split()))


def _columns(heading: Sequence[str], answers: Sequence[_Row]) -> _Columns | None:
    """Which column is which, if this row is the heading. Polls head them with whole questions."""
    titles = {i: title.casefold() for i, title in enumerate(heading)}
    titles = {i: title for i, title in titles.items() if not _ABOUT_A_QUESTION.match(title)}

    def headed(words: re.Pattern[str], among: Sequence[int]) -> list[int]:
        found = [i for i in among if words.search(titles[i])]
        return [i for i in found if any(row.cell(i) for row in answers)] or found

    numeric = [i for i in titles if any(_is_number(row.cell(i)) for row in answers)]
    asked = numeric if len(numeric) > 1 else list(titles)
    offers, takes = headed(_OFFER, asked), headed(_TAKE, asked)
    # "When would you take a double?" has both words, so a title with only one settles it.
    offers = [i for i in offers if i not in takes] or offers
    takes = [i for i in takes if [i] != offers and "time" not in titles[i].split()]
    offers = [i for i in offers if [i] != takes]
    if not offers or not takes:
        return None
    if len(offers) > 1 or len(takes) > 1:
        doubtful = " and ".join(quoted(heading[i]) for i in max(offers, takes, key=len)[:2])
        raise InputError(f"The columns {doubtful} look alike. Head just two offer and take.")
    rest = [i for i in titles if i not in (*offers, *takes)]
    people = [i for i in rest if i not in numeric] or rest
    names = headed(_NAME, people) or headed(_ANY_NAME, rest) or people[:1]
    parts = [i for words in _PARTS_OF_A_NAME for i in headed(words, names)[:1]]
    own = [i for i in names if "user" not in titles[i]] or names
    return _Columns(parts if len(parts) == 2 else own[:1], offers[0], takes[0])


def _is_number(cell: str) -> bool:
    with suppress(InputError):
        parse.number(_plain(cell), "")
        return True
    return False


def _plain(cell: str) -> str:
    text = _PADDING.sub("", normalize("NFKC", cell).casefold())
    return re.sub(r"\s*(per ?cent|pct)$", "%", text).replace(",", ".")


def _thresholds(offer: str, take: str) -> tuple[Fraction, Fraction]:
    # A bare 1 is 1% beside an offer of 80, and certainty beside one of 0.8.
    is_percent = _is_number(offer) and ("%" in offer or parse.number(_plain(offer), "") > 1)
    return _chance(offer, "offer"), _chance(
        "1%" if _plain(take) == "1" and is_percent else take, "take"
    )


def _chance(cell: str, what: str) -> Fraction:
    if (text := _plain(cell)) in _WORDS:
        return _WORDS[text]
    if _is_number(cell):
        value = parse.number(text, what)
        value /= 100 if value > 1 and not re.search("[%/]", text) else 1
        if 0 <= value <= 1:
            return value
    found = f"not {quoted(cell)}" if cell else "and is empty"
    raise InputError(f"the {what} must be a chance such as 80, 80% or 0.8, {found}.")
