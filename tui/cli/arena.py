"""`redouble arena`, `redouble sweep` and `redouble dataset`."""

import signal
from collections.abc import Iterable
from contextlib import closing
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated

import typer

from ...agents.arena.checkpoint import Checkpoint
from ...agents.arena.dataset import COLUMNS, MOST_DATASET_GAMES, dataset_rows
from ...agents.arena.plan import Plan, arena_rules
from ...agents.arena.sweep import sweep as run_sweep
from ...agents.arena.tournament import Tournament
from ...agents.arena.workers.cluster import ClusterPool
from ...agents.arena.workers.pool import LocalPool, Pool
from ...agents.entrant import is_file
from ...agents.platforms import expand_wildcards
from ...game import parse
from ...game.errors import InputError
from .options import Json, Plot, Seed, Typed, Workers, flag, read_seed, text, with_rules
from .output import complain, output_path, print_json, progress_bar, replacing
from .pages import pages_folder, write_pages
from .plotting import plot_path, saving
from .standings import print_report, print_sweep, write_csv

Cluster = Annotated[str | None, text("ADDRESS", "Run on the Dask cluster with this scheduler.")]
_INTERRUPTED = 130


def _pool(workers: str, cluster: str | None) -> Pool:
    count = parse.whole(workers, "The number of workers")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    return LocalPool(count) if cluster is None else ClusterPool(cluster)


def _check_apart(bots: Iterable[Path | None], outputs: Iterable[Path | None]) -> None:
    taken = set(bots)
    for path in filter(None, outputs):
        if path.resolve() in taken:
            raise InputError(f"{path} is named twice, and would be overwritten. Use another name.")
        taken.add(path.resolve())


@with_rules
def arena(
    bots: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ENTRY]...",
            help="Bots, a folder or zip of hand-ins, or a poll's CSV. Default: the built-in bots.",
            show_default=False,
        ),
    ] = None,
    *,
    typed: Typed,
    games: Annotated[
        str | None, text("N", "Games or matches at each table; 0 gives the exact figures alone.")
    ] = None,
    series: Annotated[
        str, text("N", "The games that a learning bot remembers. Default: 100.")
    ] = "100",
    against: Annotated[
        list[str] | None, text("BOT", "Play only this bot. Repeat it to make a fixed field.")
    ] = None,
    rank: Annotated[
        str, text("BY", "score (default), or wins: by how many bots each beats.")
    ] = "score",
    skip_broken: Annotated[
        bool, flag("--skip-broken", "Play on without entries that cannot start.")
    ] = False,
    blind: Annotated[
        bool, flag("--blind", "In real backgammon, hide the engine's chances from the bots.")
    ] = False,
    seed: Seed = None,
    workers: Workers = "1",
    cluster: Cluster = None,
    details: Annotated[
        bool, flag("--details", "Add plain means, counts and head-to-head results.")
    ] = False,
    luck: Annotated[
        bool, flag("--luck", "Add a luck-adjusted mean, with a narrower interval.")
    ] = False,
    mistakes: Annotated[bool, flag("--mistakes", "List each bot's costliest mistakes.")] = False,
    time_limit: Annotated[
        str, text("SECONDS", "For one decision of a user's bot. Default: 1.")
    ] = "1",
    out: Annotated[str | None, text("FILE", "Save progress here, and resume from it.")] = None,
    as_json: Json = False,
    csv: Annotated[
        str | None, text("FILE", "Write the standings as CSV; - is standard output.")
    ] = None,
    plot: Plot = None,
    report: Annotated[
        str | None, text("FOLDER", "Write a gradebook, the standings, and a page for each bot.")
    ] = None,
) -> None:
    """Run a round-robin tournament. Doubles default to 6 here.

    \b
    redouble arena mine.py theory --games 100k --mistakes
    redouble arena class.zip --against bold --against timid --report results
    redouble arena bold timid novice --board triangle --workers 2
    redouble arena mine.py janowski --board backgammon --blind
    redouble arena "exec:node mine.js" perfect --out run.json
    """
    rules, picture = arena_rules(typed), plot_path(plot)
    sheet = None if csv in (None, "-") else output_path(csv or "")
    if csv == "-" and as_json:
        raise InputError("--json and --csv - both want standard output. Give --csv a file.")
    folder = None if report is None else pages_folder(report)
    saved = None if out is None else output_path(out)
    checkpoint = Checkpoint(saved) if saved else None
    plan = Plan.of(
        expand_wildcards(bots or []),
        rules,
        None if games is None else parse.whole(games, "The number of games"),
        checkpoint.seed if checkpoint and seed is None else read_seed(seed),
        time_limit=time_limit,
        luck=luck,
        mistakes=mistakes or folder is not None,
        series=parse.whole(series, "The length of a series"),
        against=against,
        rank=rank,
        blind=blind,
    )
    plan = replace(plan, keeps_prints=folder is not None)
    files = [entrant.file for entrant in plan.entrants]
    named = [parse.path(each).resolve() for each in bots or [] if each[:5].lower() != "exec:"]
    _check_apart([*files, *(path for path in named if is_file(path))], (saved, sheet, picture))
    with closing(_pool(workers, cluster)) as pool:
        tournament = Tournament(plan, pool, checkpoint, skip_broken=skip_broken)
        try:
            with progress_bar() as report_progress, closing(tournament.run()) as steps:
                for progress in steps:
                    report_progress(*progress)
        except KeyboardInterrupt:
            complain("Stopped. Repeat the command to resume." if checkpoint else "Stopped early.")
    results = tournament.report()
    try:
        if as_json:
            print_json(asdict(results))
        elif csv != "-":
            print_report(results, tournament.plan, details=details or luck, mistakes=mistakes)
    finally:  # The files are written even if the output's reader, such as `head`, has gone.
        if csv:
            write_csv(results, sheet)
        if picture:
            from .figures import standings_figure

            saving(standings_figure(results, rules), picture)
        if folder:
            complain(f"Wrote {write_pages(results, tournament.plan, tournament.prints(), folder)}")
    if not results.complete:
        raise typer.Exit(_INTERRUPTED)
    raise typer.Exit(any(row.disqualified for row in results.standings))


