"""The command line."""

import contextlib
import gc
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from ..terminal.signals import on_stop


def main(arguments: Sequence[str] | None = None) -> None:
    # Starting up makes many objects and no garbage.
    gc.set_threshold(250_000)
    _ready_streams()
    stops: list[int] = []

    def stop(status: int) -> NoReturn:
        stops.append(status)
        raise KeyboardInterrupt  # Whatever tidies up after Ctrl-C does so now.

    try:
        with on_stop(stop):
            try:
                _run(sys.argv[1:] if arguments is None else list(arguments))
            finally:
                sys.stdout.flush()
    except (KeyboardInterrupt, SystemExit, OSError) as ending:
        _exit(stops[0] if stops else _status_after(ending))


def _run(words: list[str]) -> None:
    """It imports for itself, so that Ctrl-C is caught from the first moment."""
    from ...game.errors import RedoubleError

    try:
        if words:
            from .commands import run_command

            run_command(words)
        else:  # With nothing to parse, the first frame need not wait for Typer.
            from .launch import open_home

            open_home()
    except RedoubleError as error:
        from .output import complain

        complain(str(error))
        sys.exit(2)


def _ready_streams() -> None:
    """They may be closed, or in a code page that lacks some letters of a name."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _status_after(ending: BaseException) -> int | str | None:
    if isinstance(ending, SystemExit):
        return ending.code
    if not isinstance(ending, OSError):
        return 130
    from ...agents.platforms import is_closed_pipe
    from .output import complain

    if is_closed_pipe(ending):  # The reader has seen enough, as `head` does.
        return 1
    what = f"Cannot use {ending.filename}" if ending.filename else "Could not finish"
    complain(f"{what}: {ending.strerror or ending}.")
    return 2


def _exit(status: int | str | None) -> NoReturn:
    """What could not be written is dropped, or Python would try again and print the error."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            with contextlib.suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(status)
