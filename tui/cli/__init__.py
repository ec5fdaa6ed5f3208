"""The command line. Each command imports what it needs, so that no other waits for it."""

import os
import sys
from collections.abc import Sequence

import typer

from ...game.errors import RedoubleError
from . import arena, facts, history, network, play, solve
from .output import complain

_EXAMPLES = """Examples:

redouble play you theory novice

redouble arena mine.py theory --games 100k

redouble solve --board triangle --doubles 1
"""

app = typer.Typer(
    help="A game about backgammon's doubling cube. With no command, opens the home screen.",
    epilog=_EXAMPLES,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"], "token_normalize_func": str.lower},
)
app.callback(invoke_without_command=True)(play.home)
for module in (play, arena, solve, facts, history, network):
    for name, command in module.COMMANDS.items():
        app.command(name)(command)


def main(arguments: Sequence[str] | None = None) -> None:
    try:
        app(arguments, prog_name="redouble")
    except RedoubleError as error:
        complain(str(error))
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
