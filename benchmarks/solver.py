"""Seconds to solve, board and certificate included, beside cold-started policy iteration.

Each case runs in a fresh process, and is timed after its imports.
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
from redouble.game.solver import solve
from redouble.game.solver.layers import shapes_for
from redouble.game.solver.recursion import Solved, set_up

CASES = [
    {},
    {"board": "triangle"},
    {"size": "1000"},
    {"board": "triangle", "size": "60", "doubles": "6"},
    {"board": "triangle", "size": "120", "doubles": "6"},
]


def cold_policy_iteration(rules):
    """Every layer from "never double", with nothing reused and no certificate."""
    shapes, top = shapes_for(rules), Layer.first(rules)
    below = {s.layer(0): Solved(None, *[s.seating.no_cube] * 2, 1) for s in shapes.after_a_double}
    for left in range(1, top.doubles_left + 1):
        level = {}
        for shape in [shapes[top]] if left == top.doubles_left else shapes.after_a_double:
            _, game = set_up(rules, shape, left, below, {})
            stops, seen = np.zeros_like(game.free), set()
            while stops.tobytes() not in seen:
                seen.add(stops.tobytes())
                game.walk._solver.cache_clear()
                onward = game.evaluate(stops)
                stops, _, values = game.ask(onward, stops, game.free, game.ends)
            level[shape.layer(left)] = Solved(None, values, onward, 1)
        below = level


def measure(options, method="ours"):
    return json.loads(
        subprocess.check_output([sys.executable, __file__, method, json.dumps(options)])
    )


def main():
    for options in CASES:
        pairs = [(measure(options), measure(options, "cold")[0]) for _ in range(3)]
        (seconds, megabytes, exploitability), cold = map(min, zip(*pairs, strict=True))
        print(
            f"{Rules.parse(options)}: {seconds:.2f} s, {megabytes} MB, exploitability "
            f"{exploitability:.0e}; cold {cold:.2f} s, {cold / seconds:.1f}x"
        )
    print(
        "presets:", ", ".join(f"{name} {measure(p.options)[0]:.2f}" for name, p in PRESETS.items())
    )


def child(method, options):
    rules, start = Rules.parse(json.loads(options)), time.perf_counter()
    gap = solve(rules).exploitability if method == "ours" else cold_policy_iteration(rules)
    seconds = time.perf_counter() - start
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(json.dumps([seconds, kilobytes // 1000, gap]))


if __name__ == "__main__":
    child(*sys.argv[1:]) if sys.argv[1:] else main()
