"""Replaying the checkers of one game in a match file, to learn where each roll left them."""

from collections.abc import Iterator, Sequence

from ..backgammon.checkers import START, Checkers, check_possible, is_shut_out
from ..backgammon.notation import read_play
from ..backgammon.plays import legal_plays
from ..errors import InputError
from .transcript import Act, TranscriptEntry

_ANY_DICE = 6, 6


def with_checkers(entries: Sequence[TranscriptEntry]) -> Iterator[TranscriptEntry]:
    """The rolls and the uses of the cube, with the position after each roll filled in.

    Only the last roll can be without one. If the game cannot be followed, the last entry says why.
    """
    position, on_roll = START, None
    for index, entry in enumerate(entries):
        try:
            if entry.act == Act.POSITION and entry.checkers != position:
                raise InputError("the checkers were set up by hand")
            if entry.act in (Act.ROLL, Act.DOUBLE) and _skips_turn(entry.seat, on_roll, position):
                on_roll, other = entry.seat, 1 - entry.seat
                yield TranscriptEntry(
                    entry.place, other, Act.ROLL, _ANY_DICE, None, _seen(position, other)
                )
            if entry.act == Act.ROLL:
                if on_roll not in (None, entry.seat):
                    raise InputError("the same player rolls twice in a row")
                reached = _reached(_seen(position, entry.seat), entry, entries[index + 1 :])
                entry = entry._replace(checkers=reached)
                position, on_roll = _seen(reached or position, entry.seat), 1 - entry.seat
        except InputError as error:
            if entry.act == Act.ROLL and entry.seat == on_roll:  # Whoever rolled did not double.
                yield entry._replace(checkers=None)
            entry = entry._replace(act=Act.UNREADABLE, text=str(error).removesuffix("."))
        if entry.act != Act.POSITION:
            yield entry
        if entry.act == Act.UNREADABLE:
            return


def _seen(checkers: Checkers, seat: int) -> Checkers:
    """From the first seat's view to this seat's, or back."""
    return checkers.swapped() if seat else checkers


def _skips_turn(seat: int, on_roll: int | None, position: Checkers) -> bool:
    """Some files have no roll for a player who is on the bar against a closed board."""
    own, rival = _seen(position, seat)
    return on_roll == 1 - seat and is_shut_out(rival, by=own) and not is_shut_out(own, by=rival)


def _reached(
    before: Checkers, roll: TranscriptEntry, later: Sequence[TranscriptEntry]
) -> Checkers | None:
    """None if the game ended before the roll was played."""
    if not all(1 <= die <= 6 for die in roll.dice):
        raise InputError("{}-{} is not a roll of two dice".format(*roll.dice))
    if roll.text:
        return read_play(before, roll.dice, roll.text)
    if roll.checkers and (later or roll.checkers != before):
        return _possible(before, roll.checkers)
    if not later:
        return before if before in legal_plays(before, roll.dice) else None
    if roll.text is not None:
        return read_play(before, roll.dice, roll.text)
    following = next((each for each in later if each.act in (Act.POSITION, Act.ROLL)), None)
    if following and following.act == Act.POSITION and following.checkers:
        return _possible(before, _seen(following.checkers, roll.seat))
    forced, *others = legal_plays(before, roll.dice)
    if others:
        raise InputError("the file does not say how {}-{} was played".format(*roll.dice))
    return forced


def _possible(before: Checkers, reached: Checkers) -> Checkers:
    """At a real table an illegal play can stand, and the file then gives the position."""
    check_possible(reached)
    if sum(reached.rival) != sum(before.rival) or sum(reached.own) > sum(before.own):
        raise InputError("the position after this play has the wrong number of checkers")
    return reached
