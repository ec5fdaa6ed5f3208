"""Saved games, to review or to resume."""

import time
from collections.abc import Sequence

from textual.content import Content

from ...draw.scene import Scene, walk_of
from ...store.games import Entry
from ...tables.local import resumed_table
from ...text.numbers import score
from ...text.sentences import column
from ..base.listing import ListScreen
from ..play.table import TableScreen
from ..review.game import ReviewScreen

_SHOWN = 200


class GameList(ListScreen):
    ABOUT = f"Your latest {_SHOWN} games. 'redouble export' writes them all to a file."
    EMPTY = "No games yet. Play one, and it will be here to review."

    def heading(self) -> tuple[str, str]:
        return "Your games", self.store.player

    def items(self) -> Sequence[Content]:
        self._entries = self.store.games.latest(self.store.player, _SHOWN)
        return list(map(_line, self._entries))

    def about(self, index: int) -> str:
        entry = self._entries[index]
        return f"{entry.rules}\nEnter {'resumes' if entry.payoff is None else 'reviews'} it."

    async def picture(self, index: int) -> Scene:
        entry = self._entries[index]
        record, _ = self.store.games.load(entry.game_id)
        names = [player.name for player in record.players]
        is_hidden = record.rules.fog and record.payoffs is None
        path = walk_of(record.replay())[: 1 if is_hidden else None]
        return Scene(record.rules, path, names, entry.seat)

    def open(self, index: int) -> None:
        entry = self._entries[index]
        record, _ = self.store.games.load(entry.game_id)
        if record.payoffs is None and record.seed is not None:
            self.app.push_screen(TableScreen(resumed_table(entry.game_id, self.store)))
        else:
            self.app.push_screen(ReviewScreen(record, entry.seat, entry.game_id))


def _line(entry: Entry) -> Content:
    when = time.strftime("%d %b %H:%M", time.localtime(entry.saved_at))
    result = "unfinished" if entry.payoff is None else score(entry.payoff)
    errors = "" if entry.loss is None else f"errors {entry.loss:.2f}" if entry.loss else "flawless"
    rivals = column(entry.opponents, 19)
    return Content(f"{when}  {entry.rules.partition(',')[0]:<13}{rivals} {result:>10}  {errors}")
