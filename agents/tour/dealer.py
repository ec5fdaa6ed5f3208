"""Where games start, and which moments are worth a question.

A game is dealt at a real decision. Its kind and its answer come off a shuffled deck, so being
asked gives nothing away. From there on the dice are left alone.
"""

import random
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ...game.doubling import Layer, ReplyKey, may_use_cube
from ...game.solver.policy import Flags, Floats
from ...game.state import State, new_game
from .matchup import Matchup
from .offers import start_at
from .route import YOU, Stop
from .scoring import NEGLIGIBLE, ScoredAnswer, margin

_NEAR = 0.17
"""A wait is worth asking about if doubling would lose less than this."""
_OBVIOUS = 0.4
"""With answers further apart than this, under the classic cube, nobody needs to be asked."""
_TOO_FINE = 0.2
"""Of the margin. Between answers closer than this, nobody can be expected to choose."""
_ALIKE = 0.04
"""Questions whose chances are closer than this feel like the same one."""
_GAPS = {False: (0.03, 0.3), True: (0.06, _OBVIOUS)}
"""How far apart a dealt question's answers are in worth: for an offer, and for a reply."""
_POINTED = 8
"""How much likelier a deal is where the twist changes the classic answer."""
_SOME_LEAD = 1.1
"""Times an even chance. With less, hardly anybody is tempted to double."""
_LEAD_IN = 7


class Deal(NamedTuple):
    start: State
    lead_in: Sequence[int] = ()
    """The spots that the token passes on its way there, while nobody may double."""
    is_at_a_question: bool = False


class _Card(NamedTuple):
    is_reply: bool
    answer: bool


class _Wish(NamedTuple):
    """What a dealt question should be like."""

    is_star: bool
    kinds: tuple[bool, ...] = False, True
    """Replies, offers, or either."""
    may_be_obvious: bool = False


_ANYTHING = _Wish(is_star=False, may_be_obvious=True)


