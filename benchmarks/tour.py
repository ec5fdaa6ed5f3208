"""Whether skill decides a tour: scripted players over 200 seeds, and the waits between tables.

Name a tier, 1 or 2, to measure only that one.
"""

import statistics
import sys
import time

from redouble.agents.bots import LADDER
from redouble.agents.tour import scripted
from redouble.agents.tour.matchup import matchup
from redouble.agents.tour.moments import Finished
from redouble.agents.tour.run import Tour
from redouble.agents.tour.tiers import TIERS
from redouble.game import Rules
from redouble.game.solver import solve

SEEDS = 200
PLAYERS = {
    "Space and t": scripted.SPACE_AND_T,
    "80% and 20%": scripted.EIGHTY_TWENTY,
    **{kind.__name__.lower(): scripted.like(kind()) for kind in LADDER[:-1]},
    "the book": scripted.BOOK,
    "best response": scripted.BEST,
}


def balance(tier):
    results = {name: [] for name in PLAYERS}
    for seed in range(SEEDS):  # One seed's tables are solved once for all players.
        for name, script in PLAYERS.items():
            tour = scripted.play(script, seed, tier)
            results[name].append((tour.is_won, tour.score, len(tour.sheets), len(tour.answers)))
    for name, runs in results.items():
        won, scores, tables, decisions = zip(*runs, strict=True)
        whole = [made for is_won, made in zip(won, decisions, strict=True) if is_won] or [0]
        print(
            f"tier {tier}, {name}: wins {statistics.mean(won):.1%}, "
            f"score {statistics.mean(scores):.0f} ± {2 * statistics.stdev(scores) / SEEDS**0.5:.0f}"
            f", reaches table {statistics.mean(tables):.1f}, "
            f"{min(whole)} to {max(whole)} decisions in a won run"
        )


def longest_wait(seed):
    """With nothing solved ahead of time, which the screen does while the player thinks."""
    matchup.cache_clear()
    tour, longest = Tour(seed), 0
    while not isinstance(tour.moment, Finished):
        began = time.perf_counter()
        tour.advance(True if tour.wants_answer else None)
        longest, tour.lives = max(longest, time.perf_counter() - began), 3
    return longest


if __name__ == "__main__":
    solve(Rules(size=10))
    began = time.perf_counter()
    solve(Rules(board="triangle", doubles=3))
    baseline = time.perf_counter() - began
    wait = max(map(longest_wait, range(12)))
    print(f"longest wait {wait:.2f} s, {wait / baseline:.1f} times a solve of the triangle")
    for tier in map(int, sys.argv[1:] or TIERS):
        balance(tier)
