"""The table, when other machines are at it."""

import time
from collections.abc import Sequence
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.events import Unmount

from ....agents.net.host import HostTable
from ....agents.table.table import Table
from ....game.errors import InputError
from ....game.events import Action, Event
from ...text.prompts import Saying, absent, short_names
from ..base.page import Bindings
from ..play.table import TableScreen
from .waiting_room import WaitingRoom

_WHILE_WAITING = "help", "back"


class SharedTableScreen(TableScreen):
    BINDINGS: ClassVar[Bindings] = [
        *TableScreen.BINDINGS,
        Binding("b", "hand_to_bot", "Let a bot play", tooltip="Hand an empty seat to a bot"),
        Binding("i", "invitation", "Copy link"),
        Binding("w", "open_to_network", "Let phones in", tooltip="Admit your local network"),
    ]

    def __init__(self, table: Table, title: str) -> None:
        super().__init__(table, title)
        self._host = table if isinstance(table, HostTable) else None
        self._waiting_room = WaitingRoom()
        self._is_leaving = self._has_called = False
        self._moved_at = time.monotonic()

    def body(self) -> ComposeResult:
        yield from super().body()
        yield self._waiting_room

    def on_mount(self) -> None:
        self.set_interval(1, self.redraw)

    def played(self, action: Action, events: Sequence[Event]) -> None:
        self._moved_at = time.monotonic()
        super().played(action, events)

    @on(Unmount)
    async def _close_the_port(self) -> None:
        if self._host:
            await self._host.shut()

    @property
    def _is_waiting(self) -> bool:
        return bool(self._host and any(seat.status == "open" for seat in self._host.guests))

    def draw(self) -> None:
        super().draw()
        if self._is_waiting != self.has_class("-waiting"):
            self.toggle_class("-waiting")
        if self._host and self._is_waiting:
            self._waiting_room.show(self._host)
        is_missed = bool(self.table.prompt) and not self.is_active
        if is_missed and not self._has_called:
            self.app.notify("The table is waiting for you. Esc goes back to it.")
        elif self._has_called and not is_missed:
            self.app.clear_notifications()  # Back at the table, Esc would leave it.
        self._has_called = is_missed

    @property
    def _thinker(self) -> str | None:
        """Somebody elsewhere, for whom the token has stopped."""
        table, seat = self.table, self.table.state.turn
        if seat is None or table.seats[seat].is_local or table.state.doubler is not None:
            return None
        is_stalled = table.is_connected and time.monotonic() - self._moved_at > 1.2
        return short_names(table)[seat] if is_stalled and not absent(table) else None

    def saying(self) -> Saying:
        if not self._problem and (name := self._thinker):
            return Saying(f"{name} is thinking", "The token waits while they weigh a double.")
        return super().saying()

    def allows(self, action: str) -> bool:
        host = self._host
        return {
            "invitation": bool(host),
            "hand_to_bot": bool(host and host.absent),
            "open_to_network": bool(host and host.server.is_private and self._is_waiting),
        }.get(action, super().allows(action) and (action in _WHILE_WAITING or not self._is_waiting))

    async def action_open_to_network(self) -> None:
        assert self._host
        try:
            await self._host.server.open_to_network()
        except InputError as error:
            self.complain(error)
        self.redraw()

    def action_hand_to_bot(self) -> None:
        assert self._host
        self._host.hand_to_bot()

    def action_invitation(self) -> None:
        assert self._host
        self.copy(self._host.invitation.link)

    def action_back(self) -> None:
        if self._host and not self._is_waiting and not self._is_leaving:
            self._is_leaving = True
            self.app.notify("Leaving closes the table for everybody. Press Esc again to leave.")
        else:
            super().action_back()
