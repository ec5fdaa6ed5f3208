"""A verdict in plain words."""

import math
from collections.abc import Sequence

from ...agents.evaluation import Mistake, Verdict, severity
from ...game.doubling import Layer, may_use_cube
from . import backgammon
from .cube_words import doubling, verb
from .numbers import amount, equity, percent
from .questions import answer_keys
from .racing import race_notes
from .sentences import match_standing

_MISTAKES = {
    Mistake.MISSED_DOUBLE: "Missed chance",
    Mistake.TOO_EARLY: "Too early",
    Mistake.TOO_GOOD: "Better to wait for more",
    Mistake.WRONG_TAKE: "Wrong take",
    Mistake.WRONG_FOLD: "Wrong fold",
}


def chosen(verdict: Verdict, yes: bool) -> str:
    return answer_keys(verdict.state)[not yes].label


def _either(verdict: Verdict) -> str:
    return "Either is right" if verdict.is_exact else "Too close to matter"


def headline(verdict: Verdict) -> str:
    """As backgammon programs put it."""
    if verdict.is_tie:
        return _either(verdict)
    if verdict.is_reply:
        return chosen(verdict, verdict.best)
    if verdict.is_too_good:
        return "Too good to double"
    offer = "Double" if verdict.best else "No double"
    return f"{offer}, {'fold' if verdict.gets_fold else 'take'}"


def grade(verdict: Verdict, said_yes: bool) -> str:
    mistake = verdict.mistake(said_yes)
    if mistake is None:
        return f"✓ Right to {chosen(verdict, said_yes).lower()}"
    return f"✗ {_MISTAKES[mistake]}: {severity(verdict.gap) or 'slight'}"


def size(verdict: Verdict, difference: float) -> str:
    """A gap between two equities, as what it comes to in this game."""
    scale = verdict.match_scale
    of_match = scale and f"{percent(difference * scale[1], 1)} of the match"
    if verdict.state.rules.kind.is_real:  # The equity, as every backgammon program gives it.
        return f"{difference:.2f} of the stake" + (f" ({of_match})" if of_match else "")
    if of_match:
        return of_match
    return f"{_points(verdict, difference).lstrip('+')} points"


def _points(verdict: Verdict, value: float) -> str:
    """Two places, or as many as it takes to tell the choices apart."""
    stake = float(verdict.state.stake)
    places = 3 if 0 < verdict.gap * stake < 0.01 else 2
    return equity(value * stake, places)


def worth(verdict: Verdict, value: float) -> str:
    """An equity as points at this stake or, in a match, as the chance of winning it."""
    if verdict.match_scale:
        level, slope = verdict.match_scale
        return f"{100 * (level + slope * value):.1f}%"
    return _points(verdict, value)


def action(verdict: Verdict) -> str:
    """What to do."""
    if verdict.odds is not None:
        does = "takes" if verdict.is_reply else f"{verb(verdict.state.rules)}s"
        return f"Either is right: perfect play {does} here {percent(verdict.odds)} of the time."
    if verdict.is_tie:
        return f"{_either(verdict)}."
    return f"Best: {chosen(verdict, verdict.best).lower()}."


def _choices(verdict: Verdict) -> list[tuple[str, str]]:
    """Each with its worth, the better one first."""
    offer = doubling(verdict.state.rules)
    names = ("taking", "folding") if verdict.is_reply else (offer, "waiting")
    choices = [(names[0], worth(verdict, verdict.yes)), (names[1], worth(verdict, verdict.no))]
    return choices if verdict.best else choices[::-1]


