"""What simple rules lose to the engine in real backgammon, and whether the scores are true.

A score has the luck taken out by the engine's estimates. What was really won must agree with it.
Add `sighted` or `blind` to run only that half.
"""

import sys
from pathlib import Path

from redouble.agents.arena import run_arena
from redouble.game import Rules

EXAMPLE = Path(__file__).parents[1] / "examples" / "blind.py"
SIGHTED = {
    "never doubles, always takes": "never",
    "the paper: 80% and 20%": "theory",
    "66% and 28%": "threshold:offer=0.66,take=0.28",
    "janowski": "janowski",
}
BLIND = {
    "janowski, on the pip counts": "janowski",
    "66% and 28%, on the pip counts": SIGHTED["66% and 28%"],
    "examples/blind.py": EXAMPLE,
}


def measure(bots, walks, blind):
    rules = Rules(board="backgammon")
    report = run_arena(
        bots,
        rules,
        games=2 * walks,
        seed=1,
        workers=2,
        against="perfect",
        blind=blind,
        mistakes=True,
    )
    print(f"{walks:,} walks, {'blind' if blind else 'sighted'}, {report.engine}")
    for row in report.standings:
        score, won = row.score_ci95[1] - row.score, row.ci95[1] - row.mean
        print(f"  {row.bot}: {row.score:+.3f} ±{score:.3f}; really won {row.mean:+.3f} ±{won:.3f}")
        if row.bot.startswith("the paper"):
            print(*(f"    {leak.what}: {leak.cost:.3f}" for leak in row.mistakes), sep="\n")


if __name__ == "__main__":
    if "blind" not in sys.argv:
        measure(SIGHTED, 4000, blind=False)
    if "sighted" not in sys.argv:
        measure(BLIND, 2000, blind=True)
