"""The rivals' habits on the real board, and in the arena. test_bots.py has them on the line."""

import random
from functools import cache

import pytest

from redouble.agents.arena import run_arena
from redouble.agents.bots import DEFAULT_FIELD, built_in
from redouble.agents.bots.cast import CAST
from redouble.agents.coach.rivals import gain_over_book
from redouble.agents.evaluation import evaluator_for
from redouble.agents.evaluation.estimated import played
from redouble.agents.interface import View
from redouble.game import Rules, SeededDice, advance, new_game, roll
from redouble.game.record import Player
from support.backgammon import needs_engine

REAL = Rules(board="backgammon")


@cache
def close_offers():
    """From games with no cube: turns on which the roller leads, and a double is not absurd."""
    evaluator, found = evaluator_for(REAL), []
    for seed in (1, 2):
        state, dice = new_game(REAL), SeededDice(seed)
        while not state.outcome:
            if state.turn is None:
                state, _ = advance(state, played(state, roll(state, dice)))
                continue
            if 0.58 < evaluator.glance(state).chance < 0.85:
                found.append(state)
            state, _ = advance(state, state.decision(False))
    return found[:: 1 + len(found) // 16]


def yeses(name, *, is_reply):
    bot, said = built_in(name), set()
    for index, state in enumerate(close_offers()):
        asked = advance(state, state.decision(True))[0] if is_reply else state
        view = View.of(asked, (), random.Random(0))
        if bot.take(view) if is_reply else bot.offer(view):
            said.add(index)
    return said


@needs_engine
def test_habits_hold_on_the_real_board():
    bull, perfect, mouse = (yeses(name, is_reply=True) for name in ("bull", "perfect", "mouse"))
    assert bull > perfect > mouse
    bull, perfect, mouse = (yeses(name, is_reply=False) for name in ("bull", "perfect", "mouse"))
    assert bull > perfect and len(mouse) < len(perfect)


@needs_engine
def test_an_early_double_that_scares_mouse_off_is_no_mistake_on_the_real_board():
    scared = yeses("perfect", is_reply=True) - yeses("mouse", is_reply=True)
    state = close_offers()[min(scared - yeses("perfect", is_reply=False))]

    def gain(rival):
        players = [Player("You", False), Player(rival, True)][:: -1 if state.turn else 1]
        return gain_over_book(state, players, True)

    assert gain("Mouse") == pytest.approx(1 - evaluator_for(REAL).verdict(state).no)
    assert gain("Bull") == gain("perfect") == 0


def test_every_rival_can_enter_the_arena_but_none_does_unasked():
    names = [rival.name.lower() for rival in CAST if rival.offsets]
    report = run_arena(["perfect", *names], games=2, seed=1, workers=1)
    assert {row.bot for row in report.standings} == {"perfect", *names}
    assert not set(names) & set(DEFAULT_FIELD)
