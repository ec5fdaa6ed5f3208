"""What the shark has learned in one series, and the strategy that follows from it."""

from collections.abc import Iterable

import numpy as np

from ....game.events import Event
from ....game.solver.policy import Strategy
from .book import Book, Sighting
from .habits import OFFERS, TAKES, Belief
from .notes import Notes
from .response import Beliefs, respond

_WATCHING = 2
"""How many games it watches before it makes any double just to see the reply."""
_TESTS = 8
"""How many replies it sees before it stops doing so."""
_NEWS, _SURPRISE = 0.25, 0.8
"""Solving is slow. News waits until the series is twice as long; a surprise does not."""
_REACH = 10
"""It counts on a wrong fold or double only within this many points of one that it has seen.
Otherwise it doubles from behind, again and again, or waits for a double that never comes."""


class Memory:
    def __init__(self) -> None:
        self.notes = Notes()
        self._offers, self._takes = Belief.of_a_stranger(OFFERS), Belief.of_a_stranger(TAKES)
        self._replies = self._highest_fold = 0
        self._lowest_offer = 100
        self._guess: Beliefs | None = None
        """The beliefs that are being acted on."""
        self._guessed_after = 0
        self._responses: dict[tuple[Book, int], Strategy] = {}

    def learn(self, book: Book, seat: int, history: Iterable[Event]) -> None:
        """Take in a game that the shark played from this seat."""
        self._weigh(seat, book.sightings(history))
        self._reconsider()

    def watch(self, sighting: Sighting) -> None:
        """Take in one decision that the opponent made against somebody else."""
        self._weigh(1 - sighting.seat, [(sighting, 1)])
        # No reply will correct a wrong guess in time, so it counts only on errors that it has seen.
        self._guess = self._new_guess(reach=0, is_testing=False)
        self._responses = {}

    def _weigh(self, seat: int, sightings: list[tuple[Sighting, int]]) -> None:
        self.notes.add(seat, (sighting for sighting, _ in sightings))
        offers, takes = np.zeros_like(OFFERS.prior), np.zeros_like(TAKES.prior)
        for sighting, times in sightings:
            if sighting.seat == seat:
                continue
            if not sighting.is_reply:
                offers += times * sighting.evidence
                if sighting.yes:
                    self._lowest_offer = min(self._lowest_offer, sighting.percent)
                continue
            takes += sighting.evidence
            self._replies += 1
            if not sighting.yes:
                self._highest_fold = max(self._highest_fold, sighting.percent)
        self._offers, self._takes = self._offers.after(offers), self._takes.after(takes)

    def _new_guess(self, reach: int, is_testing: bool) -> Beliefs:
        limits = self._highest_fold + reach, self._lowest_offer - reach
        return Beliefs(self._offers, self._takes, *limits, is_testing)

    def _reconsider(self) -> None:
        games = self.notes.games
        is_testing = games >= _WATCHING and self._replies < _TESTS
        guess = self._new_guess(_REACH, is_testing)
        if self._is_worth_solving(guess, is_due=games >= 2 * self._guessed_after):
            self._guess, self._guessed_after, self._responses = guess, games, {}

    def _is_worth_solving(self, new: Beliefs, *, is_due: bool) -> bool:
        old = self._guess
        if old is None or old.is_testing != new.is_testing:
            return True
        if new.fold_limit > old.fold_limit or new.offer_limit < old.offer_limit:
            return True
        offers, takes = new.offers.distance(old.offers), new.takes.distance(old.takes)
        if new.is_testing and takes > _NEWS:
            return True  # A test that has been answered must not be paid for again.
        return max(offers, takes) > (_NEWS if is_due else _SURPRISE)

    def strategy(self, book: Book, seat: int) -> Strategy:
        """How to play the next game. Only this seat's part of it has any meaning."""
        if self._guess is None:
            return book.solution.policy
        if (book, seat) not in self._responses:
            self._responses[book, seat] = respond(book, self._guess, seat)
        return self._responses[book, seat]
