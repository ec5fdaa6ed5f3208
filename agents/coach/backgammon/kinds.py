"""The kinds of backgammon position, as players name them, and how to tell them apart."""

from enum import StrEnum

from ....game.backgammon.checkers import (
    HOME,
    Checkers,
    Side,
    borne_off,
    has_contact,
    pips,
    rearmost,
)
from .structure import SHORTEST_PRIME, Structure

_ATTACK_ZONE, _BAR_POINT = 11, 18
_DEEP = 23
"""An anchor from here back has little hope but a late hit."""


class PositionKind(StrEnum):
    """The values are stored and printed, so they never change."""

    OPENING = "opening"
    MIDDLE_GAME = "middle-game"
    BLITZ = "blitz"
    PRIME = "prime"
    HOLDING_GAME = "holding-game"
    DEEP_ANCHOR = "deep-anchor"
    BACK_GAME = "back-game"
    ENDGAME = "endgame"
    RACE = "race"
    BEAR_OFF = "bear-off"

    @property
    def noun(self) -> str:
        """As in "this is a holding game"."""
        return _NOUNS.get(self, self.replace("-", " "))

    @property
    def plural(self) -> str:
        return self.noun + ("es" if self is PositionKind.BLITZ else "s")


_NOUNS = {
    PositionKind.PRIME: "priming game",
    PositionKind.DEEP_ANCHOR: "deep anchor game",
    PositionKind.BEAR_OFF: "bear-off",
}


def kind_of(checkers: Checkers) -> PositionKind:
    """The same whoever is on roll."""
    return kind_and_player(checkers)[0]


def kind_and_player(checkers: Checkers) -> tuple[PositionKind, bool | None]:
    """With whether it is `own` who blitzes, primes or holds. None for both, or for neither."""
    if not has_contact(checkers):
        is_home = max(map(rearmost, checkers)) <= HOME
        return PositionKind.BEAR_OFF if is_home else PositionKind.RACE, None
    own, rival = checkers
    ours, theirs = Structure.of(own, rival), Structure.of(rival, own)
    for kind, plays in _PLANS.items():
        by_own, by_rival = plays(own, rival, ours, theirs), plays(rival, own, theirs, ours)
        if by_own or by_rival:
            return kind, None if by_own == by_rival else by_own
    is_early = min(map(pips, checkers)) >= 140 and max(ours.home_points, theirs.home_points) <= 2
    return PositionKind.OPENING if is_early else PositionKind.MIDDLE_GAME, None


def _plays_back_game(side: Side, rival: Side, ours: Structure, theirs: Structure) -> bool:
    return len(ours.anchors) >= 2 and pips(side) - pips(rival) >= 50


def _holds_deep_anchor(side: Side, rival: Side, ours: Structure, theirs: Structure) -> bool:
    is_deep = bool(ours.anchors) and ours.anchors[0] >= _DEEP
    return is_deep and not theirs.back and pips(rival) <= 110


def _holds(side: Side, rival: Side, ours: Structure, theirs: Structure) -> bool:
    """Behind a rival who has escaped, or nearly; or else with a high anchor each."""
    if _has_high_anchor(rival):
        return _has_high_anchor(side) and not ours.on_bar + theirs.on_bar
    is_behind = pips(side) - pips(rival) >= 8
    if _has_high_anchor(side):
        has_straggler = theirs.back == 1 and is_behind and theirs.prime < SHORTEST_PRIME
        return not theirs.back or has_straggler
    has_outpost = side[rearmost(side) - 1] >= 2 and rearmost(side) < _DEEP
    return has_outpost and is_behind and not theirs.back


def _has_high_anchor(side: Side) -> bool:
    return max(side[_BAR_POINT - 1 : _DEEP - 1]) >= 2


def _bears_off(side: Side, rival: Side, ours: Structure, theirs: Structure) -> bool:
    return borne_off(side) > 0 or rearmost(side) <= HOME


def _primes(side: Side, rival: Side, ours: Structure, theirs: Structure) -> bool:
    """Points in a row that are all at home serve an attack, more than a wall."""
    is_attack = ours.home_points >= ours.prime and _blitzes(side, rival, ours, theirs)
    is_stuck = ours.on_bar > 0 and theirs.home_points >= 5
    return ours.prime >= SHORTEST_PRIME and not is_attack and not is_stuck


def _blitzes(side: Side, rival: Side, ours: Structure, theirs: Structure) -> bool:
    """Against a rival with no anchor, and with enough checkers near to close the board."""
    is_attack = theirs.on_bar > 0 and ours.home_points + theirs.on_bar >= 4
    is_looming = theirs.back > 0 and ours.home_points >= (3 if theirs.back > 1 else 4)
    return (is_attack or is_looming) and not theirs.anchors and sum(side[:_ATTACK_ZONE]) >= 8


_PLANS = {
    PositionKind.BACK_GAME: _plays_back_game,
    PositionKind.DEEP_ANCHOR: _holds_deep_anchor,
    PositionKind.HOLDING_GAME: _holds,
    PositionKind.ENDGAME: _bears_off,
    PositionKind.PRIME: _primes,
    PositionKind.BLITZ: _blitzes,
}
"""The first that either player follows names the position."""
