"""The host's end of a browser's connection. A browser has no copy of the game: it is sent views.

A view is all that the page is to show and to ask just now, so any one of them catches it up.
"""

import asyncio
import contextlib
import hashlib
import re
from abc import ABC, abstractmethod

from websockets.asyncio.server import ServerConnection
from websockets.exceptions import ConnectionClosed
from websockets.http11 import Response

from ...game.errors import InputError
from .. import protocol
from ..protocol import Message
from . import messages

BEAT_SECONDS = 3
"""A page cannot see pings, so it is sent something this often, and knows by that it is online."""
_FRAME_SECONDS = 1 / 30
_MESSAGES_A_SECOND = 50
_BEAT = protocol.encode({"type": "beat"})


def _is_short_text(value: object) -> bool:
    return isinstance(value, str) and len(value) <= 400


def _is_token(value: object) -> bool:
    return isinstance(value, str) and bool(re.fullmatch("[0-9a-f]{32}", value))


def _is_numbers(value: object) -> bool:
    return isinstance(value, list) and len(value) <= 2 and all(type(each) is int for each in value)


HELLO = {"code": _is_short_text, "token": _is_token}
_AFTER_HELLO = {
    "name": {"name": _is_short_text},
    "answer": {"id": _is_short_text, "values": _is_numbers},
}


def _key(hello: Message) -> str:
    """Only the hash of a token is kept, so that a saved class lets nobody pose as a student."""
    return hashlib.sha256(hello["token"].encode()).hexdigest()


class Browser:
    """One open page. Only its latest view is ever sent, so a slow one builds up no queue."""

    def __init__(self, socket: ServerConnection, key: str) -> None:
        self.socket = socket
        self.key = key
        """Who this is. It outlasts a reload."""
        self.problem = ""
        """What was wrong with the name that it last sent."""
        self.heard = 0
        """How many of its messages have been dealt with."""
        self.is_stale = asyncio.Event()

    def refresh(self) -> None:
        self.is_stale.set()


class Site(ABC):
    """What browsers come to: a table, or a class."""

    def __init__(self) -> None:
        self.browsers: dict[str, Browser] = {}
        """By key. Each person has one at a time."""

    @abstractmethod
    def respond(self, path: str) -> Response:
        """The answer to a plain HTTP request."""

    @abstractmethod
    def has_joined(self, key: str) -> bool: ...

    @abstractmethod
    def join(self, browser: Browser, name: str) -> None:
        """Raises `InputError`, which the page shows beside the name."""

    @abstractmethod
    def answer(self, browser: Browser, question: str, values: list[int]) -> None:
        """One that is late, or not on offer, changes nothing."""

    @abstractmethod
    def view(self, browser: Browser) -> Message: ...

    @abstractmethod
    def arrived(self, browser: Browser) -> None: ...

    @abstractmethod
    def left(self, browser: Browser) -> None: ...

    @property
    def present(self) -> list[Browser]:
        """The open pages of those who have given a name."""
        return [browser for key, browser in self.browsers.items() if self.has_joined(key)]

    def knows(self, hello: Message) -> bool:
        return self.has_joined(_key(hello))

    def refresh(self) -> None:
        for browser in self.browsers.values():
            browser.refresh()

    async def finish(self) -> None:
        """Send everybody their last view."""
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(1):
                sends = (each.socket.send(self._encoded(each)) for each in self.browsers.values())
                await asyncio.gather(*sends, return_exceptions=True)

    async def attend(self, socket: ServerConnection, hello: Message) -> None:
        browser = Browser(socket, _key(hello))
        if older := self.browsers.get(browser.key):
            older.refresh()
        self.browsers[browser.key] = browser
        self.arrived(browser)
        sender = asyncio.create_task(self._keep_sending(browser))
        try:
            async for data in socket:
                self._hear(browser, data)
                await asyncio.sleep(1 / _MESSAGES_A_SECOND)
        finally:
            sender.cancel()
            if self.browsers.get(browser.key) is browser:
                del self.browsers[browser.key]
                self.left(browser)

    def _hear(self, browser: Browser, data: str | bytes) -> None:
        try:
            message = messages.read(data, _AFTER_HELLO)
        except InputError as error:
            raise InputError(f"The page {error}.") from None
        browser.problem = ""
        if self.has_joined(browser.key):
            if message["type"] == "answer":
                self.answer(browser, message["id"], message["values"])
        elif message["type"] == "name":
            try:
                self.join(browser, message["name"])
            except InputError as error:
                browser.problem = str(error)
        browser.heard += 1
        browser.refresh()

    def _encoded(self, browser: Browser) -> str:
        return protocol.encode({"type": "view", "heard": browser.heard} | self.view(browser))

    async def _keep_sending(self, browser: Browser) -> None:
        sent = ""
        with contextlib.suppress(ConnectionClosed):
            while self.browsers.get(browser.key) is browser:
                browser.is_stale.clear()
                view = self._encoded(browser)
                await browser.socket.send(_BEAT if view == sent else view)
                sent = view
                await asyncio.sleep(_FRAME_SECONDS)
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout(BEAT_SECONDS):
                        await browser.is_stale.wait()
            await browser.socket.close(messages.REFUSED, "This is now open in another tab.")
