"""`redouble bots`."""

import shutil
import textwrap

from ...agents.bots import BOTS, about
from .options import Json
from .output import print_json, say


def bots(as_json: Json = False) -> None:
    """Describe the built-in bots.

    \b
    redouble bots
    """
    if as_json:
        listed = [
            {"name": n, "about": about(n), "stateless": bot.stateless} for n, bot in BOTS.items()
        ]
        print_json({"bots": listed})
        return
    width = max(40, shutil.get_terminal_size().columns)
    for name in BOTS:
        say(*textwrap.wrap(f"{name:<11}{about(name)}", width, subsequent_indent=" " * 11))
    say("", "Your own: mine.py, mine.py:Class, a folder with a bot.py, or exec:COMMAND.")
