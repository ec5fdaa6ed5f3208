"""Slow work, kept off the event loop."""

import asyncio
import contextlib
import contextvars
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from ..game.progress import Progress

Result = TypeVar("Result")


class _Abandoned(Exception):
    pass


async def in_thread(work: Callable[[], Result]) -> Result:
    """Unlike `asyncio.to_thread`, this never holds up the program's exit."""
    future: Future[Result] = Future()

    def run() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(work())
            except Exception as error:
                future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(future)


async def with_progress(work: Callable[[Progress], Result], progress: Progress | None) -> Result:
    """Progress is heard on the event loop. Cancelling stops the work at its next report."""
    loop, is_wanted = asyncio.get_running_loop(), True
    context = contextvars.copy_context()  # A screen's timers find their app through this.

    def deliver(done: int, total: int) -> None:
        if is_wanted and progress:
            progress(done, total)

    def report(done: int, total: int) -> None:
        if not is_wanted:
            raise _Abandoned
        with contextlib.suppress(RuntimeError):  # The loop has closed.
            loop.call_soon_threadsafe(deliver, done, total, context=context)

    try:
        return await in_thread(lambda: work(report))
    finally:
        is_wanted = False
