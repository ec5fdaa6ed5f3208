"""A pasted position: seconds from the command line, and the memory of all processes on screen."""

import os
import resource
import select
import subprocess
import sys
import time
from statistics import median

import psutil
from screen import HOME, REDOUBLE, Terminal

XGID = "XGID=-cBbCCCB--------a-abb-bb-B:1:1:1:00:0:0:0:0:10"
BEAROFF = "XGID=--A-A-A-------------aa--a-:0:0:1:00:0:0:0:0:10"
BARE = """
import bgsage
bgsage.BgBotAnalyzer(eval_level="3ply").cube_action(bgsage.STARTING_BOARD)
"""
COMMANDS = {
    "one verdict from bgsage alone": [sys.executable, "-c", BARE],
    "for money": [*REDOUBLE, "solve", XGID],
    "in a match": [*REDOUBLE, "solve", XGID, "--match", "5", "--score", "1,3"],
    "an exact bear-off": [*REDOUBLE, "solve", BEAROFF],
}


def seconds(command):
    """On the clock, and of CPU in the command and its children."""

    def cpu():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    began, used = time.perf_counter(), cpu()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - began, cpu() - used


def peak_megabytes(terminal, keys, duration):
    """Of the app and its children together, while it is sent a key each half second."""
    app, peak = psutil.Process(terminal.process.pid), 0
    for tick in range(2 * duration):
        terminal.press(keys[tick % len(keys)])
        until = time.monotonic() + 0.5
        while select.select([terminal.master], [], [], max(0, until - time.monotonic()))[0]:
            os.read(terminal.master, 1 << 16)
        peak = max(peak, sum(each.memory_info().rss for each in [app, *app.children(True)]))
    count = 1 + len(app.children(True))
    terminal.close()
    return f"{peak / 2**20:.0f} MB in {count} processes"


def memory():
    table = Terminal([*REDOUBLE, "play", "--preset", "real"])
    table.until(b"pips")
    print("a minute of play:", peak_megabytes(table, [b"\r", b"h", b" ", b"t"], 60))
    for name, xgid in ("with contact", XGID), ("of a bear-off", BEAROFF):
        home = Terminal(REDOUBLE)
        home.until(HOME)
        home.press(b"\x1b[200~" + xgid.encode() + b"\x1b[201~")
        home.until(b"All scores")
        home.press(b"a")
        print(f"every score {name}:", peak_megabytes(home, [b"c", *[b"\x1b[B"] * 9], 20))


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    # They take turns, so that a busy machine slows them alike. The first round compiles.
    rounds = [list(map(seconds, COMMANDS.values())) for _ in range(8)][1:]
    for index, name in enumerate(COMMANDS):
        clock, cpu = (median(each[index][part] for each in rounds) for part in (0, 1))
        ratio = median(each[index][0] / each[0][0] for each in rounds)
        print(f"{name}: {clock:.2f} s ({ratio:.1f}x), {cpu:.2f} s of CPU")
    memory()
