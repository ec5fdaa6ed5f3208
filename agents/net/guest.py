"""A guest's copy of the host's table. Every action that arrives goes through our own engine."""

import asyncio
import contextlib
import secrets
import time
from fractions import Fraction
from ssl import SSLError

from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import ConnectionClosed, WebSocketException
from websockets.frames import CloseCode

from ...game.errors import IllegalAction, InputError
from ...game.parse import printable
from ...game.record import VERSION
from ...game.rules import Rules
from .. import protocol
from ..background import in_thread
from ..platforms import socket_problem
from ..protocol import Message
from ..table.seats import Seat
from ..table.table import Table
from . import messages
from .fair_dice import walk_matches
from .invitation import Invitation
from .server import QUIET

RETRY_SECONDS = 30
DOUBT_SECONDS = 5
"""The same, when a host that says no farewell may simply have left."""


class HostLeft(InputError):
    def __init__(self) -> None:
        super().__init__("The host has left, and the table is closed.")


class _Unreachable(InputError):
    """Worth another try, if we were there a moment ago."""


class _Elsewhere(Seat):
    is_local = False


async def join(invitation: Invitation, me: Seat, token: str | None = None) -> "GuestTable":
    """Take a seat, or a watcher's place if there is none. Raises `InputError`."""
    socket, welcome = await _knock(invitation, me, token)
    try:
        rules = await _checked_rules(welcome)
        if (welcome.get("seat") or 0) >= rules.players:
            raise InputError("The host gave us a seat that does not exist.")
    except InputError:
        await socket.close()
        raise
    return GuestTable(invitation, me, socket, welcome, rules)


async def _knock(
    invitation: Invitation, me: Seat, token: str | None
) -> tuple[ClientConnection, Message]:
    hello = {"type": "join", "protocol": protocol.VERSION, "code": invitation.code}
    try:
        async with asyncio.timeout(15):
            socket = await connect(
                invitation.url,
                proxy=None,
                max_size=messages.LARGEST_FROM_HOST,
                close_timeout=1,
                logger=QUIET,
            )
            with contextlib.suppress(ConnectionClosed):  # Its refusal can still be read.
                details = {"name": me.name, "bot": me.is_bot, "token": token, "knows": VERSION}
                await socket.send(protocol.encode(hello | details))
            data = await socket.recv()
    except (OSError, WebSocketException) as error:
        reason = _why_unreachable(error)
        raise _Unreachable(
            f"No table answers at {invitation.url}: {reason}. "
            "Check that the host is running and that the address is theirs."
        ) from None
    try:
        reply = _read(data, "welcome", "refused")
        if reply["type"] == "refused":
            raise InputError(printable(reply["reason"]))
    except InputError:
        await socket.close()
        raise
    return socket, reply


def _why_unreachable(error: Exception) -> str:
    if isinstance(error, ConnectionRefusedError):
        return "nothing is listening"
    if isinstance(error, OSError) and error.errno and not isinstance(error, SSLError):
        return socket_problem(error)
    return printable(str(error))[:120] or "timed out"


def _read(data: str | bytes, *kinds: str) -> Message:
    try:
        return messages.read(data, {k: messages.FROM_HOST[k] for k in kinds or messages.FROM_HOST})
    except InputError as error:
        raise InputError(f"The host {error}.") from None


async def _checked_rules(message: Message) -> Rules:
    try:
        rules = Rules.parse(message["rules"])
    except InputError as error:
        is_newer = (message.get("knows") or 0) > VERSION
        advice = "Upgrade Redouble, and join again." if is_newer else error
        raise InputError(f"The host's rules cannot be played. {advice}") from None
    await in_thread(rules.build_board)
    return rules


