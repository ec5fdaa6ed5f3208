from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given

from redouble.game import (
    Choice,
    CubeUnavailable,
    Decision,
    Doubled,
    GameOver,
    IllegalAction,
    Left,
    Moved,
    NoSuchMove,
    Offered,
    OutOfTurn,
    Replied,
    Roll,
    SeededDice,
    advance,
    new_game,
)
from redouble.game.dice import game_key, word
from redouble.game.game import Game
from support import any_rules, play_out, random_game, rules, seeds


def played(under, script):
    """A script is like "A double, B take, 0", where a number is a move."""
    game = Game(under)
    for item in script.split(", "):
        seat, _, choice = item.partition(" ")
        game.play(Decision("ABCD".index(seat), Choice(choice)) if choice else Roll(int(seat)))
    return game


@given(any_rules, seeds)
def test_payoffs_sum_to_zero_and_the_cube_changes_hands(under, seed):
    game = random_game(under, seed)
    assert all(sum(state.payoffs) == 0 for state in game.states)
    assert all(isinstance(payoff, Fraction) for payoff in game.payoffs)
    doublers = [event.seat for event in game.history if isinstance(event, Offered)]
    assert len(doublers) <= under.doubles
    assert all(a != b for a, b in pairwise(doublers))
    assert game.state.stake == under.cube.y ** sum(isinstance(e, Doubled) for e in game.history)


@given(any_rules, seeds)
def test_a_seed_replays_and_decisions_never_change_the_walk(under, seed):
    assert random_game(under, seed).actions == random_game(under, seed).actions
    eager, idle = (
        [
            event.position
            for event in random_game(under, seed, eagerness).history
            if isinstance(event, Moved)
        ]
        for eagerness in (0.5, 0)
    )
    assert eager == idle[: len(eager)]


@given(any_rules, seeds)
def test_every_action_but_the_awaited_ones_is_refused(under, seed):
    for state in random_game(under, seed).states[-12:]:
        actions = [Roll(0), *(Decision(seat, choice) for seat in range(5) for choice in Choice)]
        legal = [Roll(0)] if state.turn is None else list(map(state.decision, (False, True)))
        if state.outcome:
            legal = []
        for action in set(actions) - set(legal):
            with pytest.raises(IllegalAction):
                advance(state, action)


@pytest.mark.parametrize(
    ("options", "script", "error"),
    [
        ({}, "B double", OutOfTurn),
        ({}, "0", OutOfTurn),
        ({}, "A take", OutOfTurn),
        ({}, "A wait, B wait, 2", NoSuchMove),
        ({}, "A double, B take, 0, A double", CubeUnavailable),
        ({"doubles": 1}, "A double, B take, 0, B double", CubeUnavailable),
        ({"board": "triangle", "start": "6,6,0"}, "C double", CubeUnavailable),
        ({}, "A double, B fold, 0", GameOver),
    ],
)
def test_refusals_are_specific(options, script, error):
    with pytest.raises(error):
        played(rules(**options), script)


def test_the_highest_chance_is_asked_first():
    assert new_game(rules(board="triangle", start="3,6,3")).to_ask == (1, 0, 2)


@pytest.mark.parametrize(
    ("reply", "script", "payoffs", "stake", "is_over"),
    [
        ("any", "B fold, C take", (0, 0, 0), 2, False),
        ("any", "B take", (0, 0, 0), 2, False),
        ("any", "B fold, C fold", (2, -1, -1), 1, True),
        ("all", "B fold", (2, -1, -1), 1, True),
        ("all", "B take, C take", (0, 0, 0), 2, False),
        ("each", "B fold, C take", (1, -1, 0), 2, False),
    ],
)
def test_reply_rules(reply, script, payoffs, stake, is_over):
    state = played(rules(board="triangle", reply=reply), f"A double, {script}").state
    assert (state.payoffs, state.stake, bool(state.outcome)) == (payoffs, stake, is_over)
    assert state.doubler is None


def test_under_each_a_player_who_is_out_folds_unasked_and_the_doubler_holds_their_corner():
    game = played(rules(board="triangle", start="10,2,0", reply="each"), "A double, B take")
    assert Replied(2, took=False, asked=False) in game.history
    assert Left(2, 0, Fraction(1)) in game.history
    assert game.state.layer.holders == (0, 1, 0)


@pytest.mark.parametrize(("cube", "asked"), [("1,2", ()), ("2,3", (0,)), ("-1/4,1/2", (1,))])
def test_an_offer_at_the_end_of_the_line_is_legal_only_where_it_can_pay(cube, asked):
    assert played(rules(start="19,1", cube=cube), "A wait, B wait, 0").state.to_ask == asked


def test_a_negative_fold_pays_the_folder():
    assert played(rules(cube="-1/4,1/2"), "A double, B fold").payoffs == (-0.25, 0.25)


def test_unlimited_doubles_stop_at_64():
    assert play_out(rules(size=100), lambda _: 1).state.stake == 2**64


@given(seeds)
def test_dice_are_the_same_one_at_a_time_and_in_arrays(seed):
    keys = game_key(seed, np.arange(5, dtype=np.uint64))
    assert word(keys, 3).tolist() == [word(game_key(seed, number), 3) for number in range(5)]


def test_dice_are_fair_and_never_change():
    faces = [SeededDice(1, number).face(step, 6) for number in range(300) for step in range(40)]
    assert max(abs(faces.count(face) - 2000) for face in range(6)) < 150
    # Saved games resume by their seed, so these may never differ.
    assert faces[:14] == [0, 4, 1, 2, 0, 1, 1, 1, 0, 4, 4, 3, 2, 4]
