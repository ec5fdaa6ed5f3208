import math

import numpy as np
import pytest

from redouble.game.rules import LIKE_BACKGAMMON
from redouble.game.solver import solve
from redouble.game.solver.match import at_needs
from redouble.game.solver.scores import Needs, score_grid
from redouble.game.solver.solution import PERFECT_TABLE
from support import reference, rules

every_case = pytest.mark.parametrize("case", reference("match"))


def rules_of(case, **more):
    return rules(size=case["size"], jumps=case["jumps"], gammons=case["gammons"], **more)


def equities(under, at):
    solution, spot = solve(under), under.chain.spot(tuple(at))
    analysis = solution.analyse(solution.top)
    assert solution.exploitability <= 1e-9
    return [table[spot, 0] for table in (analysis.values, analysis.no_double, analysis.double_take)]


@every_case
def test_gammons_for_money(case):
    found = equities(rules_of(case, doubles=6), case["at"])
    assert found == pytest.approx(case["money_with_6_doubles"], abs=1e-9)


@every_case
def test_the_match_table(case):
    under = rules_of(case, match=case["match"])
    for a, row in enumerate(case["match_table"], start=1):
        found = [PERFECT_TABLE.chance(at_needs(under, a, b)) for b in range(1, len(row) + 1)]
        assert found == pytest.approx(row, abs=1e-9)
        after = PERFECT_TABLE.chance(at_needs(under, a, 1, post_crawford=True))
        assert after == pytest.approx(case["post_crawford"][a - 1], abs=1e-9)


@every_case
def test_equities_at_a_score(case):
    for each in case["situations"]:
        under = rules_of(
            case,
            match=case["match"],
            score="{},{}".format(*each["score"]),
            stake=each["stake"],
            owner=each["last_doubler"] and "A",
        )
        assert equities(under, case["at"]) == pytest.approx(each["equities"], abs=1e-9)


def table_to(length, **options):
    grid, counts = score_grid(rules(match=length, **options)), range(1, length + 1)
    return np.array([[grid[Needs(a, b)].chance for b in counts] for a in counts])


@pytest.mark.parametrize(
    ("name", "options", "points"),
    [
        ("Kazaross-XG2", LIKE_BACKGAMMON, 0.27),
        ("mec26", {"size": 100, "gammons": "26%"}, 0.1),
    ],
)
def test_a_walk_on_a_line_gives_the_published_tables(name, options, points):
    (published,) = (c["table"] for c in reference("published-match-tables") if c["name"] == name)
    assert 100 * np.abs(table_to(7, **options) - published).max() <= points


def test_when_both_need_two_doubling_at_once_is_as_good_as_waiting():
    under = rules(match=2)
    solution, start = solve(under), under.chain.start
    analysis = solution.analyse(solution.top)
    assert analysis.double[start] == pytest.approx(analysis.no_double[start], abs=1e-12)


def test_after_the_crawford_game_every_game_is_for_two_points():
    grid = score_grid(rules(match=9))
    found = [grid[Needs(needs, 1, post_crawford=True)].chance for needs in range(1, 10)]
    assert found == pytest.approx([2 ** -math.ceil(needs / 2) for needs in range(1, 10)], abs=1e-12)


def test_every_score_of_a_race_is_certified():
    under = rules(board="race", start="14,12", match=4)
    grid, board = score_grid(under), under.chain
    assert max(score.exploitability for score in grid.values()) <= 1e-9
    assert grid[Needs(1, 1)].chance == pytest.approx(float(board.chances[board.start][0]))
