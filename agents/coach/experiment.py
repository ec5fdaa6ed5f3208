"""Play one moment out many times, perfectly on all sides, to watch an equity appear."""

from ...game.engine import State
from ...game.solver import solve
from ..simulate.graph import TALLIES, Graph
from ..simulate.one_by_one import Contestant, play, tally


class Trial:
    """The running average of one seat's payoff, or of its wins, from one state."""

    def __init__(
        self, label: str, state: State, seat: int = 0, *, counts_wins: bool = False
    ) -> None:
        self.label, self.state, self.counts_wins = label, state, counts_wins
        solution = solve(state.rules)
        self._graph, self._seats = Graph(state), [Contestant(solution.policy)] * state.rules.players
        self._index = (
            TALLIES.index("wins" if counts_wins else "payoff") * state.rules.players + seat
        )
        self._paid = 0.0 if counts_wins else float(state.payoffs[seat])
        self.games, self._total = 0, 0.0
        if counts_wins:
            self.exact = state.standing.chances[seat]
        elif state.outcome:
            self.exact = self._paid
        else:
            assert state.turn is None, "the decisions at this position must have been made"
            onward = solution.onward(state.layer)[state.spot, seat]
            self.exact = self._paid + float(state.stake) * float(onward)

    @property
    def mean(self) -> float:
        return self._paid + self._total / max(1, self.games)

    def run(self, games: int, seed: int) -> list[int]:
        """Play some more. Returns the spots that the last game passed through."""
        total = self._total
        for number in range(self.games, self.games + games):
            path = play(self._graph, self._seats, seed, number, lambda: None)
            total += tally(path, len(self._seats))[self._index]
        self.games, self._total = self.games + games, total  # Together: a screen is reading them.
        return [self.state.spot, *(e.target.state.spot for e in path if e.source.turn is None)]
