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
from .loaded_bots import Running
from .shipping import Shipment
from .tasks import Tasks


class Job(NamedTuple):
    run: str
    """Names one run of a tournament. A worker keeps its tables while this stays the same."""
    plan: Plan
    task: Callable[[Tasks], Any]
    apart: frozenset[int] = frozenset()
    """Python bots that get a process of their own: slower, but they can harm nobody there."""
    imports: frozenset[str] = frozenset()
    """The modules that the Python bots name."""
    shipment: tuple[Shipment, ...] = ()
    """For a worker that cannot see the bots' own files."""


class Supervisor:
    """Keeps one worker process, a fresh interpreter, and replaces it when a bot brings it down."""

    def __init__(self, log: Path | None = None) -> None:
        self._log = log
        self._child: Child | None = None
        self._lock = threading.Lock()
        self._is_closed = False
        self._run, self._has_users_code = "", False
        self._running, self._culprits = Running(), set[int]()

    def do(self, job: Job) -> Any:
        """Do a job. If the worker dies, one bot that was running is moved out, and it restarts."""
        if job.run != self._run:
            if self._child and self._has_users_code:
                self._stop_child()
            self._run, self._culprits = job.run, set()
            self._has_users_code = any(entrant.code for entrant in job.plan.entrants)
        last, cleared, mishaps = Running(), set[int](), 0
        while True:
            try:
                result = self._exchange(job._replace(apart=job.apart | self._culprits))
            except (OSError, EOFError, ValueError, pickle.UnpicklingError):
                running, status = self._running, self._stop_child()
            else:
                if isinstance(result, RedoubleError):
                    raise result
                return result
            if running.suspects:
                # The same table again, so the bot that was moved out may have been innocent.
                if running.table == last.table and last.suspects[0] not in cleared:
                    cleared.add(last.suspects[0])
                    self._culprits.discard(last.suspects[0])
                self._culprits.add(running.suspects[0])
                last = running
            elif (mishaps := mishaps + 1) > 1:
                raise InputError(
                    f"A worker stopped with status {status}. It may have run out of memory."
                )

    def _exchange(self, job: Job) -> Any:
        child = self._running_child()
        pickle.dump(job, child.input)
        child.input.flush()
        while isinstance(message := pickle.load(child.output), Running):
            self._running = message
        return message

    def _stop_child(self) -> int | None:
        child, self._child, self._running = self._child, None, Running()
        return child.close(patience=1) if child else None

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
