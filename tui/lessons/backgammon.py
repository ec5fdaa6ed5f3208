"""Lessons on what real backgammon adds: swings, gammons and matches."""

from functools import partial

from ...agents.coach.experiment import Measure, Trial
from ...agents.evaluation import Verdict
from ...game.rules import Rules
from ...game.solver import solve
from ...game.state import State, new_game
from ..text.numbers import percent
from ..text.sentences import match_standing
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
)

_finely = partial(percent, places=1)


def market() -> Script:
    under = rules(jumps="backgammon")
    verdict, (first, least, _) = may_double(under, 76), points(under)
    assert least is not None
    window = f"From {percent(first)} to {percent(1 - least)} it is a double and a take."
    decisions = [may_double(under, at) for at in (62, 68, 78)]
    decisions += [doubled(under, at) for at in (19, 26)]
    return Script(
        "Here the token jumps, as chances do in real backgammon.\n\nYour rival will take as long "
        f"as you have {percent(1 - least)} or less. Beyond that, a double gets only a fold.",
        Quiz.decision(
            f"You have {chance_of(verdict)}, short of that. Do you double?",
            verdict,
            "A good jump would be wasted on a fold: players call that losing your market. So "
            f"raise the stake first, for {signed(verdict.yes)} against {signed(verdict.no)}.\n\n"
            f"{window} The wilder the swings, the sooner you double.",
        ),
        both_ways(verdict),
        [check(each, "The token jumps.", window) for each in decisions],
    )


def gammons() -> Script:
    verdict = doubled(rules(gammons="50%", doubles=1), 25)
    half, fifth = (rules(gammons=rate, doubles=1, size=100) for rate in ("50%", "20%"))

    def ask(decision: Verdict) -> Quiz:
        under = decision.state.rules
        assert under.gammons
        setting = f"{percent(under.gammons[0])} of wins are gammons, and one double is left."
        rule = f"Here you need {percent(points(under).take)} to take." if decision.is_reply else ""
        return check(decision, setting, rule)

    return Script(
        "In backgammon a crushing win, a gammon, pays twice the stake. Here one more throw at the "
        "end decides that, and half of all wins are gammons.\n\nA fold never pays a gammon.",
        Quiz.decision(
            f"Your rival makes the only double, and you have {chance_of(verdict)}. Take or fold?",
            verdict,
            f"Taking averages {signed(verdict.yes)}, and folding {signed(verdict.no)}. The game "
            "is now worth 3 on average, so you risk 2 to gain 4, and need 1 in 3.\n\nIt cuts both "
            "ways: far ahead, play on for the gammon, and don't let your rival fold.",
        ),
        both_ways(verdict),
        [
            *(ask(doubled(half, at)) for at in (29, 38)),
            ask(may_double(half, 92)),
            *(ask(doubled(fifth, at)) for at in (22, 33)),
        ],
    )


def _standing(under: Rules) -> str:
    return f"{match_standing(under, 0).capitalize()}."


def _match_chance(state: State) -> float:
    return solve(state.rules).match_chances(state)[0]


def _match_after(under: Rules, gained: int) -> float:
    following = under.after((gained, -gained))
    return _match_chance(new_game(following)) if following else float(gained > 0)


def _weigh(verdict: Verdict) -> tuple[str, str]:
    """What a reply can lead to, and the sum that decides it. The cube must be dead afterwards."""
    fold, lose, win = (_match_after(verdict.state.rules, gained) for gained in (-1, -2, 2))
    outcomes = (
        f"Your chance of the match would be {percent(fold)} if you fold, {percent(win)} if you "
        f"take and win, and {percent(lose)} if you take and lose."
    )
    risk, gain = (round(100 * a) - round(100 * b) for a, b in ((fold, lose), (win, fold)))
    needed = percent(risk / (risk + gain))
    return outcomes, f"You risk {risk} to gain {gain}, so you need about {needed}."


def _reply_at_a_score(under: Rules, at: int) -> Quiz:
    verdict = doubled(under, at)
    outcomes, total = _weigh(verdict)
    return Quiz.decision(
        f"{_standing(under)} Your rival doubles, and you have {chance_of(verdict)} of this game."
        f"\n\n{outcomes} Take or fold?",
        verdict,
        total,
    )


def score() -> Script:
    under = rules(match=5, score="3,2")
    verdict = doubled(under, 25)
    outcomes, total = _weigh(verdict)
    cases = ("3,0", 25), ("3,0", 35), ("3,1", 25), ("3,1", 15), ("3,3", 20), ("3,3", 30)
    return Script(
        "In a match, each game's winner scores the stake, and the first to reach the goal wins. "
        "Spare points are worth nothing.\n\nWith no match, you would take with "
        f"{percent(points(rules()).take)}.",
        Quiz.decision(
            f"{_standing(under)} Your rival doubles, and you have {chance_of(verdict)}. "
            "Take or fold?",
            verdict,
            f"{outcomes} {total} With less, a take wins the match only "
            f"{_finely(_match_chance(after(verdict, True)))} of the time.",
        ),
        both_ways(verdict),
        [_reply_at_a_score(rules(match=5, score=at), mine) for at, mine in cases],
    )


def _trailing(need: int, *, post_crawford: bool) -> State:
    is_past = "on" if post_crawford else "off"
    return new_game(rules(match=7, score=f"{7 - need},6", post_crawford=is_past))


def _comeback(need: int, wrong: list[float], *, post_crawford: bool) -> Quiz:
    state = _trailing(need, post_crawford=post_crawford)
    when, first = "This is the Crawford game.", "This game is for 1, and each later one for 2."
    if post_crawford:
        when, first = "The Crawford game is over.", "You double at once, so each game is for 2."
    mine = _match_chance(state)
    wins = (need + 1) // 2 if post_crawford else 1 + need // 2
    return Quiz.number(
        f"{_standing(state.rules)} {when} What is your chance of the match?",
        state,
        right=mine,
        wrong=wrong,
        show=_finely,
        why=f"{first} You need {need} points: {wins} wins in a row, or {_finely(mine)}.",
    )


def crawford() -> Script:
    during, later = _trailing(2, post_crawford=False), _trailing(2, post_crawford=True)
    return Script(
        "When a player first comes within 1 point of the match, the next game has no doubling. "
        "That is the Crawford game. After it, the cube is back.",
        _comeback(2, [0.25, 0.35], post_crawford=True)._replace(
            why="Any loss ends the match, so doubling costs you nothing: do it at once. One win "
            f"is then enough, and you have {percent(_match_chance(later))}.\n\nThe Crawford game "
            "protects the leader from that, once. In it, you would have only "
            f"{percent(_match_chance(during))}."
        ),
        [
            Trial("After Crawford", later, 0, Measure.MATCHES),
            Trial("Crawford game", during, 0, Measure.MATCHES),
        ],
        [
            _comeback(4, [0.1, 0.125], post_crawford=True),
            _comeback(6, [0.02, 0.25], post_crawford=True),
            _comeback(3, [0.125, 0.5], post_crawford=False),
            _comeback(4, [0.25, 0.5], post_crawford=False),
        ],
    )
