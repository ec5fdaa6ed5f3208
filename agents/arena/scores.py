"""The best estimate of what each bot wins: exact where it can be, and otherwise without luck."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations, product

from ...game.solver.solution import Payoffs
from .groups import GroupedMean
from .plan import Plan, Seating, Table, seat_orders
from .totals import Totals

_WORTH_SAYING = 0.01


class Scores:
    def __init__(self, plan: Plan, exact: Mapping[Seating, Payoffs], totals: Totals) -> None:
        self._plan, self._out = plan, totals.disqualified
        self._won: dict[Table, dict[int, GroupedMean]] = {}
        for index, table in enumerate(plan.every_table):
            if (sums := totals.tables.get(index)) is not None:
                pairs = zip(dict.fromkeys(table), sums[:-1], strict=True)
                self._won[table] = {bot: GroupedMean.of(own, sums[-1]) for bot, own in pairs}
            elif all(seating in exact for seating in seat_orders(table)):
                self._won[table] = {bot: _exactly(bot, table, exact) for bot in table}
        self._shared: dict[tuple[int, int], list[Table]] = defaultdict(list)
        """The tables that two bots share. A bot shares all of its own with itself."""
        for table in filter(self._won.__contains__, plan.tables):
            for pair in product(table, table):
                self._shared[pair].append(table)
        self.overall = [self._score(bot, self._out) for bot in range(len(plan.entrants))]

    def _score(self, bot: int, without: Collection[int]) -> GroupedMean | None:
        absent = set(without) - {bot}
        tables = filter(absent.isdisjoint, self._shared[bot, bot])
        return GroupedMean.mean([self._won[table][bot] for table in tables])

    def against(self, bot: int, other: int) -> GroupedMean | None:
        if other == bot or not (shared := self._shared.get((bot, other))):
            return None
        absent = self._out - {bot, other}
        return GroupedMean.mean([self._won[t][bot] for t in shared if absent.isdisjoint(t)])

    def against_perfect(self, bot: int) -> GroupedMean | None:
        return self._won.get(self._plan.trials[bot], {}).get(bot)

    def beaten_by(self, bot: int) -> list[int] | None:
        """The bots that it clearly beats. With more than two seats, nobody meets head to head."""
        if self._plan.rules.players > 2:
            return None
        others = (other for other in range(len(self.overall)) if other not in self._out)
        return [o for o in others if (won := self.against(bot, o)) and won.is_positive]

    def upset(self, order: Sequence[int]) -> tuple[tuple[int, ...], int] | None:
        """One or two weak bots without which another would clearly lead, and that other."""
        ranked = [bot for bot in order if bot not in self._out and self.overall[bot]]
        weakest = ranked[: (len(ranked) - 1) // 2 : -1][:3]
        for weak in (*combinations(weakest, 1), *combinations(weakest, 2)):
            rest = [bot for bot in ranked if bot not in weak]
            scores = {bot: s for bot in rest if (s := self._score(bot, {*self._out, *weak}))}
            if scores and ranked[0] in scores:
                best = max(scores, key=lambda bot: round(scores[bot].value, 10))
                lead = scores[best].minus(scores[ranked[0]])
                if lead.is_positive and lead.value > _WORTH_SAYING:
                    return weak, best
        return None


def _exactly(bot: int, table: Table, exact: Mapping[Seating, Payoffs]) -> GroupedMean:
    seats = ((seating, seat) for seating in seat_orders(table) for seat in range(len(table)))
    won = [exact[seating].by_seat[seat] for seating, seat in seats if seating[seat] == bot]
    return GroupedMean(math.fsum(won) / len(won))
