"""Where jobs run: in processes on this machine, or on a Dask cluster."""

import logging
import queue
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from typing import Any

from ....game.errors import InputError, RedoubleError
from ....game.parse import printable, quoted, within
from ...extras import require
from .job import Job, Supervisor

MOST_WORKERS = 256
_PATIENCE = 10


class Pool:
    size: int
    is_remote = False

    def submit(self, job: Job) -> Future[Any]:
        raise NotImplementedError

    def close(self) -> None:
        """Stop at once, and leave no process behind."""
        raise NotImplementedError

    def result(self, future: Future[Any]) -> Any:
        return future.result()

    def map(self, jobs: Iterable[Job]) -> Generator[Any, None, None]:
        """Results in the order of their jobs. Only a few are under way at a time."""
        jobs = iter(jobs)
        pending = deque(map(self.submit, islice(jobs, 2 * self.size)))
        try:
            while pending:
                result = self.result(pending[0])
                pending.popleft()
                pending.extend(map(self.submit, islice(jobs, 1)))
                yield result
        finally:
            for future in pending:
                future.cancel()


class LocalPool(Pool):
    def __init__(self, workers: int, log: Path | None = None) -> None:
        self.size = within(workers, "The number of workers", 1, MOST_WORKERS)
        self._threads = ThreadPoolExecutor(workers)
        self._supervisors = [Supervisor(log) for _ in range(workers)]
        self._idle: queue.LifoQueue[Supervisor] = queue.LifoQueue()
        for supervisor in self._supervisors:
            self._idle.put(supervisor)

    def submit(self, job: Job) -> Future[Any]:
        return self._threads.submit(_lend, self._idle, job)

    def close(self) -> None:
        # Jobs that are still waiting fail at once, because their supervisor is closed.
        for supervisor in self._supervisors:
            supervisor.close()


class ClusterPool(Pool):
    is_remote = True

    def __init__(self, address: str) -> None:
        require("cluster", "--cluster")
        from distributed import Client

        logging.getLogger("distributed").setLevel(logging.ERROR)
        try:
            self._client = Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError):
            raise InputError(
                f"No Dask scheduler answers at {quoted(address)}. Start one with: dask scheduler"
            ) from None
        try:
            self._client.wait_for_workers(1, timeout=_PATIENCE)
        except TimeoutError:
            self._client.close()
            raise InputError(
                f"The cluster has no workers. Start one with: dask worker {printable(address)}"
            ) from None
        self.size = sum(self._client.nthreads().values())
        self._executor = self._client.get_executor(pure=False)

    def submit(self, job: Job) -> Future[Any]:
        future: Future[Any] = self._executor.submit(_do_on_cluster, job)
        return future

    def result(self, future: Future[Any]) -> Any:
        try:
            return future.result()
        except RedoubleError:
            raise
        except (Exception, CancelledError) as error:
            raise InputError(
                f"The cluster failed ({type(error).__name__}: {printable(str(error))[:200]}). "
                "Check that it is running, with this version of Redouble on every machine."
            ) from None

    def close(self) -> None:
        self._executor.shutdown(wait=False)
        self._client.close()


def _lend(idle: queue.LifoQueue[Supervisor], job: Job) -> Any:
    try:
        supervisor = idle.get_nowait()
    except queue.Empty:
        supervisor = Supervisor()
    try:
        return supervisor.do(job)
    finally:
        idle.put(supervisor)


_idle_on_cluster: queue.LifoQueue[Supervisor] = queue.LifoQueue()


def _do_on_cluster(job: Job) -> Any:
    """In a Dask worker, whose own process users' code must not be able to bring down."""
    return _lend(_idle_on_cluster, job)
