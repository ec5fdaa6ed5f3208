"""Backgammon positions from text such as "24x2 13x5 8", and verdicts on them."""

from redouble.agents.evaluation import evaluator_for
from redouble.game import Rules, advance, new_game
from redouble.game.backgammon.checkers import Checkers, check_possible, side_with
from redouble.game.boards.backgammon import position_of


def side(text):
    stacks = (f"{word}x1".split("x")[:2] for word in text.split())
    return side_with({int(point): int(held) for point, held in stacks})


def position(own, rival):
    checkers = Checkers(side(own), side(rival))
    check_possible(checkers)
    return checkers


def judged(own, rival, is_reply=False, **rules):
    """With A on roll and owning `own`: A's double, or else B's reply to it."""
    state = new_game(Rules(board="backgammon", start=position_of(position(own, rival), 0), **rules))
    if is_reply:
        state, _ = advance(state, state.decision(True))
    return evaluator_for(state.rules).explained(state)
