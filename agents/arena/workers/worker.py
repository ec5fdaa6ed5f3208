"""A worker process: reads jobs from its input, and writes their results."""

import contextlib
import gc
import pickle
import signal
import tempfile
from pathlib import Path

from ....game.errors import RedoubleError
from ...external.pipe import private_streams
from .job import Job
from .loaded_bots import LoadedBots, Setting
from .shipping import unpack
from .tasks import Tasks


class _Stopped(BaseException):
    """Not an `Exception`, which would be taken for a bot's fault."""


def _stop(*_: object) -> None:
    raise _Stopped


def _tasks(job: Job, files: contextlib.ExitStack) -> Tasks:
    plan, entrants = job.plan, list(job.plan.entrants)
    if job.shipment:
        folder = Path(files.enter_context(tempfile.TemporaryDirectory(prefix="redouble-")))
        pairs = enumerate(zip(entrants, job.shipment, strict=True))
        entrants = [unpack(entrant, shipment, folder / str(i)) for i, (entrant, shipment) in pairs]
    return Tasks(plan, LoadedBots(entrants, Setting(plan.rules, plan.time_limit, job.isolated)))


def main() -> None:
    gc.freeze()  # Or the collector keeps walking through all of SciPy.
    # Once glibc has freed a block this large, it stops handing each batch's arrays back to the
    # system, which costs a quarter of the run in page faults.
    bytes(30 * 2**20)
    reader, writer = private_streams()
    signal.signal(signal.SIGTERM, _stop)
    by_run: dict[tuple[str, bool], Tasks] = {}
    with contextlib.suppress(_Stopped, EOFError, BrokenPipeError), contextlib.ExitStack() as files:
        while True:
            job: Job = pickle.load(reader)
            if (key := (job.run, job.isolated)) not in by_run:
                files.close()
                by_run = {key: _tasks(job, files)}
            try:
                result = job.task(by_run[key])
            except RedoubleError as error:
                result = error
            pickle.dump(result, writer)
            writer.flush()
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


if __name__ == "__main__":
    main()
