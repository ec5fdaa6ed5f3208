"""A race or a bear-off as a player counts it: rolls, misses, and the rules of thumb."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ...game.backgammon.rolls import ROLLS, Throw, steps
from ...game.boards import bearoff_side
from ...game.boards.bearoff import BEAROFF
from ...game.boards.board import BoardKind
from ...game.boards.race import RACE
from ...game.rules import CLASSIC, Rules
from ...game.state import State

RACES = RACE, BEAROFF


class Limits(NamedTuple):
    double: Fraction
    redouble: Fraction
    take: Fraction


LEAD_LIMITS = Limits(Fraction(8, 100), Fraction(9, 100), Fraction(12, 100))
KEITH_LIMITS = Limits(Fraction(4), Fraction(3), Fraction(2))
WRONG_SHARE = {"race": 0.12, "bearoff": 0.26}
"""Of the real decisions in a game, by each board's rule. From benchmarks/rules_of_thumb.py."""


class Racer(NamedTuple):
    """One player's way home."""

    pips: int
    side: bearoff_side.Side
    """Empty in the race, where the pips say it all."""
    mean_rolls: float
    finishers: tuple[Throw, ...]
    """The rolls that end the game at once."""

    @property
    def misses(self) -> tuple[Throw, ...]:
        """The rolls that bear off fewer than two checkers, or leave the last one on."""
        if len(self.side) <= 2:
            return tuple(roll for roll in ROLLS if roll not in self.finishers)
        left = {roll: min(map(len, bearoff_side.plays(self.side, roll))) for roll in ROLLS}
        return tuple(roll for roll in ROLLS if left[roll] > len(self.side) - 2)


def ways(rolls: tuple[Throw, ...]) -> int:
    """Out of 36."""
    return sum(ROLLS[roll] for roll in rolls)


@cache
def _mean_rolls(pips: int) -> float:
    if pips <= 0:
        return 0
    return 1 + sum(n * _mean_rolls(pips - sum(steps(roll))) for roll, n in ROLLS.items()) / 36


def _runner(kind: BoardKind, written: int) -> Racer:
    if not kind.has_checkers:
        finishers = tuple(roll for roll in ROLLS if sum(steps(roll)) >= written)
        return Racer(written, (), _mean_rolls(written), finishers)
    side = bearoff_side.read_side(written)
    finishers = tuple(roll for roll in ROLLS if () in bearoff_side.plays(side, roll))
    return Racer(sum(side), side, bearoff_side.mean_rolls(side) / bearoff_side.ONE_ROLL, finishers)


def runners(state: State) -> tuple[Racer, Racer]:
    """The player on roll, and then the other."""
    *sides, on_roll = state.position
    kind = state.rules.kind
    return _runner(kind, sides[on_roll]), _runner(kind, sides[1 - on_roll])


def wins_in_two_rolls(roller: Racer, other: Racer) -> Fraction:
    """Out of 36, if the roller's second roll cannot fail: off at once, or else the other misses."""
    at_once = ways(roller.finishers)
    return at_once + Fraction((36 - at_once) * (36 - ways(other.finishers)), 36)


def lead(roller: Racer, other: Racer) -> Fraction:
    """As a share of the roller's own pips."""
    return Fraction(other.pips - roller.pips, roller.pips)


def has_rule_of_thumb(rules: Rules) -> bool:
    """Whether the rules of thumb apply: both were made for money play with backgammon's cube."""
    return rules.kind in RACES and rules.cube == CLASSIC and rules.match is None


def thumb_limit(state: State) -> Fraction:
    """The lead, or the Keith difference, at which the rule's answer to this decision changes."""
    limits = KEITH_LIMITS if state.rules.kind.has_checkers else LEAD_LIMITS
    if state.doubler is not None:
        return limits.take
    return limits.double if state.layer.last_doubler is None else limits.redouble


def is_least(state: State) -> bool:
    """Whether a yes needs at least the limit, or else at most. A high lead favours the roller."""
    return state.rules.kind.has_checkers != (state.doubler is None)


def thumb_says_yes(state: State) -> bool:
    """Whether the board's rule of thumb doubles here or, during a double, takes."""
    roller, other = runners(state)
    if not state.rules.kind.has_checkers:
        figure = lead(roller, other)
    else:
        figure = Fraction(bearoff_side.keith_difference(roller.side, other.side))
    return figure >= thumb_limit(state) if is_least(state) else figure <= thumb_limit(state)
