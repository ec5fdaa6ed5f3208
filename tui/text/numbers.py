"""Numbers as people read them."""

from fractions import Fraction

_AS_FRACTIONS = {denominator for denominator in range(2, 65) if 10_000 % denominator}


def amount(value: Fraction | float) -> str:
    """A stake or a score, in a few characters however large or small it is."""
    size = abs(float(value))
    if value == int(value) and size < 10**6:
        return f"{int(value):,}"
    if isinstance(value, Fraction) and size < 1 and value.denominator in _AS_FRACTIONS:
        return str(value)
    text = f"{float(value):.4g}" if 0.001 <= size < 10**4 else f"{float(value):.1e}"
    return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def score(value: Fraction | float) -> str:
    return f"+{amount(value)}" if value > 0 else amount(value)


def equity(value: float | None, places: int = 3) -> str:
    if value is None:
        return "-"
    return f"{round(value, places) + 0.0:+.{places}f}" if abs(value) < 10**4 else score(value)


def percent(chance: float | Fraction | None, places: int = 0) -> str:
    """Never 0% or 100% unless it is."""
    if chance is None:
        return "-"
    least = 10**-places
    shown = min(max(100 * float(chance), least), 100 - least) if 0 < chance < 1 else 100 * chance
    return f"{round(float(shown), places):g}%"


def cost(error_rate: float | None) -> str:
    """An error rate is in thousandths of the stake."""
    return "-" if error_rate is None else f"{error_rate / 10:.1f}%"


def estimate(chance: float, in_fog: bool) -> str:
    return f"≈{percent(chance)}" if in_fog else percent(chance)


def count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"
