"""Players with no keyboard, by which the tour's balance is measured."""

import random
from collections.abc import Callable
from typing import NamedTuple

from ...game.state import State
from ..bots.ladder import Perfect
from ..interface import View, ask
from .matchup import matchup
from .moments import Asked, Choosing, Finished
from .route import YOU, Stop
from .run import Tour


class ScriptedPlayer(NamedTuple):
    says_yes: Callable[[State, Stop, random.Random], bool]
    knows_offers: bool = False
    """If not, it tosses a coin for them."""


def _eighty_twenty(state: State, stop: Stop, rng: random.Random) -> bool:
    return 5 * state.standing.exact_chances[YOU] >= (4 if state.doubler is None else 1)


def like(bot: Perfect) -> ScriptedPlayer:
    def says_yes(state: State, stop: Stop, rng: random.Random) -> bool:
        return rng.random() < ask(bot, View.of(state, (), rng))

    return ScriptedPlayer(says_yes)


SPACE_AND_T = ScriptedPlayer(lambda state, stop, rng: state.doubler is not None)
EIGHTY_TWENTY = ScriptedPlayer(_eighty_twenty)
BOOK = ScriptedPlayer(
    lambda state, stop, rng: matchup(state.rules, stop.style).book.solution.says_yes(state)
)
BEST = ScriptedPlayer(
    lambda state, stop, rng: matchup(state.rules, stop.style).says_yes(state), True
)


def play(script: ScriptedPlayer, seed: int, tier: int = 1) -> Tour:
    tour, rng = Tour(seed, tier), random.Random(seed)
    while not isinstance(moment := tour.skip(), Finished):
        if isinstance(moment, Asked):
            tour.advance(script.says_yes(moment.state, tour.sheet.stop, rng))
        elif isinstance(moment, Choosing):
            first, second = moment.offers
            tour.advance(first.worth > second.worth if script.knows_offers else rng.random() < 0.5)
    return tour
