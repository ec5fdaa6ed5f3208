"""The main screens at 80x24, against the text in tests/snapshots.

Each is reached as a player would reach it, with the history that release 0.2 wrote. After changing
a screen on purpose, write them again and read the difference:

    REDOUBLE_SNAPSHOTS=update pytest tests/tui/test_snapshots.py
"""

import contextlib
import os
import shutil
import time

import pytest

from support import RELEASE_2, ROOT, wait_for
from support.backgammon import needs_engine
from support.screens import Terminal

SNAPSHOTS = ROOT / "tests" / "snapshots"
MENU_WIDTH, LOGO_ROWS = 27, 5
PASTE = "\x1b[200~XGID=--B---------------------a-:0:0:1:00:2:4:0:7:10\x1b[201~"

# A command, and for each step the keys, the words to wait for, and the name of any snapshot.
VISITS = {
    "": [
        ("", "Resume your match", "home"),
        ("4", "Your stats", None),
        ("5", "Stats: Zoë", "stats"),
        ("\x1b", "The guided game", None),
        (PASTE, "Best:", "position"),
    ],
    "play --resume": [("", "h Hint", "table-line")],
    "play you bold timid --board triangle --start 9,2,1 --doubles 1 --seed 1": [
        ("", "h Hint", "table-triangle")
    ],
    "play you bold --board bearoff --start 21,654 --seed 1": [("", "h Hint", "table-bearoff")],
    "drill --size 20 --seed 1 --kind take": [
        ("", "Take or fold?", "drill-asked"),
        ("f", "Best:", "drill-answered"),
    ],
    "daily --date 2026-03-14": [("", "4 of 8", "daily-asked"), ("f", "Best:", "daily-answered")],
    "tour": [("", "Score 300", "tour")],
    "play you bold --size 6 --start 4,2 --seed 1": [
        ("", "h Hint", None),
        ("d+++++", "Next game", None),
        ("r", "Your mistakes", "review"),
    ],
    "play --preset real --seed 1": [("", "h Hint", "table-real")],
    "drill --preset real --seed 1": [("", "1 of 10", "drill-real")],
    "challenge --seed 1": [("", "h Hint", "challenge")],
    "learn 1": [("", "Predict:", "lesson")],
}


def picture(terminal, name):
    rows = terminal.text.splitlines()
    if name == "home":  # Beside the menu, a token strolls at random.
        rows[LOGO_ROWS:-1] = [row[:MENU_WIDTH] for row in rows[LOGO_ROWS:-1]]
    return "".join(row.rstrip() + "\n" for row in rows)


def once_still(terminal, name):
    before = None
    while before != (before := picture(terminal, name)):
        time.sleep(2)
    return before


@pytest.mark.parametrize(
    "command",
    [
        pytest.param(command, id=steps[-1][2], marks=[needs_engine] if "real" in command else [])
        for command, steps in VISITS.items()
    ],
)
def test_a_screen_looks_as_it_did(home, command):
    shutil.unpack_archive(RELEASE_2 / "history.zip", home)
    with Terminal(*command.split(), "--name", "Zoë", TZ="UTC") as terminal:
        for keys, words, name in VISITS[command]:
            terminal.type(keys)
            terminal.sees(words)
            if name:
                compare(terminal, name)


def compare(terminal, name):
    path = SNAPSHOTS / f"{name}.txt"
    if os.environ.get("REDOUBLE_SNAPSHOTS") == "update":
        path.write_text(once_still(terminal, name), encoding="utf-8")
    expected = path.read_text(encoding="utf-8")
    with contextlib.suppress(AssertionError):  # The difference, below, says more.
        wait_for(lambda: picture(terminal, name) == expected, 15)
    assert picture(terminal, name) == expected
