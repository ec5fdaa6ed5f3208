"""Where jobs run, and the pool of processes on this machine."""

import queue
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from typing import Any

from ....game.parse import within
from .job import Job, Supervisor

MOST_WORKERS = 256


class Pool(ABC):
    is_remote = False

    @property
    @abstractmethod
    def size(self) -> int:
        """How many jobs can run at once."""

    @abstractmethod
    def submit(self, job: Job) -> Future[Any]: ...

    @abstractmethod
    def close(self) -> None:
        """Stop at once, and leave no process behind."""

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
                pending.extend(map(self.submit, islice(jobs, max(0, 2 * self.size - len(pending)))))
                yield result
        finally:
            for future in pending:
                future.cancel()


class LocalPool(Pool):
    def __init__(self, workers: int, log: Path | None = None) -> None:
        within(workers, "The number of workers", 1, MOST_WORKERS)
        self._threads = ThreadPoolExecutor(workers)
        self._supervisors = [Supervisor(log) for _ in range(workers)]
        self._idle: queue.LifoQueue[Supervisor] = queue.LifoQueue()
        for supervisor in self._supervisors:
            self._idle.put(supervisor)

    @property
    def size(self) -> int:
        return len(self._supervisors)

    def submit(self, job: Job) -> Future[Any]:
        return self._threads.submit(lend, self._idle, job)

    def close(self) -> None:
        # Jobs that are still waiting fail at once, because their supervisor is closed.
        for supervisor in self._supervisors:
            supervisor.close()


def lend(idle: queue.LifoQueue[Supervisor], job: Job) -> Any:
    try:
        supervisor = idle.get_nowait()
    except queue.Empty:
        supervisor = Supervisor()
    try:
        return supervisor.do(job)
    finally:
        idle.put(supervisor)
