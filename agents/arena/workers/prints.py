"""Keeps what each bot prints apart, for its own page of a report."""

import sys
from types import FrameType
from typing import Any, TextIO

from ..totals import KEPT_PRINTS


class Prints:
    """Stands in for standard output. The call stack says who is printing, at no cost to others."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.owners: dict[str, int] = {}
        """Each bot, by the name of its module."""
        self.loading: int | None = None
        self.kept: dict[int, str] = {}

    def add(self, bot: int, text: str) -> None:
        if text and len(so_far := self.kept.get(bot, "")) < KEPT_PRINTS:
            self.kept[bot] = (so_far + text)[:KEPT_PRINTS]

    def write(self, text: str) -> int:
        frame: FrameType | None = sys._getframe()
        bot = self.loading
        while frame and bot is None:
            bot, frame = self.owners.get(frame.f_globals.get("__name__", "")), frame.f_back
        if bot is None:
            return self._stream.write(text)
        self.add(bot, text)
        return len(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)
