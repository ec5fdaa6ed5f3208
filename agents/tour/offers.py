"""The two offers before a table. Each changes its first game, and has an exact worth."""

import math
import random
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from ...game.rules import SEATS
from ...game.state import State, new_game
from .matchup import matchup
from .route import YOU, Stop

_CASH = "0.1", "0.2", "0.3", "0.4", "0.5"
_LEADS = 5, 10, 15, 20, 25
"""In percent."""
_WORTHLESS = 1e-3
_CLEAR, _LOPSIDED = 1.25, 2.5
"""The better offer is worth between these multiples of the other."""


class Perk(NamedTuple):
    title: str
    text: str
    lesson: str
    """Told once the choice is made."""


OWN_CUBE = Perk(
    "Own the cube",
    "Only you may make the first double.",
    "You can double them, and they cannot double you out of a game that you might still win.",
)
HEAD_START = Perk(
    "A head start",
    "Start with a {} chance, not {}.",
    "A lead is worth more than it looks: you need only reach a double, not the end.",
)
CASH = Perk(
    "Cash", "Be paid {} of the stake now, and play as usual.", "Cash is worth just what it says."
)
HIGH_STAKES = Perk(
    "High stakes",
    "Play for twice the stake, win or lose.",
    "It doubles your edge: the worse your rival plays, the more it is worth.",
)
BIG_FINISH = Perk(
    "A big finish",
    "If the token reaches your end, half of the time you win twice the stake: a gammon.",
    "It pays only if the game is played out, and many end in a fold.",
)
POINT = Perk("A point ahead", "Start the match 1-0 up.", "A point in hand can never be lost.")
SETBACK = Perk(
    "A point off",
    "Your rival needs one more point than the score says.",
    "A point matters most to whoever is nearly home.",
)


class Offer(NamedTuple):
    perk: Perk
    start: State
    figures: tuple[str, ...] = ()
    cash: Fraction = Fraction(0)
    worth: float = 0
    """What it adds, with best play against this rival: points, or chance of the match."""

    @property
    def text(self) -> str:
        return self.perk.text.format(*self.figures)


def start_at(state: State, spot: int) -> State:
    return state.at(state.rules.chain.positions[spot])


def _head_starts(usual: State) -> Iterator[Offer]:
    board, even = usual.rules.chain, usual.standing.exact_chances[YOU]
    if usual.rules.players == 2:
        leads = [Fraction(lead, 100) for lead in _LEADS]
    else:
        leads = [Fraction(1, 12), Fraction(1, 6)]
    for lead in leads:
        spots = [spot for spot, chances in enumerate(board.chances) if chances[YOU] == even + lead]
        if spots:
            fairest = max(spots, key=lambda spot: min(board.chances[spot]))
            figures = f"{float(even + lead):.0%}", f"{float(even):.0%}"
            yield Offer(HEAD_START, start_at(usual, fairest), figures)


def _possible(stop: Stop) -> Iterator[Offer]:
    rules, usual = stop.rules, new_game(stop.rules)
    if rules.players == 2:
        yield Offer(OWN_CUBE, new_game(replace(rules, owner=SEATS[YOU])))
    if rules.kind.shows_chances:
        yield from _head_starts(usual)
    if rules.score is None:
        yield Offer(HIGH_STAKES, usual._replace(stake=2 * usual.stake))
        yield from (Offer(CASH, usual, (cash,), Fraction(cash)) for cash in _CASH)
        if "gammons" in rules.kind.options and not rules.gammons:
            yield Offer(BIG_FINISH, new_game(replace(rules, gammons=(Fraction(1, 2), Fraction(0)))))
    elif stop.is_final:
        yield Offer(POINT, new_game(replace(rules, score=(1, 0))))
    elif rules.score[1]:
        yield Offer(SETBACK, new_game(replace(rules, score=(rules.score[0], rules.score[1] - 1))))


def offers_at(stop: Stop, seed: int) -> tuple[Offer, Offer]:
    """Two of different kinds, close enough to need thought, in either order."""
    rng = random.Random(f"offers {seed} {stop.number}")

    def worth(start: State) -> float:
        return matchup(start.rules, stop.style).worth(start)

    def awkwardness(pair: tuple[Offer, Offer]) -> float:
        less, more = sorted(offer.worth for offer in pair)
        if less < _WORTHLESS:  # It can be, against a shark that changes its play with the rules.
            return math.inf
        return round(max(0, _CLEAR - more / less, more / less - _LOPSIDED), 6)

    usual = worth(new_game(stop.rules))
    valued = [o._replace(worth=worth(o.start) + float(o.cash) - usual) for o in _possible(stop)]
    pairs = [(a, b) for a, b in combinations(valued, 2) if a.perk != b.perk]
    least = min(map(awkwardness, pairs))
    pairs = [pair for pair in pairs if awkwardness(pair) == least]
    # Kinds first, or those that come in many sizes would crowd out the rest.
    kinds = rng.choice(sorted({(a.perk, b.perk) for a, b in pairs}))
    first, second = rng.sample(rng.choice([p for p in pairs if (p[0].perk, p[1].perk) == kinds]), 2)
    return first, second
