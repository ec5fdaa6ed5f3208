"""The warning for rules under which every further double raises the equities."""

from typing import TYPE_CHECKING

from .numbers import equity

if TYPE_CHECKING:
    from ...game.solver import Solution

_TAME = 10
"""An equity, in stakes, that a player can still make sense of."""


def runs_away(solution: "Solution") -> bool:
    """Whether the equities are still growing, and already too large to mean much."""
    return solution.unbounded and max(solution.sizes) > _TAME


def growth_warning(solution: "Solution") -> str:
    """Why the values have no bound, and what to do about it. Empty where they settle."""
    if not runs_away(solution):
        return ""
    sizes = solution.sizes
    too_many = next(doubles for doubles, size in enumerate(sizes) if size > _TAME)
    limit = min(max(1, too_many - 1), 6)
    if solution.fixed:
        cause = "these opponents take doubles that they should fold"
    else:
        cause = "a player who is out still pays, so the others can keep doubling at their expense"
    return (
        f"Equities grow with every double allowed, here to {equity(max(sizes), 0).lstrip('+')} "
        f"stakes: {cause}. Limit the doubles to {limit}."
    )
