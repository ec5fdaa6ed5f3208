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
            from .dispatch import run  # Only now, so that Ctrl-C is caught from the first moment.

            run(sys.argv[1:] if arguments is None else list(arguments))
    except (KeyboardInterrupt, SystemExit) as ending:
        _exit(stops[0] if stops else getattr(ending, "code", 130))


def _ready_streams() -> None:
    """Make output safe: a stream may be closed, or lack some letters of a name."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _exit(status: int | str | None) -> NoReturn:
    """What could not be written is dropped, or Python would try again and print the error."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            with contextlib.suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(status)
