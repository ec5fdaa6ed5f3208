"""Learn when to double by trial and error in the PettingZoo environment, then enter the arena.

Needs the `rl` extra. Usage: python examples/learn_threshold.py [GAMES]
"""

import sys

from redouble.agents.arena import run_arena
from redouble.agents.rl import env

WAIT, DOUBLE, FOLD, TAKE = range(4)
game = env()


def reward(threshold, seed):
    """One game against a player who doubles from 80%. Both take from 20%."""
    game.reset(seed=seed)
    offer_from = {"player_0": threshold, "player_1": 0.8}
    for agent in game.agent_iter():
        seen, _, is_over, _, _ = game.last()
        if is_over:
            return game.rewards["player_0"]
        chance = round(float(seen["observation"][0]), 6)
        if seen["action_mask"][TAKE]:
            game.step(TAKE if chance >= 0.2 else FOLD)
        else:
            game.step(DOUBLE if chance >= offer_from[agent] else WAIT)
    raise AssertionError("every game ends")


games = int(sys.argv[1]) if sys.argv[1:] else 1500
# Every candidate plays the same walks, so that luck cancels.
totals = {t: sum(reward(t, seed) for seed in range(games)) for t in (0.6, 0.7, 0.8, 0.9)}
best = max(totals, key=totals.get)
print(f"Learned to double from {best:.0%}.")
for row in run_arena([f"threshold:offer={best},take=0.2", "bold"], games=10_000, seed=1).standings:
    print(f"{row.bot:<32}{row.mean:+.3f}")
