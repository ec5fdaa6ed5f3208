"""What is announced over the board: a turned cube, the gammon throw, and a result."""

from collections.abc import Sequence
from fractions import Fraction

from ...game.events import Doubled, Event
from ...game.state import State
from ..text import sentences
from ..text.numbers import amount, percent, score
from ..text.sentences import Names
from .banner import Banner

_SPINS_A_SECOND = 1.3


def banner_after(events: Sequence[Event], state: State, names: Names, seat: int) -> Banner | None:
    """What these events call for, at the table and on the tour alike, as this seat sees them."""
    if state.outcome:
        # Where pieces move, a banner would hide the winning play.
        is_in_the_way = not (state.rules.kind.shows_chances or state.outcome.by_fold)
        return None if is_in_the_way else result_banner(state, names, seat)
    return stake_banner(state, names) if events and isinstance(events[-1], Doubled) else None


def gammon_banner(state: State, clock: float) -> Banner:
    """`clock` is in seconds, and spins the wheel."""
    assert state.rules.gammons
    rate = float(state.rules.gammons[state.standing.chances.index(1)])
    note = f"█ {percent(rate)}: the win counts twice"
    return Banner("Gammon?", "", "accent", 1, note, (rate, clock * _SPINS_A_SECOND % 1))


def stake_banner(state: State, names: Names) -> Banner:
    stake, holder = amount(state.stake), sentences.cube_holder(state, names)
    return Banner(f"The stake is now {stake}", stake, "accent", float(state.stake), holder)


def points_banner(name: str, points: Fraction) -> Banner:
    role = "good" if points >= 0 else "bad"
    return Banner(sentences.wins_or_loses(name, points), score(points), role, float(abs(points)))


def result_banner(state: State, names: Names, seat: int) -> Banner:
    """As this seat sees the end of a game, and of any match that ends with it."""
    assert state.outcome
    rules, points = state.rules, state.payoffs[seat]
    banner = points_banner(names[seat], points)
    if rules.gammons and not state.outcome.by_fold:
        note = "Gammon! It counts twice." if state.standing.stakes > 1 else "No gammon."
        banner = banner._replace(note=note)
    if not rules.match or rules.after(state.payoffs):
        return banner
    scores = rules.score_after(state.payoffs)
    return banner._replace(
        title=f"{sentences.does(names[seat], 'win' if points >= 0 else 'lose')} the match",
        figure=f"{scores[seat]}-{scores[1 - seat]}",
        weight=max(2, rules.match),
    )
