"""Starting the full-screen app."""

import asyncio
import atexit
import gc
import os
import sys
import threading
import time
from collections.abc import Awaitable, Callable
from contextlib import closing
from typing import TYPE_CHECKING

from ...game.errors import InputError
from ..store import Store
from ..store.database import Database
from ..terminal.signals import on_stop
from .output import complain

if TYPE_CHECKING:
    from textual.screen import Screen

_LAST_WAIT = 60


def need_terminal() -> None:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError(
            "This needs a terminal. For output that can be piped, see: redouble --help"
        )


def launch(store: Store, first: "Callable[[], Screen[None]] | None" = None) -> None:
    async def ready() -> "Callable[[], Screen[None]] | None":
        return first

    launch_after(store, ready)


def launch_after(
    store: Store, connect: "Callable[[], Awaitable[Callable[[], Screen[None]] | None]]"
) -> None:
    """Open a connection first, on the loop that the app will use, so that a failure is one line."""
    need_terminal()
    from ..app import RedoubleApp

    async def run() -> int | None:
        app, loop = RedoubleApp(store, await connect()), asyncio.get_running_loop()
        gc.freeze()  # What has been imported is never garbage, and scanning it drops frames.
        loop.call_later(1, gc.set_threshold, 30_000)  # Once started, in pauses too short to see.

        def stop(status: int) -> None:
            app.exit(return_code=status)
            loop.call_soon_threadsafe(lambda: None)  # A signal does not wake the loop.

        with on_stop(stop):
            await app.run_async()
        return app.return_code

    ended: list[int] = []
    atexit.register(_leave_work_undone, ended)  # Early, so that other handlers run before it.
    with closing(store):
        status = asyncio.run(run())
        _finish_saving(store.database)
    ended.append(status or 0)
    sys.exit(status)


def _leave_work_undone(ended: list[int]) -> None:
    """Python cannot safely shut down around a thread that is still inside the solver."""
    if ended and threading.active_count() > 1:
        os._exit(ended[0])


def _finish_saving(database: Database) -> None:
    if database.flush():
        return
    if database.is_locked:
        complain(f"{database.problem}\nWaiting up to {_LAST_WAIT} s to save. Ctrl-C gives up.")
        give_up = time.monotonic() + _LAST_WAIT
        while not database.flush() and database.is_locked and time.monotonic() < give_up:
            time.sleep(0.2)
    if not database.flush():
        complain(f"The latest play was not saved. {database.problem}")
