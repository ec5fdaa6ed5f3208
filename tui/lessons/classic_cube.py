"""Lessons on the classic cube. In every lesson, the figures and answers come from the solver."""

from ...agents.coach.experiment import Trial
from ...game.state import new_game
from ..text.numbers import percent
from .script import (
    Quiz,
    Script,
    after,
    both_ways,
    chance_of,
    check,
    doubled,
    may_double,
    points,
    rules,
    signed,
    who_wins,
)


def _read_the_board(steps: int, wrong: list[float]) -> Quiz:
    state = new_game(rules(start=f"{steps},{20 - steps}", doubles=0))
    mine, theirs = state.standing.chances
    return Quiz.number(
        f"The line is 20 steps long, and the token is {steps} from your rival's end. "
        "How often do you win?",
        state,
        right=mine,
        wrong=wrong,
        why=f"Each step is fair, so your chance is just how far along the token is. {steps} of 20 "
        f"is {percent(mine)}, which leaves your rival {percent(theirs)}.",
    )


def chance() -> Script:
    prediction = _read_the_board(14, [0.58, 0.86])
    wrong = {5: [0.05, 0.75], 3: [0.3, 0.85], 8: [0.2, 0.6], 12: [0.12, 0.4], 17: [0.15, 0.97]}
    return Script(
        "The token ◆ steps left or right at random. If it reaches your end, your rival pays you "
        "the stake; at theirs, you pay.\n\nWhen you like your chance, you may double (d). Your "
        "rival must then fold (f) and pay, or take (t) and play on for twice the stake.",
        prediction,
        who_wins(prediction.state),
        [_read_the_board(steps, others) for steps, others in wrong.items()],
        asks_the_chance=True,
    )


def take() -> Script:
    last = rules(doubles=1, size=100)
    verdict, least = doubled(rules(doubles=1), 30), percent(points(last).take)
    rule = f"You need {least}, whatever the stake."
    return Script(
        "Your rival doubles. You may fold, and pay 1 now. Or you may take, and play on for 2.\n\n"
        "In this game there is only one double, so after it the token alone decides.",
        Quiz.decision(
            f"Your chance is only {chance_of(verdict)}. Take or fold?",
            verdict,
            f"Taking averages {signed(verdict.yes)} a game, and folding is a certain "
            f"{signed(verdict.no)}.\n\nA take risks 1 more than a fold would cost, to gain 3: "
            f"winning 2 in place of paying 1. So it pays if you win 1 game in 4, or {least}.",
        ),
        both_ways(verdict),
        [check(doubled(last, at), "It is the only double.", rule) for at in (18, 22, 27, 33, 38)],
    )


def ownership() -> Script:
    live, dead = doubled(rules(), 20), doubled(rules(doubles=1), 20)
    fine = rules(size=100)
    first, least = percent(points(fine).double), percent(points(fine).take)
    decisions = [doubled(fine, at) for at in (17, 22, 24)]
    decisions += [may_double(fine, at) for at in (68, 76, 80)]
    rule = f"With a cube that can come back, double from {first}, and take with {least}."
    return Script(
        "Whoever takes owns the cube: only they may double next. So you need not reach your end "
        "to win. Get far enough, double back, and your rival must fold.\n\n"
        f"With no cube to own, taking here averages {signed(dead.yes)}: worse than a fold.",
        Quiz.number(
            f"You take with {chance_of(live)}, and own the cube. What do you average?",
            live.state,
            right=live.yes,
            wrong=[dead.yes, -0.6],
            show=signed,
            why=f"The cube lifts you from {signed(dead.yes)} to {signed(live.yes)}, just what a "
            f"fold costs. You now win on reaching {first}, and from {least} that happens 1 time "
            f"in 4.\n\nSo take with {least}. And double from {first}, where your rival stops "
            "caring which they do.",
        ),
        [Trial("Take, with cube", after(live, True)), Trial("Take, no cube", after(dead, True))],
        [check(each, "There is no limit on doubles.", rule) for each in decisions],
    )


def last_double() -> Script:
    last, live = may_double(rules(doubles=1), 75), may_double(rules(), 75)
    one, many = rules(size=100, doubles=1, owner="A"), rules(size=100, owner="A")
    theirs, always_theirs = rules(size=100, doubles=1, owner="B"), rules(size=100, owner="B")
    only, unlimited = "One double is left.", "There is no limit on doubles."
    return Script(
        "A double costs you the cube. How much that matters depends on whether it can come back "
        "at you.\n\nCompare two games: in one, yours is the last double. In the other there is "
        "no limit.",
        Quiz(
            f"You double with {chance_of(last)}. In which game does that earn more?",
            ["Last double", "No limit"],
            int(live.yes > last.yes),
            "A dead cube is no use to your rival, so the last double earns "
            f"{signed(last.yes)} and the other only {signed(live.yes)}.\n\nSo make the last "
            "double sooner, and ask for a better chance before you take one.",
            last.state,
        ),
        [Trial("Last double", after(last, True)), Trial("No limit", after(live, True))],
        [
            check(doubled(theirs, 22), only),
            check(doubled(theirs, 28), only),
            check(doubled(always_theirs, 23), unlimited),
            check(may_double(one, 65), only),
            check(may_double(one, 75), only),
            check(may_double(many, 77), unlimited),
        ],
    )
