"""Games a second on one core, beside bare walks of the same length; then scaling and memory."""

import random
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import psutil

from redouble.agents.arena.crew import LocalCrew
from redouble.agents.arena.plan import Plan
from redouble.agents.arena.tournament import Tournament
from redouble.game import Rules

FOLDER = Path(tempfile.mkdtemp())
# Two of these end each game by a fold at 80%, so it is a walk of 6 steps either way: 36 on average.
CASHER = "threshold:offer=0.8,take=0.25"
LINE, TRIANGLE = Rules(doubles=6), Rules(board="triangle", doubles=6)
REPEATS = 3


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


def arena(bots, rules, games, workers=1):
    """Games a second once play has begun, seconds in all, and the worker's memory in MB."""
    start = time.perf_counter()
    with closing(LocalCrew(workers)) as crew:
        began = None
        for progress in Tournament(Plan.of(bots, rules, games, 1), crew).run():
            if progress.phase == "Playing":
                began = began or (time.perf_counter(), progress.done)
        now = time.perf_counter()
        memory = max(c.memory_info().rss for c in psutil.Process().children()) / 1e6
    return (progress.done - began[1]) / (now - began[0]), now - start, memory


def best(measure):
    return max(measure() for _ in range(REPEATS))


def main():
    c, python = best(c_line), best(python_line)
    print(f"line 20: C {c:,.0f}/s, Python {python:,.0f}/s")
    ours = best(lambda: arena([CASHER] * 2, LINE, 4 * 10**7)[0])
    print(f"  arena {ours:,.0f}/s: {ours / c:.2f} of C, {ours / python:.0f}x Python")

    (FOLDER / "mine.py").write_text(
        "def offer(view): return view.chance >= 0.8\ndef take(view): return view.chance >= 0.25\n"
    )
    ours = best(lambda: arena([str(FOLDER / "mine.py"), CASHER], LINE, 40_000)[0])
    print(f"  a Python bot that is called {ours:,.0f}/s: {ours / python:.3f} of Python")
    source = (Path(__file__).parents[1] / "examples/any_language.py").read_text()
    (FOLDER / "piped.py").write_text(source.replace('"stateless": True', '"stateless": False'))
    ours = arena([f"exec:{sys.executable} {FOLDER / 'piped.py'}", CASHER], LINE, 2000)[0]
    print(f"  an exec: bot that is called {ours:,.0f}/s")
    ours = arena(["novice", "perfect"], LINE, 2 * 10**6)[0]
    print(f"  tabulated bots that mix their answers {ours:,.0f}/s: {ours / python:.1f}x Python")

    python = best(python_triangle)
    ours = best(lambda: arena(["never"] * 3, TRIANGLE, 12 * 10**6)[0])
    print(f"triangle 12: Python {python:,.0f}/s, arena {ours:,.0f}/s: {ours / python:.0f}x")

    (_, one, large), (_, two, _) = (arena(["theory", "bold"], LINE, 3 * 10**8, n) for n in (1, 2))
    print(f"300M games: {one:.1f} s, or {two:.1f} s with two workers: {one / two:.2f}x")
    small = arena(["theory", "bold"], LINE, 3 * 10**7)[2]
    print(f"worker memory: {small:.0f} MB for 30M games, {large:.0f} MB for 300M")


if __name__ == "__main__":
    main()
