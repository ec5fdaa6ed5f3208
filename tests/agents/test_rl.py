import pytest
from pettingzoo.test import api_test, seed_test

from redouble.agents.rl import env
from redouble.game import InputError
from support import play_out, rules

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize("board", ["line", "triangle"])
def test_pettingzoos_own_checks_pass(board):
    api_test(env(rules(board=board, doubles=6)), num_cycles=300)
    seed_test(lambda: env(rules(board=board, doubles=6)), num_cycles=100)


def idle_episode(seed):
    game, steps = env(), 0
    game.reset(seed=seed)
    while not game.last()[2]:
        game.step(0)
        steps += 1
    return steps, game.rewards["player_0"]


def test_the_seed_chooses_the_engines_walk():
    episodes = [idle_episode(seed) for seed in range(4)]
    games = [play_out(rules(doubles=6), lambda _: 0, seed) for seed in range(4)]
    assert episodes == [(2 * game.state.step, game.payoffs[0]) for game in games]
    assert len(set(episodes)) > 1


def test_an_episode_is_never_over_at_reset():
    with pytest.raises(InputError, match="nothing to decide"):
        env(rules(doubles=0))
