"""One piece of work, and the supervised process that does it."""

import contextlib
import pickle
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from ....game.errors import InputError, RedoubleError
from ...external.pipe import Child, python_command
from ..plan import Plan
from .shipping import Shipment
from .tasks import Tasks


class Job(NamedTuple):
    run: str
    """Names one run of a tournament. A worker keeps its tables while this stays the same."""
    plan: Plan
    task: Callable[[Tasks], Any]
    isolated: bool = False
    shipment: tuple[Shipment, ...] = ()
    """For a worker that cannot see the bots' own files."""


class Supervisor:
    """Keeps one worker process, a fresh interpreter, and replaces it when a bot brings it down."""

    def __init__(self, log: Path | None = None) -> None:
        self._log = log
        self._child: Child | None = None
        self._lock = threading.Lock()
        self._is_closed = False

    def do(self, job: Job) -> Any:
        for attempt in (job, job._replace(isolated=True)):
            child = self._running_child()
            try:
                pickle.dump(attempt, child.input)
                child.input.flush()
                result = pickle.load(child.output)
            except (OSError, EOFError, ValueError, pickle.UnpicklingError):
                self._child = None
                status = child.close(patience=1)
                continue
            if isinstance(result, RedoubleError):
                raise result
            return result
        raise InputError(f"A worker stopped with status {status}. It may have run out of memory.")

    def _running_child(self) -> Child:
        with self._lock:
            if self._is_closed:
                raise InputError("The tournament was stopped.")
            if self._child is None:
                self._child = Child(
                    python_command("redouble.agents.arena.workers.worker"), self._log
                )
            return self._child

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
        if child := self._child:
            child.terminate(patience=2)
            with contextlib.suppress(OSError):
                child.input.close()
