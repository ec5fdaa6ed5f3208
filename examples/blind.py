"""Judges the checkers for itself, from seven features a side and a straight-line fit.

redouble arena examples/blind.py janowski --against perfect --board backgammon --blind

To fit the weights again:

redouble dataset positions.csv --seed 1
python examples/blind.py positions.csv
"""

import csv
import math
import sys

WEIGHTS = [
    0.047, 0.793, 0.925, 0.136, 0.2,
    0.036, 0.134, -0.255, -0.114, 0.004, 0.055, 0.147,
    -0.062, -0.144, 0.301, 0.132, 0.029, -0.096, -0.158,
]  # fmt: skip


def pips(side):
    return sum(point * count for point, count in enumerate(side, start=1))


def waste(side):
    """The pips that checkers stacked on the lowest points will throw away."""
    return 2.5 * max(0, side[0] - 1) + 1.5 * max(0, side[1] - 1) + 0.7 * max(0, side[2] - 2)


def rearmost(side):
    return max(point for point, count in enumerate(side, start=1) if count)


def shape(side):
    """A side has 25 counts: its points 1 to 24, and then the bar."""
    made = [count >= 2 for count in side[:24]]
    prime = max(sum(made[start : start + 6]) for start in range(1, 6))
    blots, anchored = side[:18].count(1), any(made[17:22])
    return [sum(made[:6]), prime**2 / 6, side[24], sum(side[18:]), blots, anchored, 15 - sum(side)]


def features(own, rival):
    """With `own` on roll. The first three are for a race, and the rest for contact."""
    ours, theirs = pips(own) + waste(own), pips(rival) + waste(rival)
    lead = math.tanh((theirs - ours + 4) / math.sqrt(ours + theirs))
    if rearmost(own) + rearmost(rival) <= 25:
        return [1, lead, (sum(rival) - sum(own)) / 15] + [0] * 16
    return [0, 0, 0, 1, lead, *shape(own), *shape(rival)]


def equity(own, rival):
    """What the side on roll can expect with no cube, gammons included."""
    return sum(weight * value for weight, value in zip(WEIGHTS, features(own, rival), strict=True))


def offer(view):
    # A rival who keeps doubling has seen something, so ask for more as the stake grows.
    needed = {1: 0.45, 2: 0.6}.get(view.stake, math.inf)
    return equity(*view.checkers) >= needed


def take(view):
    own, rival = view.checkers
    return equity(rival, own) <= 0.5


if __name__ == "__main__":
    import numpy as np

    with open(sys.argv[1]) as file:  # noqa: PTH123
        rows = list(csv.DictReader(file))
    sides = [
        [[int(row[f"{s}_{n}"]) for n in range(1, 26)] for s in ("own", "rival")] for row in rows
    ]
    equities = [float(row["equity"]) for row in rows]
    weights = np.linalg.lstsq(np.array([features(*each) for each in sides]), equities, None)[0]
    print("WEIGHTS =", weights.round(3).tolist())
