"""From a table to what its screen shows. It settles what is hidden, and whose side is seen."""

from collections.abc import Sequence
from typing import NamedTuple

from ....agents.evaluation import Evaluator, Regions
from ....agents.table.fog import shown_chances
from ....agents.table.table import Table
from ....agents.table.tempo import is_gammon_throw
from ....game.state import new_game
from ...draw.banner import Banner
from ...draw.moments import banner_after, gammon_banner
from ...draw.palette import SEAT_ROLES
from ...draw.scene import Scene, Step
from ...text import sentences
from ...text.numbers import amount, score
from ...text.prompts import marked_seat, short_names
from ...widgets.panels import Situation

_MOST_POINTS = 150


class Help(NamedTuple):
    """What the tutor adds."""

    evaluator: Evaluator | None = None
    regions: Regions | None = None
    """Those of `advised_seat`."""
    hinted: tuple[float, ...] | None = None
    """The chances, while a hint is on show."""


class Shown(NamedTuple):
    scene: Scene
    situation: Situation
    curves: dict[int, Sequence[float]]
    """Each seat's chances so far. Empty while they are hidden."""


def advised_seat(table: Table) -> int:
    """Whose doubling regions matter now."""
    state = table.state
    if state.doubler is not None:
        return state.doubler
    if table.prompt:
        return state.decider
    return min(table.people, default=0)


def shown(table: Table, path: Sequence[Step], help: Help, clock: float = 0) -> Shown:
    state, rules = table.state, table.rules
    names = sentences.distinct(table.players, 40)
    me = min(table.people, default=0)
    in_fog = rules.fog and not state.outcome
    is_told = help.hinted is not None or help.regions is not None
    chances = table.seen_chances if is_told else shown_chances(state, table.number)
    if rules.kind.is_real:
        chances = help.hinted
    is_hidden = chances is None
    seat = marked_seat(table)
    scene = Scene(
        rules,
        path,
        names,
        me if help.regions is None else advised_seat(table),
        in_fog,
        table.mark(seat) if seat is not None and rules.kind.shows_chances else None,
        help.regions,
        holders=state.layer.holders,
        state=state,
        banner=None if is_told else _banner(table, clock),
    )
    is_secret = (is_hidden or in_fog or rules.kind.is_real) and not state.outcome
    situation = Situation(
        state,
        names,
        chances,
        list(map(amount if rules.match else score, table.scores)),
        [seat.status for seat in table.seats],
        in_fog,
        _match_chances(table, help.evaluator, as_at_start=is_secret),
    )
    steps = path[:: 1 + len(path) // _MOST_POINTS]
    seats = [me] if len(names) == 2 else range(len(names))
    curves: dict[int, Sequence[float]] = {s: [step.chances[s] for step in steps] for s in seats}
    return Shown(scene, situation, {} if is_hidden or rules.kind.is_real else curves)


def _banner(table: Table, clock: float) -> Banner | None:
    state, history, names = table.state, table.game.history, short_names(table)
    if state.outcome and len(table.people) != 1:
        winner = state.outcome.winner
        banner = banner_after(history, state, names, winner)
        return banner and banner._replace(role=SEAT_ROLES[winner])
    if is_gammon_throw(state):
        return gammon_banner(state, clock)
    me = min(table.people, default=0)
    is_being_read = table.prompt or table.pace.is_lingering
    return None if is_being_read else banner_after(history, state, names, me)


def _match_chances(table: Table, evaluator: Evaluator | None, *, as_at_start: bool) -> list[float]:
    """Where the game's chances are hidden, the match's must not give them away."""
    if not (evaluator and table.rules.match) or (table.rules.kind.is_real and table.rules.start):
        return []
    return evaluator.match_chances(new_game(table.rules) if as_at_start else table.state)
