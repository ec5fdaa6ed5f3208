"""Real backgammon. A position is A's 25 counts, B's 25, and the seat on roll.

The board checks each play, but chooses none: that is for the backgammon engine, or a match file.
"""

import math
import re
from fractions import Fraction

from .. import parse
from ..backgammon.checkers import (
    BAR,
    HOME,
    START,
    Checkers,
    Side,
    check_possible,
    has_contact,
    pips,
    rearmost,
    stakes_won,
)
from ..backgammon.notation import read_play, write_play
from ..backgammon.plays import is_legal, way_to
from ..backgammon.rolls import ROLLS, Throw, show_roll
from ..errors import InputError, NoSuchMove
from .bearoff_side import MOST_CHECKERS, write_side
from .board import Board, BoardKind, CheckerPlay, Corners, Layout, Position, Roll, show_position

NOBODY = 2
"""Who is on roll before the opening roll."""
OPENING: Position = (*START.own, *START.rival, NOBODY)

_ROLLS = tuple(ROLLS)
_THROWS = [move for move, ways in enumerate(ROLLS.values()) for _ in range(ways)]
# In the opening roll each player throws one die. B's wins are numbered after A's.
_OPENINGS = [
    move + seat * len(_ROLLS)
    for seat in (0, 1)
    for move, (high, low) in enumerate(_ROLLS)
    if high != low
]
_STEP = re.compile(r"([ab]) ?([1-6]) ?-? ?([1-6]) ?:? ?(illegal )?(.*)", re.IGNORECASE)

_HALF_A_ROLL = 4
"""What being on roll is worth, in pips."""
_IN_A_RACE, _WITH_CONTACT = 2.3, 0.8
"""The log-odds of winning, for each pip of lead over the root of all the pips that are left."""
_FINEST = 10_000


def sides_of(position: Position) -> tuple[Side, Side]:
    """The checkers, by seat."""
    return position[:BAR], position[BAR:-1]


def on_roll(position: Position) -> int | None:
    return None if position[-1] == NOBODY else position[-1]


def checkers_of(position: Position, seat: int) -> Checkers:
    """The checkers, with this seat's as `own`."""
    sides = sides_of(position)
    return Checkers(sides[seat], sides[1 - seat])


def position_of(checkers: Checkers, seat: int) -> Position:
    """With this seat on roll, and owning `checkers.own`."""
    a, b = checkers.swapped() if seat else checkers
    return (*a, *b, seat)


def dice_of(move: int) -> Throw:
    return _ROLLS[move % len(_ROLLS)]


def roller(position: Position, move: int) -> int:
    """The seat that plays this roll."""
    return move // len(_ROLLS) if position[-1] == NOBODY else position[-1]


def moves_at(position: Position) -> list[int]:
    """Each move as often as the dice can give it."""
    return _OPENINGS if position[-1] == NOBODY else _THROWS


def checker_play(
    position: Position, seat: int, dice: Throw, reached: Checkers, *, is_illegal: bool = False
) -> CheckerPlay:
    """The action for a seat's roll and play. In `reached`, that seat is still `own`."""
    if on_roll(position) not in (None, seat):
        raise NoSuchMove("It is the other player's turn to roll.")
    move = _ROLLS.index((max(dice), min(dice)))
    if position[-1] == NOBODY:
        move += seat * len(_ROLLS)
    return CheckerPlay(move, position_of(reached.swapped(), 1 - seat), is_illegal)


def as_bearoff(position: Position) -> Position | None:
    """The same position on the bear-off board, if that has it."""
    sides = sides_of(position)
    if any(sum(side) > MOST_CHECKERS or rearmost(side) > HOME for side in sides):
        return None
    a, b = (tuple(p for p in range(HOME, 0, -1) for _ in range(side[p - 1])) for side in sides)
    return write_side(a), write_side(b), position[-1]


def pip_chance(checkers: Checkers) -> Fraction:
    """A rough chance for the player on roll, from the pip counts alone."""
    own, rival = map(pips, checkers)
    weight = _IN_A_RACE if not has_contact(checkers) else _WITH_CONTACT
    log_odds = weight * (rival - own + _HALF_A_ROLL) / math.sqrt(own + rival)
    return Fraction(min(_FINEST - 1, max(1, round(_FINEST / (1 + math.exp(-log_odds))))), _FINEST)


