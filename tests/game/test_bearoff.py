from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from redouble.agents.coach.appraisal import appraise
from redouble.game import InputError, new_game
from redouble.game.boards.checkers import keith_count, keith_difference, plays, read_side
from redouble.game.boards.deal import deal_bearoff
from redouble.game.boards.rolls import ROLLS
from redouble.game.position_id import EXAMPLE, LONGEST, read_position, write_xgid
from support import random_game, reference, rules, seeds

# In these GNU Backgammon plays some roll for the cube, and we play it for the chance.
CUBE_CHANGES_THE_PLAY = {
    (6554, 6622): 5e-4,
    (665521, 66554): 5e-4,
    (65551, 653333): 1.2e-3,
    (44332, 6411): 0.038,
}
GNUBG_ID = "UQAAIAkAAAAAAA:cAkAAAAAAAAE"
XGID = "XGID=-A--AA-------------a-a-a--:0:0:-1:00:0:0:0:0:10"


@cache
def rolling(mine, theirs, cube):
    """The roller's equity if the checkers are played for the cube. `cube`: 1 theirs, -1 mine."""

    def after(side):
        if not side:
            return 1
        waits = rolling(theirs, side, -cube)
        return -waits if cube == -1 else -max(waits, min(1, 2 * rolling(theirs, side, 1)))

    return sum(ways * max(map(after, plays(mine, roll))) for roll, ways in ROLLS.items()) / 36


@pytest.mark.parametrize("case", reference("gnubg-bearoff"), ids=lambda case: case["xgid"])
def test_the_bear_off_matches_gnu_backgammon(case):
    found, start = appraise(read_position(case["xgid"])), (*case["at"], 0)
    assert found.state.position == read_position(case["position_id"]).rules.start == start
    assert found.state.standing.chances[0] == pytest.approx(case["chance"], abs=1e-4)
    doubles, reply = case["gnubg_says"].split(", ")
    assert (found.offer.best, found.reply.best) == (not doubles.startswith("No"), reply == "take")
    equities = found.offer.no, found.offer.all_take
    theirs = case["no_double"], case["double_take"]
    assert equities == pytest.approx(theirs, abs=CUBE_CHANGES_THE_PLAY.get(start[:2], 3e-4))


def test_the_largest_gap_closes_if_the_checkers_are_played_for_the_cube():
    case = next(case for case in reference("gnubg-bearoff") if case["at"] == [44332, 6411])
    sides = list(map(read_side, case["at"]))
    equities = rolling(*sides, 0), 2 * rolling(*sides, 1)
    assert equities == pytest.approx((case["no_double"], case["double_take"]), abs=3e-4)


@pytest.mark.parametrize("form", ["xgid", "gnubg_id"])
@pytest.mark.parametrize("case", reference("gnubg-ids"))
def test_both_kinds_of_id_read_as_gnu_backgammon_reads_them(case, form):
    pasted = read_position(case[form])
    under = pasted.rules
    assert under.start == (case["on_roll"], case["waiting"], 0)
    assert under.owner == {"centred": None, "on roll": "A", "waiting": "B"}[case["cube"]]
    assert (under.stake, under.match or 0) == (case["stake"], case["match"])
    assert (list(under.score or (0, 0)), under.is_crawford) == (case["score"], case["crawford"])
    assert any("are ignored" in note for note in pasted.notes) == any(case["dice"])
    assert any("backgammon preset" in note for note in pasted.notes) == bool(case["match"])


@pytest.mark.parametrize(
    "text",
    [
        XGID.removeprefix("XGID="),
        f'What about "{XGID}"? I passed.',
        f"> {XGID[:20]}\n> {XGID[20:]}\r\n",
        XGID.replace("=", "%3D").replace(":", "%3A"),
        f"GNU Backgammon ID: {GNUBG_ID}.",
        " GNU Backgammon  Position ID: {}\n   Match ID   : {}\n".format(*GNUBG_ID.split(":")),
    ],
)
def test_an_id_is_found_as_people_copy_it(text):
    assert read_position(text).rules == read_position(XGID).rules


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("XGID=-b----E-C---eE---c-e----B-:0:0:1:00:0:0:0:0:10", "still contact"),
        ("4HPwATDgc/ABMA:cAkAAAAAAAAA", "still contact"),
        ("XGID=-G----------------------d-:0:0:1:00:0:0:0:0:10", "has 7 checkers"),
        ("XGID=-------A----------------d-:0:0:1:00:0:0:0:0:10", "on point 7"),
        ("XGID=-D----------------------d-:0:0", "cut short"),
        ("hello", "no XGID"),
        ("x" * (LONGEST + 1), "Copy only"),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_no_bear_off_is_refused_with_the_reason(text, reason):
    with pytest.raises(InputError, match=reason):
        read_position(text)


@st.composite
def damaged(draw):
    text = draw(st.sampled_from([XGID, GNUBG_ID, EXAMPLE, "2AYAgKoCAAAAAA:QYnqAEAAEAAE"]))
    at = draw(st.integers(0, len(text)))
    put_in, lost = draw(st.text("-:0129ADPaz/+é ", max_size=3)), draw(st.integers(0, 2))
    return text[:at] + put_in + text[at + lost :]


@settings(max_examples=600)
@given(st.text() | damaged())
def test_any_text_gives_a_position_or_a_message(text):
    try:
        assert read_position(text).rules.board == "bearoff"
    except InputError as error:
        assert str(error)


@given(seeds, st.sampled_from([0, 1]))
def test_any_moment_is_copied_as_an_xgid_that_reads_back(seed, bottom):
    for state in random_game(rules(board="bearoff", start="432,522"), seed).states:
        if not state.standing.stakes and state.turn is not None:
            pasted, (*sides, on_roll) = read_position(write_xgid(state, bottom)), state.position
            assert pasted.rules.start == (sides[on_roll], sides[1 - on_roll], 0)
            assert (pasted.rules.stake, pasted.is_doubled) == (
                state.stake,
                state.doubler is not None,
            )


def test_a_deal_has_three_to_six_checkers_and_mostly_brings_a_close_decision():
    deals = [deal_bearoff(1, number)[:2] for number in range(12)]
    assert len(set(deals)) == 12
    assert all(3 <= len(str(side)) <= 6 for deal in deals for side in deal)
    games = [new_game(rules(board="bearoff", start=f"{a},{b}")) for a, b in deals]
    assert sum(0.5 < game.standing.chances[0] < 0.8 for game in games) >= 9


def test_the_keith_count():
    # Pips, then the stacks on points 1 and 2, then the gaps on 4 and 5.
    assert keith_count(read_side(622111)) == 13 + 4 + 1 + 2
    assert keith_count(read_side(33333)) == 15 + 2 + 3
    assert keith_difference(read_side(642), read_side(541)) == (13 + 1) - 11
