"""Learn when to double by trial and error in the PettingZoo environment, then enter the arena.

Needs the `rl` extra. Usage: python examples/learn_threshold.py [GAMES]
"""

import sys
from functools import partial

from redouble.agents.arena import run_arena
from redouble.agents.rl import DOUBLE, FOLD, TAKE, WAIT, as_bot, env

game = env(opponents="theory")


def policy(threshold, seen):
    """Double from the threshold, and take from 20%."""
    chance = round(float(seen["observation"][0]), 6)
    if seen["action_mask"][TAKE]:
        return TAKE if chance >= 0.2 else FOLD
    return DOUBLE if chance >= threshold else WAIT


def reward(threshold, seed):
    game.reset(seed=seed)
    while not game.terminations["player_0"]:
        game.step(policy(threshold, game.observe("player_0")))
    return game.rewards["player_0"]


games = int(sys.argv[1]) if sys.argv[1:] else 1500
# Every candidate plays the same walks, so that luck cancels.
totals = {t: sum(reward(t, seed) for seed in range(games)) for t in (0.6, 0.7, 0.8, 0.9)}
best = max(totals, key=totals.get)
print(f"Learned to double from {best:.0%}.")
bots = {"learned": as_bot(partial(policy, best)), "bold": "bold"}
for row in run_arena(bots, games=10_000, seed=1).standings:
    print(f"{row.bot:<10}{row.score:+.3f}")
