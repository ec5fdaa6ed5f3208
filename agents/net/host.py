"""The one true table, served over WebSockets."""

import asyncio
import contextlib
import hmac
import ipaddress
import logging
import secrets
import socket
from collections.abc import Callable, Sequence

from websockets.asyncio.server import Server, ServerConnection, serve
from websockets.exceptions import ConnectionClosed
from websockets.frames import CloseCode

from ...game.errors import InputError
from ...game.events import Action, Event
from ...game.parse import printable, quoted
from ...game.record import LONGEST_NAME, VERSION, version_for
from ...game.rules import Rules
from .. import protocol
from ..entrant import Entrant
from ..platforms import socket_problem
from ..protocol import Message
from ..table.seats import YOU, BotSeat, Seat, person_name
from ..table.table import Table, Watcher
from . import messages
from .fair_dice import SecretDice
from .invitation import Invitation, fresh_code
from .link import Link, RemoteSeat

MOST_CONNECTIONS, MOST_WATCHERS = 64, 48
JOIN_SECONDS = 10
WRONG_CODE_SECONDS = 1
STAND_IN = "perfect"

# The library would print a traceback over the screen for each stray connection.
QUIET = logging.Logger("redouble.net", logging.CRITICAL + 1)


class HostTable(Table):
    is_shared = True
    dice: SecretDice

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
        self._code = fresh_code()
        self._server: Server | None = None
        self._links: set[Link] = set()
        self._connections = 0
        self._seats_changed = asyncio.Event()
        self.watchers.append(_Broadcaster(self))

    def _new_dice(self) -> SecretDice:
        return SecretDice()

    async def open(self, listen: str, port: int) -> Invitation:
        listener = _listener(listen, port)
        address = listener.getsockname()
        self._server = await serve(
            self._serve,
            sock=listener,
            max_size=messages.LARGEST_FROM_GUEST,
            compression=None,
            close_timeout=1,
            logger=QUIET,
        )
        self.is_private = ipaddress.ip_address(address[0]).is_loopback
        name = socket.gethostname() if address[0] in ("0.0.0.0", "::") else listen
        place = f"[{name}]" if ":" in name else name
        self.invitation = Invitation(f"ws://{place}:{address[1]}", self._code)
        return self.invitation

    async def shut(self) -> None:
        await asyncio.gather(*(link.flush() for link in self._links))
        if self._server:
            farewell = CloseCode.GOING_AWAY, messages.FAREWELL
            connections = list(self._server.connections)
            self._server.close(close_connections=False)
            await asyncio.gather(*(connection.close(*farewell) for connection in connections))
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._server.wait_closed(), 2)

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
            self._announce(f"A bot plays for {seat.name}." if not seat.is_bot else "A bot sits in.")

    def _announce(self, text: str) -> None:
        self._seats_changed.set()
        self.changed()
        self.tell(text)

    def broadcast(self, message: Message) -> None:
        text = protocol.encode(message)
        for link in self._links:
            link.send(text)

    async def _serve(self, connection: ServerConnection) -> None:
        self._connections += 1
        try:
            if self._connections > MOST_CONNECTIONS:
                raise InputError("The table has too many connections.")
            link = Link(connection)
            await self._attend(link, await self._admit(link))
        except InputError as error:
            with contextlib.suppress(ConnectionClosed, TimeoutError):
                refusal = protocol.encode({"type": "refused", "reason": str(error)})
                await asyncio.wait_for(connection.send(refusal), 1)
            await connection.close(messages.REFUSED)
        except ConnectionClosed:
            pass
        finally:
            self._connections -= 1

    async def _admit(self, link: Link) -> RemoteSeat | None:
        """The newcomer's seat, or None for a watcher."""
        try:
            data = await asyncio.wait_for(link.socket.recv(), JOIN_SECONDS)
            join = messages.read(data, {"join": messages.FROM_GUEST["join"]})
        except TimeoutError:
            raise InputError("No join message came in time.") from None
        except InputError as error:
            raise InputError(f"The guest {error}.") from None
        if not _same(join["code"], self._code):
            await asyncio.sleep(WRONG_CODE_SECONDS)
            raise InputError("The invitation's code is wrong. Ask the host for the whole line.")
        if version_for(self.rules) > (join.get("knows") or 1):
            raise InputError(
                "This table plays by rules that your Redouble does not have yet. "
                "Upgrade Redouble, and join again."
            )
        name = person_name(join["name"])
        seat = next((s for s in self.guests if _same(join.get("token"), s.token)), None)
        if seat and (old := seat.link):
            if await old.is_alive():
                seat = None  # A second copy on the same machine, not a return.
            else:
                old.socket.transport.abort()
        seat = seat or next((each for each in self.guests if each.token is None), None)
        if seat:
            seat.sit(link, "Guest" if name == YOU else name, bool(join.get("bot")))
        elif len(self._links - {each.link for each in self.guests}) >= MOST_WATCHERS:
            raise InputError("The table is full, and has no room for more watchers.")
        return seat

    async def _attend(self, link: Link, seat: RemoteSeat | None) -> None:
        for message in [self._welcome(seat), self.seats_message(), *self.game_messages()]:
            link.send(protocol.encode(message))
        self._links.add(link)
        sender = asyncio.create_task(link.keep_sending())
        try:
            if seat:
                self._announce(f"{seat.name} is here.")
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
                self._announce(f"{seat.name} is away.")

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


def _listener(listen: str, port: int) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(listen, port, type=socket.SOCK_STREAM)[0]
        takes_both = address[0] == "::" and socket.has_dualstack_ipv6()
        return socket.create_server(address, family=family, dualstack_ipv6=takes_both)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot listen on {quoted(listen)}, port {port}: {socket_problem(error)}. "
            "Give an address of this machine, and try --port 0 for a free port."
        ) from None


def _same(given: str | None, secret: str | None) -> bool:
    return bool(
        given and secret and hmac.compare_digest(given.encode(errors="replace"), secret.encode())
    )
