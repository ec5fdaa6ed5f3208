"""The luck and the mistakes along the paths of arena games."""

from ...game.events import Decision, is_yes
from ...game.rules import Rules
from ...game.state import State
from ..evaluation import evaluator_for
from ..simulate.graph import Edge

_MOST_EDGES = 200_000

Mistake = tuple[int, str, float]
"""Who made it, what it was, and what it cost."""


class Audit:
    """Finds luck and mistakes under one game's rules. In a match, amounts are in matches."""

    def __init__(self, rules: Rules) -> None:
        self._evaluator = evaluator_for(rules)
        self._luck: dict[Edge, list[float]] = {}
        self._mistakes: dict[Edge, Mistake | None] = {}

    def luck(self, path: list[Edge]) -> list[float]:
        """A game's luck by seat. Its mean is 0 whatever bots do, so removing it adds no bias."""
        if len(self._luck) > _MOST_EDGES:
            self._luck.clear()
        steps = [edge for edge in path if edge.source.turn is None]
        for edge in steps:
            if edge not in self._luck:
                points = self._evaluator.luck(edge.source.state, edge.target.state)
                self._luck[edge] = [self._evaluator.point * each for each in points]
        by_seat = zip(*map(self._luck.__getitem__, steps), strict=True)
        return list(map(sum, by_seat)) or [0.0] * self._evaluator.rules.players

    def mistakes(self, path: list[Edge]) -> list[Mistake]:
        try:
            return list(filter(None, map(self._mistakes.__getitem__, path)))
        except KeyError:
            if len(self._mistakes) > _MOST_EDGES:
                self._mistakes.clear()
            self._mistakes |= {e: self._judge(e) for e in path if e not in self._mistakes}
            return self.mistakes(path)

    def _judge(self, edge: Edge) -> Mistake | None:
        if not isinstance(edge.action, Decision):
            return None
        state, said_yes = edge.source.state, is_yes(edge.action)
        verdict = self._evaluator.verdict(state)
        if not (mistake := verdict.mistake(said_yes)):
            return None
        what = f"{mistake} at {_where(state, verdict.seat)}"
        return verdict.seat, what, verdict.gap * self._evaluator.scale(state.layer.doubles_left)[0]


def _where(state: State, seat: int) -> str:
    chances = list(state.standing.chances)
    where = f"{chances.pop(seat):.0%}"
    if len(chances) > 1:
        where += " against " + " and ".join(f"{c:.0%}" for c in sorted(chances, reverse=True))
    where += ", cube centred" if state.layer.last_doubler is None else ", cube turned"
    if needs := state.rules.needs:
        where += f", needing {needs[seat]} to {needs[1 - seat]}"
    return where
