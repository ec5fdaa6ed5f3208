"""One set of rules against one rival, solved twice: by the book, and against that rival's habit."""

from functools import cache, lru_cache
from itertools import groupby, takewhile
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ...game.doubling import Layer
from ...game.rules import Rules
from ...game.solver import respond
from ...game.solver.layers import Shape, shapes_for
from ...game.solver.policy import Policy, Strategy
from ...game.state import State
from ..bots.shark.mind import Mind
from ..evaluation import Verdict
from ..evaluation.exact import ExactEvaluator
from .route import YOU, Habit, Style, Watched

_ROUNDING = 1e-9


def habit_strategy(rules: Rules, habit: Habit) -> Strategy:
    shapes = shapes_for(rules)

    @cache
    def policy(shape: Shape) -> Policy:
        percents = 100 * shape.seating.chances.T + _ROUNDING
        takes = {question: percents[question.seat] >= habit.takes for question in shape.questions}
        return Policy(np.logical_and(percents >= habit.doubles, shape.may_offer), takes)

    return lambda layer: policy(shapes[layer])


@lru_cache(maxsize=1)
def shark_that_has(watched: Watched) -> Mind:
    shark = Mind()
    for state, said_yes in watched.decisions:
        shark.watch(state, said_yes)
    return shark


Stretches = list[tuple[float, float | None]]
"""The first and last chance of each. There is no last if it runs to the end."""


class Lines(NamedTuple):
    """Where the player should double and take, with the cube in the middle."""

    book_doubles: Stretches
    best_doubles: Stretches
    best_takes: float | None


class Matchup:
    def __init__(self, rules: Rules, style: Style) -> None:
        self.rules = rules
        rivals: dict[int, Strategy] = {}
        if isinstance(style, Habit):
            rivals = dict.fromkeys(range(YOU + 1, rules.players), habit_strategy(rules, style))
        elif style:
            shark = shark_that_has(style)
            shark.prepare(rules)
            rivals = {YOU + 1: shark.current_strategy()}
        self.book = ExactEvaluator.of(rules)
        self.best = ExactEvaluator(respond(rules, rivals)) if rivals else self.book

    def says_yes(self, state: State) -> bool:
        """What a rival does or, in the player's seat, the best answer to that."""
        return self.best.odds(state) >= 0.5

    def lines(self) -> Lines | None:
        """Where one chance is all that there is to a position."""
        if not self.rules.kind.is_scale:
            return None
        takes = self.best.points(Layer.first(self.rules), YOU + 1).take
        return Lines(_doubles(self.book), _doubles(self.best), takes)

    def worth(self, state: State) -> float:
        """Of a game's start, with best play: in points, or as the chance of the match."""
        if self.rules.match:
            return self.best.match_chances(state)[YOU]
        return float(state.stake * self.best.solution.values()[state.spot, YOU])


def _doubles(exact: ExactEvaluator) -> Stretches:
    offers = sorted(exact.verdicts(exact.solution.top, YOU).values(), key=attrgetter("chance"))
    runs = groupby(offers, lambda verdict: verdict.best or verdict.is_tie)
    ends = (_from_the_last_tie(list(run)) for doubles, run in runs if doubles)
    return [(first.chance, None if last is offers[-1] else last.chance) for first, last in ends]


def _from_the_last_tie(run: list[Verdict]) -> tuple[Verdict, Verdict]:
    """The ends of a stretch. Where doubling is only as good as waiting, it has not yet begun."""
    ties = sum(1 for _ in takewhile(lambda verdict: verdict.is_tie, run))
    return run[max(0, ties - 1)], run[-1]


@lru_cache(maxsize=64)
def matchup(rules: Rules, style: Style) -> Matchup:
    return Matchup(rules, style)
