"""The command line. Each command is a function of the same name, in one of the modules here."""

import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from keyword import iskeyword

import typer

from ...game.errors import RedoubleError
from .play import home

_EXAMPLES = """Examples:

redouble play you theory novice

redouble arena mine.py theory --games 100k

redouble solve --board triangle --doubles 1
"""

_MODULES = {
    "play": ["play", "learn", "drill", "explore"],
    "arena": ["arena", "sweep"],
    "solve": ["solve"],
    "facts": ["bots", "thresholds", "odds"],
    "history": ["review", "stats", "export", "import"],
    "network": ["host", "join"],
}


def _app(first_word: str) -> typer.Typer:
    """Only the command that was named is loaded, if one was: the first frame waits for this."""
    app = typer.Typer(
        help="A game about backgammon's doubling cube. With no command, opens the home screen.",
        epilog=_EXAMPLES,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"], "token_normalize_func": str.lower},
    )
    app.callback(invoke_without_command=True)(home)
    commands = {name: module for module, names in _MODULES.items() for name in names}
    for name in [first_word] if first_word in commands else commands:
        module = import_module(f".{commands[name]}", __package__)
        app.command(name)(getattr(module, name + "_" * iskeyword(name)))
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    # Starting up makes many objects and no garbage.
    gc.set_threshold(30_000)
    words = sys.argv[1:] if arguments is None else list(arguments)
    try:
        _app(words[0] if words else "")(words, prog_name="redouble")
    except RedoubleError as error:
        from .output import complain

        complain(str(error))
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
