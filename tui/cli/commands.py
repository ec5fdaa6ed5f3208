"""The list of commands."""

from collections.abc import Callable, Iterator
from typing import Annotated

import typer

from ...agents.platforms import expand_wildcards
from ...game.errors import InputError
from .launch import launch, need_terminal
from .options import Name, flag, open_store

_EXAMPLES = """Examples:

redouble challenge

redouble play you theory novice

redouble arena mine.py theory --games 100k

redouble solve --board triangle --doubles 1
"""


def _commands(word: str | None) -> Iterator[Callable[..., None]]:
    """The commands in the module that has `word`, or with None, all. No other is imported."""
    if word in ("challenge", None):
        from .challenge import challenge

        yield challenge
    if word in ("tour", None):
        from .tour import tour

        yield tour
    if word in ("play", None):
        from .play import play

        yield play
    if word in ("learn", "drill", "explore", None):
        from .learning import drill, explore, learn

        yield from (learn, drill, explore)
    if word in ("daily", None):
        from .daily import daily

        yield daily
    if word in ("arena", "sweep", "dataset", None):
        from .arena import arena, dataset, sweep

        yield from (arena, sweep, dataset)
    if word in ("solve", None):
        from .solve import solve

        yield solve
    if word in ("bots", None):
        from .bots import bots

        yield bots
    if word in ("thresholds", None):
        from .thresholds import thresholds

        yield thresholds
    if word in ("odds", None):
        from .odds import odds

        yield odds
    if word in ("review", None):
        from .review import review

        yield review
    if word in ("stats", "export", None):
        from .history import export, stats

        yield from (stats, export)
    if word in ("import", None):
        from .importing import import_

        yield import_
    if word in ("host", "join", None):
        from .network import host, join

        yield from (host, join)
    if word in ("class", None):
        from .classroom import class_

        yield class_


def _home(
    context: typer.Context,
    version: Annotated[bool, flag("--version", "Show the version.")] = False,
    name: Name = None,
) -> None:
    if version:
        from importlib.metadata import version as installed

        print(f"redouble {installed('redouble')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        need_terminal()
        launch(open_store(name))
    elif name is not None:
        raise InputError("Put --name after the command.")


def run_command(words: list[str]) -> None:
    if words[0] == "solve":
        from .position import marked

        words = list(map(marked, words))
    app_for(words[0])(expand_wildcards(words), prog_name="redouble")


def app_for(first_word: str) -> typer.Typer:
    app = typer.Typer(
        help="A game about backgammon's doubling cube. With no command, opens the home screen.",
        epilog=_EXAMPLES,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"], "token_normalize_func": str.lower},
    )
    app.callback(invoke_without_command=True)(_home)
    for command in list(_commands(first_word)) or _commands(None):
        app.command(command.__name__.removesuffix("_"))(command)
    return app
