"""Writing games of real backgammon in the text form (`.mat`) that other programs import."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import zip_longest

from ..backgammon.checkers import Checkers
from ..backgammon.plays import after_move, is_hit, way_to
from ..backgammon.rolls import Throw
from ..boards.backgammon import checkers_of, dice_of, roller
from ..events import Action, Beaver, CheckerPlay, Choice, Decision
from ..record import Record
from ..state import State

_COLUMN = 28
_LONGEST_NAME = 26
_REPLIES = {Choice.TAKE: " Takes", Choice.FOLD: " Drops"}

Cell = tuple[int, str]
"""A seat, and what stands in its column."""


def write_mat(games: Sequence[Record]) -> str:
    """One match, or one session for money. The games must have the same players and rules."""
    rules, names = games[0].rules, [_plain(player.name) for player in games[0].players]
    tags = {"Site": "Redouble", "Player 1": names[0], "Player 2": names[1]}
    if games[0].date:
        date = datetime.fromtimestamp(games[0].date)
        tags |= {"EventDate": f"{date:%Y.%m.%d}", "EventTime": f"{date:%H.%M}"}
    tags |= {"Crawford": "On"} if rules.match else {"Jacoby": "On" if rules.jacoby else "Off"}
    lines = [f'; [{tag} "{value}"]' for tag, value in tags.items()]
    lines += ["", f" {rules.match or 0} point match"]
    won = [0, 0]
    for number, record in enumerate(games, start=1):
        left, right = (f"{n} : {p}" for n, p in zip(names, record.rules.score or won, strict=True))
        lines += ["", f" Game {number}", f" {left:<{_COLUMN + 3}} {right}", *_rows(record)]
        for seat, payoff in enumerate(record.payoffs or ()):
            won[seat] += max(0, int(payoff))
    return "\n".join([*lines, ""])


def _plain(name: str) -> str:
    """Readers split a score line at its colons, and a tag at its quotes."""
    return re.sub(r'[:;,"\[\]#>]', "_", name)[:_LONGEST_NAME].strip()


def _rows(record: Record) -> list[str]:
    """An empty right column keeps its spaces, or GNU Backgammon reads the one above again."""
    game, column = record.replay(), list[str]()
    for state, action in zip(game.states, game.actions, strict=False):
        for seat, cell in _cells(state, action):
            column += [cell] if len(column) % 2 == seat else ["", cell]
    pairs = zip_longest(column[::2], column[1::2], fillvalue="")
    rows = [
        f"{number:3}) {a:<{_COLUMN - 1}} {b:<2}" for number, (a, b) in enumerate(pairs, start=1)
    ]
    if outcome := game.state.outcome:
        points = outcome.payoffs[outcome.winner]
        result = f" Wins {points} point{'s' if points > 1 else ''}"
        if outcome.winner == 1 and len(column) % 2 and outcome.by_fold:
            rows[-1] = rows[-1].removesuffix("  ") + result
        else:
            rows.append(" " * (5 + _COLUMN * outcome.winner) + result)
    return rows


def _cells(state: State, action: Action) -> Iterator[Cell]:
    if isinstance(action, CheckerPlay):
        seat, dice = roller(state.position, action.move), dice_of(action.move)
        before, after = (checkers_of(at, seat) for at in (state.position, action.position))
        play = _illegal(state, seat, after) if action.is_illegal else _play(before, dice, after)
        yield seat, "{}{}: {}".format(*dice, play)
    elif isinstance(action, Beaver):
        yield action.seat, f" Beavers => {4 * state.stake}"
        yield 1 - action.seat, _REPLIES[Choice.TAKE]
    elif isinstance(action, Decision) and action.choice != Choice.WAIT:
        yield action.seat, _REPLIES.get(action.choice, f" Doubles => {2 * state.stake}")


def _play(checkers: Checkers, dice: Throw, reached: Checkers) -> str:
    """A move for each die, in numbers alone, which every reader takes."""
    words = []
    for start, end in way_to(checkers, dice, reached):
        words.append(f"{start}/{end}{'*' if is_hit(checkers, end) else ''}")
        checkers = after_move(checkers, (start, end))
    return " ".join(words)


def _illegal(state: State, seat: int, reached: Checkers) -> str:
    """Given by the position that it left, in the 40 fields that Snowie gave one."""
    rules, (own, rival) = state.rules, reached
    score, doubler = rules.score or (0, 0), state.layer.last_doubler
    match = rules.match or 0, int(rules.jacoby), 0, 0, seat, "A", "B", int(rules.is_crawford)
    cube = state.stake, 0 if doubler is None else -1 if doubler == seat else 1
    points = (mine - theirs for mine, theirs in zip(own, rival[-2::-1], strict=False))
    fields = *match, score[seat], score[1 - seat], *cube, -rival[-1], *points, own[-1], 0, 0
    return f"Illegal play ({';'.join(map(str, fields))};)"
