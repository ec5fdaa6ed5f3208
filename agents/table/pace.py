"""When the token moves."""

import asyncio
import contextlib
import time

from .tempo import beat_seconds

SPEEDS = (1, 2, 3, 5, 8, 15, 30, 100)
"""Steps a second on the classic line. Other boards are scaled, so that games last about as long."""
DEFAULT_SPEED = 3
_TO_READ = 30


class Pace:
    def __init__(self, speed: int = DEFAULT_SPEED) -> None:
        self.speed = speed
        self.is_paused = False
        self.is_skipping = self.is_lingering = False
        self._holds: set[str] = set()
        self._due = 0.0
        self._may_step = self._wants_stop = self._has_stopped = False
        self._changed = asyncio.Event()

    def change_speed(self, notches: int) -> None:
        index = SPEEDS.index(self.speed) + notches
        self.speed = SPEEDS[min(max(index, 0), len(SPEEDS) - 1)]

    def pause(self, is_paused: bool) -> None:
        self.is_paused, self._may_step, self.is_skipping = is_paused, False, False
        self._changed.set()

    def hold(self, reason: str, is_held: bool) -> None:
        """Nothing happens while the table cannot be seen."""
        self._holds = self._holds | {reason} if is_held else self._holds - {reason}
        self._changed.set()

    def step(self) -> None:
        """Move now, even if paused."""
        self._due, self._may_step = 0, True
        self._changed.set()

    def skip(self) -> None:
        """Take no time until somebody is asked, or the game ends."""
        self.is_skipping, self.is_paused, self._due = True, False, 0
        self._changed.set()

    def stop(self) -> None:
        """Ask the people at the next position where one may double, whatever their marks."""
        self._wants_stop, self.is_skipping = True, False
        self._changed.set()

    def arrive(self, seconds: float) -> None:
        """The token has reached a position, where it is to stay this long."""
        self._due = 0 if self.is_skipping else time.monotonic() + seconds
        self._may_step = self.is_lingering = False
        if self._has_stopped:
            self._wants_stop = self._has_stopped = False

    def linger(self) -> None:
        """Stay at this position for long enough to read about it."""
        self._due, self.is_lingering = time.monotonic() + _TO_READ / self.speed, True

    async def beat(self) -> None:
        """A moment in which to read what has just happened."""
        until = time.monotonic() + beat_seconds(self.speed)
        while not self.is_skipping and time.monotonic() < until:
            await self._wait(until)
        while self._holds:
            await self._wait(None)

    async def person_stops(self) -> bool:
        """Wait out this position. True if somebody wants to decide here."""
        while self._holds or not (self.is_paused or self._wants_stop):
            if self._is_due():
                return False
            await self._wait(None if self._holds else self._due)
        self._has_stopped = True
        return True

    async def next_step(self) -> None:
        # Even in a hurry, keys are heard and frames drawn.
        await asyncio.sleep(0)
        while (is_stuck := self.is_paused and not self._may_step) or not self._is_due():
            await self._wait(None if is_stuck or self._holds else self._due)

    def _is_due(self) -> bool:
        return not self._holds and time.monotonic() >= self._due

    async def _wait(self, until: float | None) -> None:
        self._changed.clear()
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(None if until is None else until - time.monotonic()):
                await self._changed.wait()
