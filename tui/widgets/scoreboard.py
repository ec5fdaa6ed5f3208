"""A challenge's score, and what this game would do to it."""

from ...agents.table.challenge import YOU, Challenge
from ...agents.table.table import Table
from ...game.doubling import may_use_cube
from ..draw.canvas import ACCENT, BOLD, DIM, FAINT, TEXT, Canvas, seat_ink
from ..text import challenge as words
from ..text.numbers import amount, percent, score
from ..text.prompts import short_names
from ..text.sentences import clip, cube_holder
from .panels import Panel, draw_cube

_NAMES = 11


class Scoreboard(Panel):
    def __init__(self, challenge: Challenge, table: Table) -> None:
        super().__init__()
        self._challenge, self._table, self._title = challenge, table, ""
        self.styles.height = len(table.seats) + 5

    def show(self) -> None:
        table, games = self._table, self._challenge.ladder.games
        title, number = f"First to {table.rules.match} points", len(table.earlier) + 1
        if games:
            title = f"Game {number} of {max(number, games)}"
        if title != self._title:
            self._title = self.border_title = title
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        table, names = self._table, short_names(self._table)
        state, length = table.state, table.rules.match
        for seat, points in enumerate(table.scores):
            ink = seat_ink(seat, bold=True)
            canvas.put(0, seat, clip(names[seat], _NAMES - 1), ink)
            canvas.right(canvas.width - 1, seat, (amount if length else score)(points), ACCENT)
            if length:
                won = min(length, int(points))
                at_stake = 0 if state.outcome else min(length - won, int(state.stake))
                x = canvas.put(_NAMES, seat, "● " * won, ink)
                x = canvas.put(x, seat, "○ " * at_stake, TEXT)
                canvas.put(x, seat, "· " * (length - won - at_stake), FAINT)
            elif seat not in state.layer.holders:
                canvas.put(_NAMES, seat, "folded", DIM)
            elif not state.outcome:  # A board for three has no scale to read them from.
                chance = state.standing.chances[seat]
                canvas.put(_NAMES, seat, f"{percent(chance):>3} to win" if chance else "out", TEXT)
        y = len(names)
        left = draw_cube(canvas, state, y)
        if state.outcome:
            return
        rows = words.prospects(self._challenge, table)
        for row, text in enumerate(rows, start=y + 1):
            canvas.put(left, row, text, ACCENT if "match" in text else BOLD)
        if state.doubler is None:
            holder = cube_holder(state, names)
            if len(holder) > canvas.width - left:
                may = YOU in may_use_cube(table.rules, state.layer)
                holder = "You may double" if may else "You may not double"
            canvas.put(left, y + 3, holder, DIM)
