"""A process that holds the engine. Both ends.

The engine holds the GIL, and may crash. The child ends when its input does, so it outlives even a
killed parent by no more than one call.
"""

import contextlib
import os
import pickle
import signal
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from ..external.pipe import Child, private_streams, python_command
from .sage import Sage
from .support import OLD_PROCESSOR, EngineError, need_engine

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_ATTEMPTS = 3
_ILLEGAL_INSTRUCTION = -signal.SIGILL, 0xC000001D  # The second is the status on Windows.


class Runner:
    """Runs the methods of a `Sage` in this process, one at a time."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._sage: Sage | None = None

    def call(
        self,
        method: Callable[Concatenate[Sage, Arguments], Result],
        /,
        *arguments: Arguments.args,
        **_: Arguments.kwargs,
    ) -> Result:
        need_engine()
        with self._lock:
            return cast(Result, self._run(method, arguments))

    def _run(self, method: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        if self._sage is None:
            try:
                self._sage = Sage()
            except (ImportError, OSError, RuntimeError) as error:
                raise EngineError(f"The bgsage engine cannot start: {error}") from error
        return method(self._sage, *arguments)

    def close(self) -> None:
        self._sage = None


class ProcessRunner(Runner):
    """Runs them in a child, which starts at the first call and again whenever it has died."""

    def __init__(self) -> None:
        super().__init__()
        self._child: Child | None = None
        self._is_closed = False

    def _run(self, method: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        for _ in range(_ATTEMPTS):
            if self._is_closed:
                raise EngineError("The backgammon engine has been closed.")
            try:
                answer = self._exchange((method, arguments))
            except (EOFError, OSError, pickle.UnpicklingError) as error:
                status = self._stop()
                if status in _ILLEGAL_INSTRUCTION:
                    raise EngineError(OLD_PROCESSOR) from None
                cause = error if status is None else f"exit status {status}"
            except BaseException:
                self._stop()  # After Ctrl-C, its answer would be taken for that of the next call.
                raise
            else:
                if isinstance(answer, Exception):
                    raise answer
                return answer
        raise EngineError(f"The backgammon engine keeps stopping ({cause}).")

    def _exchange(self, request: object) -> Any:
        if self._child is None:
            # Whatever it printed would land on the game's screen.
            self._child = Child(python_command(str(__package__)), log=Path(os.devnull))
        self._child.input.write(pickle.dumps(request))
        self._child.input.flush()
        return pickle.load(self._child.output)

    def _stop(self) -> int | None:
        child, self._child = self._child, None
        return child.close() if child else None

    def close(self) -> None:
        self._is_closed = True
        if child := self._child:
            child.kill()  # This ends any call that holds the lock.
        with self._lock:
            self._stop()


def serve() -> None:
    """The child's whole life."""
    requests, answers = private_streams()
    runner = Runner()
    with contextlib.suppress(EOFError, OSError):
        while True:
            method, arguments = pickle.load(requests)
            try:
                answer = runner.call(method, *arguments)
            except Exception as error:
                answer = error
            answers.write(pickle.dumps(answer))
            answers.flush()
