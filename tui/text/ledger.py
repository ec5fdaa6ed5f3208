"""A result, split into luck and skill."""

from ...agents.coach.sitting import Tally
from .numbers import equity


def figure(tally: Tally, amount: float) -> str:
    return f"{equity(100 * amount, 1)}%" if tally.is_match else equity(amount, 2)


def entries(tally: Tally) -> list[tuple[str, float]]:
    """What the result is made of, beyond where it started."""
    # Leaving the book to exploit a habit costs a little, until the rival falls for it.
    gifts = "Their mistakes" if tally.gifts > -5e-3 or not tally.beat_the_book else "Your gambles"
    return [("Luck", tally.luck), ("Your mistakes", -tally.cost), (gifts, tally.gifts)]


def opening(tally: Tally) -> list[tuple[str, str]]:
    if tally.is_match:
        return [("Match chance", f"{100 * tally.start:.1f}%")]
    return [("Head start", equity(tally.start, 2))] if abs(tally.start) > 5e-3 else []


def closing(tally: Tally) -> tuple[str, str]:
    if tally.is_match:
        return "Comes to", f"{max(0, 100 * tally.result):.1f}%"
    return "Result", equity(tally.result, 2)


def rows(tally: Tally) -> list[tuple[str, str]]:
    middle = [(name, figure(tally, amount)) for name, amount in entries(tally)]
    return [*opening(tally), *middle, closing(tally)]
