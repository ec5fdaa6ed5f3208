"""What the box beneath the board says."""

import time
from typing import NamedTuple

from ...agents.table.table import Table
from . import sentences
from .keys import Key


class Saying(NamedTuple):
    title: str
    text: str
    keys: tuple[Key, ...] = ()
    urgent: bool = False


OFFER_KEYS = Key("d", "Double"), Key("space", "No double")
REPLY_KEYS = Key("t", "Take"), Key("f", "Fold")


def short_names(table: Table) -> list[str]:
    return sentences.distinct(table.players, 14)


def absent(table: Table) -> list[int]:
    return [index for index, seat in enumerate(table.seats) if seat.status in ("away", "open")]


def may_double(table: Table) -> bool:
    """Whether somebody at this keyboard has the use of the cube."""
    state = table.state
    if state.outcome or state.doubler is not None or not state.layer.doubles_left:
        return False
    has_cube = set(table.people) - {state.layer.last_doubler}
    return any(state.standing.still_in[seat] for seat in has_cube)


def saying(table: Table) -> Saying:
    state, names = table.state, short_names(table)
    if not table.is_connected:
        return Saying("Connecting", "Trying to reach the host.")
    if state.outcome:
        title, text = sentences.ending(state.outcome, names)
        deal = (Key("enter", "Next game"),) if table.deals else ()
        return Saying(
            title,
            text + "\nThe host deals the next game." * (not deal),
            (*deal, Key("r", "Review")),
        )
    if table.progress is not None:
        return Saying("Getting ready", f"The bots are studying these rules: {table.progress:.0%}")
    if table.prompt:
        title, text = sentences.question(state, names)
        if table.clock and table.deadline:
            title = f"{max(0, round(table.deadline - time.monotonic()))} s · {title}"
        is_reply = state.doubler is not None
        return Saying(title, text, REPLY_KEYS if is_reply else OFFER_KEYS, urgent=is_reply)
    if away := [names[seat] for seat in absent(table)]:
        hand_over = (Key("b", "Let a bot play"),) if table.deals else ()
        return Saying("Waiting", f"The table is waiting for {' and '.join(away)}.", hand_over)
    if state.doubler is not None:
        waiting = (
            f"{sentences.does(names[state.to_ask[0]], 'is')} deciding whether to take or fold."
        )
        return Saying(f"{sentences.does(names[state.doubler], 'double')}!", waiting, urgent=True)
    return _walking(table, names)


def _walking(table: Table, names: list[str]) -> Saying:
    state, can_double = table.state, may_double(table)
    text = f"{table.rules.kind.about} {sentences.cube_holder(state, names)}."
    if can_double:
        text += f" You will be asked {next(iter(table.people.values())).zone(table)}."
    keys = (Key("d", "Stop to double"),) * can_double
    if table.pace.is_paused and table.deals:
        return Saying("Paused", text, (Key("space", "Step"), Key("p", "Go on")))
    return Saying("The token walks", text, (*keys, Key("p", "Pause")) if table.deals else keys)
