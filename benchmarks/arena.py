"""Games a second on one core, beside bare walks of the same length; then scaling and memory."""

import random
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

from redouble.agents.arena.plan import Plan
from redouble.agents.arena.tournament import Tournament
from redouble.agents.arena.workers.pool import LocalPool
from redouble.game import Rules

FOLDER = Path(tempfile.mkdtemp())
# Two of these end each game by a fold at 80%, so it is a walk of 6 steps either way: 36 on average.
CASHER = "threshold:offer=0.8,take=0.25"
LINE, TRIANGLE = Rules(doubles=6), Rules(board="triangle", doubles=6)
ROUNDS = 5


def c_line(games=10**7):
    subprocess.run(
        ["cc", "-O2", "-o", FOLDER / "walk", Path(__file__).with_name("walk.c")], check=True
    )
    return games / float(subprocess.check_output([FOLDER / "walk", str(games), "6"]).split()[0])


def python_line(games=100_000):
    start, flip = time.perf_counter(), random.getrandbits
    for _ in range(games):
        at = 0
        while -6 < at < 6:
            at += 1 if flip(1) else -1
    return games / (time.perf_counter() - start)


def python_triangle(games=20_000):
    start = time.perf_counter()
    moves = [(i, j) for i in range(3) for j in range(3) if i != j]
    for _ in range(games):
        at = [4, 4, 4]
        while 12 not in at:
            gainer, loser = random.choice(moves)
            at[gainer] += 1
            at[loser] -= 1
            if not at[loser]:
                number = at[gainer]
                while 0 < number < 12:
                    number += 1 if random.getrandbits(1) else -1
                at = [12]
    return games / (time.perf_counter() - start)


class Run(NamedTuple):
    speed: float
    """Games a second, once play has begun."""
    seconds: float
    megabytes: float


def arena(bots, rules, games, workers=1):
    start, began, memory = time.perf_counter(), None, 0
    with closing(LocalPool(workers)) as pool:
        for progress in Tournament(Plan.of(bots, rules, games, 1), pool).run():
            if progress.phase == "Playing":
                began = began or (time.perf_counter(), progress.done, psutil.Process().children())
                memory = max(memory, began[2][0].memory_info().rss / 1e6)
        now = time.perf_counter()
    return Run((progress.done - began[1]) / (now - began[0]), now - start, memory)


def compare(title, bots, rules, games, **baselines):
    """The two sides take turns, because a shared machine's speed drifts."""
    rounds = [
        (arena(bots, rules, games).speed, *(measure() for measure in baselines.values()))
        for _ in range(ROUNDS)
    ]
    ratios = (
        f"{median(r[0] / r[i] for r in rounds):.3g}x {name} ({median(r[i] for r in rounds):,.0f}/s)"
        for i, name in enumerate(baselines, start=1)
    )
    print(f"{title}: {median(r[0] for r in rounds):,.0f}/s, {', '.join(ratios)}")


def main():
    mine, piped = FOLDER / "mine.py", FOLDER / "piped.py"
    mine.write_text(
        "def offer(view): return view.chance >= 0.8\ndef take(view): return view.chance >= 0.25\n"
    )
    source = (Path(__file__).parents[1] / "examples/any_language.py").read_text()
    piped.write_text(source.replace('"stateless": True', '"stateless": False'))

    compare("line 20", [CASHER] * 2, LINE, 4 * 10**7, C=c_line, Python=python_line)
    compare("triangle 12", ["never"] * 3, TRIANGLE, 12 * 10**6, Python=python_triangle)
    compare("mixed answers", ["novice", "perfect"], LINE, 10**6, Python=python_line)
    compare("a Python bot, called", [str(mine), CASHER], LINE, 40_000, Python=python_line)
    command = f"exec:{sys.executable} {piped}"
    compare("an exec: bot, called", [command, CASHER], LINE, 400, Python=python_line)

    one, two = (arena(["theory", "bold"], LINE, 3 * 10**8, workers) for workers in (1, 2))
    print(f"300M games: {one.seconds:.1f} s; two workers are {one.seconds / two.seconds:.2f}x")
    small = arena(["theory", "bold"], LINE, 3 * 10**7)
    print(f"peak memory: {small.megabytes:.0f} MB for 30M games, {one.megabytes:.0f} MB for 300M")


if __name__ == "__main__":
    main()
