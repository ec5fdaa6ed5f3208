"""What the box beneath the board says."""

import time
from typing import NamedTuple

from ...agents.table.mark import Mark
from ...agents.table.table import Table
from ...agents.table.tempo import is_gammon_throw
from ...game.doubling import may_use_cube
from . import sentences
from .cube_words import verb
from .effort import time_left
from .keys import Key
from .numbers import amount, percent
from .questions import answer_keys, question


class Saying(NamedTuple):
    title: str
    text: str
    keys: tuple[Key, ...] = ()
    urgent: bool = False
    note: str = ""
    """For the foot of the box."""


def short_names(table: Table) -> list[str]:
    return sentences.distinct(table.players, 14)


def absent(table: Table) -> list[int]:
    return [index for index, seat in enumerate(table.seats) if seat.status in ("away", "open")]


def marked_seat(table: Table) -> int | None:
    """The person here who may use the cube, and is being asked or is nearest to that."""
    state = table.state
    if state.outcome or state.doubler is not None:
        return None
    if table.prompt:
        return state.decider
    able = [seat for seat in may_use_cube(table.rules, state.layer) if seat in table.people]
    able = [seat for seat in able if state.standing.still_in[seat]]
    if not table.rules.kind.shows_chances:
        return min(able, default=None)
    return min(able, key=lambda seat: table.mark(seat).distance(table.seen_chances), default=None)


def when_asked(mark: Mark) -> str:
    if mark.rules.kind.is_real:
        return "when a double is close"
    if mark.edge == (100 if mark.is_for_losing else 0):
        return "everywhere"
    if not mark.can_move:
        return "when behind" if mark.is_for_losing else "when ahead"
    if mark.is_for_losing:
        return f"at {mark.edge}% or less"
    return f"from {mark.edge}%"


def saying(table: Table) -> Saying:
    state, names = table.state, short_names(table)
    if not table.is_connected:
        return Saying("Connecting", "Trying to reach the host.")
    if state.outcome:
        return _ended(table, names)
    if table.progress is not None:
        left = time_left(table.progress, time.monotonic() - table.preparing_since)
        studying = f"The bots are studying these rules: {table.progress:.0%}. {left}"
        return Saying("Getting ready", studying.strip())
    if table.prompt:
        title, text = question(state, names)
        if table.clock and table.deadline:
            title = f"{max(0, round(table.deadline - time.monotonic()))} s · {title}"
        note = _mark_note(table)
        if table.rules.kind.is_real and table.allows_hints:
            note = "not sure? h shows your chance, and why"
        return Saying(title, text, answer_keys(state), state.doubler is not None, note)
    if away := [names[seat] for seat in absent(table)]:
        hand_over = (Key("b", "Let a bot play"),) if table.deals else ()
        return Saying("Waiting", f"The table is waiting for {' and '.join(away)}.", hand_over)
    if state.doubler is not None:
        waiting = f"{sentences.does(names[state.decider], 'is')} deciding whether to take or fold."
        offered = sentences.does(names[state.doubler], verb(table.rules))
        return Saying(f"{offered}!", waiting, urgent=True)
    if is_gammon_throw(state):
        return _throwing(table, names)
    if table.pace.is_lingering and not table.pace.is_paused:
        text = "Play waits a moment, so that you can see what the tutor means."
        return Saying("Look again", text, (Key("space", "Go on"), Key("p", "Pause")))
    return _walking(table, names)


def _mark_note(table: Table) -> str:
    seat = marked_seat(table)
    if seat is None or not (mark := table.mark(seat)).can_move:
        return ""
    return f"asks you {when_asked(mark)} · ← → to change"


def _ended(table: Table, names: list[str]) -> Saying:
    assert table.state.outcome
    title, text = sentences.ending(table.state, names)
    review = Key("r", "Review")
    points = "-".join(map(amount, sorted(table.scores, reverse=True)))
    if (winner := table.match_winner) is not None:
        won = f"{sentences.does(names[winner], 'win')} the match, {points}"
        return Saying(won, text, (Key("enter", "Summary"), review), urgent=True)
    if following := table.next_in_match:
        leader = sentences.does(names[table.scores.index(max(table.scores))], "lead")
        text += f" It is {points}." if len(set(table.scores)) == 1 else f" {leader} {points}."
        if following.is_crawford:
            text += "\nAt match point, one game has no doubling."
    if not table.deals:
        return Saying(title, f"{text}\nThe host deals the next game.", (review,))
    return Saying(title, text, (Key("enter", "Next game"), review, Key("e", "Finish")))


def _throwing(table: Table, names: list[str]) -> Saying:
    assert table.rules.gammons
    winner = table.state.standing.chances.index(1)
    text = (
        f"{sentences.does(names[winner], 'win')}. One more throw decides whether it is a gammon, "
        f"which pays twice. The chance of that is {percent(table.rules.gammons[winner])}."
    )
    return Saying("The gammon throw", text, urgent=True)


def _walking(table: Table, names: list[str]) -> Saying:
    seat, rules = marked_seat(table), table.rules
    text = f"{rules.kind.about} {sentences.cube_holder(table.state, names)}."
    keys = []
    if seat is not None:
        mark = table.mark(seat)
        weak = ", and when a rival is weak" if mark.hunts else ""
        text += f" You will be asked {when_asked(mark)}{weak}."
        keys.append(Key("d", "Stop here"))
    if table.pace.is_paused and table.deals:
        go_on = Key("space", "Step"), Key("p", "Go on")
        return Saying(
            "Paused", text, go_on if table.is_shared else (*go_on, Key("enter", "Skip ahead"))
        )
    if not table.is_shared:
        keys.append(Key("enter", "Skip ahead"))
    if table.deals:
        keys.append(Key("p", "Pause"))
    title = "The token walks" if rules.kind.shows_chances else "The dice roll"
    note = "← → to be asked sooner or later" if _mark_note(table) else ""
    return Saying(title, text, tuple(keys), note=note)
