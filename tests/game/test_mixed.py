"""Equilibria in which offers are made with a probability, and values that have no bound."""

import hashlib
from itertools import product

import numpy as np
import pytest

from redouble.agents.evaluation import Advice
from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.game import Decision
from redouble.game.doubling import Layer
from redouble.game.solver import Solution, mixed, solve
from redouble.game.solver.policy import Policy
from redouble.game.solver.recursion import levels
from redouble.game.solver.solution import best_response, payoffs
from redouble.game.state import asking
from support import bots_game, ready, rules

BY_HAND = rules(board="triangle", size=7, start="3,1,3", cube="1,4", reply="all", doubles=1)
"""With C as the last doubler, the example in docs/theory.md."""


def every_policy(solution):
    return [
        solution.policy(each) for level in levels(solution.rules, solution.top) for each in level
    ]


@pytest.mark.parametrize("reply", ["any", "all", "each"])
@pytest.mark.parametrize("size", range(6, 25, 3))
def test_triangles_with_unlimited_doubles_have_an_equilibrium(size, reply):
    solution = solve(rules(board="triangle", size=size, reply=reply))
    assert solution.exploitability <= 1e-9
    assert solution.is_perfect and not solution.unbounded


@pytest.mark.parametrize("cube", ["1,3", "1,4", "2,3"])
@pytest.mark.parametrize("size", [12, 15])
def test_so_do_steep_cubes(size, cube):
    for reply, jumps in product(["any", "all", "each"], [None, "1:3,3:1"]):
        under = rules(board="triangle", size=size, cube=cube, doubles=6, reply=reply, jumps=jumps)
        assert solve(under).shortfall <= 1e-9, under


@pytest.mark.parametrize(("reply", "doubles"), [("all", 17), ("each", 11)])
def test_so_do_four_players(reply, doubles):
    solution = solve(rules(board="simplex", reply=reply, doubles=doubles))
    assert solution.is_perfect
    assert any(policy.offers.dtype != bool for policy in every_policy(solution))


def test_following_the_path_is_enough_by_itself(monkeypatch):
    monkeypatch.setattr(mixed, "_DAMPED_STEPS", 0)
    under = rules(board="triangle", size=15, cube="1,3", jumps="1:3,3:1", reply="all", doubles=6)
    assert Solution(under, Layer.first(under)).is_perfect


def test_a_layer_full_of_ties_is_finished():
    under = rules(board="triangle", start="18,1,1", cube="-1/4,5", doubles=8)
    assert solve(under).exploitability <= 1e-9


def test_the_example_worked_by_hand():
    solution = solve(BY_HAND, last_doubler=2)
    tosses = [(0, (3, 1, 3), 19 / 25), (1, (3, 2, 2), 103 / 145)]
    for seat, at, odds in tosses:
        state = asking(BY_HAND, solution.top, at, seat)
        verdict = ExactEvaluator(solution).verdict(state)
        assert solution.odds(state) == verdict.odds == pytest.approx(odds, abs=1e-12)
        assert solution.says_yes(state)
        assert verdict.loss(True) == verdict.loss(False) == 0
        marked = ExactEvaluator(solution).regions(solution.top, seat)
        assert [each for each in marked if marked[each] == Advice.MIXED] == [state.spot]


def test_rounding_the_odds_is_exploitable():
    under = rules(board="triangle", cube="1,3", jumps="1:3,3:1", doubles=6)
    policy = solve(under).policy

    def rounded(layer):
        return Policy(policy(layer).offers >= 0.5, policy(layer).takes)

    def most_gained(strategy):
        seats = [strategy] * 3
        return max(best_response(under, seats, s) - payoffs(under, seats)[s] for s in range(3))

    assert most_gained(policy) <= 1e-9 < 1e-6 < most_gained(rounded)


def test_perfect_tosses_the_games_seeded_coin():
    under = rules(
        board="triangle", start="5,4,6", jumps="1:3,3:1", cube="1,4", reply="all", doubles=4
    )
    odds, bots = (
        solve(under).odds(asking(under, Layer.first(under), under.chain.opening, 0)),
        [ready("perfect", under)] * 3,
    )

    def doubles_at_once(number):
        return Decision(0, "double") in bots_game(under, bots, 1, number).actions[:3]

    tosses = [doubles_at_once(number) for number in range(600)]
    assert 0.1 < odds < 0.2
    assert np.mean(tosses) == pytest.approx(odds, abs=0.045)
    assert tosses[:30] == [doubles_at_once(number) for number in range(30)]


def test_where_the_bound_on_work_is_reached_the_true_figure_is_given(monkeypatch):
    monkeypatch.setattr(mixed, "_MOST_WORK", 0)
    under = rules(board="triangle", reply="all", doubles=13)
    solution = Solution(under, Layer.first(under))
    assert not solution.is_perfect and solution.exploitability > 1e-3
    for seat, value in enumerate(solution.values()[under.chain.start]):
        gain = best_response(under, [solution.policy] * 3, seat) - value
        assert gain <= solution.exploitability + 1e-9


@pytest.mark.parametrize(
    ("options", "digest"),
    [
        ({"reply": "any"}, "8deae5dafc09"),
        ({"reply": "each", "size": 15}, "8c5c027979bd"),
        ({"reply": "all", "size": 18, "doubles": 3}, "e14e4a16cd45"),
        # Its one regret is at a turn that the asking never reaches.
        ({"reply": "all", "doubles": 3, "cube": "1/2,2", "jumps": "1:3,3:1"}, "4bc48dfba1c8"),
    ],
)
def test_rules_that_were_perfect_in_the_first_release_keep_their_strategies(options, digest):
    offers = [policy.offers for policy in every_policy(solve(rules(board="triangle", **options)))]
    assert hashlib.sha256(np.array(offers).tobytes()).hexdigest()[:12] == digest


@pytest.mark.parametrize(
    ("options", "is_perfect"),
    [({"jumps": "1:3,3:1"}, False), ({"size": 3}, True), ({"cube": "1,4", "doubles": 12}, False)],
)
def test_growth_is_noticed_and_a_loose_certificate_is_not_called_perfect(options, is_perfect):
    solution = solve(rules(board="triangle", **options))
    assert solution.unbounded and solution.is_perfect == is_perfect
