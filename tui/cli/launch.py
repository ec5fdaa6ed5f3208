"""Starting the full-screen app."""

import asyncio
import gc
import sys
from collections.abc import Awaitable, Callable
from contextlib import closing
from typing import TYPE_CHECKING

from ...game.errors import InputError
from ..store import Store

if TYPE_CHECKING:
    from textual.screen import Screen


def need_terminal() -> None:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError(
            "This needs a terminal. For output that can be piped, see: redouble --help"
        )


def launch(store: Store, first: "Callable[[], Screen[None]] | None" = None) -> None:
    need_terminal()
    from ..app import RedoubleApp

    gc.freeze()  # What has been imported is never garbage, and scanning it drops frames.
    with closing(store):
        app = RedoubleApp(store, first)
        app.run()
    sys.exit(app.return_code)


def launch_after(
    store: Store, connect: "Callable[[], Awaitable[Callable[[], Screen[None]]]]"
) -> None:
    """Open a connection first, on the loop that the app will use, so that a failure is one line."""
    need_terminal()
    from ..app import RedoubleApp

    async def run() -> int | None:
        app = RedoubleApp(store, await connect())
        await app.run_async()
        return app.return_code

    with closing(store):
        sys.exit(asyncio.run(run()))
