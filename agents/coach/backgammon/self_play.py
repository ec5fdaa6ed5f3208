"""Cube decisions from games that the engine plays against itself, so they never run out."""

import random
from collections.abc import Iterator

from ....game.backgammon.checkers import START, Checkers, has_contact, stakes_won
from ....game.boards.backgammon import OPENING, position_of
from ....game.doubling import Layer, may_use_cube
from ....game.rules import Rules
from ....game.state import State, advance, asking
from ...engine import Judgement, engine
from ...evaluation.estimated import seen_by
from ...evaluation.verdict import CLOSE
from .kinds import PositionKind, kind_and_player
from .levels import Level

_TURNS = 200
"""The dice thrown for one walk. Few games are longer."""
_FACES = range(1, 7)
_OWNED = 0.25
"""How often the cube has already been turned."""
_TOO_GOOD = 0.3
"""Games played without a cube are full of such positions, so only this share of them is used."""
_TEMPTING = 0.55
"""With contact and a lower chance, nobody thinks of doubling."""


def play_out(checkers: Checkers, rng: random.Random, turns: int | None = None) -> list[Checkers]:
    """The position after each turn, with the next player as `own`: to the end, or for `turns`."""
    dice = [(rng.choice(_FACES), rng.choice(_FACES)) for _ in range(turns or _TURNS)]
    walk = engine().walk(checkers, dice)
    return walk if turns or stakes_won(walk[-1]) else walk + play_out(walk[-1], rng)


def decisions(
    rules: Rules, level: Level, rng: random.Random, *, is_reply: bool, is_yes: bool
) -> Iterator[State]:
    """A's decisions in one new game that, at first sight, suit the level and have this answer."""
    roller, layer = int(is_reply), Layer.first(rules)
    if layer.last_doubler is None and layer.doubles_left > 1 and rng.random() < _OWNED:
        layer = Layer(layer.doubles_left - 1, 1 - roller, layer.holders)
    if roller not in may_use_cube(rules, layer):
        return
    first = asking(rules, layer, (*OPENING[:-1], roller), roller)
    _, context = seen_by(first, roller)
    walk = [each for each in play_out(START, rng)[:-1] if max(map(sum, each)) <= level.checkers]
    rng.shuffle(walk)
    (least, most), allows_too_good = level.gaps, rng.random() < _TOO_GOOD
    looks = engine().look_all([(checkers, context) for checkers in walk])
    for checkers, look in zip(walk, looks, strict=True):
        gain = look.fold - look.take if is_reply else look.double - look.no_double
        if (
            least <= (gain if is_yes else -gain) <= most
            and _is_natural(checkers, look, is_reply, allows_too_good)
            and _is_among(checkers, level.kinds)
        ):
            offer = first.at(position_of(checkers, roller))
            yield advance(offer, offer.decision(True))[0] if is_reply else offer


def _is_among(checkers: Checkers, kinds: frozenset[PositionKind]) -> bool:
    """A blitz or a prime is the doubler's, as a player who asks for one expects."""
    kind, is_own = kind_and_player(checkers)
    is_against = is_own is False and kind in (PositionKind.BLITZ, PositionKind.PRIME)
    return kind in kinds and not is_against


def _is_natural(checkers: Checkers, look: Judgement, is_reply: bool, allows_too_good: bool) -> bool:
    """Whether a player could well meet this question at the table."""
    if is_reply:
        return look.no_double - look.double < CLOSE
    if look.no_double > look.fold:
        return allows_too_good and has_contact(checkers)
    return (
        look.chances.win >= _TEMPTING or look.double > look.no_double or not has_contact(checkers)
    )
