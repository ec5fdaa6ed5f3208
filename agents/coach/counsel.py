"""A verdict with all that helps to explain it. It may solve, so keep it off the screen's thread."""

from dataclasses import replace
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from ...game.doubling import Layer
from ...game.engine import State
from ...game.theory import Points
from .regions import exact_points
from .verdict import Verdict, judge, severity

if TYPE_CHECKING:
    from ...game.solver import Solution

_known_points: WeakKeyDictionary["Solution", dict[tuple[Layer, int], Points]] = WeakKeyDictionary()


def counsel(solution: "Solution", state: State) -> Verdict:
    verdict = judge(solution, state)
    return replace(verdict, points=_points(solution, verdict), for_money=_for_money(verdict))


def _points(solution: "Solution", verdict: Verdict) -> Points | None:
    """Only where the chance is all that there is to a position."""
    state = verdict.state
    if state.rules.players > 2 or not state.rules.kind.shows_chances:
        return None
    doubler = verdict.seat if state.doubler is None else state.doubler
    known = _known_points.setdefault(solution, {})
    if (state.layer, doubler) not in known:
        known[state.layer, doubler] = exact_points(solution, state.layer, doubler)
    return known[state.layer, doubler]


def _for_money(verdict: Verdict) -> bool | None:
    from ...game.solver import solve

    state = verdict.state
    if state.rules.match is None or verdict.is_tie:
        return None
    rules = state.rules.for_money
    plain = judge(solve(rules), state._replace(rules=rules))
    return plain.best if severity(plain.loss(verdict.best)) else None
