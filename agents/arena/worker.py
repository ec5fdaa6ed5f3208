"""A worker process: reads jobs from its input, and writes their results."""

import contextlib
import gc
import pickle
import signal
import tempfile
from pathlib import Path

from ...game.errors import RedoubleError
from ..external.pipe import private_streams
from .bench import Bench
from .job import Job
from .luggage import unpack
from .roster import Roster, Setting


class _Stopped(BaseException):
    """Not an `Exception`, which would be taken for a bot's fault."""


def _stop(*_: object) -> None:
    raise _Stopped


def _bench(job: Job, files: contextlib.ExitStack) -> Bench:
    plan, entrants = job.plan, list(job.plan.entrants)
    if job.luggage:
        folder = Path(files.enter_context(tempfile.TemporaryDirectory(prefix="redouble-")))
        pairs = enumerate(zip(entrants, job.luggage, strict=True))
        entrants = [unpack(entrant, luggage, folder / str(i)) for i, (entrant, luggage) in pairs]
    return Bench(plan, Roster(entrants, Setting(plan.rules, plan.time_limit, job.isolated)))


def main() -> None:
    gc.freeze()  # Or the collector keeps walking through all of SciPy.
    # Once glibc has freed a block this large, it stops handing each batch's arrays back to the
    # system, which costs a quarter of the run in page faults.
    bytes(30 * 2**20)
    reader, writer = private_streams()
    signal.signal(signal.SIGTERM, _stop)
    benches: dict[tuple[str, bool], Bench] = {}
    with contextlib.suppress(_Stopped, EOFError, BrokenPipeError), contextlib.ExitStack() as files:
        while True:
            job: Job = pickle.load(reader)
            if (key := (job.run, job.isolated)) not in benches:
                files.close()
                benches = {key: _bench(job, files)}
            try:
                result = job.task(benches[key])
            except RedoubleError as error:
                result = error
            pickle.dump(result, writer)
            writer.flush()
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


if __name__ == "__main__":
    main()
