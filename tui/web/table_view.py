"""A table as one person in a browser sees it. It settles what is hidden from them."""

from ...agents.table.fog import seen_corners
from ...agents.table.seats import YOU
from ...agents.table.table import Table
from ...game.events import Roll
from ...game.state import State
from ..draw.scene import Scene, Step
from ..text import sentences
from ..text.numbers import amount, estimate, score
from ..text.prompts import absent
from .boards import board_picture
from .view import PageView, cube, player

_RECENT = 100
"""Actions: enough for the token's trail."""


def names_for(table: Table, me: int | None) -> list[str]:
    names = ["Host" if name == YOU else name for name in sentences.distinct(table.players, 24)]
    return [YOU if seat == me else name for seat, name in enumerate(names)]


def table_view(table: Table, me: int | None) -> PageView:
    """With no question in it. `me` is None for a watcher."""
    state, names = table.state, names_for(table, me)
    heading, *lines = _news(table, names)
    view = PageView(sentences.title(table.rules), heading, lines, status=f"game {table.number}")
    if state.outcome and me is not None:
        view.tone = "good" if state.payoffs[me] >= 0 else "bad"
    points = map(amount if table.rules.match else score, table.scores)
    view.players = [
        player(seat, names[seat], _standing(table, seat), each) for seat, each in enumerate(points)
    ]
    view.picture = board_picture(recent_scene(table, names, me or 0)).message()
    view.cube = cube(state, names)
    return view


def recent_scene(table: Table, names: list[str], me: int) -> Scene:
    game, state = table.game, table.state

    def step(state: State, move: int | None) -> Step:
        return Step.of(state, move)._replace(chances=seen_corners(state, table.number))

    first = max(0, len(game.actions) - _RECENT)
    played = zip(game.actions[first:], game.states[first + 1 :], strict=True)
    moved = (step(after, action.move) for action, after in played if isinstance(action, Roll))
    path = [step(game.states[first], None), *moved]
    in_fog = table.rules.fog and not state.outcome
    return Scene(table.rules, path, names, me, in_fog, holders=state.layer.holders, state=state)


def _standing(table: Table, seat: int) -> str:
    state, rules = table.state, table.rules
    if status := table.seats[seat].status:
        return {"open": "not here yet", "bot": "a bot plays"}.get(status, status)
    if state.outcome:
        return ""
    if not state.standing.still_in[seat]:
        return "out"
    if not rules.kind.shows_chances:
        return ""
    return f"{estimate(table.seen_chances[seat], rules.fog)} to win"


def _news(table: Table, names: list[str]) -> list[str]:
    """A heading, and what goes under it."""
    state = table.state
    if state.outcome:
        return _ending(table, names)
    if away := [names[seat] for seat in absent(table)]:
        return ["Waiting", f"The table is waiting for {sentences.listed(away)}."]
    if table.progress is not None:
        return ["Getting ready", "The bots are studying these rules."]
    if state.doubler is not None:
        offered = sentences.does(names[state.doubler], "offer")
        return [f"{offered} the cube", f"{names[state.decider]} must take or fold."]
    if table.pace.is_paused:
        return ["Paused", "The host has paused the game."]
    told = (sentences.log_line(event, names, table.rules) for event in table.game.history[-8:])
    latest = " ".join(line[1] for line in told if line)
    heading = "The token walks" if table.rules.kind.shows_chances else "The dice roll"
    return [heading, latest or table.rules.kind.about]


def _ending(table: Table, names: list[str]) -> list[str]:
    assert table.state.outcome
    heading, text = sentences.ending(table.state, names)
    if (winner := table.match_winner) is not None:
        points = "-".join(map(amount, sorted(table.scores, reverse=True)))
        return [f"{sentences.does(names[winner], 'win')} the match, {points}", *text.splitlines()]
    return [heading, *text.splitlines(), "The host deals the next game."]
