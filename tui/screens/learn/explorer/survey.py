"""All that the explorer shows of one set of rules. It is slow, so it is made in a thread."""

from dataclasses import replace
from typing import NamedTuple

from .....agents.evaluation import Verdict
from .....agents.evaluation.exact import ExactEvaluator
from .....game.doubling import askers
from .....game.progress import Progress
from .....game.solver import Solution, solve
from .....game.state import State, asking, new_game
from .....game.theory import Points, paper_points
from .dials import Dialled

_MOST_SAMPLED = 600
_MOST_PLOTTED = 200


class Reading(NamedTuple):
    """One position, for A."""

    state: State
    verdict: Verdict | None
    """None where A may not double."""
    outlook: float
    """Points on average or, in a match, the chance of it."""


def read(exact: ExactEvaluator, spot: int) -> Reading:
    rules, layer = exact.rules, exact.solution.top
    outlook = _outlooks(exact.solution, [spot])[0]
    position = rules.chain.positions[spot]
    if 0 not in askers(rules, rules.chain, layer, position):
        state = new_game(rules)._replace(position=position, layer=layer, to_ask=())
        return Reading(state, None, outlook)
    verdict = exact.explained(asking(rules, layer, position, 0))
    return Reading(verdict.state, verdict, outlook)


def _outlooks(solution: Solution, spots: list[int]) -> list[float]:
    values = solution.utility.of(solution.values()[spots], solution.top.doubles_left)[:, 0]
    return [(1 + value) / 2 if solution.rules.match else value for value in values.tolist()]


def _solve(setting: Dialled, progress: Progress) -> Solution:
    rules = setting.rules
    if setting.is_owned and rules.match:  # Here the stake matters, and it took a double to get it.
        return solve(replace(rules, owner="A", stake=2), progress=progress)
    return solve(rules, last_doubler=1 if setting.is_owned else None, progress=progress)


def _every(items: list[int], most: int) -> list[int]:
    """At most about so many of them, evenly spread, with both ends."""
    return [*items[: -1 : -(-len(items) // most) or 1], *items[-1:]]


class Survey:
    def __init__(self, setting: Dialled, progress: Progress) -> None:
        solution = _solve(setting, progress)
        self.exact = exact = ExactEvaluator(solution)
        self.rules = rules = solution.rules
        self.board = rules.chain
        self.chances: list[float] = self.board.arrays.chances[:, 0].tolist()
        spots = sorted(range(len(self.chances)), key=self.chances.__getitem__)
        is_by_eye = not rules.kind.shows_chances
        self.ranked = [s for s in spots if not is_by_eye or self.board.may_offer[s][0]] or spots
        """By chance. With dice, only the positions in which A is to roll."""
        among = _every(self.ranked, _MOST_SAMPLED) if is_by_eye else None
        found = exact.verdicts(solution.top, 0, among)
        self.regions = {spot: verdict.advice for spot, verdict in found.items()}
        odds = solution.policy(solution.top).offers[0].tolist()
        self.mixed = [spot for spot in spots if 0 < odds[spot] < 1]
        """Where A's best play is to double only some of the time."""
        self.points: dict[str, Points] = {}
        if not is_by_eye:
            self.points["here"] = exact.points(solution.top, 0)
            self.points |= self._comparison(setting, progress)
        self.curve: list[tuple[float, float]] = []
        """On the line, A's outlook by chance."""
        if rules.kind.is_scale and rules.size:
            plotted = _every(
                [self.board.spot((n, rules.size - n)) for n in range(rules.size + 1)], _MOST_PLOTTED
            )
            outlooks = zip(plotted, _outlooks(solution, plotted), strict=True)
            self.curve = [(self.chances[spot], outlook) for spot, outlook in outlooks]

    @staticmethod
    def _comparison(setting: Dialled, progress: Progress) -> dict[str, Points]:
        """The same points without the latest twist, or else as the paper has them."""
        rules = setting.rules
        if not rules.match and not rules.gammons:
            return {"paper": paper_points(rules)}
        name, plain = "no match", rules.for_money
        if not rules.match:
            name, plain = "no gammons", replace(rules, gammons=None)
        solution = _solve(setting._replace(rules=plain), progress)
        return {name: ExactEvaluator(solution).points(solution.top, 0)}
