"""The daily as players meet it: its screen, its command, and what it saves."""

import os
import sys
from contextlib import closing
from datetime import date, timedelta

import pytest

from redouble.agents.daily.attempt import Attempt, LocalDay, SavedAnswer
from redouble.agents.daily.book import puzzles_for
from redouble.tui.screens.daily import DailyScreen
from redouble.tui.store import Store
from support import FIXTURES, cli, run
from support.screens import Terminal, running, sees, text_of

pytestmark = pytest.mark.usefixtures("kept_solutions")

DAY = date(2026, 12, 21)
RIGHT_KEYS = ["t", "space", "d", "t", "d", "f", "space", "d"]
OTHER_KEY = {"t": "f", "f": "t", "d": "space", "space": "d"}
RIGHT, WRONG = SavedAnswer(True, True), SavedAnswer(True, False)


@pytest.fixture
def today(monkeypatch):
    """Sets the calendar, at first to DAY."""

    def set_to(day):
        monkeypatch.setattr(LocalDay, "now", lambda: LocalDay(day))

    set_to(DAY)
    return set_to


def save(day, answers, *, on_the_day=True):
    with closing(Store()) as store:
        store.dailies.save(Attempt(day, on_the_day, timedelta(), tuple(answers)))


async def answer(pilot, number, key):
    await sees(pilot, f"{number} of 8", " Fold " if key in "tf" else " Space ")
    await pilot.press(key)


@pytest.mark.parametrize("size", [(80, 24), (120, 40)])
async def test_a_whole_day(today, size):
    save(DAY - timedelta(1), [WRONG] * 8)
    async with running(lambda _: DailyScreen(), size) as pilot:
        for number, key in enumerate(RIGHT_KEYS, start=1):
            is_right = number not in (2, 6)
            await answer(pilot, number, key if is_right else OTHER_KEY[key])
            await pilot.press(key, OTHER_KEY[key])  # There is no second try.
            await sees(pilot, "Right!" if is_right else "Not quite", "Best:", " costs ")
            await pilot.press("enter")
        await sees(pilot, "6 of 8 right", "Streak: 2 days")
        await pilot.press("c")
        assert pilot.app.clipboard == (
            "Redouble daily 2026-12-21: 6/8\n"
            "✓ ✗ ✓ ✓ ✓ ✗ ✓ ✓  2 days in a row\n"
            "Try it: redouble daily --date 2026-12-21"
        )
        await pilot.press("down", "enter")
        await sees(pilot, "6 of 8", "The answer is to fold")
        await pilot.press("x")
        assert pilot.app.clipboard.startswith("XGID=")
        await pilot.press("escape")
        await sees(pilot, "6 of 8 right")


async def test_a_question_shows_its_rules_and_nothing_of_its_answer(today):
    save(DAY, [RIGHT] * 2)
    async with running(lambda _: DailyScreen()) as pilot:
        await sees(pilot, "3 of 8", "21 pips", "Rules", " Space ")
        assert "%" not in text_of(pilot.app) and "Best" not in text_of(pilot.app)
        await pilot.press("t", "f", "enter", "c", "x", "r")
        assert len(pilot.app.store.dailies.today().answers) == 2
        await pilot.press("d")
        await sees(pilot, "Best: double", "%")
        await pilot.press("r")
        await sees(pilot, "A pip is one")


async def test_a_past_day_is_picked_from_a_list_and_is_outside_the_streak(today):
    today(DAY + timedelta(1))
    save(DAY - timedelta(1), [RIGHT] * 8)
    async with running(lambda _: DailyScreen()) as pilot:
        await sees(pilot, "2026-12-22", "1 of 8")
        await pilot.press("p")
        await sees(pilot, "2026-12-20  Sunday     ✓ ✓ ✓ ✓ ✓ ✓ ✓ ✓  8/8")
        await pilot.press("down", "enter")
        for number, key in enumerate(RIGHT_KEYS, start=1):
            await answer(pilot, number, key)
            await pilot.press("enter")
        await sees(pilot, "2026-12-21: 8/8", "(played later)")
        assert pilot.app.store.dailies.streak() == (0, 1)
        assert not pilot.app.store.dailies.today().answers


async def test_a_day_that_is_finished_after_midnight_counts(today):
    save(DAY, [RIGHT] * 7)
    async with running(lambda _: DailyScreen()) as pilot:
        await sees(pilot, "8 of 8")
        today(DAY + timedelta(1))
        await answer(pilot, 8, "d")
        await pilot.press("enter")
        await sees(pilot, "2026-12-21: 8/8", "Streak: 1 day")


