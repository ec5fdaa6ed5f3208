"""Any pasted position, in the command and on screen, and the same checkers at every score."""

import json
import os
import sys
from statistics import median

import pytest
from textual.events import Paste

from redouble.agents.engine import support
from redouble.agents.engine.support import OLD_PROCESSOR
from redouble.agents.evaluation import evaluator_for
from redouble.game.position_id import read_position
from redouble.tui.cli.position import MOST_JUDGED
from redouble.tui.screens.learn.drill.screen import DrillScreen
from redouble.tui.screens.position.every_score import EveryScoreScreen
from redouble.tui.screens.position.pasted import PositionScreen
from redouble.tui.screens.review.game import ReviewScreen
from support import cli, play_out, record_of, reference, run, until
from support.backgammon import needs_engine
from support.screens import at_table, clipped, reads, running, sees, text_of

pytestmark = needs_engine

CONTACT = "XGID=-cBbCCCB--------a-abb-bb-B:1:1:1:00:0:0:0:0:10"
BLITZ = "XGID=b--CBBC-B---eC---c-e------:0:0:1:00:0:0:0:0:10"
RACE = "XGID=-BBBCBC------------dcAbdb-:0:0:-1:00:0:0:0:0:10"
LAST_ROLL = "XGID=------A------------a------:0:0:1:00:0:0:0:0:10"
IMPOSSIBLE = "XGID=-P----------------------d-:0:0:1:00:0:0:0:0:10"


def said(*arguments):
    result = cli("solve", *arguments)
    return " ".join((result.out + result.err).split())


def test_verdicts_are_close_to_gnu_backgammons():
    """Both forms of ID read as one position, which tests/game/test_position_id.py holds."""
    gaps = []
    for case in reference("gnubg-contact"):
        pasted = read_position(case["gnubg_id"])
        ours = evaluator_for(pasted.rules).verdict(pasted.state())
        wait, take = case["no_double"], case["double_take"]
        gaps.append((ours.chance - case["chance"], ours.no - wait, ours.all_take - take))
        for margin, answer in (min(take, 1) - wait, ours.best), (1 - take, ours.replies[1]):
            assert answer == (margin > 0) or abs(margin) <= 0.06, case["xgid"]
    chance, wait, take = (median(map(abs, column)) for column in zip(*gaps, strict=True))
    assert chance < 0.01 and wait < 0.03 and take < 0.03


def test_the_json_of_an_estimate_has_the_keys_of_an_exact_answer():
    exact, estimated = (cli("solve", xgid, "--json").json for xgid in (LAST_ROLL, CONTACT))
    (solved,), (judged,) = exact["positions"], estimated["positions"]
    assert set(exact) == set(estimated) and set(solved) <= set(judged)
    assert (exact["exact"], estimated["exact"], estimated["perfect"]) == (True, False, False)
    # GNU Backgammon's figures.
    assert solved["gammons"] == [0, 0] and judged["gammons"] == pytest.approx([0.3, 0.08], abs=0.02)
    figures = [judged[key][0] for key in ("chances", "no_double", "double_take", "double_fold")]
    assert figures == pytest.approx([0.64, 0.77, 0.80, 1], abs=0.03)
    assert judged["takes"] == [[None, True], [None, None]] and estimated["xgid"] == CONTACT


def test_the_same_checkers_are_judged_at_a_given_score():
    found = cli("solve", CONTACT, "--match", 5, "--score", "1,3", "--json").json
    assert found["verdict"] == "Too good to double" and found["xgid"].endswith(":1:3:0:5:10")
    assert found["positions"][0]["match_chances"][0] > 0.5
    dead = cli("solve", CONTACT, "--match", 5, "--score", "3,3", "--json").json
    (position,) = dead["positions"]
    assert dead["verdict"] is None and position["no_double"] == [None, None]
    assert position["match_chances"] == pytest.approx(position["chances"], abs=0.002)
    assert "at most 4" in said(CONTACT, "--match", 5, "--score", "5,0")
    assert "--match 5" in said(CONTACT, "--score", "1,0")


def test_the_jacoby_flag_turns_too_good_into_a_double():
    assert "too good to double" in said(BLITZ)
    for words in [BLITZ.replace(":0:0:10", ":1:0:10")], [BLITZ, "--jacoby"]:
        assert "Jacoby rule" in said(*words) and "Your roll: double, fold" in said(*words)


@pytest.mark.parametrize(
    "xgid",
    [
        CONTACT.replace(":1:1:1:00", ":0:0:-1:D"),
        "XGID=------B-----------------a-:0:0:1:D:0:0:2:0:10",
    ],
)
def test_a_right_beaver_is_mentioned_but_never_in_a_match(xgid):
    assert "beaver" in said(xgid) and "beaver" not in said(xgid, "--match", 7)


def test_an_estimate_is_called_one():
    assert "estimate" in said(CONTACT) and "exact" not in said(CONTACT)
    assert "estimate" not in said(LAST_ROLL) and "beaver" not in said(LAST_ROLL)


def test_several_ids_are_each_judged_or_counted():
    text = f"{IMPOSSIBLE} or {CONTACT} or {LAST_ROLL}"
    out = said(text)
    assert "Position 2 of 2" in out and "6 pips to go" in out and "16 checkers" in out
    found = cli("solve", text, "--json").json
    assert [found["xgid"], found["others"][0]["xgid"]] == [CONTACT, LAST_ROLL]
    assert len(found["refused"]) == 1 and found["left"] == 0
    scores = [(a, b) for a in range(8) for b in range(8)][: MOST_JUDGED + 2]
    many = " ".join(LAST_ROLL.replace(":0:0:0:0:", f":{a}:{b}:0:8:") for a, b in scores)
    assert "2 more positions left out" in said(many, "--json")