class Dealer:
    """For one table."""

    def __init__(self, stop: Stop, seed: int) -> None:
        self._scale = float(stop.rules.cube.y) / 2
        """A larger cube sets all answers further apart."""
        self._stars_wanted = 0 if stop.style is None else (stop.decisions + 1) // 3
        """How many more questions should have a best answer that is not the book's."""
        self._stop, self._rng = stop, random.Random(f"deals {seed} {stop.number}")
        self._deck: list[_Card] = []
        self._asked: list[State] = []
        self._kinds: list[bool] = []
        """Of each question so far, whether it was a reply."""
        self._window = _NEAR

    def deal(self, matchup: Matchup) -> Deal:
        """From the usual start, where nobody may double."""
        # Some games pass over the near misses, or a second question would mostly be a wait.
        self._window = self._rng.uniform(-_NEAR / 2, _NEAR)
        for wish in self._wishes():
            if found := self._draw(matchup, wish):
                return found
        self._asked = []  # A short line has few questions. One may have to come again.
        return self._draw(matchup, _ANYTHING) or Deal(new_game(matchup.rules))

    def _wishes(self) -> Iterator[_Wish]:
        """The best first: a star when one is due, and no third of a kind in a row."""
        is_due = self._rng.randrange(self._stop.decisions - len(self._kinds)) < self._stars_wanted
        for is_star in (is_due, not is_due):
            if self._kinds[-2:] in ([True, True], [False, False]):
                yield _Wish(is_star, (not self._kinds[-1],))
            yield _Wish(is_star)
        yield _ANYTHING

    def _draw(self, matchup: Matchup, wish: _Wish) -> Deal | None:
        usual = new_game(matchup.rules)
        for card in (card for card in self._cards() if card.is_reply in wish.kinds):
            start = self._with_cube(usual, card)
            weights = self._weights(matchup, start, card, wish)
            spots = sorted(
                np.flatnonzero(weights).tolist(), key=start.rules.chain.positions.__getitem__
            )
            if spots:
                (spot,) = self._rng.choices(spots, weights[spots].round(6).tolist())
                return Deal(start_at(start, spot), self._lead_in(matchup, start, spot), True)
        return None

    def _cards(self) -> Iterator[_Card]:
        """Enough of them to try every kind."""
        kinds = [_Card(*kind) for kind in product((False, True), repeat=2)]
        for _ in range(3 * len(kinds)):
            self._deck = self._deck or self._rng.sample(kinds, len(kinds))
            yield self._deck.pop()

    def _with_cube(self, usual: State, card: _Card) -> State:
        """Now and then, the one who is to double has already taken a double."""
        rules, layer = usual.rules, usual.layer
        is_possible = rules.players == 2 and not rules.match and layer.doubles_left > 1
        if self._stop.number == 1 or not is_possible or self._rng.random() > 0.25:
            return usual
        last_doubler = YOU if card.is_reply else YOU + 1
        turned = Layer(layer.doubles_left - 1, last_doubler, layer.holders)
        return usual._replace(layer=turned, stake=rules.cube.y)

    def _weights(self, matchup: Matchup, start: State, card: _Card, wish: _Wish) -> Floats:
        """By spot. 0 where this card cannot be dealt."""
        # The last rival doubles, because the player is then the first to reply.
        doubler = start.rules.players - 1 if card.is_reply else YOU
        if doubler not in may_use_cube(start.rules, start.layer):
            return np.zeros(len(start.rules.chain))
        analysis = matchup.best.solution.analyse(start.layer)
        chances, offers = analysis.chances, analysis.policy.offers > 0.5
        book, best = (_gains(matchup, start.layer, doubler, by_book) for by_book in (True, False))
        fits = analysis.may_offer[:, doubler] & analysis.still_in.all(axis=1)
        fits &= (chances.max(axis=1) < 0.97) & ((best > 0) == card.answer)
        if card.is_reply:
            fits &= offers[doubler] & (chances.argmax(axis=1) == doubler)
        else:
            fits &= ~offers[YOU + 1 :].any(axis=0)
        least, most = _GAPS[card.is_reply]
        is_star = (best > 0) != _book_says_yes(matchup, start.layer, doubler)
        fits &= (np.abs(best) >= least) & (is_star == wish.is_star)
        if not (wish.is_star or wish.may_be_obvious):
            fits &= np.abs(best) <= most * self._scale
            if not (card.is_reply or card.answer):
                fits &= chances[:, YOU] > _SOME_LEAD / start.rules.players
        for earlier in self._alike_in_kind(start, card.is_reply):
            fits &= np.abs(chances - earlier.standing.chances).max(axis=1) >= _ALIKE - 1e-9
        classic = chances[:, YOU] >= (0.2 if card.is_reply else 0.8) - 1e-9
        least_loss = np.minimum(np.abs(best), np.abs(book))
        is_clear = ~is_star & (least_loss >= margin(self._stop, matchup.book, start))
        is_pointed = is_clear & (classic != card.answer)
        weights: Floats = np.where(is_pointed, _POINTED, 1.0) * fits
        if weights[is_clear].any():  # Then a wrong answer costs a life.
            weights *= is_clear
        return weights

    def _lead_in(self, matchup: Matchup, start: State, spot: int) -> list[int]:
        """A walk away from the spot, told backwards. It keeps to where no rival doubles."""
        board = start.rules.chain
        if not start.rules.kind.shows_chances:
            return []
        walk, offers = [spot], matchup.best.solution.policy(start.layer).offers[YOU + 1 :] > 0.5
        is_quiet = np.logical_not(offers.any(axis=0))
        for _ in range(_LEAD_IN):
            ways = [to for to in board.targets[walk[-1]] if is_quiet[to] and min(board.chances[to])]
            if not ways:
                break
            tries = self._rng.choices(ways, k=2)
            walk.append(min(tries, key=lambda to: max(board.chances[to])))
        return walk[:0:-1]

    def _alike_in_kind(self, state: State, is_reply: bool) -> list[State]:
        same_kind = [old for old in self._asked if (old.doubler is not None) == is_reply]
        return [old for old in same_kind if old.rules.score == state.rules.score]

    def is_repeat(self, state: State) -> bool:
        chances = np.array(state.standing.chances)
        return any(
            np.abs(chances - old.standing.chances).max() < _ALIKE - 1e-9
            for old in self._alike_in_kind(state, state.doubler is not None)
            if old.stake == state.stake
        )

    def is_real(self, matchup: Matchup, state: State) -> bool:
        """Whether a decision that has come up in play deserves a question."""
        book, best = (each.verdict(state) for each in (matchup.book, matchup.best))
        gap = round(best.gap, 9)
        if gap < _TOO_FINE * margin(self._stop, matchup.book, state):
            return False
        if book.best != best.best:
            return gap >= NEGLIGIBLE
        if best.is_reply or best.best:
            return gap <= _OBVIOUS * self._scale
        is_ahead = state.standing.chances[YOU] > _SOME_LEAD / state.rules.players
        return is_ahead and gap < self._window

    def note(self, answer: ScoredAnswer) -> None:
        """Hear of a question that has been asked."""
        self._asked.append(answer.book.state)
        self._kinds.append(answer.book.is_reply)
        self._stars_wanted -= answer.has_a_star


def _book_says_yes(matchup: Matchup, layer: Layer, doubler: int) -> Flags:
    policy = matchup.book.solution.policy(layer)
    odds = policy.offers[YOU] if doubler == YOU else policy.takes[ReplyKey(doubler, YOU, ())]
    return odds >= 0.5


def _gains(matchup: Matchup, layer: Layer, doubler: int, by_book: bool) -> Floats:
    """What the player's yes is worth more than a no, by spot."""
    analysis = (matchup.book if by_book else matchup.best).solution.analyse(layer)
    if doubler == YOU:
        yes, no = analysis.double[:, YOU], analysis.no_double[:, YOU]
    else:
        yes, no = analysis.replies[ReplyKey(doubler, YOU, ())]
    gains: Floats = np.nan_to_num(yes - no).round(9)
    return gains
