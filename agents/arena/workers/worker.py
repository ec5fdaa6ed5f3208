"""A worker process: reads jobs from its input, and writes their results."""

import contextlib
import gc
import os
import pickle
import signal
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from ....game.errors import RedoubleError
from ...external.console import NoKeyboard
from ...external.pipe import private_streams, send_to_parent
from .job import Job
from .loaded_bots import LoadedBots
from .shared_process import Meddling
from .shipping import unpack
from .tasks import Tasks


class _Stopped(BaseException):
    """The order to stop. Not an `Exception`, which would be taken for a bot's fault."""


def _stop(*_: object) -> None:
    raise _Stopped


def _tasks(job: Job, files: contextlib.ExitStack, send: Callable[[object], None]) -> Tasks:
    bots = list(job.plan.bots)
    if job.shipment:
        folder = Path(files.enter_context(tempfile.TemporaryDirectory(prefix="redouble-")))
        for index, shipment in enumerate(job.shipment):
            bots[index] = unpack(bots[index], shipment, folder / str(index))
    return Tasks(job.plan, LoadedBots(job.plan, bots, job.apart, job.imports, send))


def main() -> None:
    gc.freeze()  # Or the collector keeps walking through all of SciPy.
    gc.set_threshold(30_000)  # Games make many objects and no garbage.
    # Once glibc has freed a block this large, it stops handing each batch's arrays back to the
    # system, which costs a quarter of the run in page faults.
    bytes(30 * 2**20)
    reader, writer = private_streams()
    signal.signal(signal.SIGTERM, _stop)
    if hasattr(os, "register_at_fork"):  # A bot's `multiprocessing` ends its children that way.
        os.register_at_fork(after_in_child=lambda: signal.signal(signal.SIGTERM, signal.SIG_DFL))
    # The bot is then moved to a process of its own, which can say what it did.
    sys.stdin = NoKeyboard(give_up=lambda: os._exit(1))

    def send(message: object) -> None:
        if not send_to_parent(writer, pickle.dumps(message)):
            raise _Stopped

    by_run: dict[str, Tasks] = {}
    endings = _Stopped, Meddling, EOFError
    with contextlib.suppress(*endings), contextlib.ExitStack() as files:
        while True:
            job: Job = pickle.load(reader)
            if job.run not in by_run:
                files.close()
                by_run = {job.run: _tasks(job, files, send)}
            try:
                result = job.task(by_run[job.run])
            except RedoubleError as error:
                result = error
            send(result)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    writer.close()  # Now, since a thread that a bot started could keep the process alive.


if __name__ == "__main__":
    main()