def test_with_no_engine_a_bear_off_is_still_solved_and_the_rest_says_why_not():
    code = "import sys; sys.modules['bgsage'] = None; from redouble.tui.cli import main; main()"
    program = [sys.executable, "-c", code]
    assert json.loads(run("solve", LAST_ROLL, "--json", program=program).out)["exact"]
    for command in ["solve", CONTACT], ["host", "--headless", "--preset", "real", "--port", 0]:
        status, out, err = run(*command, program=program)
        assert (status, out, err.count("\n")) == (2, "", 1) and "needs the bgsage" in err


def test_an_estimate_does_without_the_solver():
    env = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    result = run("solve", RACE, env=env)
    assert "Your roll" in result.out and "appraisal" in result.err and "scipy" not in result.err


async def test_a_paste_steps_through_its_ids_and_plays_one_out():
    async with running() as pilot:
        await sees(pilot, "Home")
        pilot.app.post_message(Paste(f"{IMPOSSIBLE}\n{BLITZ}\n{RACE.replace(':00:', ':D:')}"))
        await sees(pilot, "Position 2 of 3", "too good to double", "estimate")
        await until(lambda: not clipped(pilot.app), 5)
        await pilot.press("right")
        await sees(pilot, "They doubled: fold")
        await pilot.press("right")
        await reads(pilot, "has 16 checkers")
        await pilot.press("enter", "k", "a", "left")
        await sees(pilot, "They doubled: fold")
        await pilot.press("k", "enter")
        await sees(pilot, "Take or fold?")
        assert pilot.app.store.study.due_count() == 1


async def test_with_no_engine_both_screens_show_the_board_and_say_why(monkeypatch):
    monkeypatch.setattr(support, "why_missing", lambda: OLD_PROCESSOR)
    xgid = "XGID=-b----E-C---eE---c-e---AA-:0:0:1:00:0:0:0:0:10"  # One that no test has judged.
    state = read_position(xgid).state()
    for first in lambda store: PositionScreen(xgid), lambda store: EveryScoreScreen(state, 0):
        async with running(first) as pilot:
            await reads(pilot, "166 pips", OLD_PROCESSOR)
            await pilot.press("enter", "k", "c", "down")
            for size in (20, 6), (80, 24):
                await pilot.resize_terminal(*size)
            await sees(pilot, "166 pips")


async def test_every_score_shows_where_the_answer_changes():
    async with running(lambda store: PositionScreen(BLITZ)) as pilot:
        await sees(pilot, "All scores")
        await pilot.press("a")
        await sees(pilot, "Every score", "No match [+]    Jacoby  ■", "Theirs, 2  cannot")
        await pilot.press("down")
        await reads(pilot, "you 6, they 5", "already enough to win you the match")
        await pilot.press("down", "down", "left")
        await sees(pilot, "you 4, they 6, after the Crawford game", "  3  [")
        await until(lambda: not clipped(pilot.app), 5)
        await pilot.press("c", "c", "c", "x")
        await reads(pilot, "They own the cube")
        assert pilot.app.clipboard.endswith(":1:-1:1:00:4:6:0:7:10")
        await pilot.click("ScoreGrid", offset=(24, 1))
        await sees(pilot, "with the Jacoby rule")
        await pilot.press("escape")
        await sees(pilot, "Your position")


async def test_every_score_speaks_to_the_player_who_was_doubled_and_keeps_a_long_match():
    xgid = LAST_ROLL.replace(":0:0:1:00:0:0:0:0:", ":3:-1:-1:D:0:1:0:10:")
    state = read_position(xgid).state()
    async with running(lambda store: EveryScoreScreen(state, 1)) as pilot:
        await sees(pilot, "Should they double?", "you 0, they 1", "They doubled:", "▶ Theirs, 8")
        assert "5  6  9" in text_of(pilot.app) and " 10 " in text_of(pilot.app)
        await until(lambda: not clipped(pilot.app), 5)


async def test_every_score_opens_in_a_review_and_in_a_drill_only_after_the_answer():
    under = read_position(LAST_ROLL).rules
    record = record_of(play_out(under, lambda game: 1))
    async with running(lambda store: ReviewScreen(record, 0)) as pilot:
        await sees(pilot, "No mistakes")
        await pilot.press("left", "a")
        await sees(pilot, "Every score")
    async with running(lambda store: DrillScreen(under)) as pilot:
        drill = pilot.app.screen
        await until(lambda: drill.copyable())
        await pilot.press("a", "5", "0", "enter", "a")
        assert pilot.app.screen is drill
        await pilot.press("d", "t", "a")
        await sees(pilot, "Every score")


async def test_at_the_table_every_score_counts_as_a_hint():
    async with running(at_table("you", "never", board="bearoff", start="6,6")) as pilot:
        await sees(pilot, "Double?")
        table = pilot.app.screen.table
        await pilot.press("a")
        await sees(pilot, "Every score", "double, take")
        await pilot.press("a", "d")
        await until(lambda: table.state.outcome)
        assert 0 in table.record().aided
