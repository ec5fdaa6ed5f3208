import pytest

from redouble.agents.coach.backgammon.facts import Asset, facts_of
from redouble.agents.coach.backgammon.kinds import PositionKind, kind_of
from support.positions import position

OPENING = "24x2 13x5 8x3 6x5"


# Model-labelled, from self-play and the textbook shapes.
KINDS = [
    ("opening", None, OPENING, OPENING),
    ("middle-game", None, "20x2 13x2 10 8x2 6x4 4x2 3x2", "23 13x4 8x2 6x4 4x3 2"),
    ("blitz", 0, "24x2 13x5 6x4 3x2 1x2", "25x2 13x5 8x3 6x5"),
    ("blitz", 0, "13x3 6x2 5x2 4x2 3x2 2x2 1x2", "25 13x5 8x4 6x5"),
    ("prime", 0, "24 13x3 8x3 7x2 6x2 5x2 4x2", "22x3 13x4 8x3 6x5"),
    ("prime", None, "23x2 13x3 8x2 7x2 6x2 5x2 4x2", "23x2 13x3 8x2 7x2 6x2 5x2 4x2"),
    ("holding-game", 1, "13x3 8x4 6x4 4x2 3x2", "20x2 13x3 8x3 6x3 4x2 3x2"),
    ("deep-anchor", 1, "6x3 5x3 4x3 3x3 2x3", "24x2 8 7x2 6x3 5x3 4x2 3x2"),
    ("back-game", 1, "13x3 11 7x4 6x3 5x2 3x2", "23x2 21x2 13x2 8 7 6x4 5 4x2"),
    ("endgame", 1, "11 9 7x2 6x3 5x2 4x2 3x2 2x2", "24 3x3 2x3 1x3"),
    ("race", None, "12x2 8x3 6x5 5x5", "6x5 5x5 4x5"),
    ("bear-off", None, "6x5 5x5 4x5", "2x2"),
]


@pytest.mark.parametrize(("kind", "player", "own", "rival"), KINDS)
def test_the_kind_is_the_same_from_either_side(kind, player, own, rival):
    checkers = position(own, rival)
    assert kind_of(checkers) == kind_of(checkers.swapped()) == kind
    assert facts_of(checkers).player == player


def test_every_kind_has_an_example():
    assert {kind for kind, *_ in KINDS} == set(PositionKind)


@pytest.mark.parametrize(
    ("away", "shots"),
    {1: 11, 2: 12, 3: 14, 4: 15, 5: 15, 6: 17, 7: 6, 8: 6, 9: 5, 11: 2, 12: 3, 13: 0}.items(),
)
def test_the_rolls_that_hit_are_those_of_the_usual_table(away, shots):
    assert facts_of(position("20 1x2", f"{5 + away} 1x2")).shots == shots


def test_a_blocked_way_and_the_bar_take_shots_away():
    assert facts_of(position("20", "16 11x2 10x2")).hits == ()
    # From the bar, a 6 must wait for the other die, which only a 5 can enter with.
    assert facts_of(position("25 13", "18 6x2 4x2 3x2 2x2 1x2")).hits == ((6, 5),)


def test_a_lone_hit_deep_in_a_weak_board_is_no_threat():
    rival = "24 6x5"
    assert facts_of(position("13x5 6x5", rival)).hits == ((5, 5), (6, 6))
    assert facts_of(position("6x5 5x2 4x2 3x2", rival)).has_direct_shot


def test_who_leads_in_race_position_and_threats():
    blitz = position("24x2 13x5 6x4 3x2 1x2", "25x2 13x5 8x3 6x5")
    for checkers, leader in (blitz, 0), (blitz.swapped(), 1):
        facts = facts_of(checkers)
        assert (facts.race_leader, facts.position_leader, facts.threat_leader) == (leader,) * 3
        assert facts.best_asset is Asset.BOARD
    start = facts_of(position(OPENING, OPENING))
    assert (start.race_leader, start.position_leader, start.threat_leader) == (None,) * 3


def test_a_prime_counts_only_with_a_checker_behind_it():
    wall = "8x2 7x2 6x2 5x2 4x2"
    ours, _ = facts_of(position(wall, "25 23x2 16")).structures
    assert (ours.prime, ours.trapped) == (5, 3)
    assert facts_of(position(wall, "16x2")).structures[0].prime == 0
