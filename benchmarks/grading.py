"""Marking a class against a fixed field: on the line, and in real backgammon.

Each figure is a whole command on two workers. CPU time is given too, since a busy machine stretches
the clock. Name the parts to run: walks, real, line, memory.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from class_arena import BOT, LEARNS

from redouble.agents.simulate.real_walk import plays_of
from redouble.game import Rules

FOLDER = Path(tempfile.mkdtemp())
REAL = "--board", "backgammon"


def arena(title, *arguments):
    command = [sys.executable, "-m", "redouble.tui.cli", "arena", *map(str, arguments)]
    before, start, peak = sum(os.times()[2:4]), time.perf_counter(), 0
    options = "--seed", "1", "--workers", "2"
    with psutil.Popen([*command, *options], cwd=FOLDER, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            try:
                peak = max(peak, *(p.memory_info().rss for p in (process, *process.children())))
            except psutil.Error:
                continue
            time.sleep(0.2)
    assert process.returncode == 0
    seconds, cpu = time.perf_counter() - start, sum(os.times()[2:4]) - before
    print(f"{title}: {seconds:.0f} s, {cpu:.0f} s of CPU, at most {peak >> 20} MB a process")
    return cpu


def pupils(count):
    """A third use `random`, and a tenth learn. None is stateless."""
    for n in range(count):
        dither = " + random.random() / 20" if n % 3 == 0 else ""
        source = BOT.format(offer=0.62 + n % 30 / 120, take=0.15 + n % 5 / 25, dither=dither)
        (path := FOLDER / f"class{count}" / f"pupil{n}" / "bot.py").parent.mkdir(parents=True)
        path.write_text("import random\n" + source + (LEARNS if n % 10 == 2 else ""))
    return f"class{count}"


def against(*field):
    return [word for bot in field for word in ("--against", bot)]


def walks():
    rules = Rules(board="backgammon")
    plays_of(rules, 0, 0)
    start = time.process_time()
    for number in range(100):
        plays_of(rules, 1, number)
    bare = 10 * (time.process_time() - start)
    cpu = arena("1,000 real walks, at one table", "janowski", "perfect", *REAL, "--games", 2000)
    print(f"  {cpu / bare:.1f} times the CPU of only moving their checkers")


def real():
    field = against("perfect", "janowski", "theory")
    title = "30 Python bots on 1,000 real walks against three, with reports"
    arena(title, pupils(30), *field, *REAL, "--games", 2000, "--report", "real")


def line():
    field = against("perfect", "bold", "timid")
    arena("300 on the line against three, with reports", pupils(300), *field, "--report", "line")


def memory():
    for count in (200, 2000):
        arena(f"{count:,} real walks", "janowski", "perfect", *REAL, "--games", 2 * count)


if __name__ == "__main__":
    for part in (walks, real, line, memory):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
    print(f"The reports are in {FOLDER}")