class BackgammonBoard(Board):
    """The real board. Its own chances come from pip counts alone: an `Evaluator` has better."""

    players, is_listed = 2, False
    sides = math.lcm(len(_THROWS), len(_OPENINGS))
    typical_length = 55

    def __init__(self, start: Position | None) -> None:
        self.opening = start or OPENING

    def corners(self, position: Position) -> Corners:
        seat, by_seat = on_roll(position), checkers_of(position, 0)
        if stakes := stakes_won(by_seat):
            chance, seat = Fraction(not any(by_seat.own)), None
        elif seat is None:
            chance = Fraction(1, 2)
        else:
            chance = pip_chance(checkers_of(position, seat))
            chance = 1 - chance if seat else chance
        return Corners((chance, 1 - chance), (True, True), (seat == 0, seat == 1), stakes)

    def move_for(self, position: Position, face: int) -> int:
        moves = moves_at(position)
        return moves[face % len(moves)]

    def step(self, position: Position, roll: Roll) -> Position:
        if roll.move not in moves_at(position):
            raise NoSuchMove(
                "The dice cannot fall that way here. The opening roll is never a pair."
            )
        if not isinstance(roll, CheckerPlay):
            raise NoSuchMove("In real backgammon, a roll needs the position that its play reaches.")
        seat, dice = roller(position, roll.move), dice_of(roll.move)
        if len(roll.position) != len(OPENING) or roll.position[-1] != 1 - seat:
            raise NoSuchMove("After a play, the other player is on roll.")
        reached = checkers_of(roll.position, seat)
        if roll.is_illegal:
            check_possible(reached)
        elif not is_legal(checkers_of(position, seat), dice, reached):
            raise NoSuchMove(f"No legal play of {show_roll(dice)} reaches that position.")
        return roll.position

    def write_step(self, position: Position, roll: Roll) -> str:
        seat, dice = roller(position, roll.move), dice_of(roll.move)
        before, reached = (checkers_of(at, seat) for at in (position, self.step(position, roll)))
        if isinstance(roll, CheckerPlay) and roll.is_illegal:
            play = f"illegal {show_position(reached.own + reached.rival)}"
        else:
            play = write_play(before, way_to(before, dice, reached))
        return f"{'AB'[seat]} {show_roll(dice)}: {play}"

    def read_step(self, position: Position, text: str) -> Roll:
        if not (found := _STEP.fullmatch(text)):
            raise InputError(f"Expected a step such as 'A 3-1: 8/5 6/5', not {parse.quoted(text)}.")
        seat, dice = "ab".index(found[1].lower()), (int(found[2]), int(found[3]))
        if is_illegal := bool(found[4]):
            counts = parse.position(found[5], "the position")
            reached = Checkers(counts[:BAR], counts[BAR:])
        elif on_roll(position) == 1 - seat:
            raise InputError("It is the other player's turn to roll.")
        else:
            reached = read_play(checkers_of(position, seat), dice, found[5])
        return checker_play(position, seat, dice, reached, is_illegal=is_illegal)


def _complete(layout: Layout) -> Layout:
    start = layout.start
    if start is None or start == OPENING:
        return layout._replace(start=None)
    if len(start) != len(OPENING) or start[-1] not in (0, 1):
        raise InputError(
            "--start in real backgammon takes A's 25 counts, B's 25, and 0 or 1 for who is on "
            "roll. It is easier to paste an XGID."
        )
    check_possible(checkers := checkers_of(start, start[-1]))
    if stakes_won(checkers):
        raise InputError("That game is already over: one side has no checkers left.")
    return layout


BACKGAMMON = BoardKind(
    "backgammon",
    2,
    "Two sides race 15 checkers around the board and off it. The checkers move by themselves.",
    _complete,
    lambda layout: BackgammonBoard(layout.start),
    frozenset({"start"}),
    shows_chances=False,
    has_matches=True,
    has_checkers=True,
    is_real=True,
)
