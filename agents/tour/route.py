"""The tables of one run. They depend on the seed alone, so that friends can compare."""

import random
from typing import NamedTuple

from ...game.boards.chain import show_position
from ...game.deal import deal_bearoff
from ...game.engine import State
from ...game.rules import Rules
from .rivals import SHARK, Rival
from .tiers import TIERS
from .twists import BEAROFF, CLASSIC, FINAL, STAGES, Twist

YOU = 0
"""The player's seat."""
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


def plan(seed: int, tier: int) -> list[Stop]:
    rng, level = random.Random(f"route {seed}"), TIERS[tier]
    stops: list[Stop] = []
    for number, (stage, margin) in enumerate(zip(STAGES, level.margins, strict=True), start=1):
        twist, met = rng.choice(stage.twists), [stop.rival for stop in stops]
        rival = rng.choice([rival for rival in twist.rivals or stage.rivals if rival not in met])
        if number == level.shark_at:
            rival = SHARK
        options = {"doubles": _DOUBLES, **twist.options}
        if twist is BEAROFF:
            options["start"] = show_position(deal_bearoff(seed))
        rules = Rules.parse(options)
        habit = _habit(rival, twist, rules, random.Random(f"habit {seed} {number}"))
        warm_ups = 0 if rules.kind.shows_chances else level.warm_ups
        secrets = number in level.scouted, number in level.hidden, warm_ups
        stops.append(Stop(number, twist, rival, rules, habit, stage.decisions, margin, *secrets))
    return stops


def _habit(rival: Rival, twist: Twist, rules: Rules, rng: random.Random) -> Habit | None:
    """Its flaws are worse on some days, so that a habit has to be read and not remembered."""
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
