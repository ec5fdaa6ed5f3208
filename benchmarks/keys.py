"""Key to frame on every board, beside a bare Textual app, and late in a very long game."""

import os
import re
import select
import sys
import tempfile
import time
from contextlib import closing
from statistics import median, quantiles

import psutil
from screen import BARE, REDOUBLE, Terminal

from redouble.agents.table.setup import Setup
from redouble.game import roll
from redouble.game.boards import BOARDS
from redouble.tui.store import Store
from redouble.tui.tables.local import local_table

KEYS = 80
MOVED = re.compile(r"◆|pips?|\d%".encode())
"""The token or a figure, both of which a step draws again."""


def frame(terminal, key, quiet=0.15):
    """What a key drew, and the milliseconds until the board was among it, if it was."""
    terminal.press(key)
    drawn, delay = b"", None
    while select.select([terminal.master], [], [], quiet)[0]:
        drawn += os.read(terminal.master, 1 << 16)
        if delay is None and MOVED.search(drawn):
            delay = 1000 * (time.perf_counter() - terminal.began)
    return drawn, delay


def keys(command, *first_keys):
    """The game is paused, so that each Space moves the token once."""
    terminal, delays = Terminal(command), []
    terminal.until(b"Help")
    for key in first_keys:
        frame(terminal, key, 0.5)
    frame(terminal, b"", 2)
    process = psutil.Process(terminal.process.pid)
    before = sum(process.cpu_times()[:2])
    for _ in range(KEYS):
        drawn, delay = frame(terminal, b" ")
        if delay:
            delays.append(delay)
        if b"Next game" in drawn or not drawn:
            frame(terminal, b"\r", 0.5)
    work = 1000 * (sum(process.cpu_times()[:2]) - before) / KEYS
    idle = process.cpu_percent(1)
    terminal.close()
    return median(delays), quantiles(delays, n=10)[-1], idle, work


def fresh_store():
    os.environ["REDOUBLE_HOME"] = tempfile.mkdtemp()
    store = Store()
    for topic in *BOARDS, "cube", "any", "limit", "reading the board":
        store.settings.meet(topic)
    return store


def leave_a_game(steps):
    store = fresh_store()
    table = local_table(Setup.parse(["you", "never"], {"size": "2000"})._replace(seed=1), store)
    while (state := table.state).step < steps:
        table.apply(roll(state, table.dice) if state.turn is None else state.decision(False))
    table.close()
    store.close()


def report(name, figures, bare):
    middle, slow, idle, _ = figures
    times = f"{middle:.0f} ms, 90th percentile {slow:.0f} ms ({slow / bare:.1f}x bare)"
    print(f"{name}: {times}; idle {idle:.1f}% of a core", flush=True)


def main():
    with closing(fresh_store()) as store:
        store.settings["tutor"] = "off"  # After a mistake it would hold the token still.
    bare = keys([sys.executable, "-c", BARE])
    report("bare", bare, bare[1])
    for board in sys.argv[1:] or BOARDS:
        rivals = ["never"] * (BOARDS[board].players - 1)
        table = ["play", "you", *rivals, "--board", board, "--seed", "3"]
        table += [] if BOARDS[board].is_real else ["--doubles", "2"]
        report(board, keys([*REDOUBLE, *table], b"p"), bare[1])
    for steps in 20, 20_000:
        leave_a_game(steps)
        # On so long a line a step hardly shows, so the work is measured, not the frame.
        *_, work = keys([*REDOUBLE, "play", "--resume"], b"p")
        print(f"step {steps:,}: {work:.1f} ms of CPU a prompt ({work / bare[3]:.1f}x bare)")


if __name__ == "__main__":
    main()
