"""Seconds from the home screen to a drawn stats screen, with no games and with 100,000."""

import os
import tempfile
import time
from dataclasses import replace

from screen import HOME, REDOUBLE, Terminal

from redouble.game.record_reader import read_records
from redouble.tui.store import Store
from redouble.tui.store.games import GRADING
from redouble.tui.store.importing import import_matches

GAMES = 100_000
RECORD = """redouble record 1
rules: size=20
person A: You
bot B: {}
{}A doubles
B folds
result: 1 -1"""


def open_stats(marker):
    terminal = Terminal(REDOUBLE)
    terminal.until(HOME)
    time.sleep(1)
    terminal.press(b"s")
    seconds = terminal.until(marker)
    terminal.close()
    return seconds


def main():
    os.environ["REDOUBLE_HOME"] = tempfile.mkdtemp()
    empty = open_stats(b"0 games")
    steps = "step 11,9\nstep 10,10\n" * 20
    records = [
        read_records(RECORD.format(bot, steps))[0]
        for bot in ("novice", "casual", "bold", "perfect")
    ]
    store = Store()
    import_matches(store.database, ([replace(records[n % 4], number=n)] for n in range(GAMES)))
    grades = """UPDATE results SET luck = 0.5, luck_variance = 1, doubling_decisions = 3,
                doubling_loss = rowid % 7 / 30.0, taking_decisions = 1,
                taking_loss = 0.01, grading = ?"""
    store.database.write([(grades, (GRADING,))])
    store.close()
    full = open_stats(b"100,000 games")
    print(f"stats: {empty:.2f} s with no games, {full:.2f} s with {GAMES:,}: {full / empty:.1f}x")


if __name__ == "__main__":
    main()
