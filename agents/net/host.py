"""The host's table, of which guests in terminals keep copies, and browsers get views."""

import asyncio
import secrets
from collections.abc import Callable, Sequence

from websockets.asyncio.server import ServerConnection

from ...game.errors import InputError
from ...game.events import Action, Event
from ...game.parse import printable
from ...game.record import LONGEST_NAME, VERSION, version_for
from ...game.rules import Rules
from .. import protocol
from ..entrant import Entrant
from ..protocol import Message
from ..table.seats import YOU, BotSeat, Seat, person_name
from ..table.table import Table, Watcher
from . import messages
from .address import Address
from .browser import Site
from .fair_dice import SecretDice
from .invitation import Invitation, fresh_code
from .link import Link, RemoteSeat
from .server import Server, is_secret

MOST_CONNECTIONS, MOST_WATCHERS = 64, 48
STAND_IN = "perfect"


def guest_name(typed: str) -> str:
    """To the others, "You" would be a confusing name."""
    name = person_name(typed)
    return "Guest" if name == YOU else name


class HostTable(Table):
    is_shared = True
    dice: SecretDice
    server: Server
    """Once it is open."""

    def __init__(
        self,
        rules_for: Callable[[int], Rules],
        seats: Sequence[Seat],
        *,
        hints: bool = False,
        clock: float | None = None,
    ) -> None:
        super().__init__(rules_for, seats, seed=secrets.randbits(63), number=1)
        self.allows_hints, self.clock = hints, clock
        self.guests = [seat for seat in self.seats if isinstance(seat, RemoteSeat)]
        self._site: Site | None = None
        self._links: set[Link] = set()
        self._seats_changed = asyncio.Event()
        self.watchers.append(_Broadcaster(self))

    def _new_dice(self) -> SecretDice:
        return SecretDice()

    async def open(
        self, listen: str, port: int, public_url: str | None = None, site: Site | None = None
    ) -> Invitation:
        """With a `site`, browsers can come too."""
        self._site = site
        self.server = Server(fresh_code(), MOST_CONNECTIONS, site, self._serve)
        await self.server.open(Address(listen, port, public_url))
        return self.invitation

    @property
    def invitation(self) -> Invitation:
        return self.server.invitation

    async def shut(self) -> None:
        await asyncio.gather(*(link.flush() for link in self._links))
        if self._site:
            await self._site.finish()
        await self.server.shut()

    async def prepare(self) -> None:
        """A game starts only when every seat has somebody in it."""
        while self.absent:
            self._seats_changed.clear()
            await self._seats_changed.wait()
        await super().prepare()

    @property
    def absent(self) -> list[RemoteSeat]:
        return [seat for seat in self.guests if not seat.link and not seat.stand_in]

    def hand_to_bot(self) -> None:
        """The first seat that is open, or whose guest is away."""
        for seat in self.absent[:1]:
            seat.hand_to(BotSeat(Entrant(STAND_IN)))
            self.announce(f"A bot plays for {seat.name}." if not seat.is_bot else "A bot sits in.")

    def announce(self, text: str) -> None:
        self._seats_changed.set()
        self.changed()
        self.tell(text)

    def broadcast(self, message: Message) -> None:
        text = protocol.encode(message)
        for link in self._links:
            link.send(text)

    @property
    def open_seat(self) -> RemoteSeat | None:
        return next((seat for seat in self.guests if seat.token is None), None)

    def check_room_to_watch(self) -> None:
        browsers = self._site.present if self._site else []
        watching = {*self._links, *browsers} - {seat.link for seat in self.guests}
        if len(watching) >= MOST_WATCHERS:
            raise InputError("The table is full, and has no room for more watchers.")

    async def _serve(self, socket: ServerConnection, join: Message) -> None:
        link = Link(socket)
        await self._attend(link, await self._admit(link, join))

    async def _admit(self, link: Link, join: Message) -> RemoteSeat | None:
        """The newcomer's seat, or None for a watcher."""
        if version_for(self.rules) > (join.get("knows") or 1):
            raise InputError(
                "This table plays by rules that your Redouble does not have yet. "
                "Upgrade Redouble, and join again."
            )
        name = guest_name(join["name"])
        seat = next((s for s in self.guests if is_secret(join.get("token"), s.token)), None)
        if seat and isinstance(old := seat.link, Link):
            if await old.is_alive():
                seat = None  # A second copy on the same machine, not a return.
            else:
                old.socket.transport.abort()
        if seat := seat or self.open_seat:
            seat.sit(link, name, bool(join.get("bot")))
        else:
            self.check_room_to_watch()
        return seat

    async def _attend(self, link: Link, seat: RemoteSeat | None) -> None:
        for message in [self._welcome(seat), self.seats_message(), *self.game_messages()]:
            link.send(protocol.encode(message))
        self._links.add(link)
        sender = asyncio.create_task(link.keep_sending())
        try:
            if seat:
                self.announce(f"{seat.name} is here.")
            async for data in link.socket:
                try:
                    answer = messages.read(data, {"answer": messages.FROM_GUEST["answer"]})
                except InputError as error:
                    link.refuse(f"The guest {error}.")
                    continue
                if not (seat and seat.link is link and seat.hear(answer)):
                    link.refuse("That answer is late, repeated or out of turn.")
        finally:
            sender.cancel()
            self._links.discard(link)
            if seat and seat.link is link:
                seat.leave()
                self.announce(f"{seat.name} is away.")

    def _welcome(self, seat: RemoteSeat | None) -> Message:
        return {
            "type": "welcome",
            "protocol": protocol.VERSION,
            "seat": self.seats.index(seat) if seat else None,
            "token": seat and seat.token,
            "rules": self.rules.options(),
            "hints": self.allows_hints,
            "clock": self.clock,
            "knows": VERSION,
        }

    def seats_message(self) -> Message:
        players = [
            {"name": seat.name[:LONGEST_NAME], "bot": seat.is_bot, "status": seat.status}
            for seat in self.seats
        ]
        return {"type": "table", "players": players, "speed": self.pace.speed}

    def game_messages(self) -> list[Message]:
        """All that there is to know of this game."""
        deal = {
            "type": "deal",
            "game": self.number,
            "rules": self.rules.options(),
            "commitment": self.dice.commitment,
            "scores": list(map(str, self.banked)),
        }
        return [deal, *self.action_messages(0)]

    def action_messages(self, start: int) -> list[Message]:
        played = enumerate(self.game.actions[start:], start)
        sent = [messages.write_action(action, index in self.aided) for index, action in played]
        found: list[Message] = [
            {"type": "actions", "actions": sent[i : i + 2000]} for i in range(0, len(sent), 2000)
        ]
        if self.state.outcome:
            found.append({"type": "reveal", "secret": self.dice.secret.hex()})
        return found


class _Broadcaster(Watcher):
    def __init__(self, table: HostTable) -> None:
        self._table = table
        self._seats: Message = {}

    def dealt(self) -> None:
        for message in self._table.game_messages():
            self._table.broadcast(message)

    def played(self, action: Action, events: Sequence[Event]) -> None:
        for message in self._table.action_messages(len(self._table.game.actions) - 1):
            self._table.broadcast(message)

    def changed(self) -> None:
        if (seats := self._table.seats_message()) != self._seats:
            self._seats = seats
            self._table.broadcast(seats)

    def told(self, text: str) -> None:
        self._table.broadcast({"type": "notice", "text": printable(text)[:400]})
