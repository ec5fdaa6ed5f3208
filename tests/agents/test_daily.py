from collections import Counter
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from redouble.agents.daily import compose
from redouble.agents.daily.attempt import PUZZLES, Attempt, LocalDay, SavedAnswer, streak
from redouble.agents.daily.book import chapters, puzzles_for
from redouble.agents.daily.recipes import CHAPTERS
from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.game.solver import solve
from support import ROOT, rules

pytestmark = pytest.mark.usefixtures("kept_solutions")

LINE, JUMPY = {"size": 100}, {"size": 100, "jumps": "backgammon"}
OWNED, EACH = {"owner": "A", "stake": 2}, {"board": "triangle", "reply": "each"}
PINNED = {
    date(2026, 12, 21): [
        (rules(**LINE, doubles=1, cube="2,4"), (46, 54), "take"),
        (rules(**LINE, **OWNED, doubles=2, jumps=15), (51, 49), "wait"),
        (rules(board="race", start="21,26"), (21, 26, 0), "double"),
        (rules(**EACH, size=42, doubles=1), (12, 12, 18), "take"),
        (rules(**JUMPY, **OWNED, match=5, score="1,1"), (70, 30), "double"),
        (rules(board="bearoff", start="6632,663,1"), (6632, 663, 1), "fold"),
        (rules(**JUMPY, gammons="0%,50%"), (65, 35), "wait"),
        (rules(**JUMPY, gammons="28%", match=5, score="1,3"), (66, 34), "double"),
    ],
    date(2028, 2, 29): [
        (rules(**LINE, cube="2,4"), (21, 79), "take"),
        (rules(**LINE, **OWNED, jumps=20), (78, 22), "double"),
        (rules(board="race", start="42,50"), (42, 50, 0), "double"),
        (rules(**EACH, size=42, doubles=1), (11, 7, 24), "take"),
        (rules(**LINE, match=5, score="2,0"), (21, 79), "fold"),
        (rules(board="bearoff", start="222,633"), (222, 633, 0), "double"),
        (rules(**JUMPY, **OWNED, gammons="100%"), (64, 36), "double"),
        (rules(**JUMPY, gammons="28%", match=5, score="3,3"), (35, 65), "take"),
    ],
}
MONDAY = date(2026, 12, 21)


def answer_name(puzzle):
    return [["wait", "double"], ["fold", "take"]][puzzle.is_reply][puzzle.answer]


@pytest.mark.parametrize("day", PINNED, ids=str)
def test_everybody_gets_these_puzzles_on_these_days(day):
    assert [(p.rules, p.position, answer_name(p)) for p in puzzles_for(day)] == PINNED[day]


@given(st.dates())
def test_any_date_has_eight_puzzles_on_four_boards(day):
    puzzles = puzzles_for(day)
    assert len(puzzles) == PUZZLES
    assert {puzzle.rules.board for puzzle in puzzles} == {"line", "race", "triangle", "bearoff"}


@pytest.mark.parametrize("first", [date(2026, 12, 21), date(2031, 7, 1)], ids=str)
def test_a_year_has_no_puzzle_twice_and_no_favourite_answer(first):
    year = [puzzle for days in range(366) for puzzle in puzzles_for(first + timedelta(days))]
    assert len({(p.rules, p.position, p.is_reply) for p in year}) == 366 * PUZZLES
    right = Counter(map(answer_name, year))
    assert right["take"] / right["fold"] == pytest.approx(1, abs=0.1)
    assert right["double"] / right["wait"] == pytest.approx(1, abs=0.1)
    for place in range(PUZZLES):
        assert sum(p.answer for p in year[place::PUZZLES]) / 366 == pytest.approx(0.5, abs=0.05)


@pytest.mark.parametrize("day", [*PINNED, date(2027, 3, 1), date(2027, 6, 15)], ids=str)
def test_the_solver_agrees_with_the_book_and_finds_no_near_tie(day):
    for puzzle in puzzles_for(day):
        solution = solve(puzzle.rules)
        verdict = ExactEvaluator(solution).verdict(puzzle.state())
        assert solution.is_perfect
        assert (verdict.seat, verdict.is_reply, verdict.best) == (0, puzzle.is_reply, puzzle.answer)
        assert verdict.gap >= 0.06


def test_the_book_is_what_the_recipes_make(capsys):
    assert list(chapters()) == list(CHAPTERS)
    compose.print_chapter("Now or later")
    assert capsys.readouterr().out in (ROOT / "agents/daily/book.toml").read_text("utf-8")


def on(days, hours=0):
    return LocalDay(MONDAY + timedelta(days), timedelta(hours=hours))


def played(days, hours=0, *, later=False, answers=PUZZLES):
    day, offset = on(days, hours)
    return Attempt(day, not later, offset, (SavedAnswer(True, False),) * answers)


@pytest.mark.parametrize(
    ("attempts", "today", "expected"),
    [
        pytest.param([], on(0), (0, 0), id="never played"),
        pytest.param([played(0), played(1)], on(1), (2, 2), id="played today"),
        pytest.param([played(0), played(1)], on(2), (2, 2), id="today is still to come"),
        pytest.param([played(0), played(1)], on(3), (0, 2), id="a day was missed"),
        pytest.param([played(0), played(1), played(3)], on(3), (1, 2), id="begun again"),
        pytest.param([played(0), played(1, later=True), played(2)], on(2), (1, 1), id="past day"),
        pytest.param([played(0), played(1, answers=7)], on(1), (1, 1), id="unfinished"),
        pytest.param([played(0), played(1)], on(-400), (2, 2), id="the clock went back"),
        pytest.param([played(0), played(1), played(900)], on(2), (2, 2), id="it had run ahead"),
        pytest.param([played(0, -10)], on(2, 13), (1, 1), id="west over the date line"),
        pytest.param([played(0, -10), played(2, 13)], on(3, 13), (2, 2), id="and playing on"),
        pytest.param([played(0, 13), played(1, 13)], on(0, -10), (2, 2), id="east over it"),
        pytest.param([played(0, 0)], on(2, 1), (0, 1), id="summer time excuses no day"),
    ],
)
def test_the_streak(attempts, today, expected):
    assert streak(attempts, today) == expected
