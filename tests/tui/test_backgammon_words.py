from dataclasses import replace
from itertools import islice, pairwise

import pytest

from redouble.agents.coach.backgammon.take_point import TakePoint
from redouble.tui.text import backgammon, explain
from support.backgammon import needs_engine
from support.explanations import CLAIMS, decisions, read_back
from support.positions import judged

pytestmark = needs_engine

BLITZ = "24x2 13x5 6x4 3x2 1x2", "25x2 13x5 8x3 6x5"
RACE = "11x2 8x3 6x5 5x5", "12x2 9x3 6x8 5x2"
HOLDING = "13x2 8x4 6x4 4x3 3x2", "20x2 13x4 8x3 6x4 4x2"


def test_no_explanation_contradicts_its_verdict_or_its_board():
    seen = set()
    for verdict in [*islice(decisions(1, is_quick=True), 300), *islice(decisions(2), 10)]:
        made, wrong = read_back(verdict)
        assert not wrong, explain.why(verdict)
        assert 2 <= len(explain.reasons(verdict)) <= 3
        seen |= made
    assert len(seen) >= 0.75 * len(CLAIMS)


def test_the_check_notices_words_that_belong_to_another_verdict():
    verdicts = list(islice(decisions(1, is_quick=True), 40))
    for verdict, other in pairwise(verdicts):
        assert read_back(verdict, explain.reasons(other))[1]


def test_a_double_is_explained_by_the_position_and_its_market_losers():
    verdict = judged(BLITZ[0], "25 21 13x5 8x3 6x5")
    kind, leads, cube = explain.reasons(verdict)
    assert kind == "A blitz, with 1 of theirs hit and on the bar: you attack, to keep it out."
    assert leads.startswith("You lead in the race (20 pips), position (a stronger home, 3 to 1)")
    assert f"they would fold {verdict.market_losers:.0%} of the time (market losers)" in cube


def test_the_rolls_that_hit_are_named():
    verdict = judged("20x2 6x5 5x4 4x4", "7 3x7 2x7")
    assert "threats (good hits with 12 of 36 rolls)" in explain.why(verdict)
    assert "Your good hits: any 2, or 1-1." in backgammon.figures(verdict)


@pytest.mark.parametrize(
    ("score", "needed"),
    [({}, 0.215), ({"match": 5, "score": (3, 3)}, 0.323), ({"match": 5, "score": (1, 3)}, 0.186)],
)
def test_in_a_race_a_take_needs_what_the_match_table_says(score, needed):
    point = TakePoint.of(judged(*RACE, is_reply=True, **score))
    assert point.needed == pytest.approx(needed, abs=0.015)
    assert point.gammons == pytest.approx(0, abs=0.002)


def test_gammons_raise_a_take_point_unless_they_cannot_matter():
    money = judged(*BLITZ, is_reply=True)
    own, theirs = money.gammons[money.seat], money.gammons[1 - money.seat]
    assert TakePoint.of(money).gammons == pytest.approx((theirs - own) / 2, rel=0.15)
    assert "for gammons" in explain.why(money)
    last_game = explain.why(judged(*BLITZ, is_reply=True, match=5, score=(3, 3)))
    assert "plus 10 for the score" in last_game
    assert "gammon" not in last_game


def test_at_the_start_of_a_match_the_score_is_not_blamed_for_gammons():
    assert abs(TakePoint.of(judged(*BLITZ, is_reply=True, match=5)).score) < 0.015


def test_it_says_when_a_position_is_too_good_unless_the_jacoby_rule_holds():
    closed = "13x3 6x2 5x2 4x2 3x2 2x2 1x2", "25x2 13x5 8x4 6x4"
    assert "You are too good" in explain.why(judged(*closed))
    assert "too good" not in explain.why(judged(*closed, jacoby=True))
    assert "Jacoby" in explain.why(judged(*BLITZ, jacoby=True))


def test_a_right_beaver_is_mentioned_for_money_only():
    assert "beaver" in explain.why(judged(*HOLDING[::-1], is_reply=True))
    assert "beaver" in explain.why(judged(*HOLDING[::-1]))
    assert "beaver" not in explain.why(judged(*HOLDING[::-1], is_reply=True, match=7))
    assert "beaver" not in explain.why(judged(*HOLDING, is_reply=True))


@pytest.mark.parametrize(
    ("score", "reason"),
    [((3, 0), "take and redouble, playing for the whole match"), ((4, 3), "a double risks")],
)
def test_a_wait_with_many_market_losers_names_the_score_as_its_reason(score, reason):
    level = judged(*RACE, match=7, score=score, owner="A", stake=2)
    wait = replace(level, best=False, is_tie=False, gets_fold=False, market_losers=0.7)
    assert reason in explain.why(wait)


def test_a_checker_that_is_closed_out_is_not_said_to_await_a_hit():
    said = explain.why(judged("6x3 5x3 4x3 3x2 2x2 1x2", "25 2x2"))
    assert "1 of theirs hit and on the bar" in said
    assert "still possible" not in said


def test_an_estimate_within_its_own_error_is_too_close_to_matter():
    close = replace(judged(*RACE), is_tie=True)
    assert explain.action(close) == explain.headline(close) + "." == "Too close to matter."


def test_a_last_roll_that_is_too_close_to_matter_is_not_urged():
    close = replace(judged("5 1", "2 1"), is_tie=True)
    assert "double now" not in explain.why(close)


def test_the_last_roll_is_counted():
    assert explain.reasons(judged("5 1", "2 1")) == [
        "A bear-off: you roll first, with 2 checkers and 6 pips left against 2 and 3.",
        "You finish at once with 23 of 36 rolls, and they with 36.",
        "You win 64%, and this is your last roll, so double now or never.",
    ]