def earnings(verdict: Verdict) -> str:
    (first, most), (second, least) = _choices(verdict)
    if verdict.match_scale:
        return f"{first.capitalize()} wins the match {most} of the time, {second} {least}."
    does, other_does = ("loses" if figure[0] == "-" else "wins" for figure in (most, least))
    second += "" if other_does == does else f" {other_does}"
    said = f"On average {first} {does} {most.lstrip('+-')}, {second} {least.lstrip('+-')}"
    # Otherwise waiting would seem to earn more than a win pays.
    is_above_the_stake = not verdict.is_reply and round(verdict.no, 2) > 1
    if is_above_the_stake and not (verdict.state.rules.gammons or verdict.gammons):
        return f"{said}, counting later doubles."
    return f"{said}."


def line(verdict: Verdict) -> str:
    """Where the answer changes, under these rules."""
    points, rules = verdict.points, verdict.state.rules
    if points is None:
        return ""
    here = "Here"
    if not verdict.is_reply and verdict.state.layer.last_doubler is not None:
        here = "Owning the cube"
    if rules.match:
        here = "At this score" if verdict.state.stake == 1 else "At this score and stake"
    if verdict.is_reply:
        if not points.take:
            return f"{here}, {'never' if points.take is None else 'always'} take."
        return f"{here}, take with {percent(points.take)} or more."
    if points.double is None:
        return f"{here} it never pays to {verb(rules)}."
    if rules.cube.y < 1:
        return f"{here}, {verb(rules)} at {percent(points.double)} or less."
    if points.too_good is not None and points.too_good > points.double:
        first, last = percent(points.double), percent(points.too_good)
        aim = "to try for a gammon" if rules.gammons else "since that wins even more"
        return f"{here}, double from {first}. From {last}, wait {aim}."
    return f"{here}, double from {percent(points.double)}."


def beats_the_book(verdict: Verdict, gain: float, rivals: Sequence[str]) -> str:
    """Of the choice that perfect play would not make."""
    other = _choices(verdict)[1][0]
    against = " and ".join(dict.fromkeys(name.removesuffix(f" {name[-1]}") for name in rivals))
    return f"Against {against}, {other} earns {size(verdict, gain)} more."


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
    return [(name, value, value - best) for name, value in rows]


def table(verdict: Verdict) -> list[tuple[str, float, bool]]:
    """Rows of a label, an equity, and whether it is what best play on all sides comes to."""
    if verdict.is_reply:
        return [("Take", verdict.yes, verdict.best), ("Fold", verdict.no, not verdict.best)]
    offer = chosen(verdict, True)
    answers = [("they take", verdict.all_take), ("they fold", verdict.all_fold)]
    if not any(math.isclose(value, verdict.yes, abs_tol=1e-9) for _, value in answers):
        answers.append(("they split", verdict.yes))
    expected = min(answers, key=lambda answer: abs(answer[1] - verdict.yes))[0]
    rows = [(f"{offer}, {how}", value, verdict.best and how == expected) for how, value in answers]
    return [("Wait", verdict.no, not verdict.best), *rows]


def reasons(verdict: Verdict) -> list[str]:
    """All that the tutor says of why, on any board. The later ones matter most."""
    if verdict.state.rules.kind.is_real:
        return backgammon.reasons(verdict)
    notes = race_notes(verdict)
    return [*notes, why(verdict)] if not notes or verdict.for_money is not None else notes


def why(verdict: Verdict) -> str:
    if verdict.state.rules.kind.is_real:
        return " ".join(backgammon.reasons(verdict))
    if verdict.for_money is not None:
        return _why_the_score(verdict, verdict.for_money)
    if verdict.state.rules.players > 2 and not verdict.is_tie:
        return _why_among_many(verdict)
    return _why_reply(verdict) if verdict.is_reply else _why_offer(verdict)


def _why_the_score(verdict: Verdict, for_money: bool) -> str:
    rules, seat = verdict.state.rules, verdict.seat
    usual = chosen(verdict, for_money).lower()
    twists = [name for name in ("jumps", "gammons") if getattr(rules, name)]
    alone = f", with these {' and '.join(twists)}," if twists else ""
    standing = match_standing(rules, seat)
    return f"The score decides it: {standing}. In a single game{alone} you would {usual}."


