"""The checkers' rules, and how plays are written."""

import random

import pytest

from redouble.game import InputError
from redouble.game.backgammon.checkers import START, Checkers, check_possible, side_with, stakes_won
from redouble.game.backgammon.match_table import LONGEST, match_chance
from redouble.game.backgammon.notation import read_play, write_play
from redouble.game.backgammon.plays import is_legal, legal_plays, way_to
from support import reference
from support.backgammon import checkers, random_checkers, random_dice

CLOSED = dict.fromkeys(range(1, 7), 2)


def test_legal_plays_are_the_engines_own():
    bgsage = pytest.importorskip("bgsage")

    def board(position):
        own, rival = position
        return (rival[24], *(own[i] - rival[23 - i] for i in range(24)), own[24])

    rng, on_bar, bearing_off, stuck = random.Random(1), 0, 0, 0
    for _ in range(3000):
        position, dice = random_checkers(rng), random_dice(rng)
        ours = legal_plays(position, dice)
        theirs = bgsage.possible_moves(list(board(position)), *dice)
        assert set(map(board, ours)) == set(map(tuple, theirs)), (position, dice)
        on_bar += position.own[24] > 0
        bearing_off += any(sum(after.own) < sum(position.own) for after in ours)
        stuck += position in ours
    assert min(on_bar, bearing_off) > 200 and stuck > 20


def test_a_play_is_legal_only_if_it_is_listed_and_reads_back_as_written():
    rng = random.Random(2)
    for _ in range(300):
        position, dice = random_checkers(rng), random_dice(rng)
        plays = legal_plays(position, dice)
        reached = rng.choice(list(plays))
        text = write_play(position, way_to(position, dice, reached))
        assert read_play(position, dice, text) == reached, text
        for other in list(legal_plays(position, random_dice(rng)))[:3]:
            assert is_legal(position, dice, other) == (other in plays)


def test_of_two_dice_that_cannot_both_be_played_the_higher_must_be():
    position = checkers({24: 1}, {12: 2})
    assert list(legal_plays(position, (5, 6))) == [checkers({18: 1}, {12: 2})]


def test_the_last_checker_may_go_straight_off_or_hit_on_the_way():
    plays = legal_plays(checkers({6: 1}, {23: 1}), (6, 4))
    assert set(plays) == {checkers({}, {23: 1}), checkers({}, {25: 1})}


@pytest.mark.parametrize(
    ("text", "reason"),
    [("8/5", "not a legal play"), ("13/12 13/10", "not a legal play"), ("5/8", "not a move")],
)
def test_a_wrong_play_is_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        read_play(START, (3, 1), text)


@pytest.mark.parametrize(
    ("loser", "stakes"), [({24: 14}, 1), ({18: 15}, 2), ({19: 1, 6: 14}, 3), ({25: 1, 6: 14}, 3)]
)
def test_gammons_and_backgammons(loser, stakes):
    assert stakes_won(checkers({}, loser)) == stakes_won(checkers(loser, {})) == stakes


@pytest.mark.parametrize(
    ("position", "reason"),
    [
        (checkers({6: 16}, {6: 1}), "has 16 checkers"),
        (checkers({6: 1}, {19: 1}), "on point 6"),
        (checkers({25: 1} | CLOSED, {25: 1} | CLOSED), "nobody can move"),
        (checkers({}, {}), "no checkers"),
        (Checkers((1,) * 6, side_with({1: 1})), "25 counts"),
    ],
)
def test_an_impossible_position_has_a_reason(position, reason):
    with pytest.raises(InputError, match=reason):
        check_possible(position)


def test_the_match_table_is_the_published_one():
    (table,) = (c["table"] for c in reference("published-match-tables") if "XG2" in c["name"])
    for away, row in enumerate(table, 1):
        assert [match_chance(away, rival) for rival in range(1, 8)] == pytest.approx(row)
    assert (match_chance(0, 3), match_chance(3, -1)) == (1, 0)


def test_the_match_table_is_the_engines_too():
    engine = pytest.importorskip("bgbot_cpp")
    aways = range(1, LONGEST + 1)
    for score in ((a, b, is_after) for a in aways for b in aways for is_after in (False, True)):
        assert match_chance(*score) == pytest.approx(engine.get_met(*score), abs=1e-6)
