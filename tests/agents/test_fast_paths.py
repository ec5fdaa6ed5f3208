"""Every way of playing a batch must play the very same games as `advance`."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from redouble.agents.simulate.automaton import Automaton, steps_per_lookup
from redouble.agents.simulate.baseline import Decisions
from redouble.agents.simulate.crowd import Crowd
from redouble.agents.simulate.graph import Graph
from redouble.agents.simulate.lockstep import Lockstep
from redouble.agents.simulate.one_by_one import Contestant, play, tally
from redouble.game import Offered, Replied, new_game
from redouble.game.dice import game_key
from redouble.game.solver.lineups import evaluate_lineups
from redouble.game.solver.solution import payoffs
from support import any_rules, bots_game, ready, reference, rules, rules_of, seeds, strategy

pytestmark = pytest.mark.usefixtures("kept_solutions")

GAMES = 12
PURE = ["theory", "bold", "timid", "perfect", "threshold:offer=0.3,take=0.3"]
lineups = st.lists(st.sampled_from(PURE), min_size=4, max_size=4) | st.permutations(
    ["random", "novice", "bold", "never"]
)


def tallies(game):
    seats = range(game.rules.players)
    replies = [e for e in game.history if isinstance(e, Replied) and e.asked]
    return [
        [float(payoff) for payoff in game.payoffs],
        [seat == game.state.outcome.winner for seat in seats],
        [sum(isinstance(e, Offered) and e.seat == seat for e in game.history) for seat in seats],
        [sum(e.seat == seat and e.took for e in replies) for seat in seats],
        [sum(e.seat == seat and not e.took for e in replies) for seat in seats],
    ]


@settings(max_examples=80)
@given(any_rules, lineups, seeds)
def test_the_fast_paths_play_the_same_games(under, names, seed):
    names = names[: under.players]
    bots, strategies = [ready(n, under) for n in names], [strategy(n, under) for n in names]
    expected = np.array([tallies(bots_game(under, bots, seed, n)) for n in range(GAMES)], float)

    for seats in ([Contestant(s) for s in strategies], [Contestant(agent=bot) for bot in bots]):
        graph = Graph(new_game(under))
        found = [tally(play(graph, seats, seed, n, lambda: None), len(seats)) for n in range(GAMES)]
        assert np.allclose(np.reshape(found, expected.shape), expected)

    table = Lockstep(under, strategies)
    steps = steps_per_lookup(table, 1 << 17)
    for player in [table, Automaton(table, steps)] if steps else [table]:
        played = player.play(game_key(seed, np.arange(GAMES, dtype=np.uint64)))
        assert np.allclose(played.payoffs.T, expected[:, 0])
        assert np.allclose(played.totals, expected.sum(axis=0))

    if under.doubles:
        orders, keys = (
            [range(len(names))[::-1], range(len(names))],
            np.arange(GAMES, dtype=np.uint64),
        )
        _, played = Crowd(under, strategies).play(orders, game_key(seed, keys))
        assert np.allclose(played.payoffs.T, expected[:, 0])
        assert np.allclose(played.totals, expected.sum(axis=0))


@given(any_rules | st.just(rules(size=140, doubles=2, gammons="40%,10%")), lineups)
def test_many_lineups_at_once_have_the_solvers_payoffs(under, names):
    strategies = [strategy(name, under) for name in names]
    orders = [range(under.players), range(3, 3 - under.players, -1)]
    (found,) = evaluate_lineups(under, strategies, orders)
    for order, each in zip(orders, found.payoffs, strict=True):
        assert each.by_seat == pytest.approx(payoffs(under, [strategies[i] for i in order]))


@pytest.mark.parametrize("reply", ["any", "all", "each"])
def test_a_baseline_leaves_the_true_mean_and_less_noise(reply):
    under = rules(board="triangle", size=6, reply=reply, doubles=2)
    real = [strategy(name, under) for name in ("bold", "novice", "timid")]
    decisions = Decisions(under)
    graph = Graph(new_game(under), decisions.code_for)
    seats = list(map(Contestant, real))
    paths = [play(graph, seats, 1, n, lambda: None) for n in range(2500)]
    (baseline,) = decisions.baselines([*real, strategy("perfect", under)], [[3, 1, 3]], [[0, 2]])
    earned = baseline.start + decisions.gained(baseline, paths)
    assert (abs(earned.mean(axis=0) - payoffs(under, real)) < 4 * earned.std(axis=0) / 50).all()
    assert earned.std() < np.std([tally(path, 3)[:3] for path in paths]) / 2


def test_a_mixed_equilibrium_is_played_with_its_odds():
    under = rules(
        board="triangle", start="5,4,6", jumps="1:3,3:1", cube="1,4", reply="all", doubles=4
    )
    perfect, keys = strategy("perfect", under), game_key(1, np.arange(40_000, dtype=np.uint64))
    assert 0 < perfect(new_game(under).layer).offers[0, under.chain.start] < 1
    (exact,) = evaluate_lineups(under, [perfect], [[0, 0, 0]])
    won = Lockstep(under, [perfect] * 3).play(keys).payoffs
    assert exact.payoffs[0].by_seat == pytest.approx(payoffs(under, [perfect] * 3))
    assert (abs(won.mean(axis=1) - exact.payoffs[0].by_seat) < 4 * won.std(axis=1) / 200).all()


@pytest.mark.parametrize("reply", ["any", "all", "each"])
def test_simulated_payoffs_agree_with_the_solver(reply):
    under = rules(board="triangle", size=9, reply=reply, doubles=3)
    strategies = [strategy(name, under) for name in ("perfect", "novice", "bold")]
    won = Lockstep(under, strategies).play(game_key(7, np.arange(40_000, dtype=np.uint64))).payoffs
    assert (np.abs(won.mean(axis=1) - payoffs(under, strategies)) < 4 * won.std(axis=1) / 200).all()


@pytest.mark.parametrize("case", [c for c in reference("fixed-tables") if c["board"] != "simplex"])
def test_simulated_payoffs_agree_with_the_reference(case):
    under = rules_of(case)
    table = Lockstep(under, [strategy(name, under) for name in case["seats"]])
    won = Automaton(table, 2).play(game_key(1, np.arange(40_000, dtype=np.uint64))).payoffs
    assert (np.abs(won.mean(axis=1) - case["payoffs"]) <= 4 * won.std(axis=1) / 200).all()
