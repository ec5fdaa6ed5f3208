"""One side's checkers in a bear-off, and the ways to play a roll with them."""

from functools import cache

from ..backgammon.rolls import ROLLS, Throw, steps

Side = tuple[int, ...]
"""The point of each checker, highest first. Empty once all are off."""

POINTS = 6
MOST_CHECKERS = 6
ONE_ROLL = 36**12
"""No side needs more than 12 rolls, so in these units every mean is a whole number."""


def read_side(number: int) -> Side:
    """The side that a position writes as a number, such as 6541."""
    return tuple(sorted(map(int, str(number)), reverse=True)) if number else ()


def write_side(side: Side) -> int:
    return int("".join(map(str, side)) or 0)


@cache
def _by_one_die(side: Side, die: int) -> dict[int, Side]:
    """For each point from which the die can be played, the side that is left."""
    left = {}
    for index, point in enumerate(side):
        if point >= die or point == side[0]:
            landing = (point - die,) if point > die else ()
            left[point] = tuple(sorted(side[:index] + side[index + 1 :] + landing, reverse=True))
    return left


def _after(side: Side, dice: tuple[int, ...]) -> set[Side]:
    sides = {side}
    for die in dice:
        sides = {left for each in sides for left in _by_one_die(each, die).values() or [()]}
    return sides


@cache
def plays(side: Side, roll: Throw) -> tuple[Side, ...]:
    """Every side that a legal play of the roll can leave."""
    dice = steps(roll)
    return tuple({left for order in {dice, dice[::-1]} for left in _after(side, order)})


def way_to(side: Side, roll: Throw, goal: Side) -> list[tuple[int, int]]:
    """The moves of a play that leaves the goal, each from a point to a point, or to 0 for off."""
    for dice in steps(roll), steps(roll)[::-1]:
        if goal not in _after(side, dice):
            continue
        moves = []
        for index, die in enumerate(dice):
            for point, left in _by_one_die(side, die).items():
                if goal in _after(left, dice[index + 1 :]):
                    moves.append((point, max(0, point - die)))
                    side = left
                    break
        return moves
    raise ValueError(f"{roll} cannot turn {side} into {goal}.")


@cache
def mean_rolls(side: Side) -> int:
    """The mean number of rolls to bear off, played for the fewest, in units of `ONE_ROLL`."""
    if not side:
        return 0
    best = (ways * min(map(mean_rolls, plays(side, roll))) for roll, ways in ROLLS.items())
    return ONE_ROLL + sum(best) // 36


def keith_count(side: Side) -> int:
    """Tom Keith's count: the pips, and more for those that low stacks and high gaps will waste."""
    stacked = 2 * max(0, side.count(1) - 1) + max(0, side.count(2) - 1) + max(0, side.count(3) - 3)
    return sum(side) + stacked + sum(point not in side for point in (4, 5, 6))


def keith_difference(roller: Side, other: Side) -> int:
    """The roller's count, with a seventh added, less the other's. Low favours the roller."""
    return keith_count(roller) * 8 // 7 - keith_count(other)
