"""The evaluator of real backgammon: the engine's estimates, and the solver in a late bear-off."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Self

from ...game.backgammon.checkers import START, Checkers
from ...game.backgammon.match_table import match_chance
from ...game.boards.backgammon import (
    as_bearoff,
    checker_play,
    checkers_of,
    dice_of,
    moves_at,
    on_roll,
    roller,
)
from ...game.doubling import may_use_cube
from ...game.events import CheckerPlay, Roll
from ...game.rules import SEATS, Rules
from ...game.state import State, asking
from ..engine import Chances, CubeContext, Engine, Judgement, engine
from ..interface import Estimate
from .evaluator import MISJUDGEMENTS, Evaluator
from .verdict import SEVERITIES, Verdict

CAVEAT = "These figures are the engine's estimates."
TOO_CLOSE = SEVERITIES[-1][0]
"""A loss under this is within the engine's own error, so it is never a mistake."""
WORTH_A_VERDICT = 0.25
"""Where a first look says that a double loses more than this, no deeper one is taken."""

_HOPELESS = 0.3
_WAITING_SLOPE, _PLAYING_SLOPE = 3.0, 2.5
"""The stakes that a whole unit of chance adds: with the cube in hand, and once it is turned."""


def played(state: State, roll: Roll) -> CheckerPlay:
    """The roll, with the engine's play of it."""
    seat, dice = roller(state.position, roll.move), dice_of(roll.move)
    reached = engine().play(checkers_of(state.position, seat), dice)
    return checker_play(state.position, seat, dice, reached)


def seen_by(state: State, seat: int) -> tuple[Checkers, CubeContext]:
    """A state as the engine takes it, with this seat on roll."""
    rules, last, needs = state.rules, state.layer.last_doubler, state.rules.needs
    context = CubeContext(
        cube=int(state.stake),
        owner=None if last is None else "rival" if last == seat else "own",
        away=needs and (needs[seat], needs[1 - seat]),
        is_crawford=rules.is_crawford,
        jacoby=rules.jacoby,
    )
    return checkers_of(state.position, seat), context


def estimate_of(chances: Chances, seat: int) -> Estimate:
    """From the chances of this seat."""
    a = chances.swapped() if seat else chances
    return Estimate((a.win, 1 - a.win), (a.win_gammon, a.lose_gammon))


@lru_cache(maxsize=4096)
def _look(checkers: Checkers, context: CubeContext) -> Judgement:
    return engine().look(checkers, context)


