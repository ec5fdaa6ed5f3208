"""What the arena must do for a class: sure scores, quick users' bots, and thirty entries at once.

Give a folder that holds an older `redouble` package to time that beside it.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

FOLDER = Path(tempfile.mkdtemp())
EXAMPLES = Path(__file__).parents[1] / "examples"
LADDER = ("novice", "casual", "strong", "expert", "perfect")
ROUNDS = 3

BOT = """
class Bot:
    def __init__(self):
        self.was_doubled_early = False

    def offer(self, view):
        return view.chance >= {offer} + 0.05 * self.was_doubled_early{dither}

    def take(self, view):
        self.was_doubled_early |= view.chance > 0.3
        return view.chance >= {take}
"""
LEARNS = """
    def game_over(self, result):
        self.was_doubled_early &= result.payoffs[result.seat] > 0
"""


def arena(*arguments, package=None):
    """A whole command: its report, and the seconds that it took."""
    environment = os.environ | ({"PYTHONPATH": package} if package else {})
    command = [sys.executable, "-m", "redouble.tui.cli", "arena", *map(str, arguments), "--json"]
    start = time.perf_counter()
    printed = subprocess.run(
        command, cwd=FOLDER, env=environment, stdout=subprocess.PIPE, check=True
    ).stdout
    return json.loads(printed), time.perf_counter() - start


def beside_older(older, *arguments):
    """The two take turns, with a new seed each round."""
    reports, times, ratios = [], [], []
    for seed in range(1, ROUNDS + 1):
        report, seconds = arena(*arguments, "--seed", seed)
        reports.append(report)
        times.append(seconds)
        if older:
            ratios.append(seconds / arena(*arguments, "--seed", seed, package=older)[1])
    ratio = f", {median(ratios):.2f} of the older one's time" if older else ""
    return reports, f"{median(times):.1f} s{ratio}"


def ladder(older):
    for board in ("line", "triangle"):
        reports, timing = beside_older(older, "--board", board)
        widest = (
            max(r["score_ci95"][1] - r["score"] for r in each["standings"] if r["bot"] in LADDER)
            for each in reports
        )
        print(f"{board}: the ladder within {', '.join(f'±{w:.4f}' for w in widest)}; {timing}")


def round_trips(program, count=20_000):
    """A second, for the same program and a typical question, with no game behind it."""
    question = b'{"type":"offer","id":1,"view":{"chance":0.5},"events":[]}\n'
    with subprocess.Popen(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        start = time.perf_counter()
        for _ in range(count):
            child.stdin.write(question)
            child.stdin.flush()
            child.stdout.readline()
        return count / (time.perf_counter() - start)


def piped():
    source = (EXAMPLES / "any_language.py").read_text().replace('"stateless": True', "")
    with_until = source.replace('"type": "answer",', '"type": "answer", "until": 0.8,')
    for title, text, games in (("exec:", source, 3000), ("with until", with_until, 30_000)):
        (program := FOLDER / "piped.py").write_text(text)
        bots = f"exec:{sys.executable} {program}", "perfect"
        rounds = [
            (games / arena(*bots, "--games", games)[1], round_trips([sys.executable, program]))
            for _ in range(ROUNDS)
        ]
        speed, trips = map(median, zip(*rounds, strict=True))
        print(f"{title} {speed:,.0f} games/s, start included; a bare pipe {trips:,.0f} trips/s")


def pair(older):
    (FOLDER / "a.py").write_text(BOT.format(offer=0.8, take=0.2, dither=""))
    (FOLDER / "b.py").write_text(BOT.format(offer=0.75, take=0.25, dither=""))
    for games in (10_000, 100_000):
        timing = beside_older(older, "a.py", "b.py", "--games", games)[1]
        print(f"two Python bots, {games:,} games: {timing}")


def thirty():
    """A third use `random`, a sixth have a folder of their own, and a tenth learn."""
    for number in range(30):
        dither = " + random.random() / 20" if number % 3 == 0 else ""
        source = BOT.format(offer=0.62 + number / 120, take=0.15 + number % 5 / 25, dither=dither)
        name = f"pupil{number}/bot.py" if number % 6 == 1 else f"pupil{number}.py"
        (path := FOLDER / "class" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text("import random\n" + source + (LEARNS if number % 10 == 2 else ""))
    for workers in (2, 1):
        options = "--games", 1000, "--seed", 1, "--workers", workers, "--report", "report"
        seconds = arena("class", *options)[1]
        print(f"30 entries with reports, {workers} worker(s): {seconds:.0f} s, in {FOLDER}")


if __name__ == "__main__":
    older = str(Path(sys.argv[1]).resolve()) if sys.argv[1:] else None
    ladder(older)
    piped()
    pair(older)
    thirty()
