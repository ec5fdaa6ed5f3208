"""Play one moment out many times, perfectly on all sides, to watch an average appear."""

from enum import Enum, auto
from fractions import Fraction
from functools import cache

from ...game.boards.board import Position
from ...game.rules import Rules
from ...game.solver import solve
from ...game.state import State, new_game
from ..simulate.graph import TALLIES, Graph
from ..simulate.one_by_one import Contestant, play, tally


class Measure(Enum):
    POINTS = auto()
    WINS = auto()
    MATCHES = auto()
    """The rest of the match is played too."""


class _Games:
    """Perfect play from one state."""

    def __init__(self, state: State) -> None:
        self._state, self._graph = state, Graph(state)
        self._seats = [Contestant(solve(state.rules).policy)] * state.rules.players
        self.after = cache(self._after)

    def play(self, seed: int, number: int) -> tuple[list[Position], dict[str, list[float]]]:
        """The positions that it passed through, and what each seat gained from there on."""
        path, seats = play(self._graph, self._seats, seed, number, lambda: None), len(self._seats)
        positions = [edge.target.state.position for edge in path if edge.source.turn is None]
        totals = tally(path, seats)
        by_name = {name: totals[i * seats : (i + 1) * seats] for i, name in enumerate(TALLIES)}
        return [self._state.position, *positions], by_name

    def _after(self, gained: float) -> tuple[Rules | None, bool]:
        """Given A's gain: the match's next game, and whether A won this one."""
        points = self._state.payoffs[0] + Fraction(gained)
        return self._state.rules.after((points, -points)), points > 0


class Trial:
    """The running average of one seat's result, from a state in which no double is waiting."""

    planned = 10_000
    """The games for a whole experiment."""

    def __init__(
        self, label: str, state: State, seat: int = 0, measure: Measure = Measure.POINTS
    ) -> None:
        self.label, self.state, self.measure, self._seat = label, state, measure, seat
        self._first, self._later = _Games(state), cache(lambda rules: _Games(new_game(rules)))
        self.games, self._total, self._played = 0, 0.0, 0
        solution = solve(state.rules)
        if measure == Measure.WINS:
            self.expected = state.standing.chances[seat]
        elif measure == Measure.MATCHES:
            self.expected = solution.match_chances(state)[seat]
        else:
            self.expected = solution.expected(state)[seat]

    @property
    def is_share(self) -> bool:
        return self.measure != Measure.POINTS

    @property
    def mean(self) -> float:
        return self._total / max(1, self.games)

    def run(self, games: int, seed: int) -> list[Position]:
        """Play some more. Returns the positions that the last of them passed through."""
        total = self._total
        for _ in range(games):
            positions, result = self._play_once(seed)
            total += result
        self.games, self._total = self.games + games, total  # Together: a screen is reading them.
        return positions

    def _play(self, games: _Games, seed: int) -> tuple[list[Position], dict[str, list[float]]]:
        self._played += 1
        return games.play(seed, self._played)

    def _play_once(self, seed: int) -> tuple[list[Position], float]:
        positions, gains = self._play(self._first, seed)
        if self.measure == Measure.WINS:
            return positions, gains["wins"][self._seat]
        if self.measure == Measure.POINTS:
            return positions, float(self.state.payoffs[self._seat]) + gains["payoff"][self._seat]
        following, a_won = self._first.after(gains["payoff"][0])
        while following:
            games = self._later(following)
            following, a_won = games.after(self._play(games, seed)[1]["payoff"][0])
        return positions, a_won == (self._seat == 0)
