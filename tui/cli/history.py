"""Commands on saved games."""

import sys
from contextlib import closing
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from ...agents.coach.review import Review
from ...game import parse
from ...game.errors import InputError
from ...game.record import Record, read_records
from ..lessons import LESSONS
from ..store import Store
from ..store.stats import read_stats
from ..text.numbers import count
from ..text.stats import rivalry_lines, summary_lines
from .launch import launch, need_terminal
from .options import Json, Name, flag, open_store
from .output import complain, output_path, print_json, progress_bar, say, writing

LARGEST_FILE = 256 * 2**20


def _read_file(typed: str) -> list[Record]:
    try:
        with Path(typed).expanduser().open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
        if len(data) > LARGEST_FILE:
            raise InputError("The file is larger than 256 MB. Split it between two records.")
        return read_records(parse.decode(data))
    except OSError as error:
        raise InputError(f"Cannot read {typed}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{typed}: {error}") from None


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
    record = None if file is None else _read_file(file)[-1]
    need_terminal()
    from ..screens.learn.games import GameList
    from ..screens.review.game import ReviewScreen

    people = [seat for seat, p in enumerate(record.players) if not p.is_bot] if record else []
    seat = min(people, default=0)
    launch(open_store(name), lambda: ReviewScreen(record, seat) if record else GameList())


def stats(name: Name = None, as_json: Json = False) -> None:
    """Show your results, luck and error rate.

    \b
    redouble stats --name Ada --json
    """
    with closing(open_store(name)) as store:
        if waiting := store.games.ungraded(store.player):
            from ...game.solver import solve

            with progress_bar() as report:
                for done, game_id in enumerate(waiting):
                    report("Grading games", done, len(waiting))
                    record, _ = store.games.load(game_id)
                    store.games.grade(game_id, Review(record, solve(record.rules)))
        found = read_stats(store.database, store.player)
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
    last: Annotated[bool, flag("--last", "Only the latest game.")] = False,
    force: Annotated[bool, flag("--force", "Replace the file if it exists.")] = False,
    name: Name = None,
) -> None:
    """Write your games as readable records.

    \b
    redouble export games.txt
    redouble export --last
    """
    path = None if file in (None, "-") else output_path(file or "")
    with closing(open_store(name)) as store:
        texts = store.games.texts(store.player)[-1 if last else 0 :]
        _check_readable(store)
    if not texts:
        raise InputError(f"There are no games under the name {store.player}.")
    data = "\n".join(texts).encode()
    if path is None:
        sys.stdout.buffer.write(data)
        return
    if path.exists() and not force:
        raise InputError(f"{path} exists. Choose another name, or add --force.")
    with writing(path):
        path.write_bytes(data)
    complain(f"Wrote {count(len(texts), 'game')} to {path}.")


def import_(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Records.")],
) -> None:
    """Add records to the history of the people in them. Each is checked by replaying it.

    \b
    redouble import games.txt
    """
    records = [record for file in files for record in _read_file(file)]
    with closing(open_store(None)) as store:
        added = store.games.add_all(records)
        if added is None:
            raise InputError(f"Nothing was imported. {store.database.problem}")
    known = f" {len(records) - added:,} had been saved already." * (added < len(records))
    say(f"Imported {count(added, 'game')}.{known}")
