"""How often the race's rule of thumb and the Keith count are wrong, in games played perfectly.

A decision counts if it is a reply, if the rule or perfect play doubles, or if waiting is close.
"""

import sys
from collections.abc import Iterable, Iterator

from redouble.agents.coach.racing import WRONG_SHARE, thumb_says_yes
from redouble.agents.evaluation import Verdict, severity
from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.game import Rules, SeededDice, advance, new_game, roll
from redouble.game.boards.deal import deal_bearoff
from redouble.game.solver import solve

SEED, DEALS, GAMES = 1, 200, 4000


def decisions(rules: Rules, numbers: Iterable[int]) -> Iterator[Verdict]:
    solution = solve(rules)
    for number in numbers:
        state, dice = new_game(rules), SeededDice(SEED, number)
        while state.outcome is None:
            if state.turn is None:
                state, _ = advance(state, roll(state, dice))
                continue
            verdict = ExactEvaluator(solution).verdict(state)
            if verdict.is_real(thumb_says_yes(state)):
                yield verdict
            state, _ = advance(state, state.decision(verdict.best))


def report(board: str, verdicts: Iterable[Verdict]) -> bool:
    """Whether the figure that the game quotes is the one measured."""
    graded = [(each.is_reply, each.loss(thumb_says_yes(each.state))) for each in verdicts]
    kinds = {"doubles": [False], "replies": [True], "all": [False, True]}
    for name, kind in kinds.items():
        losses = [loss for is_reply, loss in graded if is_reply in kind]
        wrong = sum(loss > 0 for loss in losses) / len(losses)
        bad = sum(severity(loss) in ("bad", "very bad") for loss in losses) / len(losses)
        print(
            f"{board:8}{name:8}{len(losses):7,} decisions: {wrong:6.1%} wrong, {bad:6.1%} badly, "
            f"{sum(losses) / len(losses):.3f} of the stake lost on each"
        )
    print(f"{board:8}the game says {WRONG_SHARE[board]:.0%}")
    return abs(wrong - WRONG_SHARE[board]) <= 0.005


def dealt_bearoffs() -> Iterator[Verdict]:
    for deal in range(DEALS):
        rules = Rules(board="bearoff", start=deal_bearoff(SEED, deal))
        yield from decisions(rules, range(deal, GAMES, DEALS))


if __name__ == "__main__":
    race = report("race", decisions(Rules(board="race"), range(GAMES)))
    sys.exit(not (report("bearoff", dealt_bearoffs()) and race))
