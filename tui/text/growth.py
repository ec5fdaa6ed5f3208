"""The warning for rules under which every further double raises the equities."""

from typing import TYPE_CHECKING

from .numbers import equity

if TYPE_CHECKING:
    from ...game.solver import Solution

_TAME = 10
"""An equity, in stakes, that a player can still make sense of."""


def growth_warning(solution: "Solution") -> str:
    """Why the values have no bound, and what to do about it. Empty where they settle."""
    if not solution.unbounded:
        return ""
    sizes = solution.sizes
    too_many = next((doubles for doubles, size in enumerate(sizes) if size > _TAME), len(sizes))
    limit = min(max(1, too_many - 1), 6, len(sizes) - 2)
    if solution.fixed:
        cause = "these opponents take doubles that they should fold"
    else:
        cause = "one take binds everybody, so two players can keep doubling at another's expense"
    return (
        f"Equities grow with every double allowed, here to {equity(max(sizes), 0).lstrip('+')} "
        f"stakes: {cause}. Limit the doubles to {limit}."
    )
