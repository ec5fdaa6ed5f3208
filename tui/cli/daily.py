"""The daily puzzles, on screen or as JSON."""

import re
from datetime import date, timedelta
from typing import Annotated

from ...agents.daily.attempt import LocalDay
from ...agents.daily.book import puzzles_for
from ...agents.daily.puzzle import Puzzle
from ...game import parse
from ...game.errors import InputError
from .launch import launch, need_terminal
from .options import Json, Name, open_store, text
from .output import print_json, say

_DAYS_BACK = {"today": 0, "yesterday": 1}


def _read_day(typed: str, today: date) -> date:
    word = typed.strip().lower()
    if word in _DAYS_BACK:
        return today - timedelta(_DAYS_BACK[word])
    if not (found := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)", word)):
        raise InputError(
            f"--date takes the year, month and day, like {today}, not {parse.quoted(typed)}."
        )
    try:
        return date(*map(int, found.groups()))
    except ValueError:
        raise InputError(f"There is no such date as {parse.quoted(typed)}.") from None


def _as_json(puzzle: Puzzle) -> dict[str, object]:
    """A puzzle as JSON, with only what the screen shows before the answer."""
    rules = puzzle.rules
    return {
        "title": puzzle.title,
        "question": "take" if puzzle.is_reply else "double",
        "rules": rules.options(),
        "position": puzzle.position,
        "chances": puzzle.state().standing.chances if rules.kind.shows_chances else None,
    }


def daily(
    date: Annotated[
        str | None, text("DAY", "Like 2026-03-14, or yesterday. Default: today.")
    ] = None,
    json: Json = False,
    name: Name = None,
) -> None:
    """Answer today's eight puzzles. Everybody gets the same.

    \b
    redouble daily
    redouble daily --date yesterday
    redouble daily --date 2026-03-14 --json
    """
    today = LocalDay.now().day
    day = today if date is None else _read_day(date, today)
    if json:
        print_json({"date": day.isoformat(), "puzzles": list(map(_as_json, puzzles_for(day)))})
        return
    store = open_store(name)
    # A day that was begun stays open, even if the clock has since gone back.
    if day > today and not store.dailies.attempt(day):
        store.close()
        raise InputError(f"The puzzles for {day} open on that day. Today is {today}.")
    need_terminal()
    from ..screens.daily import DailyScreen

    screen = None

    def first() -> DailyScreen:
        nonlocal screen
        screen = DailyScreen(day)
        return screen

    try:
        launch(store, first)
    except SystemExit as ending:
        if screen and screen.to_share and not ending.code:
            say(screen.to_share)
        raise
