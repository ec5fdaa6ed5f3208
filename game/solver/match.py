"""The chance of a match at every score, built upward from the scores nearest its end."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache

from ..doubling import Layer
from ..rules import Rules
from .policy import Floats
from .utility import Utility

Play = Callable[[Rules, Utility], Floats]
"""Each seat's value at the start of one game."""


class MatchTable:
    """For one way of playing. A match's utility is +1 for a win and -1 for a loss."""

    def __init__(self, play: Play) -> None:
        self._play = play
        self._values: dict[object, float] = {}

    def utility(self, rules: Rules) -> Utility:
        if rules.match is None:
            return Utility(rules)

        @cache
        def worth(points: Fraction) -> float:
            following = rules.after((points, -points))
            if following is None:
                return 1.0 if points > 0 else -1.0
            return self.value(following)

        return Utility(rules, worth)

    def value(self, rules: Rules) -> float:
        """A's utility as the game at this score begins."""
        key = rules.for_money, rules.needs, rules.post_crawford, rules.then
        if key not in self._values:
            utility = self.utility(rules)
            values = utility.of(self._play(rules, utility), Layer.first(rules).doubles_left)
            self._values[key] = float(values[0])
        return self._values[key]

    def chance(self, rules: Rules) -> float:
        """A's chance of the match as the game at this score begins."""
        return (1 + self.value(rules)) / 2


def later_games(rules: Rules) -> list[Rules]:
    """Every game that can follow this one in its match, those nearest the end first."""
    found, seen = [rules], {rules}
    for game in found:
        for points in (sign << power for sign in (1, -1) for power in range(5)):
            following = game.after((points, -points))
            if following and following not in seen:
                seen.add(following)
                found.append(following)
    return sorted(found[1:], key=lambda game: sum(game.needs or ()))


def at_needs(rules: Rules, a: int, b: int, *, post_crawford: bool = False) -> Rules:
    """The game of this match in which A needs `a` points and B needs `b`."""
    assert rules.match is not None
    score = rules.match - a, rules.match - b
    return replace(rules, score=score, post_crawford=post_crawford, owner=None, stake=1)
