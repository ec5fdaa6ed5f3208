"""The `stats` and `export` commands."""

import sys
import zipfile
from dataclasses import asdict, replace
from functools import partial
from typing import Annotated, BinaryIO

import typer

from ...agents.engine import EngineError
from ...game.errors import InputError
from ..store import Store
from ..store.grading import grade_waiting
from ..store.match_export import mat_groups, mat_text
from ..store.stats import read_stats
from ..text.matches import PR_MEANS, kind_lines
from ..text.numbers import count
from ..text.stats import rivalry_lines, summary_lines
from .options import Json, Name, flag, patient_store
from .output import complain, output_path, print_json, progress_bar, replacing, say

_MOST_RIVALS = 20


def _check_readable(store: Store) -> None:
    if not store.database.is_readable:
        raise InputError(store.database.problem)


def stats(name: Name = None, as_json: Json = False) -> None:
    """Show your results, luck and error rate.

    \b
    redouble stats --name Ada --json
    """
    with patient_store(name) as store:
        with progress_bar() as report:
            try:
                grade_waiting(store, partial(report, "Grading games"))
            except EngineError as error:
                complain(f"Some games are not graded yet. {error}")
        found = replace(read_stats(store.database, store.key), player=store.player)
        _check_readable(store)
    if as_json:
        print_json(asdict(found))
    else:
        from ..lessons import LESSONS  # They load the solver, which nothing else here needs.

        say(found.player, style="bold")
        say(*summary_lines(found, len(LESSONS)), "")
        if found.backgammon.overall.decisions:
            say(*kind_lines(found.backgammon), PR_MEANS, "")
        say(*rivalry_lines(found)[: 1 + _MOST_RIVALS])
        if (others := len(found.opponents) - _MOST_RIVALS) > 0:
            say(f"and {count(others, 'other')}, whom --json lists")


def export(
    file: Annotated[
        str | None, typer.Argument(help="Default: standard output.", show_default=False)
    ] = None,
    last: Annotated[bool, flag("--last", "Only the latest game, or the latest match.")] = False,
    force: Annotated[bool, flag("--force", "Replace the file if it exists.")] = False,
    mat: Annotated[
        bool, flag("--mat", "Real backgammon, for other programs. A FILE.mat implies it.")
    ] = False,
    name: Name = None,
) -> None:
    """Write your games as readable records, or your backgammon as a match file.

    \b
    redouble export games.txt
    redouble export --last
    redouble export match.mat --last
    """
    path = None if file in (None, "-") else output_path(file or "")
    if path and path.is_file() and not force:
        raise InputError(f"{path} exists. Choose another name, or add --force.")
    is_zip = bool(path and path.suffix.lower() == ".zip")
    is_mat = mat or bool(path and path.suffix.lower() == ".mat")
    with patient_store(name) as store:
        matches = mat_groups(store) if is_mat else store.games.matches(store.player)
        matches = matches[-1 if last else 0 :]
        _check_readable(store)
        if not matches:
            what = "games of real backgammon" if is_mat else "games"
            raise InputError(f"There are no {what} under the name {store.player}.")
        write = _write_records if not is_mat else _write_zip if is_zip else _write_mat
        if path is None:
            write(store, matches, sys.stdout.buffer)
            return
        with replacing(path) as target:
            write(store, matches, target)
    complain(f"Wrote {count(sum(map(len, matches)), 'game')} to {path}.")
    if write is _write_mat and len(matches) > 1:
        complain(
            f"It has {len(matches):,} matches, and other programs read one to a file. "
            "Add --last, or for a file each: redouble export matches.zip --mat"
        )


def _write_records(store: Store, matches: list[list[str]], target: BinaryIO) -> None:
    gap = b""
    for match in matches:
        for text in store.games.exported(match):
            target.write(gap + text.encode())
            gap = b"\n"
        _check_readable(store)


def _write_mat(store: Store, matches: list[list[str]], target: BinaryIO) -> None:
    for index, match in enumerate(matches):
        target.write(b"\n" * bool(index) + mat_text(store, match).encode())


def _write_zip(store: Store, matches: list[list[str]], target: BinaryIO) -> None:
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, match in enumerate(matches, start=1):
            archive.writestr(f"match-{number:04}.mat", mat_text(store, match))
