"""What a bot has worked out, kept for each score of a match, since those recur."""

from collections.abc import Callable
from typing import Generic, TypeVar

from ...game.progress import Progress
from ...game.rules import Rules

Made = TypeVar("Made")
_MOST_SCORES = 128


class ByRules(Generic[Made]):
    def __init__(self, make: Callable[[Rules, Progress | None], Made]) -> None:
        self._make = make
        self._made: dict[Rules, Made] = {}

    def get(self, rules: Rules, progress: Progress | None = None) -> Made:
        if rules not in self._made:
            same_game = [old for old in self._made if old.for_money == rules.for_money]
            self._made = {old: self._made[old] for old in same_game[1 - _MOST_SCORES :]}
            self._made[rules] = self._make(rules, progress)
        return self._made[rules]
