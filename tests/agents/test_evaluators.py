"""The contract that every evaluator keeps."""

import pytest

from redouble.agents.evaluation import evaluator_for
from redouble.game import Roll, advance
from support import SMALL_BOARDS, random_game, rules
from support.backgammon import needs_engine

GAMES = [
    *({"doubles": 3} | board for board in SMALL_BOARDS),
    {"size": 6, "gammons": "30%", "match": 5, "score": "1,3"},
    {"size": 6, "cube": "-1/4,1/2", "doubles": 2},
    pytest.param({"board": "backgammon"}, marks=needs_engine),
    pytest.param({"board": "backgammon", "match": 5, "score": "1,3"}, marks=needs_engine),
]


@pytest.fixture(params=GAMES, ids=str)
def judged(request):
    """An evaluator, some games under its rules, and how far its figures may disagree."""
    under = rules(**request.param)
    evaluator = evaluator_for(under)
    count, tolerance = (3, 1e-9) if evaluator.is_exact else (1, 0.1)
    return evaluator, [random_game(under, seed, 0.1) for seed in range(count)], tolerance


def states(games):
    return [state for game in games for state in game.states]


def test_chances_and_expectations_balance_and_end_at_the_result(judged):
    evaluator, games, _ = judged
    for state in states(games):
        assert sum(evaluator.chances(state)) == pytest.approx(1)
        assert sum(evaluator.expected(state)) == pytest.approx(0, abs=1e-9)
        if state.outcome and not state.rules.match:
            assert evaluator.expected(state) == pytest.approx(state.payoffs)
        elif state.rules.match:
            assert all(0 <= chance <= 1 for chance in evaluator.match_chances(state))


def test_luck_is_nothing_on_average(judged):
    evaluator, games, _ = judged
    for game in games:
        for state, action, after in zip(game.states, game.actions, game.states[1:], strict=False):
            if isinstance(action, Roll):
                steps = evaluator.steps(state)
                assert sum(p for _, p in steps) == pytest.approx(1)
                assert after.position in [to.position for to, _ in steps]
                mean = sum(p * evaluator.luck(state, to)[0] for to, p in steps)
                assert mean == pytest.approx(0, abs=1e-6)


def test_a_verdict_prefers_the_larger_equity_and_best_play_follows_it(judged):
    evaluator, games, tolerance = judged
    for state in [state for state in states(games) if state.turn is not None][::3]:
        verdict = evaluator.explained(state)
        assert (verdict.state, verdict.loss(verdict.best)) == (state, 0)
        assert verdict.chances == pytest.approx(evaluator.chances(state), abs=tolerance)
        assert 0 <= evaluator.odds(state, noise=0.5) <= 1
        if verdict.gap > tolerance:
            assert verdict.best == (verdict.yes > verdict.no) == evaluator.odds(state)


def test_a_reply_loses_what_its_verdict_says(judged):
    evaluator, games, tolerance = judged
    for state in states(games):
        if state.doubler is not None and state.rules.players == 2:
            verdict, seat = evaluator.verdict(state), state.turn
            took, folded = (advance(state, state.decision(yes))[0] for yes in (True, False))
            gap = evaluator.expected(took)[seat] - evaluator.expected(folded)[seat]
            unit, _ = evaluator.scale(state.layer.doubles_left)
            assert gap / unit == pytest.approx(
                verdict.yes - verdict.no, rel=2 * tolerance, abs=2 * tolerance
            )
