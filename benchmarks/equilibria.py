"""Where three and four players need mixing, what it costs, and whether any rules go unsolved.

Seconds are of CPU time. Each line also gives the estimate that users are warned with.
"""

import time
from dataclasses import replace
from itertools import product

from redouble.game import Rules
from redouble.game.rules import REPLY_RULES
from redouble.game.solver import solve
from redouble.game.solver.effort import rough_seconds
from redouble.game.solver.recursion import levels

UNLIMITED = [
    *(Rules(board="triangle", size=size) for size in range(6, 37, 3)),
    Rules(board="hexagon"),
    Rules(board="tree"),
    Rules(board="simplex"),
]
STEEP = [
    Rules(board="triangle", size=size, cube=cube, jumps=jumps, doubles=6)
    for size, cube, jumps in product((12, 15), ("1,3", "1,4", "2,3"), (None, "1:3,3:1"))
]


def measure(rules):
    start = time.process_time()
    solution = solve(rules)
    seconds = time.process_time() - start
    layers = [layer for level in levels(rules, solution.top) for layer in level]
    offers = [solution.policy(layer).offers for layer in layers]
    tosses = [int(((odds > 0) & (odds < 1)).sum()) for odds in offers]
    print(
        f"{rules}: {seconds:.2f} s (estimate {rough_seconds(rules):.2f}), "
        f"exploitability {solution.exploitability:.0e}, largest equity {max(solution.sizes):.3g}, "
        f"{sum(map(bool, tosses))} of {len(tosses)} layers mixed, at up to {max(tosses)} points"
    )
    return seconds, solution.is_perfect


def main():
    every = [replace(rules, reply=reply) for rules in UNLIMITED + STEEP for reply in REPLY_RULES]
    found = {rules: measure(rules) for rules in every}
    mixed, pure = (found[Rules(board="triangle", reply=reply)][0] for reply in ("all", "any"))
    print(f"Triangle 12 under all: {mixed:.2f} s, {mixed / pure:.1f}x the pure game under any")
    failed = [str(rules) for rules, (_, is_perfect) in found.items() if not is_perfect]
    print(f"Not perfect, of {len(found)}:", *failed or ["none"], sep="\n  ")


if __name__ == "__main__":
    main()
