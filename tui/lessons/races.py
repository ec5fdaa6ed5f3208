"""Lessons with real dice, where the chance is judged by eye."""

from ...agents.evaluation import Verdict
from ...game.boards.bearoff_side import read_side
from ...game.state import State, new_game
from ..text.numbers import percent
from .script import Quiz, Script, both_ways, chance_of, doubled, may_double, rules, signed, who_wins

_ROLLS = 36


def _race(mine: int, theirs: int) -> State:
    """One board serves every question, as each takes a moment to build."""
    under = rules(board="race", start="68,70", doubles=0)
    return new_game(under).at((mine, theirs, 0))


def _estimate(mine: int, theirs: int, offsets: tuple[float, float]) -> Quiz:
    state = _race(mine, theirs)
    chance, lead = state.standing.chances[0], theirs - mine + 4
    side = "ahead" if lead > 0 else "behind"
    how = f"{abs(lead)} {side}" if lead else "level"
    return Quiz.number(
        f"You have {mine} pips to go, your rival has {theirs}, and it is your roll. "
        "What is your chance?",
        state,
        right=chance,
        wrong=[chance + offset for offset in offsets],
        why=f"Counting 4 for the roll, you are {how}, and win {percent(chance)}.",
    )


def race() -> Script:
    level = _estimate(60, 60, (-0.1, 0.15))
    mine, theirs = level.state.standing.chances
    per_pip = percent(_race(60, 61).standing.chances[0] - mine, 1)
    return Script(
        "One piece each, and real dice. A pip is one step. Nobody shows you your chance: you "
        "judge it from the pips left.\n\nA roll moves about 8 pips.",
        level._replace(
            why=f"The roll alone gives you {percent(mine)}, and your rival {percent(theirs)}. It "
            f"is like being 4 pips ahead.\n\nIn a race this long, each pip of lead adds about "
            f"{per_pip}."
        ),
        who_wins(level.state),
        [
            _estimate(60, 56, (-0.24, -0.12)),
            _estimate(60, 65, (-0.13, 0.14)),
            _estimate(60, 52, (0.12, 0.24)),
            _estimate(55, 58, (0.12, 0.24)),
            _estimate(62, 50, (-0.13, 0.15)),
        ],
    )


def _earnings(verdict: Verdict) -> str:
    """With signs, as the experiment shows them."""
    yes, no = ("Taking", "folding") if verdict.is_reply else ("Doubling", "waiting")
    return f"{yes} earns {signed(verdict.yes)}, and {no} {signed(verdict.no)}."


def _judge_a_race(roller: int, other: int, *, is_reply: bool = False) -> tuple[Quiz, Verdict]:
    start = (other, roller, 1) if is_reply else (roller, other, 0)
    under = rules(board="race", start="70,73", doubles=4)
    if is_reply:
        verdict, leader = doubled(under, start), "Your rival leads"
        question = f"Your rival is to roll, with {roller} pips to your {other}, and doubles."
    else:
        verdict, leader = may_double(under, start), "You lead"
        question = f"You are to roll, with {roller} pips to your rival's {other}. Do you double?"
    why = (
        f"{leader} by {other - roller} in {roller}, or {percent((other - roller) / roller)}. "
        f"Your chance is {chance_of(verdict)}. {_earnings(verdict)}"
    )
    return Quiz.decision(question, verdict, why), verdict


def race_rule() -> Script:
    prediction, verdict = _judge_a_race(50, 56)
    limit = "The rule was made for 15 checkers a side. With one, it folds a little too soon."
    return Script(
        "Players judge a race by the roller's lead, as a share of the roller's own pips.\n\n"
        "Double with a lead of 8%, or of 9% if you own the cube. Take as long as the lead is at "
        "most 12%.",
        prediction._replace(why=f"{prediction.why}\n\n{limit}"),
        both_ways(verdict),
        [
            _judge_a_race(60, 62)[0],
            _judge_a_race(40, 45)[0],
            _judge_a_race(70, 73)[0],
            _judge_a_race(50, 55, is_reply=True)[0],
            _judge_a_race(50, 61, is_reply=True)[0],
        ],
    )


def _one_roll(side: int, *, is_reply: bool = False) -> tuple[Quiz, Verdict]:
    """The other side is sure to come off in its next roll."""
    start = (21, side, 1) if is_reply else (side, 21, 0)
    under = rules(board="bearoff", start=",".join(map(str, start)))
    high, low = read_side(side)
    if is_reply:
        verdict = doubled(under, start)
        question = f"Your rival has one roll to get off from {high} and {low}, and doubles."
        counted = "rolls miss, and you need 9: 1 in 4."
    else:
        verdict = may_double(under, start)
        question = f"You have one roll to get off from {high} and {low}. Do you double?"
        counted = "rolls get both off, and you need more than half."
    wins = round(_ROLLS * verdict.chance)
    return Quiz.decision(question, verdict, f"{wins} of the {_ROLLS} {counted}"), verdict


def last_roll() -> Script:
    prediction, verdict = _one_roll(52)
    return Script(
        "This is how backgammon ends. Each die moves a checker that many steps, and a pair counts "
        "four times.\n\nYour rival is sure to finish next turn. Two dice can fall in 36 ways: "
        "count those that get both of your checkers off.",
        prediction._replace(
            why=f"{prediction.why} {_earnings(verdict)}\n\nOn the last roll the cube has no "
            "future, so double with any edge at all. To take, you need the usual 1 in 4."
        ),
        both_ways(verdict),
        [
            *(_one_roll(side)[0] for side in (43, 51, 61, 32)),
            *(_one_roll(side, is_reply=True)[0] for side in (41, 22)),
        ],
    )
