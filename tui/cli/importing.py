"""The `import` command: Redouble's own records, and match files from other programs."""

import os
import shlex
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Annotated

import typer

from ...agents.engine import EngineError, why_missing
from ...agents.matches.names import NameCount, name_key
from ...agents.matches.reading import count_names
from ...agents.matches.sources import Source
from ...agents.table.seats import YOU, person_name
from ...game import parse
from ...game.clipping import lines_of
from ...game.errors import InputError, RedoubleError
from ...game.record import Record
from ...game.record_reader import read_matches
from ..store import Store
from ..store.findings import Findings, read_findings
from ..store.grading import grade_waiting
from ..store.importing import Imported, import_matches
from ..store.match_import import MatchesImported, MatchImporter
from ..store.schema import player_key
from ..text import matches
from ..text.numbers import count
from .launch import launch
from .options import open_store, patient_store, text
from .output import Report, complain, progress_bar, say

_MOST_NAMED = 5
_FEW_NOTES = 10
"""More would push the findings off the screen, so they come first."""
_GOES_ON = "What is done is saved, and the same command carries on."


def import_(
    files: Annotated[
        list[str],
        typer.Argument(
            metavar="FILE...",
            help="Matches (.mat, .txt, .sgf, .xg), folders, zips or records. - is standard input.",
        ),
    ],
    name: Annotated[
        str | None, text("TEXT", "Your name in the matches. Default: the one they share.", "--name")
    ] = None,
    into: Annotated[
        str | None, text("TEXT", "Whose history gets them, if it has another name.", "--into")
    ] = None,
) -> None:
    """Find the cube mistakes in your backgammon matches, or add records to the history.

    \b
    redouble import ~/Downloads/matches.zip
    redouble import final.mat --name Ada
    redouble import games.txt
    """
    sources = list(map(Source.typed, files))
    with patient_store(into) as store:
        if not any(source.has_matches for source in sources):
            _import_records(store, sources)
            return
        was_current = None if into else store.key
        imported = _import_match_files(store, sources, name, is_history_chosen=bool(into))
        findings = read_findings(store.database, store.key, imported.game_ids)
        _report(findings, imported)
    if imported.matches:
        option = "" if store.key == was_current else f" --name {shlex.quote(store.player)}"
        say(f"They are in the history of {store.player}: redouble stats{option}")
        _offer_drill(store.player, findings)


def records_in(source: Source, report: Report) -> Iterator[list[Record]]:
    """A match at a time, however large the file."""
    try:
        with source.open() as file:
            size = os.fstat(file.fileno()).st_size if file.seekable() else 0
            for match in read_matches(lines_of(file)):
                report(f"Reading {parse.printable(source.name)}", file.tell() if size else 0, size)
                yield match
    except OSError as error:
        raise InputError(f"Cannot read {source.name}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{source.name}: {error}") from None


def _import_records(store: Store, sources: Sequence[Source]) -> None:
    with progress_bar() as report:
        found = (match for source in sources for match in records_in(source, report))
        try:
            imported = import_matches(store.database, found)
        except InputError as error:
            raise InputError(f"{error} Nothing was imported.") from None
    say(*_records_summary(imported, store.key))


def _records_summary(imported: Imported, current_key: str) -> Iterator[str]:
    yield f"Imported {count(imported.new, 'game')}."
    if imported.further:
        yield f"Brought {count(imported.further, 'unfinished game')} up to date."
    if imported.known:
        yield f"{imported.known:,} had been saved already."
    if imported.only_bots:
        yield f"Left out {count(imported.only_bots, 'game')} that only bots played."
    for name, games in imported.people.most_common(_MOST_NAMED):
        yield f"The history of {name} got {count(games, 'game')}."
    if len(imported.people) > _MOST_NAMED:
        yield "Other people's histories got some too."
    if imported.people and current_key not in map(player_key, imported.people):
        ((name, _),) = imported.people.most_common(1)
        yield f"To see them: redouble review --name {shlex.quote(name)}"


def _import_match_files(
    store: Store, sources: Sequence[Source], name: str | None, *, is_history_chosen: bool
) -> MatchesImported:
    others = [source for source in sources if not source.has_records]
    with progress_bar() as report:
        names = count_names(others, partial(report, "Looking for matches"))
    if names.matches and (missing := why_missing()):
        raise EngineError(f"{missing} Nothing was imported.")
    own = _own_names(store, names, name, is_history_chosen) if names.matches else []
    if records := [source for source in sources if source.has_records]:
        _import_records(store, records)
    importer = MatchImporter(store.database, store.player, own)
    try:
        with progress_bar() as report:
            importer.add_all(others, partial(report, "Replaying matches"), names.matches)
        with progress_bar() as report:
            if importer.imported.matches:
                store.settings.meet_backgammon()
                grade_waiting(store, partial(report, "Grading games"))
    except KeyboardInterrupt:
        complain(f"Stopped. {_GOES_ON}")
        raise
    except RedoubleError as error:
        raise InputError(f"{error} {_GOES_ON}") from None
    if not (records or importer.imported.records or importer.imported.matches):
        notes = matches.note_lines(importer.imported.notes)
        raise InputError("\n".join([*notes, "Nothing was imported."]))
    return importer.imported


def _own_names(
    store: Store, names: NameCount, typed: str | None, is_history_chosen: bool
) -> list[str]:
    """The player's names in these files. The store is turned to the history that they belong to."""
    known = [store.player, *store.settings.aliases]
    if typed is None and any(each in names for each in known):
        return known
    name = names.shared() if typed is None else person_name(typed)
    if name is None or name not in names:
        problem = f"Nobody in these files is called {name}." if name else "Which player is you?"
        advice = "Nothing was imported. Add --name with one of them."
        raise InputError("\n".join([f"{problem} They have:", *matches.names_lines(names), advice]))
    if is_history_chosen:
        store.settings.add_alias(name)
    elif name_key(name) not in map(name_key, known):
        is_newcomer = store.player == YOU and store.is_blank()
        store.become(person_name(name))
        if is_newcomer:
            store.settings.make_current()
    return [name]


def _report(findings: Findings, imported: MatchesImported) -> None:
    notes = matches.note_lines(imported.notes)
    if len(notes) > _FEW_NOTES:
        say(*notes, "")
        left = sum(note.is_left for note in imported.notes)
        notes = [f"Left {count(left, 'file')} or game, in whole or in part: see above."] * bool(
            left
        )
    if imported.matches:
        say(*matches.rate_lines(findings), "")
        if findings.costliest:
            say(matches.COSTLIEST)
            for decision, occasion in findings.costliest:
                say(matches.mistake_line(decision, occasion))
                say(f"       {decision.xgid}", style="dim")
            say()
        say(matches.habit_line(findings.habit), "", style="bold" if findings.habit else "")
        notes = [*matches.import_lines(imported), *notes]
    if notes:
        say(*notes)


def _offer_drill(player: str, findings: Findings) -> None:
    if not (findings.overall.mistakes and sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        return
    what = "this habit" if findings.habit else "your mistakes"
    say("", f"Press d to drill {what}, or any other key to finish.", style="bold")
    try:
        if typer.getchar().lower() != "d":
            return
    except EOFError:
        return
    from ..screens.learn.own_drill import own_drill

    store = open_store(player)
    launch(store, own_drill(store, habit=findings.habit))
