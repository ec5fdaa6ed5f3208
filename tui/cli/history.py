"""Commands on saved games."""

import os
import shlex
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import closing
from dataclasses import asdict, replace
from typing import Annotated, BinaryIO

import typer

from ...agents.coach.review import Review
from ...agents.table.seats import person_name
from ...game import parse
from ...game.clipping import lines_of
from ...game.errors import InputError
from ...game.record import Record
from ...game.record_reader import read_matches
from ..lessons import LESSONS
from ..store import Store
from ..store.database import PATIENT
from ..store.importing import Imported, import_matches
from ..store.schema import player_key
from ..store.stats import read_stats
from ..text.numbers import count
from ..text.stats import rivalry_lines, summary_lines
from .launch import launch, need_terminal
from .options import Json, Name, flag, open_store
from .output import Report, complain, output_path, print_json, progress_bar, replacing, say

_MOST_NAMED = 5


def _matches_in(typed: str, report: Report) -> Iterator[list[Record]]:
    """A match at a time, however large the file. `-` is standard input."""
    try:
        with open(0 if typed == "-" else parse.path(typed), "rb", closefd=typed != "-") as file:
            size = os.fstat(file.fileno()).st_size if file.seekable() else 0
            for match in read_matches(lines_of(file)):
                report(f"Reading {parse.printable(typed)}", file.tell() if size else 0, size)
                yield match
    except OSError as error:
        raise InputError(f"Cannot read {typed}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{typed}: {error}") from None


def _opened(name: str | None) -> closing[Store]:
    """With no screen to keep moving, another program's lock can be waited for."""
    return closing(Store(None if name is None else person_name(name), PATIENT))


def _check_readable(store: Store) -> None:
    if not store.database.is_readable:
        raise InputError(store.database.problem)


def review(
    file: Annotated[
        str | None,
        typer.Argument(help="A record. Default: choose one of your games.", show_default=False),
    ] = None,
    name: Name = None,
) -> None:
    """Step through a game, and retry its mistakes.

    \b
    redouble review
    redouble review game.txt
    """
    games: list[Record] = []
    if file is not None:
        with progress_bar() as report:
            (games,) = deque(_matches_in(file, report), maxlen=1)
    need_terminal()
    from ..screens.learn.games import GameList
    from ..screens.review.game import ReviewScreen

    def first_screen() -> GameList | ReviewScreen:
        if not games:
            return GameList()
        people = [seat for seat, each in enumerate(games[0].players) if not each.is_bot]
        match = games if games[0].rules.match else []
        return ReviewScreen(games[-1], min(people, default=0), match=match)

    launch(open_store(name), first_screen)


def stats(name: Name = None, as_json: Json = False) -> None:
    """Show your results, luck and error rate.

    \b
    redouble stats --name Ada --json
    """
    with _opened(name) as store:
        if waiting := store.games.ungraded(store.player):
            with progress_bar() as report:
                for done, game_id in enumerate(waiting):
                    report("Grading games", done, len(waiting))
                    record, _ = store.games.load(game_id)
                    store.games.grade(game_id, Review(record))
        found = replace(read_stats(store.database, store.key), player=store.player)
        _check_readable(store)
    if as_json:
        print_json(asdict(found))
    else:
        say(found.player, style="bold")
        say(*summary_lines(found, len(LESSONS)), "", *rivalry_lines(found))


def export(
    file: Annotated[
        str | None, typer.Argument(help="Default: standard output.", show_default=False)
    ] = None,
    last: Annotated[bool, flag("--last", "Only the latest game, or the latest match.")] = False,
    force: Annotated[bool, flag("--force", "Replace the file if it exists.")] = False,
    name: Name = None,
) -> None:
    """Write your games as readable records.

    \b
    redouble export games.txt
    redouble export --last
    """
    path = None if file in (None, "-") else output_path(file or "")
    if path and path.is_file() and not force:
        raise InputError(f"{path} exists. Choose another name, or add --force.")
    with _opened(name) as store:
        matches = store.games.matches(store.player)[-1 if last else 0 :]
        _check_readable(store)
        if not matches:
            raise InputError(f"There are no games under the name {store.player}.")
        if path is None:
            _write_records(store, matches, sys.stdout.buffer)
            return
        with replacing(path) as target:
            _write_records(store, matches, target)
    complain(f"Wrote {count(sum(map(len, matches)), 'game')} to {path}.")


def _write_records(store: Store, matches: list[list[str]], target: BinaryIO) -> None:
    gap = b""
    for match in matches:
        for text in store.games.exported(match):
            target.write(gap + text.encode())
            gap = b"\n"
        _check_readable(store)


def import_(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="Records, or - for standard input.")
    ],
) -> None:
    """Add records to the history of the people in them. Each is checked by replaying it.

    \b
    redouble import games.txt
    """
    with _opened(None) as store, progress_bar() as report:
        matches = (match for file in files for match in _matches_in(file, report))
        try:
            imported = import_matches(store.database, matches)
        except InputError as error:
            raise InputError(f"{error} Nothing was imported.") from None
    say(*_import_summary(imported, store.key))


def _import_summary(imported: Imported, current_key: str) -> Iterator[str]:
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
