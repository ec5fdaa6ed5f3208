import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.game import InputError, new_game
from redouble.game.doubling import Layer
from redouble.game.solver.solution import Solution, exploitability, payoffs, solve
from redouble.game.theory import offer_point
from support import CUBES, any_rules, reference, rules, rules_of, run, strategy


@pytest.mark.parametrize("case", reference("perfect-line"))
def test_line_values_match_the_reference(case):
    solution = solve(
        rules_of(case), last_doubler={None: None, "A": 0, "B": 1}[case["last_doubler"]]
    )
    assert solution.values()[:, 0] == pytest.approx(case["values"], abs=1e-9)
    assert solution.exploitability <= 1e-9


@pytest.mark.parametrize("case", reference("fixed-tables"))
def test_payoffs_and_exploitability_match_the_reference(case):
    under = rules_of(case)
    seats = [strategy(name, under) for name in case["seats"]]
    assert payoffs(under, seats) == pytest.approx(case["payoffs"], abs=1e-9)
    assert [exploitability(under, s) for s in seats] == pytest.approx(
        case["exploitability"], abs=1e-9
    )


@pytest.mark.parametrize("case", reference("gnubg-race"))
def test_the_race_matches_gnu_backgammon(case):
    under = rules(board="race", start="{},{}".format(*case["pips"]))
    solution = solve(under, last_doubler=1 if case["cube"] == "owned" else None)
    analysis, spot = solution.analyse(solution.top), under.chain.start
    found = [getattr(analysis, name)[spot, 0] for name in ("chances", "no_double", "double_take")]
    assert found == pytest.approx(
        [case["chance"], case["no_double"], case["double_take"]], abs=1e-4
    )


@pytest.mark.parametrize("cube", ["1,2", "2,3", "1,3"])
@pytest.mark.parametrize("doubles", [1, 2, 3, 6])
def test_on_a_fine_line_the_thresholds_are_the_papers(cube, doubles):
    under = rules(size=320, cube=cube, doubles=doubles)
    solution = solve(under, last_doubler=1)
    points, theirs = (
        ExactEvaluator(solution).points(solution.top, 0),
        offer_point(under.cube, doubles),
    )
    assert abs(points.double - theirs) <= 1 / 320 + 1e-12
    assert abs(points.take - (1 - theirs)) <= 1 / 320 + 1e-12


def test_backgammon_jumps_give_72_74_and_22():
    centred, owned = (solve(rules(jumps="backgammon"), last_doubler=last) for last in (None, 1))
    assert ExactEvaluator(centred).points(centred.top, 0)[:2] == (0.72, 0.22)
    assert ExactEvaluator(owned).points(owned.top, 0).double == 0.74


@pytest.mark.parametrize("reply", ["any", "each"])
@pytest.mark.parametrize("size", range(6, 37, 3))
def test_triangles_have_an_equilibrium(reply, size):
    assert solve(rules(board="triangle", size=size, reply=reply, doubles=6)).exploitability <= 1e-9


def test_the_same_rules_give_the_same_strategy():
    under = rules(board="triangle", reply="all", doubles=5)
    first, second = (Solution(under, Layer.first(under)) for _ in range(2))
    assert np.array_equal(first.values(), second.values())


def test_reducing_at_the_end_beats_theorem_1_5():
    under = rules(cube="-1/4,1/2", doubles=1)
    assert solve(under, last_doubler=1).values()[under.chain.start, 0] == pytest.approx(1 / 4)
    by_the_paper = payoffs(under, [strategy("theory", under), strategy("never", under)])
    assert by_the_paper[0] == pytest.approx(1 / 6)


def test_under_any_a_take_can_be_worth_more_than_a_double_fold():
    under = rules(board="triangle", doubles=1)
    analysis, spot = solve(under).analyse(Layer.first(under)), under.chain.spot
    assert [analysis.double[spot(at), 0] for at in [(9, 3, 0), (10, 2, 0)]] == pytest.approx(
        [2.5, 3]
    )
    assert analysis.no_double[spot((10, 1, 1)), 0] > analysis.double[spot((10, 1, 1)), 0] == 2


def test_under_each_no_value_exceeds_2():
    assert solve(rules(board="triangle", reply="each", doubles=3)).values().max() == pytest.approx(
        2
    )


@given(st.sampled_from(CUBES), st.integers(1, 4), st.integers(0, 20), st.integers(0, 20))
def test_no_threshold_bot_beats_perfect_on_the_line(cube, doubles, offer, take):
    under = rules(cube=cube, doubles=doubles)
    rival = strategy(f"threshold:offer={Fraction(offer, 20)},take={Fraction(take, 20)}", under)
    perfect, value = solve(under).policy, solve(under).values()[under.chain.start]
    assert payoffs(under, [rival, perfect])[0] <= value[0] + 1e-9
    assert payoffs(under, [perfect, rival])[1] <= value[1] + 1e-9


@settings(max_examples=60)
@given(any_rules)
def test_values_sum_to_zero_and_every_small_game_is_solved(under):
    solution = solve(under)
    assert np.abs(solution.values().sum(axis=1)).max() < 1e-9
    assert solution.is_perfect


def test_long_jumps_on_the_triangle_are_solved_as_exactly_as_short_steps():
    under = rules(board="triangle", jumps="backgammon", start="30,15,15", doubles=2)
    assert solve(under).exploitability <= 1e-9
    no_cube = payoffs(under, [strategy("never", under)] * 3)
    assert no_cube == pytest.approx([0.5, -0.25, -0.25], abs=1e-12)


def test_a_solution_refuses_a_state_from_other_rules():
    with pytest.raises(InputError, match="is for line 40"):
        solve(rules(size=40)).says_yes(new_game(rules(start="16,4")))


_IN_THREADS = """
import resource, threading
from redouble.game import Rules
from redouble.game.solver import solve

for number in range(18):
    rules = Rules(board="triangle", size=90, doubles=3, cube=(1, f"{200 + number}/100"))
    thread = threading.Thread(target=solve, args=[rules])
    thread.start()
    thread.join()
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def test_memory_stays_flat_when_each_solve_has_a_thread_of_its_own():
    peaks = [int(peak) for peak in run("-c", _IN_THREADS, program=[sys.executable]).out.split()]
    assert len(peaks) == 18
    assert peaks[-1] < 1.1 * peaks[5]
