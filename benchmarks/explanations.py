"""Read the tutor's sentences back over many real decisions, and count those that are false.

python benchmarks/explanations.py [FULL [QUICK [SEED]]]
"""

import sys
from itertools import chain, islice
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from redouble.tui.text import explain
from support.explanations import CLAIMS, decisions, read_back


def main(full=400, quick=5000, seed=1):
    """Only a full verdict has market losers, but it takes a hundred times as long."""
    made, false, lengths, count = set(), 0, [], full + quick
    for verdict in chain(islice(decisions(seed), full), islice(decisions(-seed - 1, True), quick)):
        claims, wrong = read_back(verdict)
        made |= claims
        false += bool(wrong)
        lengths.append(len(explain.why(verdict).split()))
        if wrong:
            print(wrong, "in:", explain.action(verdict), explain.why(verdict), flush=True)
    print(f"{false} of {count:,} explanations make a false claim.")
    print(f"They make {len(made)} of the {len(CLAIMS)} kinds of claim that are checked.")
    print(f"Words in one: {median(lengths):g} at the median, and {max(lengths)} at most.")
    return int(false > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
