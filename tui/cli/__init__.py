"""The command line."""

import gc
import os
import sys
from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> None:
    # Starting up makes many objects and no garbage.
    gc.set_threshold(30_000)
    try:
        _run(sys.argv[1:] if arguments is None else list(arguments))
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _run(words: list[str]) -> None:
    """It imports for itself, so that Ctrl-C is caught from the first moment."""
    from ...game.errors import RedoubleError
    from .commands import app_for

    if words[:1] == ["solve"]:
        from .position import marked

        words = list(map(marked, words))
    try:
        app_for(words[0] if words else "")(words, prog_name="redouble")
    except RedoubleError as error:
        from .output import complain

        complain(str(error))
        sys.exit(2)
