"""One position's checkers, at every score and with the cube in every place."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ...game.position_id import Fields, Pasted, as_game, fields_of
from ...game.state import State
from ..evaluation import Verdict
from .appraisal import Appraisal, appraise, leaning

_MOST_NEEDED = 7
"""From here on, a match is much like play for money."""


class CubePlace(NamedTuple):
    stake: int = 1
    is_mine: bool | None = None
    """None in the middle."""


class Setting(NamedTuple):
    """A score and a cube, as the viewer sees them."""

    needs: tuple[int, int] | None
    """The points that the viewer needs, and the rival. None is play for money."""
    cube: CubePlace = CubePlace()
    jacoby: bool = False


class EveryScore:
    """The verdicts come one at a time, from `judge`. A score of 1 is after the Crawford game."""

    def __init__(self, state: State, viewer: int) -> None:
        self._fields = fields = fields_of(state)
        self.me = int(state.position[-1] != viewer)
        """The viewer's seat in every setting, where the player on roll is A."""
        needs, owner = state.rules.needs, fields.owner
        cube = CubePlace(2**fields.doubles_made, None if owner is None else owner == self.me)
        self.actual = Setting(needs and (needs[viewer], needs[1 - viewer]), cube, fields.jacoby)
        self.own_needs, self.rival_needs = map(_axis, self.actual.needs or (1, 1))
        is_mine = self.me == 0
        places = [CubePlace(), CubePlace(2, is_mine), CubePlace(4, is_mine)]
        places.append(CubePlace(2, not is_mine))
        self.cubes = places if cube in places else [*places, cube]
        self.found: dict[Setting, Appraisal] = {}
        self.game = cache(self._game)

    def _game(self, setting: Setting) -> Pasted:
        """Before any double."""
        stake, is_mine = setting.cube
        owner = None if is_mine is None else self.me if is_mine else 1 - self.me
        fields = Fields(self._fields.checkers, stake.bit_length() - 1, owner, jacoby=setting.jacoby)
        if setting.needs:
            a, b = setting.needs[::-1] if self.me else setting.needs
            fits = max(a, b) <= self._fields.match
            length = self._fields.match if fits else max(a, b, _MOST_NEEDED)
            fields = fields._replace(match=length, score=(length - a, length - b))
        return as_game(fields)

    def has_decision(self, setting: Setting) -> bool:
        return self.game(setting).state().turn is not None

    def offer(self, setting: Setting) -> Verdict | None:
        """On the double, once it has been judged."""
        found = self.found.get(setting)
        return leaning(found.offer) if found and found.offer else None

    def scores(self, cube: CubePlace) -> Iterator[Setting]:
        yield from (Setting(None, cube, jacoby) for jacoby in (False, True))
        yield from (Setting((a, b), cube) for a in self.own_needs for b in self.rival_needs)

    def next_wanted(self, chosen: Setting) -> Setting | None:
        """The chosen score with each cube, and then the other scores, from the nearest."""

        def distance(setting: Setting) -> int:
            if not (setting.needs and chosen.needs):
                return sum(setting.needs or ())
            return sum(abs(a - b) for a, b in zip(setting.needs, chosen.needs, strict=True))

        cubes = (chosen._replace(cube=cube) for cube in self.cubes)
        wanted = chosen, *cubes, *sorted(self.scores(chosen.cube), key=distance)
        return next((s for s in wanted if s not in self.found and self.has_decision(s)), None)

    def judge(self, setting: Setting) -> None:
        """Add one to `found`. It is slow, so keep it off the screen's thread."""
        self.found[setting] = appraise(self.game(setting)._replace(is_doubled=self.me == 1))


def _axis(needed: int) -> list[int]:
    """The points needed that are shown, always with the real number among them."""
    return [*range(1, _MOST_NEEDED), max(needed, _MOST_NEEDED)]
