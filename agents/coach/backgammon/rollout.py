"""Have the engine play one backgammon position out many times, to see how often a thing happens."""

import random
from collections.abc import Callable, Sequence
from functools import lru_cache

from ....game.backgammon.checkers import BAR, Checkers, stakes_won
from ....game.boards.backgammon import checkers_of, position_of
from ....game.boards.board import Position
from ....game.state import State
from ...engine import engine
from .self_play import play_out

Walk = Sequence[Checkers]
"""The start and the position after each turn, always with the player who rolled first as `own`."""


def hits(walk: Walk) -> bool:
    return walk[1].rival[BAR - 1] > walk[0].rival[BAR - 1]


def wins(walk: Walk) -> bool:
    return not any(walk[-1].own)


def loses(walk: Walk) -> bool:
    return not wins(walk)


def wins_gammon(walk: Walk) -> bool:
    return wins(walk) and stakes_won(walk[-1]) > 1


def loses_market(walk: Walk) -> bool:
    """For money, with the cube in the middle, in a game that lasts two more turns."""
    later = engine().look(walk[2])
    return later.take > later.fold


class Rollout:
    """The running share of games in which something happens. It is used as a `Trial` is."""

    is_share = True
    planned = 500
    """The games for a whole experiment. Each takes about 10 ms."""

    def __init__(
        self,
        label: str,
        state: State,
        happens: Callable[[Walk], bool],
        expected: float,
        turns: int | None = None,
    ) -> None:
        """With `turns`, each game stops after that many."""
        self.label, self.state, self.expected = label, state, expected
        self._happens, self._turns = happens, turns
        self.games = self._count = 0

    @property
    def mean(self) -> float:
        return self._count / max(1, self.games)

    def run(self, games: int, seed: int) -> list[Position]:
        """Play some more. Returns the positions that the last of them passed through."""
        roller = self.state.position[-1]
        start, numbers = (
            checkers_of(self.state.position, roller),
            range(self.games, self.games + games),
        )
        walks = [_walk(start, f"{seed} {number}", self._turns) for number in numbers]
        # Together: a screen is reading them.
        self.games, self._count = numbers.stop, self._count + sum(map(self._happens, walks))
        return [
            (*position_of(checkers, roller)[:-1], (roller + turn) % 2)
            for turn, checkers in enumerate(walks[-1])
        ]


@lru_cache(maxsize=200)
def _walk(start: Checkers, seed: str, turns: int | None) -> Walk:
    """Kept, so that rollouts which run side by side count the same games."""
    walk = [start, *play_out(start, random.Random(seed), turns)]
    return [each.swapped() if turn % 2 else each for turn, each in enumerate(walk)]
