"""Quick questions, mostly near the thresholds."""

import json
import random
from collections import deque
from typing import TYPE_CHECKING

from ...game.doubling import Layer, askers
from ...game.engine import State, advance, asking
from ...game.errors import InputError
from ...game.rules import Rules
from .verdict import Verdict, judge

if TYPE_CHECKING:
    from ...game.solver import Solution

KINDS = ("both", "double", "take")
_SPOTS = 250
_NEAR = 0.25
"""A question this far from a tie, in equity, is asked a quarter as often as a close one."""


class Drill:
    """Draws questions so that a yes is the right answer about half the time."""

    def __init__(self, solution: "Solution", kind: str, rng: random.Random) -> None:
        self._rng = rng
        self._recent: deque[Verdict] = deque(maxlen=6)
        self._piles: dict[tuple[bool, bool], list[Verdict]] = {}
        for state in _questions(solution, rng):
            verdict = judge(solution, state)
            if not verdict.is_tie and kind != ("double" if verdict.is_reply else "take"):
                self._piles.setdefault((verdict.is_reply, verdict.best), []).append(verdict)
        if not self._piles:
            raise InputError("These rules leave nothing to decide. Allow a double, or change cube.")

    def draw(self) -> Verdict:
        pile = self._rng.choice(list(self._piles.values()))
        pile = [verdict for verdict in pile if verdict not in self._recent] or pile
        weights = [(1 + (verdict.gap / _NEAR) ** 2) ** -2 for verdict in pile]
        (verdict,) = self._rng.choices(pile, [weight + 1e-12 for weight in weights])
        self._recent.append(verdict)
        return verdict


def _questions(solution: "Solution", rng: random.Random) -> list[State]:
    """Offers, and the replies that best play leads to, with a centred cube and an owned one."""
    rules, board, first = solution.rules, solution.rules.chain, solution.top
    last_double = {1} if rules.doubles and rules.doubles > 1 else set()
    counts = sorted(({first.doubles_left - 1} | last_double) - {0, -1})
    owned = [Layer(left, seat, first.holders) for left in counts for seat in range(rules.players)]
    live = [spot for spot in range(len(board)) if not board.is_final(spot)]
    states = []
    for layer in [first, *owned]:
        for spot in rng.sample(live, min(len(live), _SPOTS)):
            for seat in askers(rules, board, layer, spot):
                offer = asking(rules, layer, spot, seat)
                states.append(offer)
                state, _ = advance(offer, offer.decision(True))
                while state.doubler is not None:
                    states.append(state)
                    state, _ = advance(state, state.decision(solution.says_yes(state)))
    return states


def write_card(state: State) -> str:
    """A decision as text, so that it can be asked again another day."""
    card = [state.position, state.layer, state.turn, state.doubler, state.replies]
    return json.dumps(card, separators=(",", ":"))


def read_card(rules: Rules, card: str) -> State:
    position, (left, last_doubler, holders), seat, doubler, replies = json.loads(card)
    layer, spot = Layer(left, last_doubler, tuple(holders)), rules.chain.spot(tuple(position))
    return asking(rules, layer, spot, seat, doubler, tuple(replies))