async def test_a_second_window_gives_no_second_try(today):
    async with running(lambda _: DailyScreen()) as pilot:
        await sees(pilot, "1 of 8", " Fold ")
        save(DAY, [SavedAnswer(False, False)])
        await pilot.press("t")
        await sees(pilot, "2 of 8 ✗")
        save(DAY, [RIGHT, RIGHT])
        assert pilot.app.store.dailies.today().answers == (SavedAnswer(False, False),)


def test_a_kill_loses_no_answer_and_the_result_is_printed_on_leaving():
    day = date(2025, 3, 14)
    save(day, [RIGHT] * 6, on_the_day=False)
    seventh, eighth = puzzles_for(day)[6:]
    with Terminal("daily", "--date", day) as terminal:
        terminal.sees(" Fold  " if seventh.is_reply else " Space ")
        terminal.type("td")
        terminal.sees("The answer is")
    with Terminal("daily", "--date", day) as terminal:
        terminal.sees("8 of 8")
        terminal.sees(" Fold  " if eighth.is_reply else " Space ")
        terminal.type("td\r")
        terminal.sees("of 8 right")
        terminal.type("\x03")
        assert terminal.status() == 0
        printed = terminal.raw.rpartition(b"\x1b[?1049l")[2].decode()
        assert f"Redouble daily {day}: {6 + seventh.answer + eighth.answer}/8" in printed


def test_version_1_opens_and_a_row_that_cannot_be_read_is_left_alone(today):
    with closing(Store("You")) as store:
        strange = "INSERT INTO dailies VALUES ('you', '2026-12-18', 'v9 ?', 1, 0)", ()
        store.database.write([((FIXTURES / "dailies-v1.sql").read_text(), ()), strange])
        store.dailies.save(Attempt(date(2026, 12, 18), True, timedelta(), (RIGHT,)))
        assert [(a.day.day, a.right, a.on_the_day) for a in store.dailies.attempts()] == [
            (19, 6, False),
            (20, 8, True),
            (21, 1, True),
        ]
        begun = Attempt(DAY, True, timedelta(minutes=-330), (RIGHT, WRONG))
        assert store.dailies.today() == begun
        assert store.dailies.streak() == (1, 1)
        assert store.database.read("SELECT 1 FROM dailies WHERE answers = 'v9 ?'")
        store.become("Ada")
        assert not store.dailies.attempts()


def test_json_has_the_questions_and_no_answers(today):
    document = cli("daily", "--json").json
    assert document["date"] == "2026-12-21" and len(document["puzzles"]) == 8
    first, _, race, *_ = document["puzzles"]
    assert first == {
        "title": "Warm-up",
        "question": "take",
        "rules": {"board": "line", "size": "100", "doubles": "1", "cube": "2,4", "reply": "any"},
        "position": [46, 54],
        "chances": [0.46, 0.54],
    }
    assert race.keys() == first.keys() and race["chances"] is None
    assert cli("daily", "--json", "--date", "Yesterday").json["date"] == "2026-12-20"
    assert cli("daily", "--json", "--date", "2031/1/2").json["date"] == "2031-01-02"


def test_json_is_the_same_in_another_process_and_time_zone_and_needs_no_solver():
    code = """import sys
from redouble.tui.cli import main
try:
    main(["daily", "--json", "--date", "2026-12-21"])
finally:
    assert not {"scipy", "textual"} & set(sys.modules)"""
    elsewhere = os.environ | {"TZ": "KIR-14", "PYTHONHASHSEED": "7"}
    result = run("-c", code, program=[sys.executable], env=elsewhere)
    assert result.status == 0, result.err
    assert result.out == cli("daily", "--json", "--date", DAY).out


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("2026-02-30", "no such date"),
        ("0000-01-01", "no such date"),
        ("21/12/2026", "year, month and day, like 2026-12-21"),
        ("", "year, month and day"),
        ("2026-12-22", "open on that day. Today is 2026-12-21"),
    ],
)
def test_dates_that_are_refused(today, typed, message):
    result = cli("daily", "--date", typed)
    assert result.status == 2 and message in result.err


def test_a_day_that_was_begun_stays_open_when_the_clock_goes_back(today):
    save(DAY, [RIGHT])
    today(DAY - timedelta(1))
    assert "needs a terminal" in cli("daily", "--date", DAY).err
