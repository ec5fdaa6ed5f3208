"""Whether the triangle's regions settle on finer lattices."""

import numpy as np

from redouble.game import Rules
from redouble.game.rules import REPLY_RULES
from redouble.game.solver import solve

SIZES = 12, 24, 48, 96


def region(reply, doubles, size):
    """The share of the inner points at which A offers, and the least chance at which it does."""
    solution = solve(Rules(board="triangle", size=size, doubles=doubles, reply=reply))
    positions = np.array(solution.rules.chain.positions)
    offers = solution.policy(solution.top).offers[0]
    share, least = offers[(positions > 0).all(axis=1)].mean(), positions[offers > 0, 0].min() / size
    return f"{share:.1%} from {least:.0%}{'' if solution.is_perfect else '*'}"


def main():
    print("sizes", SIZES, "(* no equilibrium found)")
    for reply in REPLY_RULES:
        for doubles in (1, 2, 3, 8):
            print(reply, doubles, " | ".join(region(reply, doubles, size) for size in SIZES))


if __name__ == "__main__":
    main()