def _why_reply(verdict: Verdict) -> str:
    state = verdict.state
    chance = percent(verdict.chance)
    if verdict.is_tie and len(state.to_ask) > 1:
        return "Your answer changes nothing for you, given how the others should reply."
    if verdict.is_tie:
        return f"At {chance}, playing on is worth just what folding is: this is the last take."
    if state.rules.cube.x < 0 and not verdict.best:
        return "You are paid to fold, and that beats playing on for less."
    if not verdict.best and state.rules.gammons and state.rules.gammons[1 - verdict.seat]:
        return f"{chance} wins too seldom, and a gammon would cost you twice."
    if not verdict.best:
        return f"{chance} wins too seldom to play on for more."
    is_plain = not state.standing.stakes and not state.rules.match
    x, y = state.rules.cube
    if is_plain and state.layer.doubles_left > 1 and y * (2 * verdict.chance - 1) < -x:
        return f"{chance} is enough, because then only you may double next."
    return f"{chance} wins often enough to play on."


def _why_offer(verdict: Verdict) -> str:
    state = verdict.state
    is_behind = verdict.chance < 1 / state.rules.players
    if verdict.is_tie:
        return "Using the cube now and keeping it for later come to the same."
    if verdict.gets_fold and verdict.best:
        return "A perfect rival would fold, and a sure result beats waiting."
    if verdict.gets_fold and state.rules.gammons and state.rules.gammons[verdict.seat]:
        return "A perfect rival would gladly fold. Wait, and try for a gammon: it counts twice."
    if verdict.gets_fold:
        return "A perfect rival would gladly fold, and waiting wins you more."
    if state.rules.cube.y < 1 and verdict.best:
        return "You will probably lose, and a smaller stake saves more now than it would later."
    if state.rules.cube.y < 1:
        return "This cube shrinks the stake, so keep it until you are further behind."
    if verdict.best and math.isclose(verdict.all_take, verdict.all_fold):
        return "You win as much on average whether they take or fold. Wait, and your lead may go."
    if verdict.best and is_behind:
        return "You are behind, but a bigger stake adds more to a win than to a loss."
    if verdict.best and not state.rules.kind.shows_chances:
        return "A perfect rival would take. But you lead, and may not get a better moment."
    if verdict.best:
        return "A perfect rival would take now, but may fold later, and you win less."
    if is_behind and (state.rules.match or verdict.yes > 0):
        return "You are behind, and will have a better moment if the game turns."
    if is_behind:
        return "You are behind, so a bigger stake would only cost you more."
    taken = Layer(state.layer.doubles_left - 1, verdict.seat, state.layer.holders)
    if may_use_cube(state.rules, taken):
        return "A perfect rival would take, and then only they could double."
    return "A perfect rival would take, and your lead is too small for the bigger stake."


def _why_among_many(verdict: Verdict) -> str:
    """Says what the answer turns on, since no one chance decides it."""
    state, chances = verdict.state, verdict.chances
    if verdict.is_reply:
        wins = len(chances) - state.layer.holders.count(verdict.seat)
        pays = f"a win pays {amount(wins / (len(chances) - wins))} to 1"
        is_enough = "is enough" if verdict.best else "is too little"
        return (
            f"It turns on your own chance: {percent(chances[verdict.seat])} {is_enough}, as {pays}."
        )
    replies = [(seat, took) for seat, took in enumerate(verdict.replies) if took is not None]
    said = [
        f"the one with {percent(chances[seat])} should {'take' if took else 'fold'}"
        for seat, took in replies
    ]
    turns_on = {
        "any": "your strongest rival, since one take binds all",
        "all": "your weakest rival, since one fold makes all pay",
        "each": "who would stay in",
    }
    if len(replies) == 1:
        return f"Only one rival can still reply. {_why_offer(verdict)}"
    return f"It turns on {turns_on[state.rules.reply]}: {', '.join(said)}."
