"""The table, when other machines are at it."""

import time
from collections.abc import Sequence
from typing import ClassVar

from textual import on
from textual.binding import Binding
from textual.events import Unmount

from ....agents.net.host import HostTable
from ....agents.table.table import Table
from ....game.events import Action, Event
from ...text.keys import Key
from ...text.prompts import Saying, absent, short_names
from ..base.page import Bindings
from ..play.table import TableScreen


class SharedTableScreen(TableScreen):
    BINDINGS: ClassVar[Bindings] = [
        *TableScreen.BINDINGS,
        Binding("b", "hand_to_bot", "Hand an empty seat to a bot", show=False),
        Binding("i", "invitation", "Invite", tooltip="Copy the invitation"),
    ]

    def __init__(self, table: Table, title: str) -> None:
        super().__init__(table, title)
        self._host = table if isinstance(table, HostTable) else None
        self._is_leaving = self._has_called = False
        self._moved_at = time.monotonic()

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
        if not (self._host and self._is_waiting):
            return super().saying()
        invitation = self._host.invitation
        text = f"Send your friend this line:\n\nredouble join {invitation}\n\n"
        if self._host.is_private:
            text += (
                "Only this machine can reach it. For your local network, host with --listen 0.0.0.0"
            )
        else:
            text += "If that name does not work for them, put this machine's address in its place."
        keys = Key("i", "Copy the line"), Key("b", "Let a bot play")
        return Saying("Waiting for guests", text, keys)

    def allows(self, action: str) -> bool:
        if action in ("invitation", "hand_to_bot"):
            return bool(self._host and (action == "invitation" or self._host.absent))
        return super().allows(action)

    def action_hand_to_bot(self) -> None:
        assert self._host
        self._host.hand_to_bot()

    def action_invitation(self) -> None:
        assert self._host
        line = f"redouble join {self._host.invitation}"
        self.app.copy_to_clipboard(line)
        self.app.notify(line, title="Copied, if your terminal allows it", markup=False)

    def action_back(self) -> None:
        if self._host and not self._is_waiting and not self._is_leaving:
            self._is_leaving = True
            self.app.notify("Leaving closes the table for everybody. Press Esc again to leave.")
        else:
            super().action_back()
