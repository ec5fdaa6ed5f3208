import numpy as np
import pytest

from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.game import InputError, new_game
from redouble.game.doubling import Layer
from redouble.game.solver import respond, solve
from redouble.game.solver.policy import Policy
from redouble.game.solver.solution import best_response, payoffs
from redouble.game.state import asking
from support import rules, strategy

GAMES = [
    {"doubles": 4},
    {"doubles": 4, "gammons": "40%,10%"},
    {"doubles": 4, "owner": "A", "stake": 2},
    {"match": 5, "score": "1,2", "gammons": "28%"},
    {"match": 5, "score": "4,2"},
    {"match": 7, "owner": "A", "stake": 2},
    {"board": "race", "start": "14,12", "doubles": 3},
    {"board": "triangle", "size": 6, "doubles": 3, "reply": "each"},
]


def coin(under, offers, takes):
    """Says yes with the same odds wherever it is asked."""
    perfect = solve(under).policy

    def policy(layer):
        like = perfect(layer)
        return Policy(
            np.full(like.offers.shape, offers),
            {question: np.full(odds.shape, takes) for question, odds in like.takes.items()},
        )

    return policy


@pytest.mark.parametrize("options", GAMES)
def test_a_response_wins_what_it_says_and_nothing_wins_more(options):
    under = rules(**options)
    rivals = [coin(under, 0.1, 0.7)] * (under.players - 1)
    response = respond(under, dict(enumerate(rivals, start=1)))
    won = response.expected(new_game(under))[0]
    assert payoffs(under, [response.policy, *rivals])[0] == pytest.approx(won, abs=1e-9)
    assert best_response(under, [None, *rivals], 0) == pytest.approx(won, abs=1e-9)
    assert won >= payoffs(under, [solve(under).policy, *rivals])[0] - 1e-9


@pytest.mark.parametrize("options", GAMES)
def test_against_perfect_play_the_verdicts_are_the_tutors(options):
    under = rules(**options)
    perfect = solve(under)
    response = respond(under, dict.fromkeys(range(1, under.players), perfect.policy))
    for spot in np.flatnonzero(perfect.analyse(perfect.top).may_offer[:, 0]):
        state = asking(under, perfect.top, under.chain.positions[spot], 0)
        ours, theirs = (
            ExactEvaluator(response).verdict(state),
            ExactEvaluator(perfect).verdict(state),
        )
        assert (ours.yes, ours.no) == pytest.approx((theirs.yes, theirs.no), abs=1e-9)


def test_verdicts_are_against_this_very_opponent_even_off_its_path():
    under = rules(doubles=1)
    top, at = Layer.first(under), (4, 16)
    response = respond(under, {1: coin(under, 0.0, 0.25)})
    bluff = ExactEvaluator(response).verdict(asking(under, top, at, 0))
    assert bluff.yes == pytest.approx(0.75 * 1 + 0.25 * 2 * (2 * 0.2 - 1))
    assert bluff.replies == (None, False)
    never_made = asking(under, top, at, 0, doubler=1, replies=(None, None))
    assert (
        ExactEvaluator(response).verdict(never_made).yes,
        ExactEvaluator(response).verdict(never_made).no,
    ) == pytest.approx((-1.2, -1))
    assert response.odds(asking(under, top, at, 1, doubler=0, replies=(None, None))) == 0.25


def test_two_free_seats_find_an_equilibrium_against_a_third():
    under = rules(board="triangle", size=6, doubles=2)
    assert respond(under, {2: strategy("theory", under)}).exploitability <= 1e-9


def test_a_response_is_for_one_score_and_for_real_seats():
    under = rules(match=3)
    response = respond(under, {1: solve(under).policy})
    with pytest.raises(InputError, match="score 0,0"):
        response.odds(new_game(under.after((1, -1))))
    with pytest.raises(InputError, match="seats 0 to 1"):
        respond(under, {2: solve(under).policy})
