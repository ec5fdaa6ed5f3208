"""A stateless likeness of a bot that keeps state: how often it says yes at each chance."""

from collections import Counter
from functools import cache

import numpy as np

from ...game.doubling import Layer
from ...game.rules import Rules
from ...game.solver.layers import Shape, shapes_for
from ...game.solver.policy import Floats, Policy, Strategy
from ...game.state import new_game
from ..interface import Agent
from .graph import Edge, Graph
from .one_by_one import Contestant, play

_GAMES, _STEPS = 1000, 48
_RIVALS_DOUBLE = 0.1
_SEED = 0x57A2D12
"""Its own walks, so that the likeness owes nothing to the games that it will be compared with."""


def stand_in(agent: Agent, rules: Rules) -> Strategy:
    shapes, seen = shapes_for(rules), _watch(agent, rules)

    def odds(shape: Shape, seat: int, is_reply: bool) -> Floats:
        chances, found = shape.seating.chances[:, seat], np.zeros(len(rules.chain))
        for rivals, counts in enumerate(seen[int(is_reply)]):
            if (steps := np.flatnonzero(counts.any(axis=1))).size:
                shares = counts[steps, 1] / counts[steps].sum(axis=1)
                spots = shape.seating.still_in.sum(axis=1) == rivals + 1
                found[spots] = np.interp(_STEPS * chances[spots], steps, shares)
        return found

    @cache
    def policy(shape: Shape) -> Policy:
        offers = np.array([odds(shape, seat, False) for seat in range(rules.players)])
        takes = {asked: odds(shape, asked.seat, True) for asked in shape.questions}
        return Policy(offers * shape.may_offer, takes)

    return lambda layer: policy(shapes[layer])


def _watch(agent: Agent, rules: Rules) -> Floats:
    """A bot's noes and yeses: by kind of question, number of rivals still in, and chance."""

    def erratic(layer: Layer) -> Policy:
        shape = shapes_for(rules)[layer]
        takes = dict.fromkeys(shape.questions, np.ones(len(rules.chain)))
        return Policy(_RIVALS_DOUBLE * shape.may_offer, takes)

    graph, rival = Graph(new_game(rules)), Contestant(cache(erratic))
    seen: Floats = np.zeros((2, rules.players, _STEPS + 1, 2))
    edges = Counter[Edge]()
    for number in range(_GAMES):
        me = number % rules.players
        seats = [Contestant(agent=agent) if seat == me else rival for seat in range(rules.players)]
        path = play(graph, seats, _SEED, number, lambda: None)
        edges.update(edge for edge in path if edge.source.turn == me)
    for edge, times in edges.items():
        node, here = edge.source, edge.source.state.standing
        step, rivals = round(_STEPS * here.chances[node.state.decider]), sum(here.still_in) - 1
        seen[int(node.is_reply), rivals, step, int(edge is node.edges[1])] += times
    return seen
