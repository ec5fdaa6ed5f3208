"""Ends this process if a bot's code stops returning, even from inside a C call."""

import faulthandler
import os
import time

_FRESH_FOR = 0.05


class Watchdog:
    def __init__(self) -> None:
        self._seconds = self._fed = 0.0
        self._silence = os.open(os.devnull, os.O_WRONLY)

    def start(self, seconds: float) -> None:
        self._seconds, self._fed = seconds, time.monotonic()
        faulthandler.dump_traceback_later(seconds, exit=True, file=self._silence)

    def allow(self, seconds: float) -> None:
        """Like `start`, but cheap if it is running already."""
        if seconds == self._seconds:
            self.feed()
        else:
            self.start(seconds)

    def feed(self) -> None:
        """Start the count again. Cheap enough to call in a tight loop."""
        if self._seconds and time.monotonic() - self._fed > _FRESH_FOR:
            self.start(self._seconds)

    def stop(self) -> None:
        self._seconds = 0
        faulthandler.cancel_dump_traceback_later()
