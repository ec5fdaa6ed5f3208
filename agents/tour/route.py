"""The tables of one run. They depend on the seed alone, so that friends can compare."""

import random
from collections.abc import Sequence
from typing import NamedTuple

from ...game.boards.board import show_position
from ...game.boards.deal import deal_bearoff
from ...game.dice import fresh_seed
from ...game.rules import Rules
from ...game.state import State
from ..bots.cast import SHARK, Rival
from .tiers import TIERS
from .twists import BEAROFF, CLASSIC, CUBES, FINAL, ROUNDS, Twist

YOU = 0
"""The player's seat."""
_SEEDS_TRIED = 200
_DOUBLES = "6"
"""More are hardly ever used, and would only slow the solver."""


class Habit(NamedTuple):
    """The least chances, in percent, with which a rival doubles and takes."""

    doubles: int
    takes: int


class Watched(NamedTuple):
    """The player's decisions so far, from which the shark works out how to play."""

    decisions: tuple[tuple[State, bool], ...]


Style = Habit | Watched | None
"""How a rival plays. None is perfectly."""


class Stop(NamedTuple):
    """One table of a run."""

    number: int
    twist: Twist
    rival: Rival
    rules: Rules
    habit: Habit | None
    decisions: int
    margin: float
    match_margin: float
    is_scouted: bool
    is_hidden: bool
    warm_ups: int
    """Questions that show a chance which the board would hide."""
    watched: Watched | None = None

    @property
    def style(self) -> Style:
        return self.watched or self.habit

    @property
    def is_final(self) -> bool:
        return self.twist is FINAL


def _cast(seed: int, tier: int) -> list[tuple[Twist, Rival]]:
    rng, level = random.Random(f"route {seed}"), TIERS[tier]
    cast: list[tuple[Twist, Rival]] = []
    for number, stage in enumerate(ROUNDS, start=1):
        met = [each for pair in cast for each in pair]
        twists = stage.twists if number > 1 or level.has_classic else CUBES
        twist = rng.choice([twist for twist in twists if twist not in met])
        rival = rng.choice([rival for rival in twist.rivals or stage.rivals if rival not in met])
        cast.append((twist, SHARK if number == level.shark_at else rival))
    return cast


def novel_seed(tier: int, earlier: Sequence[tuple[int, int]]) -> int:
    """One whose tables are least like those of these seeds and tiers, the latest first."""
    casts = [_cast(*run) for run in earlier]

    def likeness(seed: int) -> float:
        cast = _cast(seed, tier)
        return sum(_shared(cast, old) / 2**age for age, old in enumerate(casts))

    return min((fresh_seed() for _ in range(_SEEDS_TRIED)), key=likeness)


def _shared(cast: list[tuple[Twist, Rival]], old: list[tuple[Twist, Rival]]) -> int:
    """A twist that comes again is noticed more than a rival in the same chair."""
    twists = {twist.title for twist, _ in cast} & {twist.title for twist, _ in old}
    return 2 * len(twists) + sum(new[1] is was[1] for new, was in zip(cast, old, strict=True))


def plan(seed: int, tier: int) -> list[Stop]:
    level, stops = TIERS[tier], list[Stop]()
    tables = zip(_cast(seed, tier), ROUNDS, level.margins, strict=True)
    for number, ((twist, rival), stage, margin) in enumerate(tables, start=1):
        options = {"doubles": _DOUBLES, **twist.options}
        if twist is BEAROFF:
            options["start"] = show_position(deal_bearoff(seed))
        rules = Rules.parse(options)
        habit = _habit(rival, twist, rules, random.Random(f"habit {seed} {number}"))
        stop = Stop(
            number,
            twist,
            rival,
            rules,
            habit,
            stage.decisions,
            margin,
            level.match_margin,
            is_scouted=number in level.scouted,
            # A small screen draws two rows of the triangle as one, so no eye could judge it.
            is_hidden=number in level.hidden and rules.players == 2,
            warm_ups=0 if rules.kind.shows_chances else level.warm_ups,
        )
        stops.append(stop)
    return stops


def _habit(rival: Rival, twist: Twist, rules: Rules, rng: random.Random) -> Habit | None:
    """A rival's thresholds today. They vary, so that they must be read and not remembered."""
    if rival.offsets is None:
        return None
    usual = (CLASSIC if rival.ignores_twists else twist).usual
    step = 5 if rules.size == 20 else 1
    doubles, takes = (
        step * round((point + offset * rng.choice((1, 1.5))) / step)
        for point, offset in zip(usual, rival.offsets, strict=True)
    )
    # Nobody doubles without a lead, and everybody folds somewhere.
    return Habit(min(95, max(55, doubles)), max(5, takes))
