"""Real backgammon as a board: its rules, dice and records. None of this needs the engine."""

import random
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings

from redouble.game import (
    CubeUnavailable,
    Decision,
    IllegalAction,
    InputError,
    NoSuchMove,
    Roll,
    SeededDice,
    advance,
    new_game,
    roll,
)
from redouble.game.backgammon.checkers import START
from redouble.game.backgammon.plays import legal_plays
from redouble.game.boards.backgammon import checker_play, checkers_of, dice_of, position_of, roller
from redouble.game.events import Beaver, Choice, Resign
from redouble.game.game import Game
from redouble.game.record import Player, Record, write_record
from redouble.game.record_reader import read_records
from support import ROOT, rules, seeds
from support.backgammon import checkers

REAL = rules(board="backgammon")
PLAYERS = Player("Ada", False), Player("Bo", False)


def at(own, rival, **more):
    start = ",".join(map(str, position_of(checkers(own, rival), 0)))
    return Game(rules(board="backgammon", start=start, **more))


def throw(game, seat, dice, choose=min):
    if game.state.turn is not None:
        game.play(game.state.decision(False))
    position = game.state.position
    reached = choose(list(legal_plays(checkers_of(position, seat), dice)))
    game.play(checker_play(position, seat, dice, reached))


def record_of(game):
    return Record(game.rules, PLAYERS, tuple(game.actions), game.payoffs)


def test_the_opening_roll_is_never_a_pair_and_nobody_doubles_before_it():
    state = new_game(REAL)
    assert state.turn is None
    with pytest.raises(CubeUnavailable):
        advance(state, Decision(0, Choice.DOUBLE))
    board, opening = state.board, state.position
    moves = [board.move_for(opening, face) for face in range(board.sides)]
    firsts = Counter((roller(opening, move), dice_of(move)) for move in moves)
    assert len(firsts) == 30 and len(set(firsts.values())) == 1
    assert all(high != low for _, (high, low) in firsts)


def test_later_dice_are_fair_and_only_the_player_on_roll_may_double():
    game = Game(REAL)
    throw(game, 1, (3, 1))
    board, position = game.state.board, game.state.position
    rolls = Counter(dice_of(board.move_for(position, face)) for face in range(board.sides))
    assert rolls[6, 6] * 36 == rolls[6, 5] * 18 == board.sides and len(rolls) == 21
    assert game.state.to_ask == (0,)


def test_a_play_is_checked():
    state = new_game(REAL)
    six_five = next(iter(legal_plays(START, (6, 5))))
    with pytest.raises(NoSuchMove, match="No legal play of 2-1"):
        advance(state, checker_play(state.position, 0, (2, 1), six_five))
    with pytest.raises(NoSuchMove, match="never a pair"):
        advance(state, checker_play(state.position, 0, (6, 6), six_five))
    with pytest.raises(NoSuchMove, match="needs the position"):
        advance(state, Roll(1))


@pytest.mark.parametrize(
    ("rival", "more", "won"),
    [
        ({6: 14}, {}, 1),
        ({6: 15}, {}, 2),
        ({6: 14, 19: 1}, {}, 3),
        ({6: 14, 25: 1}, {"jacoby": "on"}, 1),
        ({6: 14, 25: 1}, {"jacoby": "on", "owner": "B", "stake": 2}, 6),
    ],
)
def test_gammons_and_backgammons_pay_more_unless_the_jacoby_rule_holds(rival, more, won):
    game = at({1: 1}, rival, **more)
    throw(game, 0, (2, 1))
    assert game.payoffs == (won, -won)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"board": "backgammon", "cube": "1,3"}, "classic cube"),
        ({"board": "backgammon", "doubles": 2}, "no limit on doubles"),
        ({"board": "backgammon", "jacoby": "on", "match": 5}, "not in a match"),
        ({"jacoby": "on"}, "real backgammon"),
        ({"board": "backgammon", "start": "3,4"}, "25 counts"),
        ({"board": "backgammon", "start": "16," + "0," * 24 + "1," + "0," * 25}, "16 checkers"),
    ],
)
def test_rules_that_real_backgammon_does_not_have_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        rules(**{key: str(value).rstrip(",") for key, value in options.items()})


def test_the_next_game_of_a_match_starts_from_the_opening():
    game = at({1: 1}, {6: 14}, match=5, owner="A", stake=2)
    throw(game, 0, (2, 1))
    assert game.rules.next_game(game.payoffs) == rules(board="backgammon", match=5, score="2,0")


@settings(max_examples=6)
@given(seeds)
def test_any_game_survives_its_record(seed):
    game, dice, rng = Game(REAL), SeededDice(seed), random.Random(seed)
    while not (state := game.state).outcome:
        if state.turn is None:
            move = roll(state, dice).move
            throw(game, roller(state.position, move), dice_of(move), rng.choice)
        else:
            game.play(state.decision(rng.random() < (0.02 if state.doubler is None else 0.9)))
    assert read_records(write_record(record_of(game))) == [record_of(game)]


def test_what_only_people_do_is_kept_in_a_record():
    game = Game(REAL)
    game.play(checker_play(game.state.position, 0, (3, 1), START, is_illegal=True))
    game.play(game.state.decision(True))
    game.play(Beaver(0))
    assert (game.state.stake, game.state.layer.last_doubler) == (4, 1)
    throw(game, 1, (6, 5))
    game.play(game.state.decision(False))
    game.play(Resign(1, 8))
    assert game.payoffs == (8, -8)
    assert read_records(write_record(record_of(game))) == [record_of(game)]
    with pytest.raises(IllegalAction, match="Only real backgammon"):
        advance(new_game(rules()), Resign(0, 1))


def test_nobody_is_asked_to_turn_a_dead_cube_but_a_record_may():
    game = at({13: 15}, {13: 15}, match=5, score="4,2", post_crawford="on")
    assert game.state.turn is None
    game.play(Decision(0, Choice.DOUBLE))
    assert game.state.to_ask == (1,)
    with pytest.raises(CubeUnavailable, match="Crawford"):
        at({13: 15}, {13: 15}, match=5, score="4,2").play(Decision(0, Choice.DOUBLE))


def test_records_of_version_3_stay_readable():
    text = (ROOT / "tests" / "fixtures" / "records-v3.txt").read_text()
    records = read_records(text)
    assert "\n".join(map(write_record, records)) == text
    assert records[-1].payoffs == (Fraction(8), Fraction(-8))
