"""The first frame in a 120x40 pseudo-terminal, beside a bare Textual app.

python benchmarks/screen.py [ROUNDS]
"""

import os
import pty
import select
import subprocess
import sys
import tempfile
import termios
import time
from statistics import median

BARE = """
from textual.app import App
from textual.widgets import Static
class Bare(App):
    keys = 0
    def compose(self):
        yield Static("Help")
    def on_key(self):
        self.keys += 1
        self.query_one(Static).update(f"{self.keys}%")
Bare().run()
"""
REDOUBLE = [sys.executable, "-m", "redouble.tui.cli"]
HOME = b"Teach"
"""A word on the home screen."""


class Terminal:
    def __init__(self, command):
        self.master, slave = pty.openpty()
        termios.tcsetwinsize(slave, (40, 120))
        env = {
            **os.environ,
            "TERM": "xterm-256color",
            "COLORTERM": "truecolor",
            "LC_ALL": "C.UTF-8",
        }
        env.pop("PYTHONDONTWRITEBYTECODE", None)  # Installed code is compiled, as Textual's is.
        env.setdefault("REDOUBLE_HOME", tempfile.mkdtemp())
        self.began = time.perf_counter()
        self.process = subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave, env=env)
        os.close(slave)  # Or a program that fails would leave us reading for ever.

    def until(self, marker):
        seen = b""
        while marker not in seen:
            if not select.select([self.master], [], [], 60)[0]:
                raise TimeoutError(f"{marker} never appeared")
            seen += os.read(self.master, 1 << 16)
        return time.perf_counter() - self.began

    def press(self, key):
        self.began = time.perf_counter()
        os.write(self.master, key)

    def close(self):
        """Returns the CPU time that it used."""
        self.process.kill()
        usage = os.wait4(self.process.pid, 0)[2]
        return usage.ru_utime + usage.ru_stime


def first_frame(command, marker):
    terminal = Terminal(command)
    return {"by the clock": terminal.until(marker), "of CPU": terminal.close()}


def first_frames(bare, count):
    starts = {
        "bare": (bare, b"Help"),
        "table": ([*REDOUBLE, "play"], b"Anyone"),
        "home": (REDOUBLE, HOME),
    }
    # They take turns, so that a busy machine slows them alike. The first round compiles.
    rounds = [[first_frame(*start) for start in starts.values()] for _ in range(count + 1)][1:]
    for index, name in enumerate(starts):
        for how in rounds[0][0]:
            seconds = median(each[index][how] for each in rounds)
            ratio = median(each[index][how] / each[0][how] for each in rounds)
            print(f"first frame: {name} {seconds:.3f} s {how}, {ratio:.2f}x")


def main(rounds="61"):
    bare = [sys.executable, "-c", BARE]
    first_frames(bare, int(rounds))


if __name__ == "__main__":
    main(*sys.argv[1:])
