"""One game solved, and checked by a separate best response for each seat."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..doubling import Layer
from ..rules import Rules
from .policy import Policy, Strategy
from .recursion import Level, Recursion
from .utility import Utility
from .walk import keeping_factors


class Equilibrium(NamedTuple):
    layers: Level
    exploitability: float
    """The most that a seat which is not fixed gains by deviating, in any layer and position."""


@keeping_factors()
def find_equilibrium(
    rules: Rules,
    top: Layer,
    utility: Utility,
    fixed: Mapping[int, Strategy],
    report: Callable[[int], None] = lambda _: None,
) -> Equilibrium:
    """`report` is told how many layers are done."""
    layers: Level = {}

    def policy(layer: Layer) -> Policy:
        return layers[layer].policy

    seats = set(range(rules.players))
    free = sorted(seats - fixed.keys())
    # The best responses climb beside the equilibrium, while its factors are still at hand.
    responses = {
        seat: Recursion(rules, utility, dict.fromkeys(seats - {seat}, policy), policy).climb(top)
        for seat in free
        if len(free) > 1  # A lone chooser's play is a best response already.
    }
    exploitability = 0.0
    recursion = Recursion(rules, utility, fixed, pulse=lambda: report(len(layers)))
    for layer, solved in recursion.climb(top):
        layers[layer] = solved
        for seat, response in responses.items():
            _, best = next(response)
            gain = (best.values[:, seat] - solved.values[:, seat]).max()
            exploitability = max(exploitability, float(gain))
        report(len(layers))
    return Equilibrium(layers, exploitability)
