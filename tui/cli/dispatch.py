"""Running what was typed, and putting any failure into one line."""

import sys

from ...agents.platforms import is_closed_pipe
from ...game.errors import RedoubleError
from ..store import Store
from .launch import launch, need_terminal
from .output import complain


def run(words: list[str]) -> None:
    try:
        try:
            _start(words)
        finally:
            sys.stdout.flush()
    except RedoubleError as error:
        complain(str(error))
        sys.exit(2)
    except OSError as error:
        if is_closed_pipe(error):  # The reader has seen enough, as `head` does.
            sys.exit(1)
        what = f"Cannot use {error.filename}" if error.filename else "Could not finish"
        complain(f"{what}: {error.strerror or error}.")
        sys.exit(2)


def _start(words: list[str]) -> None:
    if words:
        from .commands import run_command  # With nothing to parse, Typer is not loaded.

        run_command(words)
    else:
        need_terminal()
        launch(Store())
