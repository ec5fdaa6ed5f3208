"""Saving a table's games as they are played."""

from collections.abc import Sequence

from ...agents.table.seats import BotSeat
from ...agents.table.table import Table, Watcher
from ...game.events import Action, Event, Roll
from ..store import Store
from ..store.games import Sitting


class Keeper(Watcher):
    """Saves the game whenever a person is asked, and whenever more than a step happens."""

    def __init__(
        self, table: Table, store: Store, *, mystery: bool = False, replacing: str | None = None
    ) -> None:
        self._table, self._store = table, store
        self._mystery, self._replacing = mystery, replacing
        self._saved: object = None

    def played(self, action: Action, events: Sequence[Event]) -> None:
        if len(events) > isinstance(action, Roll):
            self.save()

    def changed(self) -> None:
        if self._table.prompt:
            self.save()

    def closing(self) -> None:
        if self._table.state.step:
            self.save()

    def save(self) -> None:
        table = self._table
        people = {seat: each.profile for seat, each in table.people.items()}
        moment = table.game_id, table.game, len(table.game.actions), len(table.aided)
        if not people or moment == self._saved:
            return
        sitting = None if table.is_shared else self._sitting()
        if self._store.games.save(table.game_id, table.record(), people, sitting, self._replacing):
            self._saved, self._replacing = moment, None

    def _sitting(self) -> Sitting:
        table = self._table
        return {
            "players": [
                seat.entrant.full_name if isinstance(seat, BotSeat) else f"human:{seat.name}"
                for seat in table.seats
            ],
            "scores": list(map(str, table.banked)),
            "mystery": self._mystery,
            "aided": sorted(table.aided),
        }
