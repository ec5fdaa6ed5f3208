"""Saved games and matches, to review or to resume."""

import time
from collections.abc import Sequence

from textual.content import Content

from ....agents.background import in_thread
from ....game.errors import RedoubleError
from ....game.record import Record
from ...draw.scene import Scene, walk_of
from ...store.games import Entry
from ...tables.local import resumed_table
from ...text.numbers import count, score
from ...text.sentences import column
from ..base.listing import ListScreen
from ..play.challenge import table_screen
from ..review.game import ReviewScreen

_SHOWN = 200


class GameList(ListScreen):
    ABOUT = f"Your latest {_SHOWN} games and matches. 'redouble export' writes them all to a file."
    EMPTY = "No games yet. Play one, and it will be here to review."

    def heading(self) -> tuple[str, str]:
        return "Your games", self.store.player

    def items(self) -> Sequence[Content]:
        self._entries = self.store.games.latest(self.store.player, _SHOWN)
        return list(map(_line, self._entries))

    def about(self, index: int) -> str:
        entry = self._entries[index]
        action = "Enter goes on with it." if entry.can_resume else "Enter reviews it."
        return f"{entry.rules}\n{' '.join([*_story(entry), action])}"

    async def picture(self, index: int) -> Scene:
        entry = self._entries[index]

        def scene() -> Scene:
            record, _ = self.store.games.load(entry.game_id)
            names = [player.name for player in record.players]
            is_hidden = record.rules.fog and record.payoffs is None
            path = walk_of(record.replay())[: 1 if is_hidden else None]
            return Scene(record.rules, path, names, entry.seat, is_still=len(path) < 3)

        return await in_thread(scene)

    def open(self, index: int) -> None:
        self._opening = self._entries[index]
        self.work(self._open)

    async def _open(self) -> None:
        entry = self._opening
        try:
            games = await in_thread(lambda: self.store.games.load_match(entry.game_id))
            if not self.is_active:
                return
            if entry.can_resume:
                self.app.push_screen(table_screen(resumed_table(entry.game_id, self.store)))
            elif games[-1].rules.kind.is_real:
                self.app.push_screen(self._at_first_mistake(entry, games))
            else:
                self.app.push_screen(ReviewScreen(games[-1], entry.seat, entry.game_id))
        except RedoubleError as error:
            self.complain(error)

    def _at_first_mistake(self, entry: Entry, games: Sequence[Record]) -> ReviewScreen:
        faultless = self.store.games.faultless(entry.game_id, entry.seat)
        first = next((game for at, game in enumerate(games) if at not in faultless), games[-1])
        game_id = entry.game_id if first is games[-1] else None
        return ReviewScreen(
            first, entry.seat, game_id, games, opens_at="mistake", faultless=faultless
        )


def _line(entry: Entry) -> Content:
    when = time.strftime("%d %b %H:%M", time.localtime(entry.saved_at))
    kind = f"match to {entry.match.length}" if entry.match else entry.rules.partition(",")[0]
    rivals = column(entry.opponents, 15)
    return Content(f"{when}  {kind:<13}{rivals} {_result(entry):>12}  {_skill(entry)}")


def _result(entry: Entry) -> str:
    if not (match := entry.match):
        return "unfinished" if entry.payoff is None else score(entry.payoff)
    points = f"{match.own}-{match.other}"
    if not match.is_over:
        return f"{points} so far"
    return f"won {points}" if match.own > match.other else f"lost {points}"


def _skill(entry: Entry) -> str:
    if entry.loss is None:
        return ""
    return f"mistakes -{entry.loss:.2f}" if entry.loss else "no mistakes"


def _story(entry: Entry) -> list[str]:
    sentences = [f"{count(entry.match.games, 'game')}."] if entry.match else []
    if entry.loss:
        sentences.append(f"Your mistakes lost {entry.loss:.2f} in equity, where 1 is the stake.")
    return sentences
