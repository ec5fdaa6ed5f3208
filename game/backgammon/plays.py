"""The legal ways to play a roll in backgammon."""

from ..errors import InputError
from .checkers import BAR, HOME, OFF, Checkers, opposite, rearmost
from .rolls import Throw

Move = tuple[int, int]
"""One checker by one die: from a point or the `BAR`, to a point or `OFF`."""
Play = tuple[Move, ...]


def legal_plays(checkers: Checkers, dice: Throw) -> dict[Checkers, Play]:
    """Every position that the roll can reach, with the mover still `own`, and one way there.

    With no legal move, that is the position itself.
    """
    by_order = [_longest_plays(checkers, order) for order in _orders(dice)]
    lengths = [_dice_used(*next(iter(plays.items()))) for plays in by_order]
    # As many dice as possible must be played, and of one or the other, the higher.
    longest = [plays for plays, n in zip(by_order, lengths, strict=True) if n == max(lengths)]
    if max(lengths) == 1:
        return longest[0]
    return longest[-1] | longest[0]


def is_legal(checkers: Checkers, dice: Throw, reached: Checkers) -> bool:
    return _whole_play(checkers, dice, reached) is not None or reached in legal_plays(
        checkers, dice
    )


def way_to(checkers: Checkers, dice: Throw, reached: Checkers) -> Play:
    """The moves of a legal play that reaches this position. Raises `InputError` if none does."""
    play = _whole_play(checkers, dice, reached) or legal_plays(checkers, dice).get(reached)
    if play is None:
        raise InputError("No legal play of {}-{} reaches that position.".format(*dice))
    return play


def is_hit(checkers: Checkers, point: int) -> bool:
    """Whether landing on this point sends a lone checker of the rival's to the bar."""
    return point != OFF and checkers.rival[opposite(point) - 1] == 1


def after_move(checkers: Checkers, move: Move) -> Checkers:
    """The position after a move, which is taken to be legal."""
    start, end = move
    own = list(checkers.own)
    own[start - 1] -= 1
    if end != OFF:
        own[end - 1] += 1
    if not is_hit(checkers, end):
        return Checkers(tuple(own), checkers.rival)
    rival = list(checkers.rival)
    rival[opposite(end) - 1] = 0
    rival[BAR - 1] += 1
    return Checkers(tuple(own), tuple(rival))


def _dice_used(reached: Checkers, play: Play) -> int:
    """Bearing off the last checker counts as playing both dice."""
    return len(play) if any(reached.own) else 2


def _orders(dice: Throw) -> list[tuple[int, ...]]:
    """The orders in which the dice can be played, with the higher die first in the first."""
    high, low = max(dice), min(dice)
    return [(high,) * 4] if high == low else [(high, low), (low, high)]


def _move(checkers: Checkers, start: int, die: int) -> Move | None:
    """The move by this die of a checker that stands on `start`, if it is legal."""
    own, rival = checkers
    end = start - die
    if own[BAR - 1] and start != BAR:
        return None
    if end > OFF:
        return (start, end) if rival[opposite(end) - 1] < 2 else None
    # Bearing off needs every checker home, and a die that is too high takes only the rearmost.
    return None if any(own[HOME if end == OFF else start :]) else (start, OFF)


def _longest_plays(checkers: Checkers, order: tuple[int, ...]) -> dict[Checkers, Play]:
    """The plays that get furthest through the dice in this order."""
    plays: dict[Checkers, Play] = {checkers: ()}
    for die in order:
        further: dict[Checkers, Play] = {}
        for position, play in plays.items():
            # A pair can always be played from the back forwards, which saves most of the search.
            highest = play[-1][0] if play and len(order) == 4 else rearmost(position.own)
            for start in range(highest, OFF, -1):
                if position.own[start - 1] and (move := _move(position, start, die)):
                    further.setdefault(after_move(position, move), (*play, move))
        if not further:
            break
        plays = further
    return plays


def _whole_play(checkers: Checkers, dice: Throw, reached: Checkers) -> Play | None:
    """A play of every die that reaches the position, found without a search.

    Played from the back forwards, each move starts on the highest point that must lose a checker.
    """
    for order in _orders(dice):
        position, play, start = checkers, [], BAR
        for die in order:
            while start > OFF and position.own[start - 1] <= reached.own[start - 1]:
                start -= 1
            if start == OFF or not (move := _move(position, start, die)):
                break
            position = after_move(position, move)
            play.append(move)
        if len(play) == len(order) and position == reached:
            return tuple(play)
    return None
