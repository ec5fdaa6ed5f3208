"""How often a perfect player is asked in each preset, what the silence costs, and the pace."""

import random
import sys
from statistics import fmean

from redouble.agents.bots import DEFAULT_OPPONENT, built_in
from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.agents.interface import View, ask
from redouble.agents.table.fog import seen_chances
from redouble.agents.table.mark import Mark
from redouble.agents.table.pace import DEFAULT_SPEED
from redouble.agents.table.presets import PRESETS
from redouble.agents.table.refusals import Refusals
from redouble.agents.table.tempo import beat_seconds, step_seconds
from redouble.game import SeededDice, advance, new_game, roll
from redouble.game.doubling import may_use_cube
from redouble.game.solver import solve


def play(rules, number, bot):
    """Prompts, points lost where nobody asked, seconds of watching, and the payoffs."""
    solution, dice, state = solve(rules), SeededDice(1, number), new_game(rules)
    refusals, prompts, lost, seconds = Refusals(), 0, 0.0, 0.0
    bot.prepare(rules)
    while state.outcome is None:
        mark, seen = Mark(rules, state.layer, 0), seen_chances(state, number)
        if state.turn is None:
            marks = [Mark(rules, state.layer, seat) for seat in may_use_cube(rules, state.layer)]
            seconds += step_seconds(state, seen, marks, DEFAULT_SPEED)
            state, _ = advance(state, roll(state, dice))
            continue
        is_reply = state.doubler is not None
        if state.turn:
            yes = dice.says_yes(state, ask(bot, View.of(state, (), random.Random(0))))
            seconds += beat_seconds(DEFAULT_SPEED) * (yes + is_reply)
        elif is_reply or (mark.contains(seen) and not refusals.cover(state)):
            yes, prompts = solution.says_yes(state), prompts + 1
            if not yes and not is_reply:
                refusals.add(state)
        else:
            yes, lost = (
                False,
                lost + ExactEvaluator(solution).verdict(state).loss(False) * float(state.stake),
            )
        state, _ = advance(state, state.decision(yes))
    return prompts, lost, seconds, state.payoffs


def measure(preset, games):
    setup, bot = preset.against(DEFAULT_OPPONENT)._replace(seed=1), built_in(DEFAULT_OPPONENT)
    # A dealt preset is solved for each deal, so each is played several times.
    repeats = 10 if preset.mystery else 1
    rows, rules = [], None
    for number in range(games):
        rules = rules or setup.rules_for(number // repeats)
        *row, payoffs = play(rules, number, bot)
        rows.append(row)
        rules = rules.after(payoffs)
    return [fmean(column) for column in zip(*rows, strict=True)]


def main(games=300, *names):
    print("A game against novice. Targets: 4 prompts in classic, 6 in all; under 0.01 lost.")
    print(f"{'':<12}{'prompts':>8}{'lost':>8}{'seconds':>9}")
    # real_table.py measures real backgammon.
    for name in names or [name for name in PRESETS if not PRESETS[name].rules.kind.is_real]:
        prompts, lost, seconds = measure(PRESETS[name], int(games))
        print(f"{name:<12}{prompts:8.1f}{lost:8.4f}{seconds:9.1f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
