"""The chance of a match at every score, built upward from the scores nearest its end."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache

from ..rules import Rules
from .utility import Utility

Play = Callable[[Rules], float]
"""A's utility at the start of one game."""

_POINTS = [sign << power for sign in (1, -1) for power in range(5)]
"""What A can win in a game without ending the longest match."""


def score_key(rules: Rules) -> object:
    """A score as the points still needed, so that matches of every length share it."""
    return rules.for_money, rules.needs, rules.post_crawford, rules.then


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
        key = score_key(rules)
        if key not in self._values:
            self._values[key] = self._play(rules)
        return self._values[key]

    def chance(self, rules: Rules) -> float:
        """A's chance of the match as the game at this score begins."""
        return (1 + self.value(rules)) / 2

    def unsolved_after(self, rules: Rules) -> list[Rules]:
        """The games that can follow this one and have no value yet, those nearest the end first."""
        found, seen = [rules], {(rules.score, rules.post_crawford)}
        for game in found:
            for following in next_games(game):
                if (score := (following.score, following.post_crawford)) not in seen:
                    seen.add(score)
                    if score_key(following) not in self._values:
                        found.append(following)
        return sorted(found[1:], key=lambda game: sum(game.needs or ()))


def next_games(rules: Rules) -> list[Rules]:
    """The games that can come straight after this one, and a few that only a higher cube could."""
    return [game for won in _POINTS if (game := rules.after((won, -won)))]


def at_needs(rules: Rules, a: int, b: int, *, post_crawford: bool = False) -> Rules:
    """The game of this match in which A needs `a` points and B needs `b`."""
    assert rules.match is not None
    return rules.at_score((rules.match - a, rules.match - b), post_crawford=post_crawford)
