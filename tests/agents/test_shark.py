"""The shark, judged by the exact value of the strategy that it has come to."""

import pytest

from redouble.agents import Result
from redouble.agents.arena import run_arena
from redouble.game.solver import solve
from redouble.game.solver.solution import best_response, payoffs
from redouble.game.state import asking
from support import ROOT, bots_game, ready, rules, strategy

LINE = rules(doubles=6)


def after_a_series(name, under=LINE, games=40):
    shark, other = ready("shark", under), ready(name, under)
    for number in range(games):
        game = bots_game(under, [shark, other], 1, number)
        shark.end_game(Result(0, tuple(map(float, game.payoffs)), game.history))
    return shark


def gain(shark, name, under=LINE):
    """What the shark wins beyond `perfect` in seat A, and what a best response would."""
    other = strategy(name, under)
    perfect = payoffs(under, [solve(under).policy, other])[0]
    own = payoffs(under, [shark.mind.current_strategy(), other])[0]
    return own - perfect, best_response(under, [other, other], 0) - perfect


@pytest.mark.parametrize("name", ["timid", "never", "threshold:offer=72%,take=45%"])
def test_it_takes_most_of_what_a_best_response_would(name):
    own, best = gain(after_a_series(name), name)
    assert own > best / 2 > 0.02


@pytest.mark.parametrize("name", ["perfect", "bold", "casual"])
def test_it_does_hardly_worse_than_perfect(name):
    assert gain(after_a_series(name), name)[0] > -0.03


def test_a_new_series_starts_from_perfect_play():
    shark = after_a_series("timid", games=12)
    assert gain(shark, "timid")[0] > 0.02
    shark.new_series()
    assert gain(shark, "timid")[0] == pytest.approx(0, abs=1e-9)


def test_it_says_what_it_noticed_and_what_it_did():
    noticed = " ".join(after_a_series("timid", games=20).noticed())
    assert "You folded when it was better to take" in noticed
    assert "the shark doubled where perfect play waits" in noticed
    assert "no mistake of yours in 5 games" in after_a_series("perfect", games=5).noticed()[0]


def test_with_three_players_it_plays_perfect_and_says_so():
    under = rules(board="triangle", size=6, doubles=2)
    shark = ready("shark", under)
    game = bots_game(under, [shark, ready("timid", under), ready("never", under)])
    shark.end_game(Result(0, tuple(map(float, game.payoffs)), game.history))
    assert shark.mind.current_strategy() == solve(under).policy
    assert "plays like `perfect`" in shark.noticed()[0]


def test_it_learns_from_decisions_that_it_watched_under_other_rules():
    shark, elsewhere = ready("shark", LINE), rules(size=10)
    for _ in range(4):
        for own in (3, 4):
            at = 10 - own, own
            shark.mind.watch(asking(elsewhere, solve(elsewhere).top, at, 1, 0, (None, None)), False)
    assert "folded when it was better to take: in 8 games" in shark.noticed()[0]
    assert gain(shark, "threshold:offer=80%,take=45%")[0] > 0.1


@pytest.mark.parametrize("bot", ["shark", ROOT / "examples/learner.py"], ids=["shark", "example"])
def test_in_the_arena_a_learner_wins_more_from_timid_than_perfect_does(bot):
    bots = {"learner": bot, "perfect": "perfect", "timid": "timid"}
    report = run_arena(bots, games=400, seed=1, against="timid")
    scores = {row.bot: row.score for row in report.standings}
    assert scores["learner"] > scores["perfect"] + 0.03
