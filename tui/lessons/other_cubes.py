"""Lessons on cubes whose fold or take has another price."""

from ...game.rules import Rules
from ...game.theory import dead_cube_take_point, offer_point
from ...game.theory import take_point as live_take_point
from ..text.numbers import amount, percent
from .script import (
    Quiz,
    Script,
    both_ways,
    chance_of,
    check,
    doubled,
    may_double,
    points,
    rules,
    signed,
)


def _terms(under: Rules) -> str:
    x, y = under.cube
    return f"A fold costs {amount(x)}, and a take makes the stake {amount(y)}."


def too_good() -> Script:
    verdict, checks = may_double(rules(cube="1/2,2"), 90), []
    for cube, at in ("1/2,2", 80), ("3/4,2", 75), ("3/4,2", 95), ("4/5,2", 75), ("1/4,2", 70):
        under = rules(cube=cube)
        setting = f"{_terms(under)} Your rival takes with {percent(points(under).take)} or more."
        checks.append(check(may_double(under, at), setting))
    return Script(
        "A cube has two numbers: what a fold costs, and what a take multiplies the stake by.\n\n"
        "With this one a take still doubles the stake, but a fold costs only half of it.",
        Quiz.decision(
            f"You have {chance_of(verdict)}. Do you double?",
            verdict,
            f"Your rival would gladly fold, which earns you {signed(verdict.yes)}. Playing on for "
            f"the whole stake earns {signed(verdict.no)}. You are too good to double.\n\nWith a "
            "cheap fold, double just where your rival stops taking, and no further on.",
        ),
        both_ways(verdict),
        checks,
    )


def reducing() -> Script:
    mine, theirs = (rules(cube="-1/4,1/2", doubles=1, owner=seat) for seat in "AB")
    verdict = may_double(mine, 25)
    yours = "You own the cube, for one more use."
    offered = "Your rival halves the stake. Fold, and you are paid 0.25."
    replies = [doubled(theirs, at) for at in (60, 90)]
    return Script(
        "This cube halves the stake, so it helps whoever is losing. A rival who folds is paid a "
        "quarter of the stake.\n\nYou own it, and it can be used once more, even at the very end. "
        f"The paper behind this game says to use it at {percent(offer_point(mine.cube, 1))}.",
        Quiz.decision(
            f"You have {chance_of(verdict)}. Do you use it now?",
            verdict,
            f"Using it now averages {signed(verdict.yes)}, as it also halves the games that you "
            f"come back to win. Waiting halves only your losses, and averages "
            f"{signed(verdict.no)}.\n\nHere exact play differs from the paper.",
        ),
        both_ways(verdict),
        [
            *(check(may_double(mine, at), yours) for at in (0, 10, 40)),
            *(
                check(reply)._replace(
                    question=f"{offered} You have {chance_of(reply)}. Take or fold?"
                )
                for reply in replies
            ),
        ],
    )


def _risk_and_gain(under: Rules) -> str:
    x, y = under.cube
    return (
        f"The risk is {amount(y)} - {amount(x)} = {amount(y - x)}, and the gain is "
        f"{amount(y)} + {amount(x)} = {amount(y + x)}. So you need {amount(y - x)} in "
        f"{amount(2 * y)}, or {percent(dead_cube_take_point(under.cube, 2))}."
    )


def _find_the_take_point(cube: str, wrong: list[float]) -> Quiz:
    under = rules(cube=cube, doubles=1)
    return Quiz.number(
        f"{_terms(under)} It is the last double. What is the least chance to take with?",
        doubled(under, 50).state,
        right=float(dead_cube_take_point(under.cube, 2)),
        wrong=wrong,
        why=f"{_risk_and_gain(under)}\n\nIf you could double back, "
        f"{percent(live_take_point(under.cube, None))} would do.",
    )


def take_point() -> Script:
    under = rules(cube="2,3", doubles=1)
    verdict = doubled(under, 20)
    wrong = {
        "1,3": [0.17, 0.25],
        "2,4": [0.33, 0.5],
        "3,5": [0.1, 0.3],
        "1,5": [0.2, 0.5],
        "4,5": [0.2, 0.25],
    }
    return Script(
        "Your take point is the least chance that you should take with. To find it, compare with "
        "folding.\n\nRisk: how much worse off you are if you take and lose.\nGain: how much better "
        "off if you take and win.\n\nYou need risk / (risk + gain).",
        Quiz.decision(
            f"{_terms(under)} It is the last double, and you have {chance_of(verdict)}.",
            verdict,
            f"{_risk_and_gain(under)}\n\nYou have more, so taking averages {signed(verdict.yes)}, "
            f"against {signed(verdict.no)} for a fold.",
        ),
        both_ways(verdict),
        [_find_the_take_point(cube, others) for cube, others in wrong.items()],
    )
