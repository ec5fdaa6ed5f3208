"""The standard streams of a process that runs users' Python, where nobody sits at a keyboard."""

import contextlib
import io
import sys
from collections.abc import Callable, Iterator
from typing import Any, TextIO

NO_KEYBOARD = "waits for typing, as with input(), and nobody can type to a bot. Take that out"
_MOST_ASKED = 5
_MOST_WHILE_LOADING = 10_000


class NoKeyboard(io.TextIOBase):
    """Standard input. A loop that retries `input()` can catch any error, so it gets `give_up`."""

    def __init__(self, give_up: Callable[[], object]) -> None:
        self._give_up, self.asked = give_up, 0

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        self.asked += 1
        if self.asked > _MOST_ASKED:
            self._give_up()
        raise EOFError(f"it {NO_KEYBOARD}")

    def read(self, size: int | None = -1, /) -> str:
        return ""


class _Rationed:
    def __init__(self, stream: TextIO) -> None:
        self._stream, self.left = stream, _MOST_WHILE_LOADING

    def write(self, text: str) -> int:
        if self.left > 0:
            is_last = len(text) >= self.left
            self._stream.write(text[: self.left] + "\n[It printed more.]\n" if is_last else text)
            self.left -= len(text)
        return len(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextlib.contextmanager
def rationed_prints() -> Iterator[None]:
    """Cut short what a bot prints as it loads, which may be a loop that never ends."""
    stream: Any = _Rationed(sys.stderr)
    try:
        with contextlib.redirect_stdout(stream), contextlib.redirect_stderr(stream):
            yield
    finally:
        stream.left = sys.maxsize  # The bot's logger may have kept this stream.
