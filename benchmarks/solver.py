"""Seconds to solve, board and certificate included, beside cold-started policy iteration.

Each case runs in a fresh process, and is timed after its imports. A match is every score of it.
"""

import json
import resource
import subprocess
import sys
import time

import numpy as np

from redouble.agents.table.presets import PRESETS
from redouble.game import Rules
from redouble.game.doubling import Layer
from redouble.game.rules import LIKE_BACKGAMMON
from redouble.game.solver import solve
from redouble.game.solver.layers import shapes_for
from redouble.game.solver.match import MatchTable
from redouble.game.solver.recursion import Solved, levels, set_up
from redouble.game.solver.scores import score_grid

CASES = [
    {},
    {"board": "triangle"},
    {"size": "1000"},
    {"board": "triangle", "size": "60", "doubles": "6"},
    {"board": "triangle", "size": "120", "doubles": "6"},
    LIKE_BACKGAMMON | {"match": "7"},
    LIKE_BACKGAMMON | {"match": "25"},
]


def cold_policy_iteration(rules, table):
    """Every layer from "never double", with nothing reused and no certificate."""
    shapes, utility, top = shapes_for(rules), table.utility(rules), Layer.first(rules)
    solved = {}
    for layer in (layer for level in levels(rules, top) for layer in level):
        shape, terms = shapes[layer], utility.terms(layer.doubles_left)
        values = onward = shape.seating.payout(terms.gammons)
        if layer.doubles_left and shape.trees:
            _, game = set_up(rules, shape, layer.doubles_left, terms, solved, {})
            stops, seen = np.zeros_like(game.free), set()
            while stops.tobytes() not in seen:
                seen.add(stops.tobytes())
                onward = game.evaluate(stops)
                stops, _, values = game.ask(onward, stops, game.free, game.ends)
        solved[layer] = Solved(None, values, onward, 1)
    return float(utility.of(values[rules.chain.start], top.doubles_left)[0])


def cold(rules):
    table = MatchTable(lambda game: cold_policy_iteration(game, table))
    table.value(rules)


def ours(rules):
    scores = score_grid(rules).values() if rules.match else ()
    return max([solve(rules).exploitability, *(score.exploitability for score in scores)])


def measure(options, method="ours"):
    return json.loads(
        subprocess.check_output([sys.executable, __file__, method, json.dumps(options)])
    )


def main():
    for options in CASES:
        pairs = [(measure(options), measure(options, "cold")[0]) for _ in range(3)]
        (seconds, megabytes, exploitability), slow = map(min, zip(*pairs, strict=True))
        print(
            f"{Rules.parse(options)}: {seconds:.2f} s, {megabytes} MB, exploitability "
            f"{exploitability:.0e}; cold {slow:.2f} s, {slow / seconds:.1f}x"
        )
    solvable = [each for each in PRESETS.values() if not each.rules.kind.is_real]
    print("presets:", ", ".join(f"{p.name} {measure(p.options)[0]:.2f}" for p in solvable))


def child(method, options):
    rules, start = Rules.parse(json.loads(options)), time.perf_counter()
    gap = ours(rules) if method == "ours" else cold(rules)
    seconds = time.perf_counter() - start
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(json.dumps([seconds, kilobytes // 1000, gap]))


if __name__ == "__main__":
    child(*sys.argv[1:]) if sys.argv[1:] else main()
