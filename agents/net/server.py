"""One port for everything: the page's files, browsers, and guests in terminals."""

import asyncio
import contextlib
import hmac
import ipaddress
import logging
from collections.abc import Awaitable, Callable
from typing import Any

from websockets.asyncio.server import Server as Listener
from websockets.asyncio.server import ServerConnection, serve
from websockets.exceptions import ConnectionClosed
from websockets.frames import CloseCode
from websockets.http11 import Request, Response

from ...game.errors import InputError
from .. import protocol
from ..protocol import Message
from . import messages
from .address import LOCAL_NETWORK, Address
from .browser import HELLO, Site
from .invitation import Invitation

JOIN_SECONDS = 10
WRONG_CODE_SECONDS = 1
GUESSES_A_SECOND = 20
_SOCKETS_A_GUEST = 4
"""A browser opens a few more while it fetches the page."""

# The library would print a traceback over the screen for each stray connection.
QUIET = logging.Logger("redouble.net", logging.CRITICAL + 1)

Attend = Callable[[ServerConnection, Message], Awaitable[None]]
"""Serves a guest who knows the code, given their first message. Raises `InputError` to refuse."""


class Server:
    """Checks each newcomer's code, and hands them to `site` or to `terminals`."""

    invitation: Invitation
    address: Address
    is_private: bool
    """Only this machine can reach it."""

    def __init__(
        self, code: str, most_guests: int, site: Site | None, terminals: Attend | None = None
    ) -> None:
        self._code, self._most_guests = code, most_guests
        self.most_sockets = _SOCKETS_A_GUEST * most_guests
        self._site, self._terminals = site, terminals
        self._listener: Listener | None = None
        self._sockets: set[ServerConnection] = set()
        self._guests: set[ServerConnection] = set()
        self._guessing = asyncio.Lock()

    async def open(self, address: Address) -> None:
        bound = address.bind()
        host, port = bound.getsockname()[:2]
        self.address = address._replace(port=port)
        self.is_private = ipaddress.ip_address(host).is_loopback and not address.public_url
        self.invitation = Invitation(self.address.url, self._code)
        self._listener = await serve(
            self._serve,
            sock=bound,
            backlog=self._most_guests,
            create_connection=self._counted_connection(),
            process_request=self._respond,
            server_header=None,
            max_size=messages.LARGEST_FROM_GUEST,
            compression=None,
            close_timeout=1,
            logger=QUIET,
        )

    async def open_to_network(self) -> None:
        """Admit the local network too, on the same port. Those who are here stay."""
        assert self._listener
        self._listener.server.close()
        try:
            await self.open(self.address._replace(listen=LOCAL_NETWORK))
        except InputError:
            await self.open(self.address)
            raise

    async def shut(self, reason: str = messages.FAREWELL) -> None:
        if not self._listener:
            return
        self._listener.close(close_connections=False)
        await asyncio.gather(*(each.close(CloseCode.GOING_AWAY, reason) for each in self._guests))
        for socket in self._sockets:
            socket.transport.abort()
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(self._listener.wait_closed(), 2)

    def _counted_connection(self) -> type[ServerConnection]:
        """Sockets count from the moment that they open, whether or not they ever say anything."""
        sockets, most = self._sockets, self.most_sockets

        class CountedConnection(ServerConnection):
            def connection_made(self, transport: Any) -> None:
                super().connection_made(transport)
                sockets.add(self)
                if len(sockets) > most:
                    transport.abort()

            def connection_lost(self, exc: Exception | None) -> None:
                sockets.discard(self)
                super().connection_lost(exc)

        return CountedConnection

    def _respond(self, _: ServerConnection, request: Request) -> Response | None:
        """None lets a WebSocket through."""
        if not self._site or "Sec-WebSocket-Key" in request.headers:
            return None
        # Some proxies pass on the path under which they serve us, and some strip it.
        path = request.path.partition("?")[0]
        return self._site.respond(path.removeprefix(f"{self.invitation.folder}/").removeprefix("/"))

    async def _serve(self, socket: ServerConnection) -> None:
        self._guests.add(socket)
        try:
            if len(self._guests) > self._most_guests:
                raise InputError("The host has too many connections.")
            await self._admit(socket, await _first_message(socket))
        except InputError as error:
            with contextlib.suppress(ConnectionClosed, TimeoutError):
                refusal = protocol.encode({"type": "refused", "reason": str(error)})
                await asyncio.wait_for(socket.send(refusal), 1)
            await socket.close(messages.REFUSED)
        except ConnectionClosed:
            pass
        finally:
            self._guests.discard(socket)

    async def _admit(self, socket: ServerConnection, first: Message) -> None:
        site = self._site if first["type"] == "hello" else None
        if not (site and site.knows(first)):
            await self._check(first["code"])
        if site:
            await site.attend(socket, first)
        elif self._terminals and first["type"] == "join":
            await self._terminals(socket, first)
        else:
            raise InputError(f"Join this in a browser, at {self.invitation.link}")

    async def _check(self, code: str) -> None:
        """Newcomers queue, and each wrong code holds the queue up.

        So guessing is slow from any number of addresses, and yet locks nobody out.
        """
        async with self._guessing:
            if is_secret(code, self._code):
                return
            await asyncio.sleep(1 / GUESSES_A_SECOND)
        await asyncio.sleep(WRONG_CODE_SECONDS)
        raise InputError("The invitation's code is wrong. Ask the host for the whole line.")


async def _first_message(socket: ServerConnection) -> Message:
    try:
        data = await asyncio.wait_for(socket.recv(), JOIN_SECONDS)
        return messages.read(data, {"join": messages.FROM_GUEST["join"], "hello": HELLO})
    except TimeoutError:
        raise InputError("No join message came in time.") from None
    except InputError as error:
        raise InputError(f"The guest {error}.") from None


def is_secret(given: str | None, secret: str | None) -> bool:
    return bool(
        given and secret and hmac.compare_digest(given.encode(errors="replace"), secret.encode())
    )
