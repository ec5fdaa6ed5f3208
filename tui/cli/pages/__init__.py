"""`redouble arena --report`: a gradebook, and web pages that need no other file or network."""

import re
from collections.abc import Mapping
from pathlib import Path

import jinja2

from ....agents.arena import Report, Skipped, Standing
from ....agents.arena.plan import Plan
from ....agents.arena.totals import KEPT_PRINTS
from ....game import parse
from ....game.errors import InputError
from ....game.parse import printable
from ...text import standings as words
from ...text.numbers import equity, percent
from ...text.sentences import describe
from ..output import writing
from .charts import Scale, heat
from .gradebook import START, gradebook

_INDEX, _GRADEBOOK = "index.html", "gradebook.csv"
_MARK = b'<meta name="generator" content="Redouble">'


def pages_folder(typed: str) -> Path:
    """The report's folder, checked now so that a long run does not end by failing to save."""
    folder = parse.path(typed)
    with writing(folder):
        if folder.exists() and not folder.is_dir():
            raise InputError(f"Cannot write a report in {typed}: it is a file. Name a folder.")
        folder.mkdir(parents=True, exist_ok=True)
        for page in _pages_in(folder):
            if _MARK not in page.read_bytes():
                raise InputError(f"{page} is not from a report. Use another folder.")
        if (sheet := folder / _GRADEBOOK).exists() and not sheet.read_bytes().startswith(START):
            raise InputError(f"{sheet} has been changed, or is not ours. Use another folder.")
    return folder


def _pages_in(folder: Path) -> list[Path]:
    return [*folder.glob(_INDEX), *folder.glob("bot-*.html")]


def write_pages(report: Report, plan: Plan, prints: Mapping[str, str], folder: Path) -> Path:
    """Write the pages over those of any earlier report. Returns the first."""
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: _printable(value) if type(value) is str else value,
    )
    skipped = [each for each in report.skipped if each.hand_in and each.bot not in plan.labels]
    entries: list[Standing | Skipped] = [*report.standings, *skipped]
    files = _file_names({entry.bot: words.student(entry) for entry in entries})
    # A student's page may name only these: nobody's classmates.
    named = {
        label
        for bot, (label, entrant) in enumerate(zip(plan.labels, plan.entrants, strict=True))
        if bot in plan.against or (entrant.is_built_in and not entrant.hand_in)
    }
    templates.globals.update(
        report=report, plan=plan, files=files, named=named, most_printed=KEPT_PRINTS
    )
    templates.globals.update(words=words, describe=describe, equity=equity, percent=percent)
    templates.globals.update(Scale=Scale, heat=heat)
    pages = {_INDEX: templates.get_template("standings.html").render()}
    for row in report.standings:
        page = templates.get_template("bot.html")
        pages[files[row.bot]] = page.render(row=row, printed=prints.get(row.bot, ""))
    for entry in skipped:
        pages[files[entry.bot]] = templates.get_template("skipped.html").render(row=entry)
    with writing(folder):
        (folder / _GRADEBOOK).write_bytes(gradebook(report, plan, files))
        for name, html in pages.items():
            (folder / name).write_text(html, encoding="utf-8", errors="replace")
        for page_file in _pages_in(folder):
            if page_file.name not in pages and _MARK in page_file.read_bytes():
                page_file.unlink()
    return folder / _INDEX


def _printable(text: str) -> str:
    return "\n".join(map(printable, text.expandtabs().split("\n")))


def _file_names(names: Mapping[str, str]) -> dict[str, str]:
    """A page's name for each label: safe on any file system, even one that ignores case."""
    files: dict[str, str] = {}
    for label, shown in sorted(names.items()):
        stem = "-".join(["bot", *re.findall(r"[^\W_]+", shown.lower())])[:50]
        name, number = f"{stem}.html", 1
        while name in files.values() or name == "bot.html":
            number += 1
            name = f"{stem}-{number}.html"
        files[label] = name
    return files