class GuestTable(Table):
    is_shared = True
    deals = is_connected = False

    def __init__(
        self,
        invitation: Invitation,
        me: Seat,
        socket: ClientConnection,
        welcome: Message,
        rules: Rules,
    ) -> None:
        self._invitation, self._me, self._socket, self._rules = invitation, me, socket, rules
        self._commitment = ""
        self.seat: int | None = welcome.get("seat")
        self.token: str | None = welcome.get("token")
        seats = [
            me if index == self.seat else _Elsewhere("guest") for index in range(rules.players)
        ]
        super().__init__(lambda _: self._rules, seats, seed=secrets.randbits(63))
        self.allows_hints, self.clock = welcome["hints"], welcome.get("clock")
        self._says_farewell = "knows" in welcome
        self._thinking: asyncio.Task[None] | None = None
        self.dice_checked: bool | None = None
        """Whether this game's walk matched the host's commitment, once that can be known."""

    def _new_game_id(self) -> str:
        """A game that is sent again, after a dropped connection, is still saved only once."""
        return f"{self._commitment}:{self.seat}"

    async def run(self) -> None:
        """Follow the host. Ends by raising `InputError`: `HostLeft`, if all went well."""
        try:
            while True:
                try:
                    await self._handle(_read(await self._socket.recv()))
                except IllegalAction as error:
                    raise InputError(f"The host broke the rules. {error}") from None
                except ConnectionClosed as closed:
                    await self._return(closed)
        finally:
            self._stop_thinking()
            await self._socket.close()

    async def _return(self, closed: ConnectionClosed) -> None:
        self._stop_thinking()
        is_going_away = closed.rcvd is not None and closed.rcvd.code == CloseCode.GOING_AWAY
        if closed.rcvd and is_going_away and closed.rcvd.reason == messages.FAREWELL:
            raise HostLeft from None
        if closed.rcvd and closed.rcvd.code == messages.REFUSED:
            raise InputError("The host dropped this connection.") from None
        if closed.sent and closed.sent.code == CloseCode.MESSAGE_TOO_BIG:
            raise InputError("The host sent a message that is too large.") from None
        self.is_connected = False
        self.tell("The connection dropped. Trying again.")
        self.changed()
        may_have_left = is_going_away and not self._says_farewell
        give_up = time.monotonic() + (DOUBT_SECONDS if may_have_left else RETRY_SECONDS)
        while time.monotonic() < give_up:
            await asyncio.sleep(0.3)
            with contextlib.suppress(_Unreachable):
                self._socket, welcome = await _knock(self._invitation, self._me, self.token)
                if welcome.get("seat") != self.seat:
                    raise InputError("Another copy of Redouble has taken this seat.") from None
                return
        if may_have_left:
            raise HostLeft from None
        raise InputError("The host cannot be reached any more. It has probably left.") from None

    async def _handle(self, message: Message) -> None:
        match message["type"]:
            case "table":
                self._seat_players(message)
            case "deal":
                await self._deal(message)
            case "actions":
                self._stop_thinking()
                for sent in message["actions"]:
                    self.aided.discard(len(self.game.actions))
                    if sent.get("aided"):
                        self.aid()
                    self.apply(messages.read_action(sent))
            case "offer" | "take":
                if self.seat is None or self.state.turn != self.seat:
                    raise InputError("The host asked for a decision out of turn.")
                self._stop_thinking()
                self.outlook = messages.read_outlook(message)
                self._thinking = asyncio.create_task(self._answer(message["id"]))
            case "reveal":
                secret = bytes.fromhex(message["secret"])
                self.dice_checked = walk_matches(self.game, self._commitment, secret)
                self.tell(_HONEST if self.dice_checked else _CROOKED)
                self.changed()
            case "notice" | "refused":
                self.tell(printable(message.get("text") or message.get("reason") or ""))

    def _seat_players(self, message: Message) -> None:
        if len(message["players"]) != len(self.seats):
            raise InputError("The host's players do not fit its rules.")
        for seat, player in zip(self.seats, message["players"], strict=True):
            seat.name = printable(player["name"]).strip() or "?"
            seat.is_bot, seat.status = player["bot"], printable(player["status"])
        self.pace.speed = message["speed"]
        self.changed()

    async def _deal(self, message: Message) -> None:
        self._stop_thinking()
        rules = await _checked_rules(message)
        if not rules.players == len(message["scores"]) == len(self.seats):
            raise InputError("The host's players do not fit its rules.")
        if self._commitment and message["commitment"] != self._commitment:
            if message["game"] == self.number:
                raise InputError("The host changed its dice in the middle of a game.")
            if self.state.outcome and self.dice_checked is None:
                self.tell(_CROOKED)
        self._rules, self._commitment, self.dice_checked = rules, message["commitment"], None
        self.banked = [Fraction(score) for score in message["scores"]]
        self.is_connected = True
        self.deal(message["game"])
        if self.seat is not None:
            await self._me.prepare(self)
            self.progress = None

    async def _answer(self, serial: int) -> None:
        self.deadline = self.clock and time.monotonic() + self.clock
        answer = protocol.answer(serial, await self._me.decide(self))
        with contextlib.suppress(ConnectionClosed):
            aided = {"aided": len(self.game.actions) in self.aided}
            await self._socket.send(protocol.encode(answer | aided))

    def close(self) -> None:
        super().close()
        self._socket.transport.abort()

    def _stop_thinking(self) -> None:
        if self._thinking:
            self._thinking.cancel()
        self._thinking = self.prompt = None


_HONEST = "The dice match the host's commitment."
_CROOKED = "WARNING: the host's dice failed the check."
