"""Who may double, who replies, and what the replies settle.

A game's state, the solver and the arena's fast paths all take the cube's rules from here.
"""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .boards.board import Board, Position
from .rules import SEATS, Rules

Holders = tuple[int, ...]
Replies = tuple[bool | None, ...]
"""By seat: True for a take, False for a fold, None for no answer."""


class Layer(NamedTuple):
    """All that matters about the cube, per unit of stake."""

    doubles_left: int
    last_doubler: int | None
    holders: Holders
    """The seat that holds each corner."""

    @classmethod
    def first(cls, rules: Rules) -> "Layer":
        last_doubler = None if rules.owner is None else 1 - SEATS.index(rules.owner)
        left = rules.most_doubles - (rules.stake.bit_length() - 1)
        return cls(left, last_doubler, tuple(range(rules.players)))


class SeatStanding(NamedTuple):
    """How each seat stands at one position, summed over the corners that it holds."""

    exact_chances: tuple[Fraction, ...]
    chances: tuple[float, ...]
    still_in: tuple[bool, ...]
    asking_order: tuple[int, ...]
    """The seats that the board lets offer, highest chance first."""
    stakes: int
    """How many the winner is paid. 0 while the game goes on."""


def standing(board: Board, holders: Holders, position: Position) -> SeatStanding:
    return (_remembered if board.is_listed else _recent)(board, holders, position)


def _standing(board: Board, holders: Holders, position: Position) -> SeatStanding:
    seats = range(board.players)
    exact, still_in, may_offer, stakes = board.corners(position)
    if len(set(holders)) < board.players:
        held = [[corner for corner in seats if holders[corner] == seat] for seat in seats]
        exact = tuple(sum((exact[c] for c in corners), Fraction(0)) for corners in held)
        still_in = tuple(any(still_in[c] for c in corners) for corners in held)
        may_offer = tuple(any(may_offer[c] for c in corners) for corners in held)
    chances = tuple(map(float, exact))
    order = sorted((seat for seat in seats if may_offer[seat]), key=lambda seat: -chances[seat])
    return SeatStanding(exact, chances, still_in, tuple(order), stakes)


_remembered = lru_cache(maxsize=1 << 17)(_standing)
_recent = lru_cache(maxsize=1 << 10)(_standing)


def barred(rules: Rules, doubles_left: int) -> tuple[int, ...]:
    """The seats that the match forbids to double: the present stake would already win it."""
    if (needs := rules.needs) is None:
        return ()
    stake = 1 << rules.most_doubles - doubles_left
    return tuple(seat for seat, need in enumerate(needs) if rules.is_crawford or stake >= need)


def may_use_cube(rules: Rules, layer: Layer) -> tuple[int, ...]:
    """The seats that may make the next double, wherever the token is."""
    if not layer.doubles_left:
        return ()
    out = {layer.last_doubler, *barred(rules, layer.doubles_left)}
    return tuple(sorted(set(layer.holders) - out))


def fewest_left(rules: Rules, top: Layer) -> int:
    """The count of doubles left at which the cube is dead for everybody."""
    counts = range(top.doubles_left, 0, -1)
    return next((left for left in counts if len(barred(rules, left)) == rules.players), 0)


def askers(rules: Rules, board: Board, layer: Layer, position: Position) -> tuple[int, ...]:
    """The seats that may offer here, in the order in which they are asked."""
    if not layer.doubles_left:
        return ()
    here = standing(board, layer.holders, position)
    order = here.asking_order
    if order and here.stakes:
        x, y = rules.cube
        pays = {True: x > 1 and y > 1, False: x > -1 and y < 1}
        order = tuple(seat for seat in order if pays[here.chances[seat] == 1])
    out = (layer.last_doubler, *barred(rules, layer.doubles_left))
    return tuple(seat for seat in order if seat not in out)


def opponents(holders: Holders, doubler: int) -> list[int]:
    """The doubler's rivals who have not left the game, in the order in which they reply."""
    seats = [(doubler + offset) % len(holders) for offset in range(1, len(holders))]
    return [seat for seat in seats if seat in holders]


def decisive_reply(rules: Rules) -> bool | None:
    """The reply that ends the asking. A player who is out counts as giving the other, or a fold."""
    return {"any": True, "all": False, "each": None}[rules.reply]


class Settlement(NamedTuple):
    payments: tuple[Fraction, ...]
    """What each seat receives now, per unit of the stake before the double."""
    layer: Layer | None
    """Where play goes on, at y times the stake. None if the game is over."""


def settle(rules: Rules, layer: Layer, doubler: int, folded: Collection[int]) -> Settlement:
    """The result of a double that these seats folded to, and that the others did not."""
    rivals = opponents(layer.holders, doubler)
    if rules.reply == "all":
        folded = rivals if folded else ()
    elif rules.reply == "any":
        folded = rivals if len(folded) == len(rivals) else ()
    payments = [Fraction(0)] * len(layer.holders)
    for seat in folded:
        payments[seat] = -rules.cube.x * layer.holders.count(seat)
        payments[doubler] -= payments[seat]
    if len(folded) == len(rivals):
        return Settlement(tuple(payments), None)
    holders = tuple(doubler if seat in folded else seat for seat in layer.holders)
    return Settlement(tuple(payments), Layer(layer.doubles_left - 1, doubler, holders))


def winnings(holders: Holders, winner: int) -> tuple[int, ...]:
    """Per unit of stake, when the token reaches a corner that this seat holds."""
    seats = range(len(holders))
    return tuple(len(holders) * (seat == winner) - holders.count(seat) for seat in seats)


class ReplyKey(NamedTuple):
    """Take or fold? All that a reply can depend on, beside layer and position."""

    doubler: int
    seat: int
    folded: tuple[int, ...]
    """The opponents before this seat who count as having folded."""

    @classmethod
    def after(
        cls, rules: Rules, holders: Holders, doubler: int, seat: int, replies: Replies
    ) -> "ReplyKey":
        rivals = opponents(holders, doubler)
        earlier = rivals[: rivals.index(seat)]
        silence = decisive_reply(rules) is False
        took = [silence if replies[rival] is None else replies[rival] for rival in earlier]
        return cls(doubler, seat, tuple(r for r, t in zip(earlier, took, strict=True) if not t))
