"""Perfect play at every score of a match: who is ahead, when to double, and when to take."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ..doubling import Layer, ReplyKey
from ..errors import InputError
from ..progress import Progress
from ..rules import Rules
from ..theory import Points
from .equilibrium import find_equilibrium
from .layers import Shape, shapes_for
from .match import MatchTable, at_needs, next_games, score_key
from .policy import Flags, Policy
from .walk import keeping_factors


class Needs(NamedTuple):
    """A score, as the points that each player still needs."""

    a: int
    b: int
    post_crawford: bool = False


class Score(NamedTuple):
    """The game at one score, from its beginning."""

    value: float
    """A's utility: +1 for a match that is won, and -1 for one that is lost."""
    points: tuple[Points, ...]
    """By seat."""
    exploitability: float
    """The most in this game, or in any that can follow it."""

    @property
    def chance(self) -> float:
        """A's chance of the match."""
        return (1 + self.value) / 2


class PerfectTable(MatchTable):
    """Certifies each score that it meets, and keeps a few numbers for it."""

    def __init__(self) -> None:
        super().__init__(lambda rules: self.score(rules).value)
        self._scores: dict[object, Score] = {}

    def score(self, rules: Rules) -> Score:
        key = score_key(rules)
        if key not in self._scores:
            self._scores[key] = self._solve(rules)
        return self._scores[key]

    def exploitability_after(self, rules: Rules) -> float:
        """The most in any game that can follow this one."""
        return max((self.score(game).exploitability for game in next_games(rules)), default=0.0)

    def _solve(self, rules: Rules) -> Score:
        assert rules.needs is not None
        a, b = rules.needs
        if a > b and _is_symmetric(rules):
            mirror = self.score(at_needs(rules, b, a, post_crawford=rules.post_crawford))
            return mirror._replace(value=-mirror.value, points=mirror.points[::-1])
        top, utility = Layer.first(rules), self.utility(rules)
        layers, exploitability = find_equilibrium(rules, top, utility, {})
        value = utility.of(layers[top].values[rules.chain.start], top.doubles_left)[0]
        shape, policy = shapes_for(rules)[top], layers[top].policy
        points = tuple(_cube_points(shape, policy, seat) for seat in range(2))
        return Score(float(value), points, max(exploitability, self.exploitability_after(rules)))


PERFECT_TABLE = PerfectTable()


def _is_symmetric(rules: Rules) -> bool:
    """Whether the players could change places. On the line, only a start or a rate forbids it."""
    is_fair = rules.start is None and len(set(rules.gammons or ())) < 2
    return rules.kind.is_scale and is_fair and rules.owner is None and rules.then is None


def _cube_points(shape: Shape, policy: Policy, seat: int) -> Points:
    def least(where: Flags) -> float | None:
        return float(shape.seating.chances[where, seat].min()) if where.any() else None

    def takes(doubler: int) -> Flags:
        taken = policy.takes.get(ReplyKey(doubler, 1 - doubler, ()), False)
        where: Flags = shape.may_offer[doubler] & taken
        return where

    if not policy.takes:
        return Points(None, None, None)
    doubles = policy.offers[seat] > 0
    too_good = shape.may_offer[seat] & ~doubles & ~takes(seat)
    return Points(least(doubles), least(takes(1 - seat)), least(too_good))


@keeping_factors()
def score_grid(rules: Rules, progress: Progress | None = None) -> dict[Needs, Score]:
    """Every score of this match. Those after the Crawford game are there for either leader."""
    if rules.match is None:
        raise InputError("Only a match has scores. Add its length, as in --match 5.")
    counts, rules = range(1, rules.match + 1), replace(rules, fog=False)
    every = [Needs(a, b) for a, b in product(counts, counts)]
    every += [Needs(a, b, post_crawford=True) for a, b, _ in every if min(a, b) == 1]
    grid = {}
    for done, needs in enumerate(sorted(every, key=lambda needs: needs.a + needs.b)):
        if progress:
            progress(done, len(every))
        game = at_needs(rules, needs.a, needs.b, post_crawford=needs.post_crawford)
        grid[needs] = PERFECT_TABLE.score(game)
    return grid
