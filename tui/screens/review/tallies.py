"""The games of a sitting, each reviewed once."""

from ....agents.coach.sitting import Tally
from ....game.record import Record
from ..base.page import Shell


class Tallies:
    def __init__(self) -> None:
        self._known: dict[object, list[Tally]] = {}

    async def of(self, record: Record, shell: Shell, game_id: str | None = None) -> list[Tally]:
        """By seat. Given the id of a saved game, its grades are saved too."""
        key = record.number, record.actions
        if game_id or key not in self._known:
            review = await shell.review(record, game_id)
            self._known[key] = [Tally.of(review, seat) for seat in range(len(record.players))]
        return self._known[key]
