"""What is announced over the board: a turned cube, the gammon throw, and a result."""

from ....agents.table.table import Table
from ....agents.table.tempo import is_gammon_throw
from ....game.events import Doubled
from ...draw.banner import Banner
from ...draw.palette import SEAT_ROLES
from ...text import sentences
from ...text.numbers import amount, percent, score
from ...text.prompts import short_names

_SPINS_A_SECOND = 1.3


def banner(table: Table, clock: float) -> Banner | None:
    """`clock` is in seconds, and spins the gammon wheel."""
    state, history = table.state, table.game.history
    if state.outcome:
        return _result(table)
    if table.rules.gammons and is_gammon_throw(state):
        rate = float(table.rules.gammons[state.standing.chances.index(1)])
        note = f"█ {percent(rate)}: the win counts twice"
        return Banner("Gammon?", "", "accent", 1, note, (rate, clock * _SPINS_A_SECOND % 1))
    if history and isinstance(history[-1], Doubled) and not table.prompt:
        stake, holder = amount(state.stake), sentences.cube_holder(state, short_names(table))
        return Banner(f"The stake is now {stake}", stake, "accent", float(state.stake), holder)
    return None


def _result(table: Table) -> Banner:
    state, names, people = table.state, short_names(table), list(table.people)
    assert state.outcome
    seat = people[0] if len(people) == 1 else state.outcome.winner
    points = state.payoffs[seat]
    role = SEAT_ROLES[seat]
    if len(people) == 1:
        role = "good" if points >= 0 else "bad"
    note = ""
    if table.rules.gammons and not state.outcome.by_fold:
        note = "Gammon! It counts twice." if state.standing.stakes > 1 else "No gammon."
    if table.match_winner is not None:
        won_or_lost = sentences.does(names[seat], "win" if points >= 0 else "lose")
        final = f"{amount(table.scores[seat])}-{amount(table.scores[1 - seat])}"
        return Banner(f"{won_or_lost} the match", final, role, max(2, table.rules.match or 0), note)
    title = sentences.wins_or_loses(names[seat], points)
    return Banner(title, score(points), role, float(abs(points)), note)
