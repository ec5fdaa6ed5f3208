"""The arithmetic of the pages' charts, which are drawn in HTML so that names are never cut."""

from collections.abc import Iterable

from ....agents.arena.groups import Interval


class Scale:
    """Places values from 0 to 100 along a bar that holds them all, and zero."""

    def __init__(self, values: Iterable[float | None]) -> None:
        known = [0.0, *(value for value in values if value is not None)]
        self._low, self._span = min(known), max(known) - min(known) or 1

    def at(self, value: float) -> float:
        return round(min(100, max(0, 6 + 88 * (value - self._low) / self._span)), 2)

    def style(self, ends: Interval) -> str:
        left, right = sorted(map(self.at, ends))
        return f"left:{left}%;width:{right - left:.2f}%"


def heat(value: float | None) -> str:
    """A cell's style: blue for a win and orange for a loss, which colour-blind eyes tell apart."""
    if not value:
        return ""
    colour = "0 110 200" if value > 0 else "225 100 10"
    return f"background:rgb({colour} / {min(0.6, 0.6 * abs(value) ** 0.5):.2f})"
