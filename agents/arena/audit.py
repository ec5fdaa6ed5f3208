"""The luck and the mistakes along the paths of arena games."""

from ...game.events import Roll, is_yes
from ...game.rules import Rules
from ...game.solver import solve
from ..coach.verdict import judge, luck
from ..simulate.graph import Edge
from .plan import Seating
from .totals import Leaks

_MOST_EDGES = 200_000


class Audit:
    def __init__(self, rules: Rules) -> None:
        self._solution = solve(rules)
        self._luck: dict[Edge, list[float]] = {}
        self._mistakes: dict[Edge, tuple[int, str, float] | None] = {}

    def luck(self, path: list[Edge]) -> list[float]:
        """By seat. Its mean is 0 whatever the bots do, so taking it away adds no bias."""
        if len(self._luck) > _MOST_EDGES:
            self._luck.clear()
        steps = [edge for edge in path if edge.source.turn is None]
        for edge in steps:
            if edge not in self._luck:
                self._luck[edge] = luck(self._solution, edge.source.state, edge.target.state)
        by_seat = zip(*map(self._luck.__getitem__, steps), strict=True)
        return list(map(sum, by_seat)) or [0.0] * self._solution.rules.players

    def add_mistakes(self, path: list[Edge], seating: Seating, leaks: list[Leaks]) -> None:
        if len(self._mistakes) > _MOST_EDGES:
            self._mistakes.clear()
        for edge in path:
            if edge not in self._mistakes:
                self._mistakes[edge] = self._mistake(edge)
            if found := self._mistakes[edge]:
                seat, what, cost = found
                times, so_far = leaks[seating[seat]].get(what, (0, 0.0))
                leaks[seating[seat]][what] = times + 1, so_far + cost

    def _mistake(self, edge: Edge) -> tuple[int, str, float] | None:
        if isinstance(edge.action, Roll):
            return None
        state, said_yes = edge.source.state, is_yes(edge.action)
        verdict = judge(self._solution, state)
        if not (mistake := verdict.mistake(said_yes)):
            return None
        chances = list(state.standing.chances)
        where = f"{chances.pop(verdict.seat):.0%}"
        if len(chances) > 1:
            where += " against " + " and ".join(f"{c:.0%}" for c in sorted(chances, reverse=True))
        cube = "centred" if state.layer.last_doubler is None else "turned"
        what = f"{mistake} at {where}, cube {cube}"
        return verdict.seat, what, verdict.gap * float(state.stake)
