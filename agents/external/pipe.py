"""Child processes that are spoken to over their standard streams. Both ends."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

from ..platforms import is_closed_pipe, is_windows, kill_with_children, own_group


def python_command(module: str) -> tuple[str, ...]:
    # -P keeps a user's random.py, in the current folder, from hiding the real one.
    return sys.executable, "-P", "-m", module


class Child:
    """A process in a group of its own, so that whatever it starts can be ended with it."""

    def __init__(
        self, command: Sequence[str], log: Path | None = None, folder: Path | None = None
    ) -> None:
        with _open_log(log) as errors:
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                cwd=folder,
                # Parallel work is by process, and threads beneath that only compete.
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
                **own_group(),
            )
        assert self._process.stdin and self._process.stdout
        self.input, self.output = self._process.stdin, self._process.stdout

    def kill(self) -> None:
        kill_with_children(self._process)

    def terminate(self, patience: float) -> None:
        """Ask it to stop, and insist after a while."""
        if not is_windows():  # There it would end at once, and its children could not be found.
            self._process.terminate()
            self._wait(patience)
        self.kill()

    def close(self, patience: float = 0) -> int:
        """Give it a while to notice that its input has ended. Returns its exit status."""
        if not patience:
            self.kill()
        with contextlib.suppress(OSError):
            self.input.close()
        self._wait(patience)
        self.kill()
        self.output.close()
        return self._process.wait()

    def _wait(self, patience: float) -> None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(patience)


def _open_log(log: Path | None) -> contextlib.AbstractContextManager[BinaryIO | None]:
    if log is None:
        return contextlib.nullcontext()
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        return log.open("ab")
    except OSError:
        return Path(os.devnull).open("wb")


def private_streams() -> tuple[BinaryIO, BinaryIO]:
    """In a child: keep the pipes to ourselves, so that a bot's print or input cannot touch them."""
    reader, writer = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return reader, writer


def send_to_parent(writer: BinaryIO, data: bytes) -> bool:
    """In a child: write to the parent. False if it has gone."""
    try:
        writer.write(data)
        writer.flush()
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        with contextlib.suppress(OSError):
            writer.close()  # Or Python would try again as it exits.
    return not writer.closed
