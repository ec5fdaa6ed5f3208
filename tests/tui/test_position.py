"""A pasted bear-off, in the command and on screen, and how races are explained."""

import json

import pytest
from textual.events import Paste

from redouble.agents.evaluation import evaluator_for
from redouble.game import new_game
from redouble.tui.text.racing import race_notes
from support import cli, rules, run, until
from support.screens import at_table, play_to_the_end, reads, running, sees

LAST_ROLL = "XGID=------A------------a------:0:0:1:00:0:0:0:0:10"
AT_A_SCORE = "XGID=--B---------------------a-:0:0:1:52:2:4:0:7:10"


def test_solve_shows_the_board_the_verdict_and_the_count():
    out = " ".join(cli("solve", LAST_ROLL.removeprefix("XGID=")).out.split())
    assert "6 pips to go" in out and "Your roll: double, take" in out
    assert "win with 27 rolls in 36, or else if they miss, as 9 in 36 do" in " ".join(out.split())


def test_its_json_has_one_position_with_the_player_on_roll_as_a():
    found = json.loads(run("solve", "-", "--json", input=f"see {AT_A_SCORE}, thanks").out)
    (position,) = found["positions"]
    assert position["at"] == [22, 1, 0] and position["chances"][0] == pytest.approx(26 / 36)
    assert found["perfect"] and position["offers"] == [True, False]
    assert sum(position["match_chances"]) == pytest.approx(1) and len(found["notes"]) == 2


def test_an_id_goes_with_no_other_rule():
    result = cli("solve", LAST_ROLL, "--doubles", 2)
    assert result.status == 2 and "--doubles" in result.err


@pytest.mark.parametrize(
    ("board", "start", "said"),
    [
        ("race", "100,108", "you lead by 8 on 100 pips, 8%. It says double (from 8%)"),
        ("race", "100,107", "It says wait (below 8%)"),
        ("bearoff", "22,1", "You fail to finish with any 1 but 1-1: 10 of 36 rolls."),
        ("bearoff", "22,1", "It says wait (above +4): wrong here."),
    ],
)
def test_the_tutor_counts_as_a_player_would(board, start, said):
    under = rules(board=board, start=start, doubles=2)
    assert said in " ".join(race_notes(evaluator_for(under).verdict(new_game(under))))


async def test_a_paste_at_home_can_be_kept_as_a_drill_and_played_out():
    async with running() as pilot:
        await sees(pilot, "Daily")
        pilot.app.post_message(Paste(f"From last night:\n{LAST_ROLL}"))
        await sees(pilot, "Your roll: double, take")
        await pilot.press("k")
        assert pilot.app.store.study.due_count() == 1
        await pilot.press("enter")
        await until(lambda: hasattr(pilot.app.screen, "table"))
        table = await play_to_the_end(pilot, offer="d")
        assert table.rules.start == (6, 6, 0) and 0 in table.record().aided


async def test_a_paste_that_is_refused_says_why_and_asks_again():
    async with running() as pilot:
        await sees(pilot, "Daily")
        pilot.app.post_message(Paste("[/] XGID=-P----------------------d-:0:0:1:00:0:0:0:0:10"))
        await reads(pilot, "has 16 checkers")
        pilot.app.post_message(Paste(AT_A_SCORE))
        await reads(pilot, "Match to 7: you 2, they 4", "The dice (5-2) are ignored")


async def test_the_bear_off_at_the_table_hides_the_chance_and_can_be_copied():
    async with running(at_table("you", "never", board="bearoff", start="6,6")) as pilot:
        await sees(pilot, "Double?", "6 pips to go")
        await pilot.press("x")
        assert pilot.app.clipboard == LAST_ROLL
        await pilot.press("h")
        await reads(pilot, "81%", "badly placed checkers")


def test_the_rule_of_thumb_is_judged_for_the_reply_too():
    out = " ".join(cli("solve", "XGID=-F----------------------f-:0:0:1:00:0:0:0:0:10").out.split())
    assert "(up to +4): right here. To them it says take (from +2): wrong here." in out


async def test_a_long_explanation_is_not_cut_off_on_a_small_screen():
    table = at_table("threshold:offer=0", "you", board="bearoff", start="222,111")
    async with running(table) as pilot:
        await sees(pilot, "Take or fold?", "Hint")
        await pilot.press("h")
        await sees(pilot, "Best: fold.", "v shows every value.")
        await pilot.press("v")
        await sees(pilot, "Best: fold.", "v hides the table.")
