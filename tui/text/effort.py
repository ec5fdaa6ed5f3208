"""How long the solver will keep somebody waiting."""

from ...game.rules import Rules

SLOW = 10
"""Seconds, from which a solve is worth a warning."""


def roughly(seconds: float) -> str:
    if seconds < 50:
        return f"{5 * max(1, round(seconds / 5))} seconds"
    if seconds < 90:
        return "a minute"
    if seconds < 5400:
        return f"{round(seconds / 60)} minutes"
    return f"{round(seconds / 3600)} hours"


def time_left(share_done: float, seconds_so_far: float) -> str:
    """Empty until there is something to judge by."""
    if not 0 < share_done < 1 or seconds_so_far < 1:
        return ""
    return f"About {roughly(seconds_so_far * (1 - share_done) / share_done)} to go."


def slow_warning(rules: Rules) -> str:
    """Empty for a quick solve. It builds the board, so keep it off the screen's thread."""
    if rules.kind.is_real:
        return ""
    from ...game.solver.effort import rough_seconds  # SciPy is slow to import.

    if (seconds := rough_seconds(rules)) < SLOW:
        return ""
    quicker = "A shorter match" if rules.match else "Fewer doubles"
    return (
        f"Solving these rules may take about {roughly(seconds)}. "
        f"{quicker} or a smaller board would be quicker."
    )
