"""The best response to everything that the opponent might be, each by how likely it is.

A response to the likeliest habit alone stakes everything on one guess. This one gives up a
gain wherever the habits that would punish it are likely enough to outweigh it.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from ....game.doubling import Layer
from ....game.solver.policy import Floats, Policy, Strategy
from ....game.solver.recursion import Recursion
from ....game.solver.walk import keeping_factors
from .book import Book, BookChoice
from .habits import Belief

_DEPTH = 6
"""Past this many doubles in one game, a wrong guess costs too much, and play is perfect."""
_TESTED_DEPTH = 2
"""The same for a double that is made to see the reply."""
_HOPE_OF_A_TAKE, _HOPE_OF_A_FOLD = 2.0, 0.5
"""In standard deviations. Holding a double back risks little; doubling too soon risks much."""


class Beliefs(NamedTuple):
    offers: Belief
    takes: Belief
    fold_limit: int
    """The best chance, in percent, that the opponent may be counted on to give up wrongly."""
    offer_limit: int
    """The worst chance with which the opponent may be counted on to double wrongly."""
    is_testing: bool
    """Whether to hope for any wrong reply that has not been ruled out, and so to find out."""


@keeping_factors()
def respond(book: Book, guess: Beliefs, seat: int) -> Strategy:
    """The strategy for this seat. Where nothing is gained, it keeps to perfect play."""
    solution, other = book.solution, 1 - seat

    def depth(layer: Layer) -> int:
        return solution.top.doubles_left - layer.doubles_left

    def opponent(layer: Layer) -> Policy:
        perfect = solution.policy(layer)
        if depth(layer) >= _DEPTH:
            return perfect
        offers, takes = perfect.offers.astype(float), dict(perfect.takes)
        if other in book.doublers(layer):
            choice = book.choice(layer, other, False)
            odds, _ = guess.offers.expect(choice.curves, choice.percents, choice.perfect)
            is_seen = choice.percents >= guess.offer_limit
            offers[other] = odds.clip(0, choice.perfect + is_seen) * choice.is_asked
        if seat in book.doublers(layer):
            choice = book.choice(layer, other, True)
            hopeful = guess.is_testing and depth(layer) < _TESTED_DEPTH
            takes[choice.question] = _takes(choice, guess, hopeful=hopeful)
        return Policy(offers, takes)

    recursion = Recursion(solution.rules, solution.utility, {other: opponent}, solution.policy)
    policies = {
        layer: solved.policy
        for layer, solved in recursion.climb(solution.top)
        if depth(layer) < _DEPTH
    }
    return lambda layer: policies.get(layer) or solution.policy(layer)


def _takes(choice: BookChoice, guess: Beliefs, *, hopeful: bool) -> Floats:
    odds, doubt = guess.takes.expect(choice.curves, choice.percents, choice.perfect)
    if hopeful:
        odds += doubt * np.where(choice.perfect, -_HOPE_OF_A_FOLD, _HOPE_OF_A_TAKE)
    is_unseen = choice.percents > guess.fold_limit
    return odds.clip(choice.perfect * is_unseen, 1)


def joined(a: Strategy, b: Strategy) -> Strategy:
    """One strategy that plays like the first in seat A, and like the second in seat B."""

    @cache
    def join(*by_seat: Policy) -> Policy:
        offers = np.array([policy.offers[seat] for seat, policy in enumerate(by_seat)])
        takes = {question: by_seat[question.seat].takes[question] for question in by_seat[0].takes}
        return Policy(offers, takes)

    return lambda layer: join(a(layer), b(layer))
