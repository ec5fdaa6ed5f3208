"""What the shark wins over series of 100 games, beside `perfect` and a best response.

Usage: python benchmarks/shark.py [OPTION=VALUE ...], as in jumps=backgammon. The targets are for
the arena's default rules.

The games are really played, and the shark learns from them alone. Against a stateless bot each
game then counts for the exact value of the strategy that the shark brought to it. Against any
other, it counts for its payoff with the luck of the dice taken out.
"""

import random
import statistics
import sys
import time
from functools import cache
from typing import NamedTuple

from redouble.agents import Result, View
from redouble.agents.bots import DEFAULT_FIELD, built_in
from redouble.agents.interface import ask
from redouble.agents.simulate.tabulate import tabulate
from redouble.game import Decision, Rules, SeededDice, roll
from redouble.game.game import Game
from redouble.game.solver import solve
from redouble.game.solver.solution import best_response, payoffs

GAMES, SERIES, SEED = 100, 8, 2026
LEAST_SHARE, MOST_LOSS = 0.5, 0.03
# The shark's constants were chosen against the built-in bots and these offer/take thresholds:
# 60/15, 70/5, 70/30, 80/10, 80/30, 80/35 and 90/20. None of those is below.
UNSEEN = [
    f"threshold:offer={offer}%,take={take}%" for offer in (65, 75, 85) for take in (10, 25, 40)
]


class Score(NamedTuple):
    """Points a game, over both seats."""

    perfect: float
    shark: float
    error: float
    """Half the width of a 95% interval for the difference."""
    best: float | None

    @property
    def gain(self):
        return self.shark - self.perfect


def ready(name, rules):
    bot = built_in(name)
    bot.prepare(rules)
    return bot


def play(rules, bots, number):
    game, dice = Game(rules), SeededDice(SEED, number)
    while (state := game.state).outcome is None:
        if state.turn is None:
            game.play(roll(state, dice))
        else:
            odds = ask(bots[state.turn], View.of(state, game.history, random))
            game.play(state.decision(dice.says_yes(state, odds)))
    for seat, bot in enumerate(bots):
        bot.end_game(Result(seat, tuple(map(float, game.payoffs)), game.history))
    return game


def without_luck(game, seat):
    """Rolls change a perfect player's prospects by nothing on average, so count only decisions."""
    expected = solve(game.rules).expected
    steps = zip(game.actions, game.states, game.states[1:], strict=False)
    return expected(game.states[0])[seat] + sum(
        expected(after)[seat] - expected(before)[seat]
        for action, before, after in steps
        if isinstance(action, Decision)
    )


def seated(mine, other, seat):
    return [mine, other] if seat == 0 else [other, mine]


def score(name, rules, series=SERIES):
    other, shark, perfect = (ready(each, rules) for each in (name, "shark", "perfect"))
    fixed = tabulate(other, rules) if other.stateless else None

    @cache
    def exactly(strategy, seat):
        return payoffs(rules, seated(strategy, fixed, seat))[seat]

    def won(bot, index):
        bot.new_series()
        seat, total = index % 2, 0
        for number in range(index * GAMES, (index + 1) * GAMES):
            strategy = bot.mind.current_strategy() if bot.learns else solve(rules).policy
            if bot.learns or not fixed:
                game = play(rules, seated(bot, other, seat), number)
            total += exactly(strategy, seat) if fixed else without_luck(game, seat)
        return total / GAMES

    sharks, perfects = ([won(bot, index) for index in range(series)] for bot in (shark, perfect))
    spread = statistics.stdev(a - b for a, b in zip(sharks, perfects, strict=True))
    best = fixed and statistics.mean(best_response(rules, [fixed] * 2, seat) for seat in (0, 1))
    return Score(statistics.mean(perfects), statistics.mean(sharks), 2 * spread / series**0.5, best)


def share(scores):
    """Of all that a best response gains over `perfect`, how much the shark gains."""
    return sum(each.gain for each in scores) / sum(each.best - each.perfect for each in scores)


def learning_time(rules):
    """The CPU time of the same games against `casual`, for the shark and for `perfect`."""
    times = []
    for name in ("shark", "perfect"):
        bots, start = [ready(name, rules), ready("casual", rules)], time.process_time()
        for number in range(5 * GAMES):
            if number % GAMES == 0:
                bots[0].new_series()
            play(rules, bots, number)
        times.append((time.process_time() - start) / (5 * GAMES))
    return times


def main():
    rules = Rules.parse({"doubles": "6"} | dict(option.split("=") for option in sys.argv[1:]))
    print(f"{rules}\n{'Opponent':<32}perfect   shark    best    gain     95%  share")
    scores = {}
    for name in (*DEFAULT_FIELD, *UNSEEN):
        each = scores[name] = score(name, rules)
        best = "-" if each.best is None else f"{each.best:+.3f}"
        has_gap = each.best is not None and each.best - each.perfect > 0.01
        print(
            f"{name:<32}{each.perfect:+7.3f} {each.shark:+7.3f} {best:>7} {each.gain:+7.3f}",
            f" ±{each.error:.3f}",
            f"{share([each]):6.0%}" if has_gap else "     -",
        )
    for label, names in {"timid": ["timid"], "never": ["never"], "new thresholds": UNSEEN}.items():
        taken = share([scores[name] for name in names])
        print(f"Share of the gap, {label}: {taken:.0%} (target: at least {LEAST_SHARE:.0%})")
    worst = min(DEFAULT_FIELD, key=lambda name: scores[name].gain)
    print(f"Least gain: {scores[worst].gain:+.3f} against {worst} (target: -{MOST_LOSS} or more)")
    learning, plain = learning_time(rules)
    print(f"A game takes {1000 * learning:.1f} ms, {learning / plain:.1f} times that of perfect")


if __name__ == "__main__":
    main()
