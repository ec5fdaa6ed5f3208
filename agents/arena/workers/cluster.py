"""A pool of Dask workers."""

import contextlib
import hashlib
import logging
import pickle
import queue
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future
from functools import cache
from pathlib import Path
from typing import Any

from ....game.errors import InputError, RedoubleError
from ....game.parse import printable, quoted
from ...extras import require
from .job import Job, Supervisor
from .pool import Pool, lend

_PATIENCE = 10


class ClusterPool(Pool):
    is_remote = True

    def __init__(self, address: str) -> None:
        require("cluster", "--cluster")
        from distributed import Client  # An optional extra.

        # Every failure is put into one sentence here, which Dask's tracebacks would bury.
        for logger in ("distributed", "distributed.client"):
            logging.getLogger(logger).setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(_not_connected(address, error)) from None
        try:
            with self._explained():
                self._wait_for_a_worker(address)
        except InputError:
            self._client.close()
            raise
        self._size, self._counted_at = 1, -1.0
        self._executor = self._client.get_executor(pure=False)

    def _wait_for_a_worker(self, address: str) -> None:
        try:
            self._client.wait_for_workers(1, timeout=_PATIENCE)
        except TimeoutError:
            raise InputError(
                f"The cluster has no workers. Start one with: dask worker {printable(address)}"
            ) from None

    @property
    def size(self) -> int:
        """How many threads the cluster has now. Workers may join or leave at any time."""
        if time.monotonic() > self._counted_at + 1:
            with self._explained():
                self._size = max(1, sum(self._client.nthreads().values()))
            self._counted_at = time.monotonic()
        return self._size

    def submit(self, job: Job) -> Future[Any]:
        with self._explained():
            future: Future[Any] = self._executor.submit(_do, fingerprint(), pickle.dumps(job))
        return future

    def result(self, future: Future[Any]) -> Any:
        with self._explained():
            while self._client.status == "running":
                with contextlib.suppress(TimeoutError):
                    future.exception(timeout=1)
                if future.done():
                    return future.result()
            raise ConnectionError

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except RedoubleError:
            raise
        except (Exception, CancelledError) as error:
            if self._client.status != "running" or isinstance(error, OSError | CancelledError):
                raise InputError(
                    "The cluster's scheduler has stopped answering. With --out, the same command "
                    "resumes once it is back."
                ) from None
            raise InputError(
                f"The cluster failed ({type(error).__name__}: {printable(str(error))[:200]}). "
                "Check that it is running, with this version of Redouble on every machine."
            ) from None

    def close(self) -> None:
        with contextlib.suppress(Exception, CancelledError):
            self._executor.shutdown(wait=False)
        with contextlib.suppress(Exception, CancelledError):
            self._client.close(timeout=2)


def _not_connected(address: str, error: Exception) -> str:
    if address.lower().startswith(("tls:", "wss:")) and not isinstance(error, OSError):
        return (
            f"{quoted(address)} needs TLS settings. Give Dask your certificates, under "
            "distributed.comm.tls in its configuration."
        )
    return f"No Dask scheduler answers at {quoted(address)}. Start one with: dask scheduler"


@cache
def fingerprint() -> str:
    """A hash of the code that decides results, whatever line endings it was installed with."""
    root, digest = Path(__file__).parents[3], hashlib.sha256()
    files = (file for package in ("game", "agents") for file in (root / package).rglob("*.py"))
    for file in sorted(files, key=Path.as_posix):
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


_idle: queue.LifoQueue[Supervisor] = queue.LifoQueue()


def _do(expected: str, job: bytes) -> Any:
    """Do a job for a Dask worker, in a process that users' code may safely bring down."""
    if expected != fingerprint():
        raise InputError(
            "A worker of the cluster has another version of Redouble. "
            "Install the same one on every machine."
        )
    return lend(_idle, pickle.loads(job))