@with_rules
def sweep(
    opponent: Annotated[str, typer.Argument(help="A stateless bot.")] = "perfect",
    *,
    typed: Typed,
    workers: Workers = "1",
    cluster: Cluster = None,
    as_json: Json = False,
    plot: Plot = None,
) -> None:
    """Try every threshold bot against one opponent, exactly.

    \b
    redouble sweep bold
    redouble sweep mine.py --plot sweep.png
    """
    rules, picture = arena_rules(typed), plot_path(plot)
    with closing(_pool(workers, cluster)) as pool, progress_bar() as report:
        found = run_sweep(opponent, rules, pool, lambda progress: report(*progress))
    if as_json:
        best = dict(zip(("payoff", "offer", "take"), found.best, strict=True))
        print_json(asdict(found) | {"best": best})
    else:
        print_sweep(found, rules)
    if picture:
        from .figures import sweep_figure

        saving(sweep_figure(found), picture)


def dataset(
    file: Annotated[str, typer.Argument(metavar="FILE.csv", show_default=False)],
    games: Annotated[str, text("N", "Each gives about 55 positions. Default: 500.")] = "500",
    seed: Seed = None,
    workers: Workers = "1",
    cluster: Cluster = None,
) -> None:
    """Write backgammon positions with the engine's chances and equities, to learn from.

    \b
    redouble dataset positions.csv --games 500 --seed 1
    """
    path, chosen, positions = output_path(file), read_seed(seed), 0
    if path.suffix.lower() != ".csv" and path.is_file():
        raise InputError(f"{file} is not a .csv file, and would be overwritten. Use another name.")
    count = parse.whole(games, "The number of games", 1, MOST_DATASET_GAMES)
    with closing(_pool(workers, cluster)) as pool, progress_bar() as report:
        parts = dataset_rows(count, chosen, pool)
        with replacing(path) as sheet:
            sheet.write(_lines([COLUMNS]))
            for done, rows in parts:
                sheet.write(_lines(rows))
                positions += len(rows)
                report("Playing", done, count)
    complain(f"Wrote {positions:,} positions to {path}, from seed {chosen}.")


def _lines(rows: Iterable[Iterable[object]]) -> bytes:
    """As CSV. No cell of a dataset needs quotes."""
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()
