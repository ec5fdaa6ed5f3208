from fractions import Fraction
from itertools import pairwise

import pytest

from redouble.game import InputError
from redouble.game.boards import BOARDS
from redouble.game.boards.tree import leaves_below
from support import SMALL_BOARDS, reference, rules, rules_of

LISTED = [{"board": name} for name, kind in BOARDS.items() if not kind.is_real]
EVERY_BOARD = [*SMALL_BOARDS, {"jumps": "backgammon"}, *LISTED]


def moves(board, position):
    spot = board.spot(position)
    odds = {}
    for target, weight in zip(board.targets[spot], board.weights[spot], strict=True):
        to = board.positions[target]
        odds[to] = odds.get(to, 0) + Fraction(weight, sum(board.weights[spot]))
    return odds


@pytest.mark.parametrize("options", EVERY_BOARD, ids=str)
def test_every_board_is_a_fair_game_that_ends(options):
    board = rules(**options).chain
    chances = [[float(chance) for chance in each] for each in board.chances]
    sources = [[] for _ in chances]
    for spot, here in enumerate(chances):
        assert abs(sum(here) - 1) < 1e-9
        if board.is_final(spot):
            assert sorted(here) == [0] * (board.players - 1) + [1]
            continue
        cuts = (0, *board.cuts[spot])
        odds = [(high - low) / board.sides for low, high in pairwise(cuts)]
        assert min(odds) > 0 and abs(sum(odds) - 1) < 1e-12
        for seat in range(board.players):
            after = sum(
                p * chances[to][seat] for p, to in zip(odds, board.targets[spot], strict=True)
            )
            assert abs(after - here[seat]) < 1e-9
        for target in board.targets[spot]:
            sources[target].append(spot)
    can_end = [spot for spot in range(len(board)) if board.is_final(spot)]
    seen = set(can_end)
    for spot in can_end:
        can_end += set(sources[spot]) - seen
        seen.update(sources[spot])
    assert len(seen) == len(board)


def test_the_triangle_has_six_moves_inside_and_two_on_an_edge():
    board = rules(board="triangle").chain
    assert list(moves(board, (4, 4, 4)).values()) == [Fraction(1, 6)] * 6
    assert moves(board, (9, 3, 0)) == {(10, 2, 0): 0.5, (8, 4, 0): 0.5}
    assert board.still_in[board.spot((9, 3, 0))] == (True, True, False)


def test_a_jump_cut_short_by_an_edge_is_that_much_likelier():
    assert moves(rules(jumps="5:1").chain, (18, 2)) == {
        (20, 0): Fraction(5, 7),
        (13, 7): Fraction(2, 7),
    }


def test_a_pair_counts_four_times_in_the_race():
    assert moves(rules(board="race").chain, (70, 66, 0))[46, 66, 1] == Fraction(1, 36)


@pytest.mark.parametrize("case", reference("hexagon"))
def test_hexagon_chances_match_the_reference(case):
    board = rules(board="hexagon", size=case["size"], wall=case["wall"]).chain
    assert len(board) == case["positions"]
    chances = board.chances[board.spot(tuple(case["at"]))]
    assert list(map(float, chances)) == pytest.approx(case["chances"], abs=1e-9)


def test_the_leaf_that_is_reached_names_the_winner():
    board = rules(board="tree", size=2).chain
    assert leaves_below((), 2) == (0, 1, 2) * 3
    for spot, position in enumerate(board.positions):
        if board.is_final(spot):
            assert leaves_below(position, 2) == (board.chances[spot].index(1),)


@pytest.mark.parametrize(
    ("largest", "too_large"),
    [
        ({"size": 2000}, {"size": 2002}),
        ({"board": "triangle", "size": 150}, {"board": "triangle", "size": 153}),
        ({"board": "simplex", "size": 24}, {"board": "simplex", "size": 28}),
        ({"board": "hexagon", "size": 30}, {"board": "hexagon", "size": 31}),
        ({"board": "tree", "size": 5}, {"board": "tree", "size": 6}),
        ({"board": "race", "start": "120,120"}, {"board": "race", "start": "121,9"}),
        ({"doubles": 64}, {"doubles": 65}),
        ({"cube": "-100,100"}, {"cube": "1,100.5"}),
    ],
)
def test_limits(largest, too_large):
    assert rules_of(rules(**largest).options()).board == largest.get("board", "line")
    with pytest.raises(InputError, match="at most"):
        rules(**too_large)
