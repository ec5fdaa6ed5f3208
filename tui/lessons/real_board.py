"""Lessons that lead from the line to the real board. The engine works out every answer."""

from ...agents.coach.backgammon import rollout
from ...agents.coach.backgammon.facts import facts_of
from ...agents.coach.backgammon.rollout import Rollout
from ...agents.coach.backgammon.take_point import USUAL, TakePoint
from ...agents.evaluation import Verdict, evaluator_for
from ...game.backgammon.checkers import Checkers, Side, pips, side_with
from ...game.boards.backgammon import position_of
from ...game.rules import Rules
from ...game.state import State, new_game
from ..text import explain
from ..text.numbers import percent
from .script import Quiz, Script, chance_of, played

_ROLLS = 36


def _side(text: str) -> Side:
    """From the points that it stands on: "24x2 13" is two checkers on 24, and one on 13."""
    stacks = (word.partition("x") for word in text.split())
    return side_with({int(point): int(held or 1) for point, _, held in stacks})


def _checkers(roller: str, other: str) -> Checkers:
    return Checkers(_side(roller), _side(other))


# From self-play, with the player on roll first.
_ATTACK = _checkers("22x3 14 13x3 6x2 5x2 3x2 2x2", "25 24 21 13x3 8x4 6x5")
_ON_THE_BAR = _checkers("20x2 13x2 8x2 7x2 6x4 4x2 2", "25 22 20x2 13x4 8x4 6x3")
_SHOT = _checkers("24x2 13x3 10x2 8x2 6x2 5x2 3x2", "24x2 13x3 8x4 7 6x5")
_RACE_AND_SHOT = _checkers("15x2 8x2 6x3 5x4 4x2 2x2", "22x2 11 7 6x2 5x2 4x2 3x3 1x2")
_RACE_ONLY = _checkers("13x2 11x2 6x4 4x3 3x2 2x2", "20x2 8x2 6x2 5x3 4x2 3x2 1x2")
_STANDOFF = _checkers("15x2 13x3 8x4 6x4 4 3", "18x2 13x3 9 8x3 6x3 5 4 3")
_POSITION_ONLY = _checkers("15x2 11x3 8x2 7x2 6x4 4x2", "20x2 13x2 9 8 7 6x3 5 3 2x2 1")
_SLOW = _checkers("18x2 13 9x2 8x3 6x2 5x3 4x2", "22 8x2 6x3 5x3 4x2 3x2 1x2")
_EARLY_HITS = _checkers("22 20 13x4 8x2 6x4 5x2 3", "25 24x2 23 13x5 8x2 6x4")
_BLITZ = _checkers("23 18x2 8x2 7 6x2 5x2 4x2 3x2 1", "25 13x2 12 8x2 6x3 5x3 4x3")
_THREE_BACK = _checkers("22 13x3 9 8 6x3 5x2 3x2 2x2", "25 24x2 13x2 9x2 8x2 6x4 5x2")
_COMING_HOME = _checkers("10x2 8x2 6x3 4x2 3x2 2 1x3", "20x2 11 7 6x2 5x2 4x2 3x2 2x2 1")
_NEARLY_PAST = _checkers("9x3 8x2 6x5 5 3 2x2 1", "18x2 8 6x3 5x3 4x3 3 2 1")


def _state(checkers: Checkers, roller: int = 0) -> State:
    return new_game(Rules(board="backgammon", start=position_of(checkers, roller)))


def _may_double(checkers: Checkers) -> Verdict:
    state = _state(checkers)
    return evaluator_for(state.rules).explained(state)


def _doubled(checkers: Checkers) -> Verdict:
    state = played(_state(checkers, roller=1), True)
    return evaluator_for(state.rules).explained(state)


def _shot_from_20(away: int) -> Checkers:
    """Nothing of the rival's is in the way of any roll."""
    return _checkers("20 8x2 6x3 5x3 4x2 3x2 2x2", f"{5 + away} 4x4 3x4 2x3 1x3")


def _how_often_it_hits(away: int, wrong: tuple[int, int]) -> Quiz:
    checkers = _shot_from_20(away)
    shots = facts_of(checkers).shots
    how = f"11 rolls show a {away}, and {shots - 11} more add up to it"
    if away > 6:
        how = f"No die shows {away}, so the dice must add up to it"
    return Quiz.number(
        f"Your checker on 20 is {away} away from a lone one. How often can your roll hit it?",
        _state(checkers),
        right=shots / _ROLLS,
        wrong=[ways / _ROLLS for ways in wrong],
        why=f"{how} (a pair moves 4 times): {shots} of {_ROLLS}, or {percent(shots / _ROLLS)}.",
    )


