"""What the shark has learned in one series, and the strategy that follows from it."""

from collections.abc import Iterable

import numpy as np

from ....game.events import Event
from ....game.solver.policy import Strategy
from .book import Book
from .habits import OFFERS, TAKES, Belief
from .notes import Notes
from .response import Guess, respond

_CURIOSITY = {2: 0.5, 4: 1.0, 8: 1.5}
"""By games played. The longer a series has lasted, the longer a discovery is likely to pay."""
_NEWS = 0.25
"""How far a belief must move to be worth solving for again."""


class Memory:
    def __init__(self) -> None:
        self.notes = Notes()
        self._offers, self._takes = Belief.of_a_stranger(OFFERS), Belief.of_a_stranger(TAKES)
        self._guess: Guess | None = None
        """The beliefs that are being acted on."""
        self._responses: dict[tuple[Book, int], Strategy] = {}

    def learn(self, book: Book, seat: int, history: Iterable[Event]) -> None:
        """Take in a game that the shark played from this seat."""
        sightings = book.sightings(history)
        self.notes.add(seat, (sighting for sighting, _ in sightings))
        offers, takes = np.zeros_like(OFFERS.prior), np.zeros_like(TAKES.prior)
        for sighting, times in sightings:
            if sighting.seat != seat:
                evidence = takes if sighting.is_reply else offers
                evidence += times * sighting.evidence
        self._offers, self._takes = self._offers.after(offers), self._takes.after(takes)
        self._reconsider()

    def _reconsider(self) -> None:
        old = self._guess
        curiosity = _CURIOSITY.get(self.notes.games, old.curiosity if old else 0)
        if old and curiosity == old.curiosity:
            moved = max(self._offers.distance(old.offers), self._takes.distance(old.takes))
            if moved < _NEWS:
                return
        self._guess, self._responses = Guess(self._offers, self._takes, curiosity), {}

    def strategy(self, book: Book, seat: int) -> Strategy:
        """How to play the next game. Only this seat's part of it has any meaning."""
        if self._guess is None:
            return book.solution.policy
        if (book, seat) not in self._responses:
            self._responses[book, seat] = respond(book, self._guess, seat)
        return self._responses[book, seat]
