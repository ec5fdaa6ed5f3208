"""Appendix B's experiment, done exactly: every threshold bot on a grid, against one opponent."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from ...game.boards.board import UNLISTED
from ...game.errors import InputError
from ...game.parse import printable
from ...game.rules import Rules
from ..entrant import Entrant
from .plan import Plan
from .tournament import PhaseProgress, Tournament
from .workers.pool import Pool
from .workers.tasks import Tasks


@dataclass(frozen=True)
class Sweep:
    opponent: str
    rules: dict[str, str]
    offers: list[float]
    takes: list[float]
    payoffs: list[list[float]]
    """By offer, then take: points a game, averaged over the seats."""

    @property
    def best(self) -> tuple[float, float, float]:
        """The best payoff, with its offer and take. Of equals, the nearest to 80% and 20%."""
        cells = (
            (round(payoff, 9) + 0.0, offer, take)
            for offer, row in zip(self.offers, self.payoffs, strict=True)
            for take, payoff in zip(self.takes, row, strict=True)
        )
        return max(cells, key=lambda cell: (cell[0], -math.dist(cell[1:], (0.8, 0.2))))


def sweep(
    opponent: str, rules: Rules, pool: Pool, progress: Callable[[PhaseProgress], None]
) -> Sweep:
    if rules.kind.is_real:
        raise InputError(UNLISTED)
    tournament = Tournament(Plan(rules, (Entrant.parse(opponent),), walks=0, seed=0), pool)
    for step in tournament.examine():
        progress(step)
    if not (profile := tournament.profiles[0]).is_tabulated:
        reason = profile.broken_promise or "does not say stateless = True"
        raise InputError(printable(f"A sweep needs a stateless opponent, but {opponent} {reason}."))
    even = 20 // rules.players
    offers = [Fraction(n, 20) for n in range(even, 21)]
    takes = [Fraction(n, 20) for n in range(even + 1)]
    tasks = (partial(Tasks.threshold_row, offer=offer, takes=takes) for offer in offers)
    rows = []
    for row in pool.map(tournament.jobs(tasks)):
        rows.append(row)
        progress(PhaseProgress("Sweeping", len(rows), len(offers)))
    return Sweep(opponent, rules.options(), list(map(float, offers)), list(map(float, takes)), rows)
