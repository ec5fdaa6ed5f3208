"""Where a seat should double, and what it should get in reply."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ...game import theory
from ...game.doubling import Layer
from ...game.engine import State, asking
from ...game.rules import Rules
from ...game.theory import Points
from .advice import Advice
from .verdict import Verdict, judge

if TYPE_CHECKING:
    from ...game.solver import Solution


def advice(verdict: Verdict) -> Advice:
    if verdict.odds is not None:
        return Advice.MIXED
    if verdict.best:
        return Advice.FOLD if verdict.gets_fold else Advice.TAKE
    return Advice.TOO_GOOD if verdict.is_too_good else Advice.WAIT


def verdicts(
    solution: "Solution", layer: Layer, seat: int, among: Iterable[int] | None = None
) -> dict[int, Verdict]:
    """By spot, wherever this seat may offer."""
    may_offer = solution.analyse(layer).may_offer[:, seat]
    spots = [spot for spot in among or range(len(may_offer)) if may_offer[spot]]
    return {
        spot: judge(
            solution, asking(solution.rules, layer, solution.rules.chain.positions[spot], seat)
        )
        for spot in spots
    }


def regions(solution: "Solution", layer: Layer, seat: int) -> dict[int, Advice]:
    return {spot: advice(verdict) for spot, verdict in verdicts(solution, layer, seat).items()}


def regions_around(solution: "Solution", state: State) -> dict[int, Advice] | None:
    """The map that explains a decision. None for a reply, or where the chance is judged by eye."""
    if state.doubler is not None or not state.rules.kind.shows_chances:
        return None
    return regions(solution, state.layer, state.decider)


def exact_points(solution: "Solution", layer: Layer, seat: int) -> Points:
    doubles, takes, too_good = [], [], []
    for verdict in verdicts(solution, layer, seat).values():
        chances = verdict.state.standing.chances
        if verdict.best or verdict.odds:
            doubles.append(chances[seat])
        if verdict.is_too_good:
            too_good.append(chances[seat])
        takers = [chances[rival] for rival, took in enumerate(verdict.replies) if took]
        # A take that changes nothing, because of the other replies, says nothing of the take point.
        matters = {"any": len(takers) == 1, "all": not verdict.gets_fold, "each": True}
        if matters[solution.rules.reply]:
            takes += takers
    first = max if solution.rules.cube.y < 1 else min
    return Points(
        first(doubles, default=None), min(takes, default=None), min(too_good, default=None)
    )


def paper_points(rules: Rules) -> Points:
    if rules.doubles == 0:
        return Points(None, None, None)
    if rules.players == 2:
        double = theory.offer_point(rules.cube, rules.doubles)
        take = theory.take_point(rules.cube, rules.doubles)
    else:
        take = theory.dead_cube_take_point(rules.cube, rules.players)
        is_raising = theory.region(rules.cube) == theory.Region.RAISING
        double = 1 - (rules.players - 1) * take if is_raising else None
    return Points(None if double is None else float(double), min(1.0, max(0.0, float(take))), None)
