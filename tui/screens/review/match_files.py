"""The matches in some files, to step through without importing them."""

from collections.abc import Sequence

from textual.content import Content

from ....agents.background import in_thread
from ....game.record import Record
from ...draw.scene import Scene
from ...text.numbers import count
from ...text.sentences import column
from ..base.listing import ListScreen
from .game import ReviewScreen

Seated = tuple[Sequence[Record], int]
"""The games of a match, and the seat to see them from."""


def match_review(games: Sequence[Record], seat: int) -> ReviewScreen:
    """Real backgammon opens at its first decision, and any other board at its end."""
    if games[0].rules.kind.is_real:
        return ReviewScreen(games[0], seat, match=games, opens_at="decision")
    return ReviewScreen(games[-1], seat, match=games if games[0].rules.match else [])


class MatchList(ListScreen):
    ABOUT = "Nothing here is saved. 'redouble import' adds matches to your history."

    def __init__(self, matches: Sequence[Seated]) -> None:
        super().__init__()
        self._matches = matches

    def heading(self) -> tuple[str, str]:
        return "Matches to review", "not imported"

    def items(self) -> Sequence[Content]:
        return [_line(games) for games, _ in self._matches]

    def about(self, index: int) -> str:
        return "Enter opens it, and then goes from one cube decision to the next."

    async def picture(self, index: int) -> Scene:
        games, seat = self._matches[index]
        game = await in_thread(games[-1].replay)
        return Scene.still(game.state, [player.name for player in games[-1].players], seat)

    def open(self, index: int) -> None:
        self.app.push_screen(match_review(*self._matches[index]))


def _line(games: Sequence[Record]) -> Content:
    length = games[0].rules.match
    names = " ".join(column(player.name, 16) for player in games[0].players)
    kind = f"match to {length}" if length else "for money"
    return Content(f"{names} {kind:<12}{count(len(games), 'game'):>9}")
