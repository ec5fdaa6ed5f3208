"""A verdict in the race or the bear-off, explained as a player would count it."""

from fractions import Fraction
from typing import NamedTuple

from ...agents.coach import racing
from ...agents.coach.racing import Racer, ways
from ...agents.evaluation import Verdict
from ...game.backgammon.rolls import ROLLS, Throw, show_roll
from ...game.boards.bearoff_side import keith_count, keith_difference
from ...game.state import State
from .numbers import count, percent

_MOST_LISTED = 6
_SHORT = 2.6
"""With no more rolls than this to come on average, a player counts in 36ths."""


class _Voice(NamedTuple):
    """How to speak of the player on roll, and of the other."""

    roller: str
    other: str

    @classmethod
    def of(cls, state: State, seat: int) -> "_Voice":
        return cls("you", "they") if state.position[-1] == seat else cls("they", "you")


def race_notes(verdict: Verdict) -> list[str]:
    """Up to four short lines, spoken to whoever decides. Empty on the other boards."""
    notes = counting_notes(verdict.state, verdict.seat)
    if racing.has_rule_of_thumb(verdict.state.rules):
        notes.append(thumb_note(verdict))
    return notes


def counting_notes(state: State, seat: int) -> list[str]:
    """The rolls needed, those that miss, and the count in 36ths, where each applies."""
    if state.rules.kind not in racing.RACES or state.standing.stakes:
        return []
    (roller, other), voice = racing.runners(state), _Voice.of(state, seat)
    chance = state.standing.exact_chances[state.position[-1]]
    notes = [
        _rolls_needed(roller, other, voice),
        _misses(roller, voice),
        _in_36ths(roller, other, chance, voice),
    ]
    return [note[0].upper() + note[1:] for note in notes if note]


def _rolls_needed(roller: Racer, other: Racer, voice: _Voice) -> str:
    first, second = (f"{round(each.mean_rolls, 1):g}" for each in (roller, other))
    return (
        f"{voice.roller} need {first} {'roll' if first == '1' else 'rolls'} on average "
        f"and go first; {voice.other} need {second}."
    )


def _misses(roller: Racer, voice: _Voice) -> str:
    if not roller.side and not roller.finishers:
        return ""
    misses = roller.misses
    hits = tuple(roll for roll in ROLLS if roll not in misses)
    aim = "take two checkers off" if len(roller.side) > 2 else "finish"
    if not misses:
        return f"{voice.roller} {aim} with any roll."
    if not hits:
        return f"{voice.roller} cannot {aim} with any roll."
    if ways(hits) < ways(misses) and len(hits) <= _MOST_LISTED:
        return f"{voice.roller} {aim} only with {_listed(hits)}: {ways(hits)} of 36 rolls."
    if named := name_rolls(misses):
        return f"{voice.roller} fail to {aim} with {named}: {ways(misses)} of 36 rolls."
    return f"{voice.roller} fail to {aim} with {ways(misses)} of 36 rolls."


def _listed(rolls: tuple[Throw, ...]) -> str:
    return " ".join(map(show_roll, rolls))


def name_rolls(rolls: tuple[Throw, ...]) -> str:
    """As players name them, such as "any 1, or 3-2". Empty if that would be too long."""
    plain = [roll for roll in ROLLS if roll[0] != roll[1]]
    dice = [die for die in range(1, 7) if all(roll in rolls for roll in plain if die in roll)]
    if len(dice) == 6:
        group, covered = "any non-pair", set(plain)
    else:
        group = "any " + " or ".join(map(str, dice))
        covered = {roll for roll in ROLLS if set(roll) & set(dice)}
    rest = tuple(roll for roll in rolls if roll not in covered)
    spared = tuple(roll for roll in ROLLS if roll in covered and roll not in rolls)
    if not covered or (rest and spared):
        return _listed(rolls) if len(rolls) <= _MOST_LISTED else ""
    if len(rest) > _MOST_LISTED // 2:
        return ""
    if spared:
        return f"{group} but {_listed(spared)}"
    return f"{group}, or {_listed(rest)}" if rest else group


def _in_36ths(roller: Racer, other: Racer, chance: Fraction, voice: _Voice) -> str:
    at_once, reply_misses = ways(roller.finishers), 36 - ways(other.finishers)
    share = percent(chance)
    if chance in (0, 1) or roller.mean_rolls > _SHORT:
        return ""
    if not reply_misses:
        return f"{voice.other} cannot miss, so {voice.roller} win {share}."
    if 36 * chance == racing.wins_in_two_rolls(roller, other):
        return (
            f"{voice.roller} win with {count(at_once, 'roll')} in 36, or else if {voice.other} "
            f"miss, as {reply_misses} in 36 do. In all: {share}."
        )
    return (
        f"{voice.other} could finish next with {count(36 - reply_misses, 'roll')} in 36. "
        f"In all {voice.roller} win {share}."
    )


def thumb_note(verdict: Verdict) -> str:
    """What the board's rule of thumb says, and whether it is right here."""
    state = verdict.state
    reckon = _keith if state.rules.kind.has_checkers else _lead
    figure = reckon(*racing.runners(state), _Voice.of(state, verdict.seat))
    return f"{figure} It says {thumb_advice(verdict)}"


def thumb_advice(verdict: Verdict) -> str:
    state = verdict.state
    says_yes, limit = racing.thumb_says_yes(state), racing.thumb_limit(state)
    shown = f"{int(limit):+}" if state.rules.kind.has_checkers else percent(limit)
    if verdict.is_reply:
        yes, no = "take", "fold"
    else:
        yes, no = "double" if state.layer.last_doubler is None else "redouble", "wait"
    within, beyond = ("from", "below") if racing.is_least(state) else ("up to", "above")
    advice = f"{yes} ({within} {shown})" if says_yes else f"{no} ({beyond} {shown})"
    return f"{advice}: {'wrong' if verdict.loss(says_yes) else 'right'} here."


def _lead(roller: Racer, other: Racer, voice: _Voice) -> str:
    pips = other.pips - roller.pips
    if pips <= 0:
        standing = f"trail by {count(-pips, 'pip')}" if pips else "have no lead"
    else:
        share = 100 * racing.lead(roller, other)
        # 7.96% must not read as the 8% that it falls short of.
        places = 2 if round(share, 1) == round(share) else 1
        standing = (
            f"lead by {pips} on {count(roller.pips, 'pip')}, {round(float(share), places):g}%"
        )
    return f"Rule of thumb: {voice.roller} {standing}."


def _keith(roller: Racer, other: Racer, voice: _Voice) -> str:
    difference, theirs = keith_difference(roller.side, other.side), keith_count(other.side)
    result = f"{difference:+}" if difference else "level"
    return (
        f"Rule of thumb: count the pips, plus a few for badly placed checkers: {voice.roller} "
        f"{theirs + difference}, {voice.other} {theirs}, so {result}."
    )
