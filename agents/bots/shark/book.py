"""Perfect play for two, and how the decisions of a finished game compare with it."""

from collections import Counter
from collections.abc import Iterable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from ....game.boards.board import Position
from ....game.doubling import Layer, ReplyKey, may_use_cube
from ....game.events import Doubled, Event, Moved, Offered, Replied
from ....game.solver import Solution
from ....game.solver.layers import shapes_for
from ....game.solver.policy import Floats
from .habits import OFFERS, PERCENTS, TAKES, curves_for


class BookChoice:
    """One seat's offer, or its reply, at every spot of one layer."""

    def __init__(self, solution: Solution, layer: Layer, seat: int, is_reply: bool) -> None:
        self._solution, self._layer, self.seat, self.is_reply = solution, layer, seat, is_reply
        self.question = ReplyKey(1 - seat, seat, ())
        shape, policy = shapes_for(solution.rules)[layer], solution.policy(layer)
        self.is_asked = shape.may_offer[1 - seat if is_reply else seat]
        self.percents = (100 * shape.seating.chances[:, seat] + 1e-9).astype(np.intp)
        """The seat's chance, rounded down."""
        odds = policy.takes[self.question] if is_reply else policy.offers[seat]
        self.perfect: Floats = odds.astype(float)
        self.curves = curves_for(self._by_percent())
        self._evidence = cache(partial((TAKES if is_reply else OFFERS).evidence, self.curves))

    def _by_percent(self) -> Floats:
        percents = self.percents[self.is_asked]
        if not percents.size:
            return np.zeros(len(PERCENTS))
        known = np.unique(percents)
        yeses = np.bincount(percents, self.perfect[self.is_asked])[known]
        curve: Floats = np.interp(PERCENTS, known, yeses / np.bincount(percents)[known])
        return curve

    def sighting(self, spot: int, yes: bool) -> "Sighting":
        percent, perfect = int(self.percents[spot]), float(self.perfect[spot])
        is_mistake = perfect == (not yes) and not self._is_tie(spot)
        evidence = self._evidence(percent, perfect, yes)
        return Sighting(self.seat, self.is_reply, yes, percent, is_mistake, evidence)

    def _is_tie(self, spot: int) -> bool:
        analysis = self._solution.analyse(self._layer)
        if self.is_reply:
            yes, no = analysis.replies[self.question]
        else:
            yes, no = analysis.double[:, self.seat], analysis.no_double[:, self.seat]
        return bool(abs(yes[spot] - no[spot]) <= analysis.tie)


class Sighting(NamedTuple):
    """A decision that somebody was seen to make."""

    seat: int
    is_reply: bool
    yes: bool
    percent: int
    is_mistake: bool
    """It would lose something against perfect play."""
    evidence: Floats
    """How likely each habit makes it, as a logarithm."""


class Book:
    def __init__(self, solution: Solution) -> None:
        self.solution, self._board = solution, solution.rules.chain
        self.choice = cache(lambda *which: BookChoice(solution, *which))
        self.doublers = cache(lambda layer: may_use_cube(solution.rules, layer))
        self._waits = cache(self._find_waits)

    def sightings(self, history: Iterable[Event]) -> list[tuple[Sighting, int]]:
        """Both players' decisions in one game, each with how often it was made."""
        layer, spot = self.solution.top, self._board.start
        found: list[tuple[Sighting, int]] = []
        # Waiting is no event: it is every position that was left with no offer made.
        passed = [self._board.positions[spot]]

        def count_waits() -> None:
            for position, times in Counter(passed).items():
                found.extend((wait, times) for wait in self._waits(layer, position))
            passed.clear()

        for event in history:
            if type(event) is Moved:
                passed.append(event.position)
            elif type(event) is Offered:
                spot = self._board.spot(passed.pop())
                count_waits()
                found.append((self.choice(layer, event.seat, False).sighting(spot, True), 1))
            elif type(event) is Replied:
                found.append((self.choice(layer, event.seat, True).sighting(spot, event.took), 1))
            elif type(event) is Doubled:
                layer = Layer(layer.doubles_left - 1, event.seat, layer.holders)
        count_waits()
        return found

    def _find_waits(self, layer: Layer, position: Position) -> list[Sighting]:
        spot = self._board.spot(position)
        choices = (self.choice(layer, seat, False) for seat in self.doublers(layer))
        return [choice.sighting(spot, False) for choice in choices if choice.is_asked[spot]]
