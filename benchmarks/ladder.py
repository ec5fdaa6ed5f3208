"""How strong each bot of the ladder is: its exact loss to `perfect`, and its error rate."""

import random

from redouble.agents.bots import LADDER
from redouble.agents.coach.rating import Errors
from redouble.agents.coach.review import Review
from redouble.agents.interface import View, ask
from redouble.game import Rules, SeededDice, roll
from redouble.game.game import Game
from redouble.game.record import Player, Record
from redouble.game.solver.solution import payoffs, solve

GAMES = 2000


def loss(bot, rules):
    bot.prepare(rules)
    perfect, seats = solve(rules).policy, range(rules.players)
    return -sum(
        payoffs(
            rules,
            [bot.evaluators.get(rules).strategy(bot.noise) if s == me else perfect for s in seats],
        )[me]
        for me in seats
    ) / len(seats)


def self_play(bot, rules, number):
    game, dice = Game(rules), SeededDice(1, number)
    while (state := game.state).outcome is None:
        if state.turn is None:
            game.play(roll(state, dice))
        else:
            probability = ask(bot, View.of(state, (), random))
            game.play(state.decision(dice.says_yes(state, probability)))
    return Record(rules, (Player("bot", True),) * 2, tuple(game.actions), game.payoffs)


def error_rate(bot, rules):
    errors = Errors()
    for number in range(GAMES):
        for account in Review(self_play(bot, rules, number)).accounts:
            errors = errors.plus(account.doubling).plus(account.taking)
    return errors.rate


if __name__ == "__main__":
    for kind in LADDER:
        boards = [Rules(), Rules(board="triangle", doubles=3), Rules(board="race", doubles=6)]
        losses = ", ".join(f"{rules.board} {loss(kind(), rules):.3f}" for rules in boards)
        print(
            f"{kind.__name__.lower()}: loses {losses}; error rate {error_rate(kind(), Rules()):.1f}"
        )
