import random
from itertools import pairwise

import pytest
from hypothesis import given, settings

from redouble.agents.bots import BOTS, LADDER, built_in
from redouble.agents.interface import View, ask
from redouble.game import Moved, new_game
from redouble.game.doubling import Layer
from redouble.game.solver.solution import payoffs
from redouble.game.state import asking
from support import any_rules, bots_game, ready, rules, seeds, strategy

pytestmark = pytest.mark.usefixtures("kept_solutions")

RUNGS = [bot.__name__.lower() for bot in LADDER]


def answer(name, under, position, *, doubled=False, history=()):
    """What a bot in seat A says, to a centred cube."""
    reply = (1, (None,) * under.players) if doubled else ()
    state = asking(under, Layer.first(under), position, 0, *reply)
    return ask(ready(name, under), View.of(state, history, random.Random(0)))


@pytest.mark.parametrize("name", BOTS)
@settings(max_examples=12)
@given(under=any_rules, seed=seeds)
def test_every_bot_plays_any_rules_legally_and_repeatably(name, under, seed):
    games = [bots_game(under, [ready(name, under)] * under.players, seed) for _ in range(2)]
    assert games[0].actions == games[1].actions
    assert sum(games[0].payoffs) == 0


def first_yes(name, under, **asked):
    return next(n for n in range(1, 21) if answer(name, under, (n, 20 - n), **asked))


@pytest.mark.parametrize(
    ("name", "offers_from", "takes_from"),
    [
        *[("theory", 16, 4), ("timid", 18, 6), ("bold", 13, 1)],
        ("threshold:offer=.7,take=25%", 14, 5),
        *[("mouse", 18, 6), ("bull", 13, 1), ("rooster", 13, 6), ("tortoise", 18, 2)],
        *[("clockwork", 16, 4), ("cat", 15, 6), ("crab", 15, 3), ("owl", 17, 6), ("hip", 15, 6)],
    ],
)
def test_characters(name, offers_from, takes_from):
    assert first_yes(name, rules()) == offers_from
    assert first_yes(name, rules(), doubled=True) == takes_from


def test_theory_offers_from_the_position_nearest_d_k():
    assert [first_yes("theory", rules(doubles=k)) for k in (1, 2, 6)] == [15, 16, 16]


def test_momentum_believes_in_streaks():
    def after(*numbers):
        history = [Moved((n, 20 - n), (n / 20, 1 - n / 20), 0) for n in numbers]
        return answer("momentum", rules(), (14, 6), history=history)

    assert after(11, 12, 13, 14)
    assert not after(15, 14, 15, 14)


@pytest.mark.parametrize(
    "options", [{}, {"board": "triangle"}, {"board": "race", "start": "40,38"}], ids=str
)
def test_the_ladder_is_in_order(options):
    under = rules(doubles=4, **options)
    perfect, seats = strategy("perfect", under), range(under.players)

    def against_perfect(name):
        mine = strategy(name, under)
        return sum(
            payoffs(under, [mine if s == me else perfect for s in seats])[me] for me in seats
        )

    assert all(a < b for a, b in pairwise(map(against_perfect, RUNGS)))


@pytest.mark.parametrize("name", RUNGS)
def test_nobody_on_the_ladder_folds_a_good_position(name):
    assert all(answer(name, rules(), (n, 20 - n), doubled=True) == 1 for n in range(8, 20))


def test_the_novice_does_not_mistake_the_opening_for_the_endgame():
    assert answer("novice", rules(board="tree", doubles=2), ()) == 0


def test_the_view_is_read_only_and_its_chances_are_correctly_rounded():
    view = View.of(new_game(rules(start="16,4")), (), random.Random(0))
    assert view.chance >= 0.8 and view.chances[1] >= 0.2
    with pytest.raises(AttributeError):
        view.chance = 1


def test_names_are_read_in_any_case():
    assert type(built_in("THEORY")) is BOTS["theory"]
