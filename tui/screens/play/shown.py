"""From a table to what its screen shows. It settles what is hidden, and whose side is seen."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ....agents.coach.advice import Advice
from ....agents.table.table import Table
from ....game.engine import new_game
from ...draw.scene import Scene, Step
from ...text import sentences
from ...text.numbers import amount, score
from ...text.prompts import marked_seat
from ...widgets.panels import Situation
from .moments import banner

if TYPE_CHECKING:
    from ....game.solver import Solution

_MOST_POINTS = 150


class Help(NamedTuple):
    """What the tutor adds."""

    solution: "Solution | None" = None
    regions: Mapping[int, Advice] | None = None
    """Those of `advised_seat`."""
    is_hinting: bool = False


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
    is_told = help.is_hinting or help.regions is not None
    is_hidden = not (rules.kind.shows_chances or in_fog or state.outcome or is_told)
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
        banner=None if is_told else banner(table, clock),
    )
    situation = Situation(
        state,
        names,
        None if is_hidden else table.seen_chances,
        list(map(amount if rules.match else score, table.scores)),
        [seat.status for seat in table.seats],
        in_fog,
        _match_chances(table, help.solution, as_at_start=is_hidden or in_fog),
    )
    steps = path[:: 1 + len(path) // _MOST_POINTS]
    seats = [me] if len(names) == 2 else range(len(names))
    curves: dict[int, Sequence[float]] = {s: [step.chances[s] for step in steps] for s in seats}
    return Shown(scene, situation, {} if is_hidden else curves)


def _match_chances(table: Table, solution: "Solution | None", *, as_at_start: bool) -> list[float]:
    """Where the game's chances are hidden, the match's must not give them away."""
    if not (solution and table.rules.match):
        return []
    return solution.match_chances(new_game(table.rules) if as_at_start else table.state)