class EngineEvaluator(Evaluator):
    """Making one is free. Its methods raise `EngineError` where the engine cannot run."""

    is_exact = False

    def __init__(self, rules: Rules, judge: Engine | None = None) -> None:
        """`judge` gives the verdicts, in place of the program's one engine."""
        self.rules, self._judge = rules, judge or engine()
        self._steps = lru_cache(maxsize=2)(self._work_out_steps)

    def for_money(self) -> Self:
        return type(self)(self.rules.for_money)

    def glance(self, state: State) -> Verdict:
        return self.verdict_from(state, _look(*seen_by(state, _doubler(state))))

    def glances(self, states: Sequence[State]) -> list[Verdict]:
        """Many at once, which is far quicker."""
        found = self._judge.look_all([seen_by(state, _doubler(state)) for state in states])
        return list(map(self.verdict_from, states, found))

    def verdict(self, state: State) -> Verdict:
        if exact := _exact_verdict(state):
            return exact
        return self.verdict_from(state, self._judge.judge(*seen_by(state, _doubler(state))))

    def explained(self, state: State) -> Verdict:
        verdict = super().explained(state)
        if not verdict.is_exact:
            return verdict
        found = engine().judge(*seen_by(state, _doubler(state)))  # The solver counts no rolls.
        return replace(verdict, market_losers=found.market_losers)

    def graded(self, state: State, said_yes: bool) -> Verdict:
        first = self.glance(state)
        is_plain_wait = not (said_yes or first.is_reply or first.best)
        is_enough = is_plain_wait and first.gap > WORTH_A_VERDICT and not is_last_rolls(first)
        return first if is_enough else self.verdict(state)

    def verdict_from(self, state: State, found: Judgement) -> Verdict:
        """The verdict that the engine's figures for the doubler amount to."""
        doubler, takes = _doubler(state), found.take <= found.fold
        estimate = estimate_of(found.chances, doubler)
        is_reply = state.doubler is not None
        yes, no = (-found.take, -found.fold) if is_reply else (found.double, found.no_double)
        return Verdict(
            state,
            estimate.chances,
            yes,
            no,
            best=takes if is_reply else yes > no,
            is_tie=abs(yes - no) < TOO_CLOSE,
            all_take=found.take,
            all_fold=found.fold,
            replies=(takes, None) if doubler else (None, takes),
            gets_fold=not (takes or is_reply),
            match_scale=self.match_scale(state),
            caveat=CAVEAT,
            is_exact=False,
            gammons=estimate.gammons,
            market_losers=found.market_losers,
        )

    def odds(self, state: State, noise: float = 0) -> float:
        return self.odds_from(self.graded(state, said_yes=False), noise)

    def odds_from(self, verdict: Verdict, noise: float) -> float:
        """The equities are moved by as much as each misjudged chance would move them."""
        chance, left = verdict.chance, verdict.state.layer.doubles_left
        is_plain_take = verdict.is_reply and verdict.best and chance >= 0.5
        if not noise or is_plain_take or not 0 < chance < 1:
            return float(verdict.best)
        slope = _PLAYING_SLOPE * self.scale(left - 1)[0] / self.scale(left)[0]

        def says_yes(error: float) -> bool:
            felt = chance * math.exp(error * noise)
            shift = felt / (felt + 1 - chance) - chance
            if verdict.is_reply:
                return verdict.yes + slope * shift > verdict.no
            double = min(verdict.all_take + slope * shift, verdict.all_fold)
            # Hope alone never makes a position seem too good to double.
            most = verdict.no if verdict.no > verdict.all_fold else verdict.all_fold - TOO_CLOSE
            return double > min(verdict.no + _WAITING_SLOPE * shift, most)

        return sum(map(says_yes, MISJUDGEMENTS)) / len(MISJUDGEMENTS)

    def estimate(self, state: State) -> Estimate:
        if (seat := on_roll(state.position)) is None:
            first = _look(START, CubeContext()).chances
            return Estimate((0.5, 0.5), ((first.win_gammon + first.lose_gammon) / 2,) * 2)
        return estimate_of(_look(*seen_by(state, seat)).chances, seat)

    def chances(self, state: State) -> tuple[float, ...]:
        return self.estimate(state).chances

    def expected(self, state: State) -> list[float]:
        if state.outcome:
            value = self._worth(int(state.payoffs[0]))
        elif (seat := on_roll(state.position)) is None:
            needs = self.rules.needs
            value = 2 * match_chance(*needs, self.rules.post_crawford) - 1 if needs else 0
        else:
            found = _look(*seen_by(state, seat))
            equity = found.no_double if state.turn is None else found.equity
            value = self._utility(state, seat, equity if state.doubler is None else found.double)
        return [value, -value]

    def _utility(self, state: State, seat: int, equity: float) -> float:
        """A's, when this seat has that equity."""
        unit, middle = self.scale(state.layer.doubles_left)
        return middle + unit * (-equity if seat else equity)

    def _worth(self, points: int) -> float:
        """A's utility, on winning so many points or, if they are negative, losing them."""
        if (needs := self.rules.needs) is None:
            return points
        a, b = needs[0] - max(0, points), needs[1] - max(0, -points)
        return 2 * match_chance(a, b, post_crawford=min(needs) == 1) - 1

    def scale(self, doubles_left: int) -> tuple[float, float]:
        stake = int(self.rules.stake_with(doubles_left))
        won, lost = self._worth(stake), self._worth(-stake)
        return (won - lost) / 2, (won + lost) / 2

    def steps(self, state: State) -> list[tuple[State, float]]:
        return self._steps(state)

    def _work_out_steps(self, state: State) -> list[tuple[State, float]]:
        moves = moves_at(state.position)
        reached = {move: played(state, Roll(move)).position for move in set(moves)}
        return [(state.at(reached[move]), n / len(moves)) for move, n in Counter(moves).items()]

    def luck(self, before: State, after: State) -> list[float]:
        mean = sum(p * self.expected(to)[0] for to, p in self.steps(before))
        luck = (self.expected(after)[0] - mean) / self.point
        return [luck, -luck]


def is_last_rolls(first: Verdict) -> bool:
    """A glance cannot be trusted here: it counts on a later use of the cube that never comes."""
    state = first.state
    return first.chances[_doubler(state)] > _HOPELESS and as_bearoff(state.position) is not None


def _doubler(state: State) -> int:
    return state.decider if state.doubler is None else state.doubler


def _exact_verdict(state: State) -> Verdict | None:
    """The solver's, once both sides have few enough checkers for the bear-off board."""
    start, rules, last = as_bearoff(state.position), state.rules, state.layer.last_doubler
    if start is None or _doubler(state) not in may_use_cube(rules, state.layer):
        return None
    from .exact import ExactEvaluator  # SciPy is slow to import.

    ending = replace(
        rules,
        board="bearoff",
        start=start,
        jacoby=False,
        owner=None if last is None else SEATS[1 - last],
        stake=int(state.stake),
        then="backgammon" if rules.match else None,
    )
    same = asking(ending, state.layer, start, state.decider, state.doubler, state.replies)
    verdict = ExactEvaluator.of(ending).verdict(same)
    return replace(verdict, state=state, gammons=(0, 0))
