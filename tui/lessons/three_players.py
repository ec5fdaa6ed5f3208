"""Lessons on the triangle."""

from ...agents.coach.experiment import Trial
from ...agents.evaluation import Verdict
from ...game.doubling import winnings
from ...game.rules import SEATS, Rules
from ..text.numbers import amount, percent
from ..text.sentences import REPLY_RULES
from .script import (
    Quiz,
    Script,
    after,
    both_ways,
    chance_of,
    check,
    doubled,
    may_double,
    played,
    rules,
    signed,
)


def _one_double(reply: str = "any", size: int = 12) -> Rules:
    return rules(board="triangle", size=size, doubles=1, reply=reply)


def triangle() -> Script:
    verdict = doubled(_one_double(), (3, 8, 1))
    positions = (2, 14, 2), (4, 13, 1), (1, 15, 2), (5, 11, 2)
    replies = [doubled(_one_double(size=18), at) for at in positions]
    return Script(
        "Three players, three corners. Your chance is how near the token is to yours, and both "
        "losers pay the winner.\n\nB has made the only double, and C has folded. If you take, "
        "all three play on for 2.",
        Quiz.decision(
            f"Your chance is {chance_of(verdict)}. Take or fold?",
            verdict,
            f"A loss costs 2, but a win pays 4. That averages {signed(verdict.yes)}, against "
            f"{signed(verdict.no)} for a fold.\n\nYou risk 1 more to gain 5, so among three you "
            "need to win only 1 game in 6.",
        ),
        both_ways(verdict),
        [
            check(reply, why=f"You need 1 in 6, or {percent(1 / 6)}.")._replace(
                question=f"B doubles, and C folds. You have {chance_of(reply)}. Take or fold?"
            )
            for reply in replies
        ],
    )


def _who_pays(reply: str, seat: int) -> Quiz:
    offer = may_double(_one_double(reply), (9, 2, 1)).state
    state = played(offer, True, True)
    if state.doubler is not None:
        state = played(state, False)
    paid = [-float(payoff) for payoff in state.payoffs]
    if not state.outcome:
        shares = winnings(state.layer.holders, 0)
        paid = [
            so_far - float(share * state.stake) for so_far, share in zip(paid, shares, strict=True)
        ]
    return Quiz.number(
        f"{REPLY_RULES[reply]} You double a stake of 1. B would take, and C would fold. "
        f"If you win, what has {SEATS[seat]} paid?",
        offer,
        right=paid[seat],
        wrong=[other for other in (0, 1, 2) if other != paid[seat]],
        show=amount,
        why=f"Under this rule B pays {amount(paid[1])}, and C pays {amount(paid[2])}.",
    )


def dragged() -> Script:
    verdict = may_double(_one_double(), (10, 2, 0))
    taken, names = after(verdict, True), ["You", "B, who takes", "C, who is out"]
    trials = [Trial(name, taken, seat) for seat, name in enumerate(names)]
    cases = ("any", 1), ("any", 2), ("each", 2), ("all", 1)
    return Script(
        "The token is on an edge, so C is out. But C still pays the winner.\n\nAt this table one "
        "take binds everybody to the new stake. B has just enough to take.",
        Quiz.number(
            f"If both folded you would get {amount(verdict.all_fold)}. What does doubling earn?",
            verdict.state,
            right=verdict.yes,
            wrong=[1.5, verdict.all_fold],
            show=signed,
            why=f"B averages {signed(trials[1].expected)}, no worse than a fold. But B's take "
            f"drags C down to {signed(trials[2].expected)}, so you earn {signed(verdict.yes)}.\n\n"
            "With three players you can want a take more than a fold. Always ask whom it binds.",
        ),
        trials,
        [_who_pays(reply, seat) for reply, seat in cases],
    )


def _double_two(verdict: Verdict, why: str) -> Quiz:
    mine, b, c = map(percent, verdict.state.standing.chances)
    question = f"You have {mine}, B has {b} and C has {c}. Double, or wait?"
    return check(verdict, why=why)._replace(question=question)


def doubling_two() -> Script:
    under = _one_double("each")
    verdict, checks = may_double(under, (9, 3, 0)), []
    for at in (8, 2, 2), (8, 4, 0), (9, 2, 1), (7, 1, 4), (10, 0, 2), (8, 1, 3):
        strongest = f"Your strongest rival has {percent(max(at[1:]) / sum(at))}"
        how = "a comfortable take" if 6 * max(at[1:]) > sum(at) else "no more than 1 in 6"
        checks.append(_double_two(may_double(under, at), f"{strongest}: {how}."))
    return Script(
        "Here each rival answers alone. One who folds pays you and leaves, and you take over "
        "their corner: its wins and its debts.\n\nThere is one double in the game.",
        _double_two(verdict, "")._replace(
            why=f"B has an easy take, so doubling earns {signed(verdict.yes)} and waiting "
            f"{signed(verdict.no)}.\n\nWatch your strongest rival, not yourself: double once "
            "nobody has more than 1 in 6. At a table where one fold ends the game, watch the "
            "weakest."
        ),
        both_ways(verdict),
        checks,
    )
