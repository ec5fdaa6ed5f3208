"""Who leads a backgammon position in the race, in position and in threats, and why."""

from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ....game.backgammon.checkers import BAR, HOME, Checkers, has_contact, opposite, pips
from ....game.backgammon.plays import legal_plays
from ....game.backgammon.rolls import ROLLS, Throw
from .kinds import PositionKind, kind_and_player
from .structure import SHORTEST_PRIME, Structure

_LEVEL_RACE = 4
"""Half of an average roll, in pips."""
_DIRECT_SHOT = 11
"""The rolls in 36 that show a given number."""
_STRONG_BOARD = 3
_MOST_OFF_AT_ONCE = 4
_DEEP, _BOARD_FOR_LOOSE_HITS = 3, 4
"""With fewer home points, the engine makes only about one in ten lone hits on points 1 to 3."""


class Asset(Enum):
    """What a better position can consist of."""

    BOARD = auto()
    PRIME = auto()
    ANCHOR = auto()
    ESCAPE = auto()


class Facts(NamedTuple):
    """Pairs give the player on roll first. A leader is 0 for that player, 1, or None if level."""

    kind: PositionKind
    player: int | None
    """Who blitzes, primes, holds or bears off, as the kind has it. None for both, or neither."""
    has_contact: bool
    pips: tuple[int, int]
    structures: tuple[Structure, Structure]
    hits: tuple[Throw, ...]
    """The rolls with which the player on roll can hit, where a hit is worth making."""
    finishes: tuple[int, int]
    """The rolls in 36 that would bear off all of a player's checkers, once contact is over."""

    @property
    def shots(self) -> int:
        """Out of 36."""
        return sum(ROLLS[roll] for roll in self.hits)

    @property
    def has_direct_shot(self) -> bool:
        return self.shots >= _DIRECT_SHOT

    @property
    def race_leader(self) -> int | None:
        return _leader(self.pips[1] - self.pips[0], _LEVEL_RACE + 1)

    @property
    def position_leader(self) -> int | None:
        return _leader(sum(self._assets.values()), 1) if self.has_contact else None

    @property
    def best_asset(self) -> Asset | None:
        """The one that does most for the leader in position."""
        if self.position_leader is None:
            return None
        assets = self._assets
        return (min if self.position_leader else max)(assets, key=assets.__getitem__)

    @property
    def threat_leader(self) -> int | None:
        """A threat is a direct shot, or a rival who is on the bar against a strong board."""
        ours, theirs = self.structures
        return _leader(
            2 * self.has_direct_shot + _keeps_out(ours, theirs) - _keeps_out(theirs, ours), 1
        )

    @property
    def _assets(self) -> dict[Asset, int]:
        """How much more of each the player on roll has."""
        ours, theirs = map(_worth, self.structures)
        return {asset: ours[asset] - theirs[asset] for asset in Asset}


@lru_cache(maxsize=256)
def facts_of(checkers: Checkers) -> Facts:
    own, rival = checkers
    kind, is_own = kind_and_player(checkers)
    return Facts(
        kind=kind,
        player=None if is_own is None else int(not is_own),
        has_contact=has_contact(checkers),
        pips=(pips(own), pips(rival)),
        structures=(Structure.of(own, rival), Structure.of(rival, own)),
        hits=rolls_that_hit(checkers),
        finishes=(_finishes(checkers), _finishes(checkers.swapped())),
    )


def rolls_that_hit(checkers: Checkers) -> tuple[Throw, ...]:
    own, rival = checkers
    blots = [opposite(point) for point in range(1, BAR) if rival[point - 1] == 1]
    gaps = {start - blot for start in range(1, BAR + 1) if own[start - 1] for blot in blots}
    # Listing the plays is slow, so that is left for the rolls that could reach a blot.
    reaching = (roll for roll in ROLLS if gaps & _reaches(roll))
    return tuple(
        roll
        for roll in reaching
        if any(_hits_well(checkers, end, blots) for end in legal_plays(checkers, roll))
    )


def _hits_well(before: Checkers, after: Checkers, blots: list[int]) -> bool:
    may_hit_loose = sum(held > 1 for held in before.own[:HOME]) >= _BOARD_FOR_LOOSE_HITS
    hit = (point for point in blots if not after.rival[opposite(point) - 1])
    return any(may_hit_loose or point > _DEEP or after.own[point - 1] > 1 for point in hit)


def _finishes(checkers: Checkers) -> int:
    if sum(checkers.own) > _MOST_OFF_AT_ONCE or has_contact(checkers):
        return 0
    return sum(
        ways
        for roll, ways in ROLLS.items()
        if any(not any(end.own) for end in legal_plays(checkers, roll))
    )


def _reaches(roll: Throw) -> set[int]:
    high, low = roll
    return {high, 2 * high, 3 * high, 4 * high} if high == low else {high, low, high + low}


def _leader(lead: int, least: int) -> int | None:
    return None if abs(lead) < least else int(lead < 0)


def _keeps_out(attacker: Structure, entering: Structure) -> bool:
    return entering.on_bar > 0 and attacker.home_points >= _STRONG_BOARD


def _worth(structure: Structure) -> dict[Asset, int]:
    """Counted in home points."""
    extra = structure.prime - SHORTEST_PRIME + 1
    return {
        Asset.BOARD: structure.home_points,
        Asset.PRIME: 2 * extra + structure.trapped // 2 if extra > 0 else 0,
        Asset.ANCHOR: int(any(point <= 22 for point in structure.anchors)),
        Asset.ESCAPE: 0 if structure.back else 2,
    }
