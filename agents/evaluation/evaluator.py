"""What the table, the tutor, reviews, drills and bots may ask about a game."""

from abc import ABC, abstractmethod
from dataclasses import replace
from statistics import NormalDist

from ...game.doubling import Layer
from ...game.rules import Rules
from ...game.state import State
from .verdict import Regions, Verdict, severity

MISJUDGEMENTS = [NormalDist().inv_cdf((index + 0.5) / 9) for index in range(9)]
"""Equally likely errors, in spreads. There are no wild ones, so nobody folds a won game."""


class Evaluator(ABC):
    """Judges one game's rules. Any call may be slow, so screens make them from a thread."""

    rules: Rules
    is_exact: bool
    """False if its figures are estimates."""
    warning = ""
    """Why its figures may mislead under these rules, and what to do about it."""

    @abstractmethod
    def verdict(self, state: State) -> Verdict:
        """On the decision that the state waits for."""

    @abstractmethod
    def odds(self, state: State, noise: float = 0) -> float:
        """How likely a yes is from a player who misjudges the log-odds of winning by so much."""

    @abstractmethod
    def expected(self, state: State) -> list[float]:
        """Each seat's utility with best play: points for money, and in a match from -1 to +1."""

    @abstractmethod
    def scale(self, doubles_left: int) -> tuple[float, float]:
        """The utility of one unit of equity at this stake, and A's at an equity of 0."""

    @abstractmethod
    def steps(self, state: State) -> list[tuple[State, float]]:
        """Wherever the next roll can lead, each with its probability."""

    @abstractmethod
    def luck(self, before: State, after: State) -> list[float]:
        """The points that one step gave each seat, beyond what it could expect."""

    @abstractmethod
    def for_money(self) -> "Evaluator":
        """The evaluator of the same game with no match around it."""

    def glance(self, state: State) -> Verdict:
        """A quick verdict, which may be rough."""
        return self.verdict(state)

    def graded(self, state: State, said_yes: bool) -> Verdict:
        """The verdict to hold this answer to. On a plainly right wait, it may be a glance."""
        return self.verdict(state)

    def chances(self, state: State) -> tuple[float, ...]:
        """Each seat's, of winning the game with no cube."""
        return state.standing.chances

    def regions(self, layer: Layer, seat: int) -> Regions | None:
        """A map of where this seat should double, on a board that can have one."""
        return None

    def explained(self, state: State) -> Verdict:
        """The verdict, with all that helps to put it in words."""
        verdict = self.verdict(state)
        if self.rules.match is None or verdict.is_tie:
            return verdict
        plain = self.for_money().verdict(state._replace(rules=state.rules.for_money))
        return replace(
            verdict, for_money=plain.best if severity(plain.loss(verdict.best)) else None
        )

    def match_chances(self, state: State) -> list[float]:
        return [(1 + value) / 2 for value in self.expected(state)]

    def match_scale(self, state: State) -> tuple[float, float] | None:
        """In a match, the decider's chance of it at an equity of 0, and what 1 more adds."""
        if self.rules.match is None:
            return None
        unit, middle = self.scale(state.layer.doubles_left)
        return (1 - middle if state.turn else 1 + middle) / 2, unit / 2

    def weight(self, state: State) -> float:
        """The points in one unit of equity: the stake or, in a match, as much of it as matters."""
        if self.rules.match is None:
            return float(state.stake)
        return self.scale(state.layer.doubles_left)[0] / self.point

    @property
    def point(self) -> float:
        """The utility of one point, as the game begins."""
        return self.scale(Layer.first(self.rules).doubles_left)[0] / self.rules.stake
