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
from .book import Book, Choice
from .habits import Belief

_DEPTH = 6
"""Past this many doubles in one game, a wrong guess costs too much, and play is perfect."""
_TESTED_DEPTH = 2
"""The same for a double that is made to see the reply."""


class Guess(NamedTuple):
    offers: Belief
    takes: Belief
    curiosity: float
    """By how many standard deviations to hope for a wrong reply that has not been ruled out."""


@keeping_factors()
def respond(book: Book, guess: Guess, seat: int) -> Strategy:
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
            offers[other] = _expected(choice, guess.offers, 0) * choice.is_asked
        if seat in book.doublers(layer):
            choice = book.choice(layer, other, True)
            hope = guess.curiosity if depth(layer) < _TESTED_DEPTH else 0
            takes[choice.question] = _expected(choice, guess.takes, hope)
        return Policy(offers, takes)

    recursion = Recursion(solution.rules, solution.utility, {other: opponent}, solution.policy)
    policies = {
        layer: solved.policy
        for layer, solved in recursion.climb(solution.top)
        if depth(layer) < _DEPTH
    }
    return lambda layer: policies.get(layer) or solution.policy(layer)


def _expected(choice: Choice, belief: Belief, hope: float) -> Floats:
    odds, doubt = belief.expect(choice.curves, choice.percents, choice.perfect)
    toward_a_mistake = 1 - 2 * choice.perfect
    expected: Floats = np.clip(odds + hope * doubt * toward_a_mistake, 0, 1)
    return expected


def joined(a: Strategy, b: Strategy) -> Strategy:
    """One strategy that plays like the first in seat A, and like the second in seat B."""

    @cache
    def join(*by_seat: Policy) -> Policy:
        offers = np.array([policy.offers[seat] for seat, policy in enumerate(by_seat)])
        takes = {question: by_seat[question.seat].takes[question] for question in by_seat[0].takes}
        return Policy(offers, takes)

    return lambda layer: join(a(layer), b(layer))
