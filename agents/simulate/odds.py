"""Walks with no cube, to set beside the exact chances."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...game.dice import game_key
from ...game.rules import Rules
from .automaton import Automaton, steps_per_lookup
from .graph import TALLIES
from .lockstep import Lockstep


def count_wins(rules: Rules, games: int, seed: int) -> Iterator[list[int]]:
    """Each seat's wins so far, after each batch of games."""
    table = Lockstep(replace(rules, doubles=0), [])
    steps = steps_per_lookup(table, 1 << 20)
    player = Automaton(table, steps) if steps else table
    batch, wins = 1 << 16, np.zeros(rules.players, np.int64)
    for start in range(0, games, batch):
        keys = game_key(seed, np.arange(start, min(games, start + batch), dtype=np.uint64))
        wins += player.play(keys).totals[TALLIES.index("wins")].round().astype(np.int64)
        yield wins.tolist()
