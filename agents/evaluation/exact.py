"""The evaluator of every board that can be solved."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property, partial
from typing import Self

from ...game.doubling import Layer
from ...game.progress import Progress
from ...game.rules import Rules
from ...game.solver import Solution, solve
from ...game.solver.policy import Strategy, look_up
from ...game.state import State, asking
from ...game.theory import Points
from .evaluator import Evaluator
from .verdict import Regions, Verdict

_TAME = 10
"""An equity, in stakes, that a player can still make sense of."""


class ExactEvaluator(Evaluator):
    """Reads a solution: an equilibrium, or the best response to some rivals."""

    is_exact = True

    def __init__(self, solution: Solution) -> None:
        self.solution, self.rules = solution, solution.rules
        self._strategies: dict[float, Strategy] = {0: solution.policy}
        self._points: dict[tuple[Layer, int], Points] = {}
        self.runs_away = solution.unbounded and max(solution.sizes) > _TAME
        """The equities are still growing, and already too large to mean much."""
        if self.runs_away:
            self.warning = _growth_warning(solution)
        elif not solution.is_perfect:
            self.warning = self.caveat

    @classmethod
    def of(cls, rules: Rules, progress: Progress | None = None) -> Self:
        return cls(solve(rules, progress=progress))

    def for_money(self) -> Self:
        return self.of(self.rules.for_money)

    @cached_property
    def caveat(self) -> str:
        """What a verdict under these rules does not mean."""
        if self.runs_away:
            doubt = "" if self.solution.is_perfect else ", too far to call this perfect"
            return f"Equities grow with every double allowed{doubt}. Limit the doubles."
        if not self.solution.is_perfect:
            return f"No equilibrium was found: exploitable by {self.solution.shortfall:.2g}."
        return "This assumes perfect rivals." if self.rules.players > 2 else ""

    def verdict(self, state: State) -> Verdict:
        analysis, spot, seat = self.solution.analyse(state.layer), state.spot, state.to_ask[0]
        odds = self.odds(state)
        known = partial(
            Verdict,
            state,
            state.standing.chances,
            match_scale=self.match_scale(state),
            odds=odds if 0 < odds < 1 else None,
            caveat=self.caveat,
        )
        if state.doubler is not None:
            take, fold = (float(equities[spot]) for equities in analysis.replies[state.question])
            return known(take, fold, odds >= 0.5, abs(take - fold) <= analysis.tie)
        columns = analysis.double, analysis.no_double, analysis.double_take, analysis.double_fold
        yes, no, all_take, all_fold = (float(column[spot, seat]) for column in columns)
        is_tie = abs(yes - no) <= analysis.tie
        replies = analysis.best_replies(spot, seat)
        gets_fold = False in replies if state.rules.reply == "all" else True not in replies
        # Where no equilibrium was found, the solver's own choice may not be the better one.
        best = odds >= 0.5 if is_tie else yes > no
        return known(yes, no, best, is_tie, all_take, all_fold, replies, gets_fold)

    def explained(self, state: State) -> Verdict:
        if not self.rules.kind.is_scale:
            return super().explained(state)
        doubler = state.decider if state.doubler is None else state.doubler
        return replace(super().explained(state), points=self.points(state.layer, doubler))

    def strategy(self, noise: float = 0) -> Strategy:
        """`odds` at every position at once."""
        if noise not in self._strategies:
            from .misjudge import Misjudging  # Only the ladder needs SciPy's spatial search.

            self._strategies[noise] = Misjudging(self.rules, self.solution.policy, noise)
        return self._strategies[noise]

    def odds(self, state: State, noise: float = 0) -> float:
        return look_up(self.strategy(noise), state)

    def expected(self, state: State) -> list[float]:
        return self.solution.expected(state)

    def scale(self, doubles_left: int) -> tuple[float, float]:
        unit, middle = self.solution.utility.scale(doubles_left)
        return float(unit), float(middle)

    def steps(self, state: State) -> list[tuple[State, float]]:
        chain = self.rules.chain
        targets, weights = chain.targets[state.spot], chain.weights[state.spot]
        moves = zip(targets, weights, strict=True)
        return [(state.at(chain.positions[to]), weight / sum(weights)) for to, weight in moves]

    def luck(self, before: State, after: State) -> list[float]:
        values, onward = self.solution.values(before.layer), self.solution.onward(before.layer)
        points = self.weight(before)
        return [points * float(change) for change in values[after.spot] - onward[before.spot]]

    def verdicts(
        self, layer: Layer, seat: int, among: Iterable[int] | None = None
    ) -> dict[int, Verdict]:
        """By spot, wherever this seat may offer."""
        rules, may_offer = self.rules, self.solution.analyse(layer).may_offer[:, seat]
        positions = rules.chain.positions
        spots = (spot for spot in among or range(len(may_offer)) if may_offer[spot])
        return {spot: self.verdict(asking(rules, layer, positions[spot], seat)) for spot in spots}

    def regions(self, layer: Layer, seat: int) -> Regions:
        return {spot: verdict.advice for spot, verdict in self.verdicts(layer, seat).items()}

    def points(self, layer: Layer, seat: int) -> Points:
        """The chances at which this seat's double, and the reply to it, change."""
        if (layer, seat) not in self._points:
            self._points[layer, seat] = _points(self.rules, self.verdicts(layer, seat).values())
        return self._points[layer, seat]


def _points(rules: Rules, offers: Iterable[Verdict]) -> Points:
    doubles, takes, too_good = [], [], []
    for verdict in offers:
        if verdict.best or verdict.odds:
            doubles.append(verdict.chance)
        if verdict.is_too_good:
            too_good.append(verdict.chance)
        takers = [verdict.chances[rival] for rival, took in enumerate(verdict.replies) if took]
        # A take that changes nothing, because of the other replies, says nothing of the take point.
        if {"any": len(takers) == 1, "all": not verdict.gets_fold, "each": True}[rules.reply]:
            takes += takers
    first = max if rules.cube.y < 1 else min
    return Points(
        first(doubles, default=None), min(takes, default=None), min(too_good, default=None)
    )


def _growth_warning(solution: Solution) -> str:
    too_many = next(doubles for doubles, size in enumerate(solution.sizes) if size > _TAME)
    most = max(solution.sizes)
    cause = "a player who is out still pays, so the others can keep doubling at their expense"
    if solution.fixed:
        cause = "these opponents take doubles that they should fold"
    return (
        f"Equities grow with every double allowed, here to {most:{'.0f' if most < 1e4 else '.1e'}} "
        f"stakes: {cause}. Limit the doubles to {min(max(1, too_many - 1), 6)}."
    )
