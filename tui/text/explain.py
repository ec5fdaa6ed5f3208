"""A verdict in plain words."""

import math
from typing import TYPE_CHECKING

from ...agents.coach.verdict import Verdict

if TYPE_CHECKING:
    from ...game.solver import Solution


def choice_name(is_reply: bool, yes: bool) -> str:
    return ("Take" if yes else "Fold") if is_reply else ("Double" if yes else "No double")


def headline(verdict: Verdict) -> str:
    if verdict.is_tie:
        return "Either is right"
    if verdict.is_reply:
        return choice_name(True, verdict.best)
    if verdict.is_too_good:
        return "Too good to double"
    return f"{choice_name(False, verdict.best)}, {'fold' if verdict.gets_fold else 'take'}"


def equities(verdict: Verdict) -> list[tuple[str, float, float]]:
    """Rows of a name, an equity, and its gap from the equity with best play on all sides."""
    if verdict.is_reply:
        rows = [("Take", verdict.yes), ("Fold", verdict.no)]
    else:
        rows = [
            ("No double", verdict.no),
            ("Double, take", verdict.all_take),
            ("Double, fold", verdict.all_fold),
        ]
        if verdict.state.rules.players > 2:
            rows.append(("Best replies", verdict.yes))
    best = max(verdict.yes, verdict.no)
    return [(name, equity, equity - best) for name, equity in rows]


def why(verdict: Verdict) -> str:
    return _why_reply(verdict) if verdict.is_reply else _why_offer(verdict)


def _why_reply(verdict: Verdict) -> str:
    state = verdict.state
    chance = f"{state.standing.chances[verdict.seat]:.0%}"
    if verdict.is_tie and len(state.to_ask) > 1:
        return "Your answer changes nothing for you, given how the others should reply."
    if verdict.is_tie:
        return f"At {chance}, playing on is worth just what folding is: this is the last take."
    if not verdict.best:
        return f"{chance} wins too seldom: folding beats playing on by {verdict.gap:.2f}."
    if state.layer.doubles_left > 1 and not state.board.is_final(state.spot):
        return f"With {chance} and the right to double next, playing on beats folding."
    return f"{chance} wins often enough that playing on beats folding."


def _why_offer(verdict: Verdict) -> str:
    state = verdict.state
    is_behind = state.standing.chances[verdict.seat] < 1 / state.rules.players
    if verdict.is_tie:
        return "Doubling now and keeping the cube for later come to the same."
    if verdict.gets_fold and verdict.best:
        return f"They should fold, and a sure {verdict.yes:+.2f} beats playing on."
    if verdict.gets_fold:
        return f"They would gladly fold, which gives you {verdict.yes:+.2f}. Playing on is better."
    if state.rules.cube.y < 1 and verdict.best:
        return "You will probably lose, and shrinking the stake saves more now than it would later."
    if state.rules.cube.y < 1:
        return "The cube shrinks the stake, so keep it until you are further behind."
    if verdict.best and math.isclose(verdict.all_take, verdict.all_fold):
        return f"Take or fold, you get {verdict.yes:+.2f}. Waiting can only risk it."
    if verdict.best and verdict.yes > verdict.all_fold > 0:
        return "One of them should take, and that costs the others more than folding would."
    if verdict.best:
        return "They should take, but wait longer and you may get only a fold, or lose your lead."
    if is_behind:
        return "You are behind, so a bigger stake would only cost you more."
    if state.layer.doubles_left > 1:
        return "They would take and get the cube, which is worth more to you for now."
    return "They would take, and you can spend the last double better later."


def caveat(solution: "Solution") -> str:
    """What a verdict under these rules does not mean."""
    if not solution.is_perfect:
        return f"No equilibrium was found: exploitable by {solution.exploitability:.2g}."
    return "Best against the solver's own opponents." if solution.rules.players > 2 else ""
