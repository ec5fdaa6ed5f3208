from functools import cache

import pytest

from redouble.agents.coach.appraisal import appraise
from redouble.game import new_game
from redouble.game.backgammon.rolls import ROLLS
from redouble.game.boards.bearoff_side import keith_count, keith_difference, plays, read_side
from redouble.game.boards.deal import deal_bearoff
from redouble.game.position_id import read_position
from support import reference, rules

# In these GNU Backgammon plays some roll for the cube, and we play it for the chance.
CUBE_CHANGES_THE_PLAY = {
    (6554, 6622): 5e-4,
    (665521, 66554): 5e-4,
    (65551, 653333): 1.2e-3,
    (44332, 6411): 0.038,
}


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
