"""Telling a key that is held down from one that is pressed again. Terminals send both alike."""

import time

_FIRST_REPEAT = 0.75
_LATER_REPEATS = 0.25
"""Seconds. Both are a little longer than keyboards take."""


class HeldKey:
    def __init__(self) -> None:
        self._key, self._until = "", 0.0

    def watch(self, key: str) -> None:
        """Note a key that set something going, so that it cannot also answer what follows."""
        if not self.repeats(key):
            self._key, self._until = key, time.monotonic() + _FIRST_REPEAT

    def repeats(self, key: str) -> bool:
        now = time.monotonic()
        if key != self._key or now > self._until:
            self._key = ""
            return False
        self._until = now + _LATER_REPEATS
        return True
