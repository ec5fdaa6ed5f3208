"""Knowing a game of backgammon again, whatever the format, the seats or the spelling of names."""

import hashlib
from itertools import islice
from operator import eq

from ...game.backgammon.checkers import Side
from ...game.boards.backgammon import sides_of
from ...game.events import CheckerPlay
from ...game.record import Record
from .names import name_key

_PLAYS = 10
"""No two games begin with the same ten rolls, unless they were dealt from one seed."""


def _opening(record: Record) -> list[list[Side]]:
    """The first positions, which do not show who had which seat."""
    plays = (action for action in record.actions if isinstance(action, CheckerPlay))
    return [sorted(sides_of(play.position)) for play in islice(plays, _PLAYS)]


def begin_alike(first: Record, second: Record) -> bool:
    """As far as both go."""
    return all(map(eq, _opening(first), _opening(second)))


def is_distinctive(record: Record) -> bool:
    """Whether its plays alone tell it from every other game."""
    return len(_opening(record)) == _PLAYS


def fingerprint(record: Record) -> str | None:
    """None on any other board. It is stored, so how it is made must never change."""
    rules = record.rules
    if not rules.kind.is_real:
        return None
    facts: list[object] = [rules.match, sorted(rules.score or ()), _opening(record)]
    if not is_distinctive(record):
        facts += [sorted(name_key(player.name) for player in record.players), record.number]
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:32]
