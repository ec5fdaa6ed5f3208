import numpy as np
import pytest
from pettingzoo.test import api_test, seed_test

from redouble.agents import View
from redouble.agents.arena import run_arena
from redouble.agents.rl import DOUBLE, FOLD, TAKE, WAIT, as_bot, env, observe
from redouble.game import InputError
from redouble.game.doubling import Layer
from redouble.game.state import asking
from support import bots_game, play_out, ready, rules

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


def episode(game, policy, seed=None):
    """Everything that the agents saw, and their rewards."""
    game.reset(seed=seed)
    seen = []
    while not game.last()[2]:
        seen.append(game.last()[0])
        game.step(policy(seen[-1]))
    return seen, dict(game.rewards)


def eager(seen):
    chance = seen["observation"][0]
    if seen["action_mask"][TAKE]:
        return TAKE if chance > 0.22 else FOLD
    return DOUBLE if chance > 0.62 else WAIT


@pytest.mark.parametrize(
    ("options", "opponents"),
    [
        ({}, "shark"),
        ({"board": "triangle", "reply": "each"}, {1: "novice"}),
        ({"board": "race", "start": "14,12"}, {0: "random"}),
        ({"match": 3, "gammons": "28%", "size": 6}, []),
        ({"match": 3, "score": "2,0", "size": 6}, "shark"),
    ],
    ids=str,
)
def test_pettingzoos_checks_pass_with_opponents_and_in_matches(options, opponents):
    def make():
        return env(rules(doubles=3, **options), opponents=opponents)

    api_test(make(), num_cycles=100)
    seed_test(make, num_cycles=50)


@pytest.mark.parametrize("board", ["line", "triangle"])
@pytest.mark.parametrize("seed", range(5))
def test_a_policy_plays_the_same_game_in_the_environment_and_as_a_bot(board, seed):
    under = rules(board=board, doubles=3, reply="each")
    names = ["novice", "momentum"][: under.players - 1]
    seen, rewards = episode(env(under, opponents=names), eager, seed)

    as_a_bot = []
    bot = as_bot(lambda each: as_a_bot.append(each) or eager(each))
    game = bots_game(under, [bot, *(ready(name, under) for name in names)], seed)

    assert rewards == {"player_0": game.payoffs[0]}
    np.testing.assert_equal(as_a_bot, seen)


def test_the_released_observation_is_unchanged():
    under = rules(board="triangle", size=12, doubles=4, reply="each")
    layer = Layer(3, 1, (0, 1, 2))
    seen = observe(View.of(asking(under, layer, (6, 3, 3), 2, 0, (None, True, None)), (), None))
    third = 1 / 3
    expected = [0.25, 0.5, 0.25, third, third, third, 0, 0, 1, 0, 1, 0, 0.5, 0.5, 1, 0.75]
    assert seen["observation"].tolist() == pytest.approx(expected)
    assert seen["action_mask"].tolist() == [0, 0, 1, 1]


def test_a_match_is_one_episode_worth_one_point_and_shows_the_score():
    game = env(rules(match=5, score="1,0", size=6), opponents="perfect")
    episodes = [episode(game, eager, seed) for seed in range(8)]
    assert {rewards["player_0"] for _, rewards in episodes} == {-1, 1}
    assert episodes[0][0][0]["observation"][-3:].tolist() == pytest.approx([0.8, 1, 0.2])
    scores = {tuple(each["observation"][-3:-1]) for seen, _ in episodes for each in seen}
    assert len(scores) > 3


def test_a_learning_opponent_remembers_until_the_next_seed():
    def fearful(seen):
        chance = seen["observation"][0]
        if seen["action_mask"][TAKE]:
            return TAKE if chance > 0.37 else FOLD
        return DOUBLE if chance > 0.77 else WAIT

    def doubled_at():
        played = [episode(game, fearful, None if n else 1)[0][-1] for n in range(30)]
        return [seen["observation"][0] for seen in played if seen["action_mask"][FOLD]]

    game = env(opponents="shark")
    chances = doubled_at()
    assert chances[0] == pytest.approx(0.2) and chances[-1] == pytest.approx(0.35)
    assert doubled_at() == chances


@pytest.mark.parametrize(
    ("opponents", "message"),
    [
        (["timid", "bold"], "at most 1"),
        ({2: "timid"}, "seats are 0 to 1"),
        ("timod", "timid"),
        ([eager], "built-in bot"),
    ],
)
def test_bad_opponents_are_refused(opponents, message):
    with pytest.raises(InputError, match=message):
        env(opponents=opponents)


def test_an_agent_that_is_never_asked_is_told_so():
    game = env(rules(size=2, doubles=2, owner="B", stake=2), opponents="never")
    with pytest.raises(InputError, match="nothing to decide"):
        game.reset(seed=1)


def test_a_policy_gets_the_same_exact_score_in_the_arena_as_its_thresholds():
    def policy(seen):  # Defined here, as in a notebook, since workers cannot import this file.
        if seen["action_mask"][TAKE]:
            return TAKE if seen["observation"][0] > 0.22 else FOLD
        return DOUBLE if seen["observation"][0] > 0.62 else WAIT

    bots = {"policy": as_bot(policy), "twin": "threshold:offer=0.62,take=0.22", "bold": "bold"}
    rows = {row.bot: row for row in run_arena(bots, games=50, seed=1).standings}
    assert rows["policy"].exact == pytest.approx(rows["twin"].exact) != rows["bold"].exact