def _cost_of_a_hit(away: int, wrong: tuple[int, int]) -> Quiz:
    checkers, point = _shot_from_20(away), 20 - away
    before = pips(checkers.rival)
    return Quiz.number(
        f"Your rival has {before} pips to go. How many, if you hit the lone checker on {point}?",
        _state(checkers),
        right=before + point,
        wrong=[before + more for more in wrong],
        show=str,
        why=f"It had come {point} steps, and must take them again: {before} + {point}.",
    )


def pieces() -> Script:
    prediction, checkers = _how_often_it_hits(6, (6, 11)), _shot_from_20(6)
    share = facts_of(checkers).shots / _ROLLS
    return Script(
        "Your checkers, ●, run from 24 down to 1 and off. Pips count the steps left. Two dice "
        "move one checker, or two. A pair moves 4 times.\n\nLand on a lone rival, ○, to hit it: "
        "it starts again from the bar, in the middle. Two together block you.",
        prediction._replace(
            why=f"{prediction.why}\n\nOn the line a step moves your chance a little. Here one hit "
            "can turn the whole game."
        ),
        [Rollout("You hit", prediction.state, rollout.hits, share, turns=1)],
        [
            _how_often_it_hits(3, (6, 22)),
            _how_often_it_hits(8, (14, 17)),
            _how_often_it_hits(4, (6, 11)),
            _cost_of_a_hit(3, (3, 25)),
            _cost_of_a_hit(8, (2, 8)),
        ],
    )


def _by_eye(checkers: Checkers) -> Quiz:
    own, rival = map(pips, checkers)
    question = f"You are to roll, with {own} pips to your rival's {rival}. Do you double?"
    verdict = _may_double(checkers)
    return Quiz.decision(question, verdict, "\n".join(explain.reasons(verdict)))


def three_leads() -> Script:
    prediction, verdict = _by_eye(_ATTACK), _may_double(_ATTACK)
    return Script(
        "Nobody prints your chance, so ask who leads in three things.\n\nRace: fewer pips.\n"
        "Position: more points held at home (1 to 6), or in a row.\nThreats: a hit, or a rival "
        "kept on the bar.\n\nA clear lead in two is often a double.",
        prediction,
        [Rollout("You win", verdict.state, rollout.wins, verdict.chance)],
        list(map(_by_eye, (_RACE_AND_SHOT, _RACE_ONLY, _SHOT, _STANDOFF, _POSITION_ONLY))),
    )


def _with_chance(checkers: Checkers) -> Quiz:
    verdict = _may_double(checkers)
    question = f"You win {chance_of(verdict)}. How much can two rolls change? Double, or wait?"
    return Quiz.decision(question, verdict, "\n".join(explain.reasons(verdict)))


def market_losers() -> Script:
    verdict = _may_double(_ON_THE_BAR)
    share = verdict.market_losers
    assert share is not None
    prediction = Quiz.number(
        f"You win {chance_of(verdict)}. How often would your rival fold, two rolls from now?",
        verdict.state,
        right=share,
        wrong=[share / 8, share / 2.5],
        why=f"{percent(share)} of the time, waiting would win you only 1 point where a double "
        f"could have won 2 or 4. So double now, at just {chance_of(verdict)}.\n\nOn the line, "
        "with its small steps, you would wait for 80%.",
    )
    return Script(
        "You double best just before your rival stops taking. But if you wait, both sides roll "
        "before your next chance.\n\nTwo rolls after which your rival would fold are a market "
        "loser. With few, wait. With many, double.",
        prediction,
        [Rollout("Market lost", verdict.state, rollout.loses_market, share, turns=2)],
        list(map(_with_chance, (_SLOW, _ATTACK, _RACE_ONLY, _SHOT))),
    )


def _take_or_fold(checkers: Checkers) -> Quiz:
    verdict = _doubled(checkers)
    own, theirs = map(percent, verdict.gammons)
    question = (
        f"You are doubled, and win {chance_of(verdict)}. Gammons: you {own}, your rival {theirs}. "
        "Take or fold?"
    )
    return Quiz.decision(question, verdict, explain.reasons(verdict)[-1])


def gammon_price() -> Script:
    prediction, verdict = _take_or_fold(_BLITZ), _doubled(_BLITZ)
    state, lost = verdict.state, verdict.gammons[1]
    return Script(
        "Lose with no checker off, and it is a gammon: you pay twice.\n\nWith no gammons a take "
        f"needs {percent(USUAL)}. Add about half of your rival's gammons, and take away half of "
        "your own.",
        prediction._replace(
            why=f"{chance_of(verdict)} would be an easy take in a race. But you lose a gammon "
            f"{percent(lost)} of the time, so you need {percent(TakePoint.of(verdict).needed)}."
        ),
        [
            Rollout("You win", state, rollout.loses, verdict.chance),
            Rollout("Lose a gammon", state, rollout.wins_gammon, lost),
        ],
        list(map(_take_or_fold, (_COMING_HOME, _EARLY_HITS, _NEARLY_PAST, _THREE_BACK, _SHOT))),
    )
