"""The host's end of one connection, and the seat that a connection can hold."""

import asyncio
import contextlib
import random
import secrets
import time
from collections import deque

from websockets.asyncio.server import ServerConnection
from websockets.exceptions import ConnectionClosed

from ...game.errors import InputError
from .. import protocol
from ..interface import View
from ..protocol import Message
from ..table.mark import Mark
from ..table.refusals import Refusals
from ..table.seats import BotSeat, Seat, SeatedAt
from .browser import Browser

MOST_UNSENT = 4096
MOST_REFUSALS, REFUSAL_SECONDS = 20, 10


class Link:
    """Sending never waits, so one slow reader cannot hold up the table."""

    def __init__(self, socket: ServerConnection) -> None:
        self.socket = socket
        self._unsent: asyncio.Queue[str] = asyncio.Queue(MOST_UNSENT)
        self._refusals: deque[float] = deque(maxlen=MOST_REFUSALS)

    def send(self, text: str) -> None:
        try:
            self._unsent.put_nowait(text)
        except asyncio.QueueFull:
            self.socket.transport.abort()

    async def keep_sending(self) -> None:
        with contextlib.suppress(ConnectionClosed):
            while True:
                await self.socket.send(await self._unsent.get())
                self._unsent.task_done()

    async def flush(self) -> None:
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(self._unsent.join(), 1)

    def refuse(self, reason: str) -> None:
        """Raises `InputError` once there have been too many."""
        now = time.monotonic()
        if len(self._refusals) == MOST_REFUSALS and now - self._refusals[0] < REFUSAL_SECONDS:
            raise InputError("Too many messages were refused.")
        self._refusals.append(now)
        self.send(protocol.encode({"type": "refused", "reason": reason}))

    async def is_alive(self) -> bool:
        try:
            async with asyncio.timeout(2):
                await (await self.socket.ping())
        except (TimeoutError, ConnectionClosed):
            return False
        return True


class Prompter:
    """Decides when a person in a browser is asked, as a terminal does for its own guest."""

    def __init__(self) -> None:
        self.wants_stop = False
        """They want the next chance to double, wherever the token is."""
        self.refusals = Refusals()

    def is_due(self, table: SeatedAt) -> bool:
        state = table.state
        if state.doubler is not None or self.wants_stop:
            return True
        mark = Mark(state.rules, state.layer, state.decider)
        return table.is_due(mark) and not self.refusals.cover(state)

    def answered(self, table: SeatedAt, said_yes: bool) -> None:
        self.wants_stop = False
        if table.state.doubler is None and not said_yes:
            self.refusals.add(table.state)


class RemoteSeat(Seat):
    """A seat for a guest, in a terminal or in a browser."""

    is_local = False

    def __init__(self) -> None:
        super().__init__("guest")
        self.token: str | None = None
        self.link: Link | Browser | None = None
        self.prompter: Prompter | None = None
        """Only for a guest in a browser."""
        self.stand_in: BotSeat | None = None
        self.status = "open"
        self._serial = self._events_sent = 0
        self._answer: asyncio.Future[Message | None] | None = None
        self._has_lapsed = self._is_prepared = False

    def sit(self, link: Link | Browser, name: str, is_bot: bool = False) -> None:
        if self.token is None:
            self.token, self.name, self.is_bot = secrets.token_hex(32), name, is_bot
            self.prompter = Prompter() if isinstance(link, Browser) else None
        self.link, self.stand_in, self.status = link, None, ""
        self._events_sent, self._has_lapsed = 0, False
        self._ask_again()

    def leave(self) -> None:
        self.link, self.status = None, "away"

    def hand_to(self, bot: BotSeat) -> None:
        self.stand_in, self.status, self._is_prepared = bot, "bot", False
        if self.token is None:
            self.token, self.name, self.is_bot = secrets.token_hex(32), bot.name, True
        self._ask_again()

    def _ask_again(self) -> None:
        if self._answer and not self._answer.done():
            self._answer.set_result(None)

    @property
    def awaited(self) -> int | None:
        """The id of the question that is waiting for an answer."""
        return self._serial if self._answer and not self._answer.done() else None

    def hear(self, answer: Message) -> bool:
        """False if this is not the answer that is awaited."""
        if not self._answer or answer["id"] != self.awaited:
            return False
        self._answer.set_result(answer)
        return True

    async def prepare(self, table: SeatedAt) -> None:
        self._events_sent, self._is_prepared = 0, False
        self.prompter = self.prompter and Prompter()

    async def decide(self, table: SeatedAt) -> float:
        while not self.stand_in and not self._has_lapsed:
            if self.prompter and not self.prompter.is_due(table):
                return False
            if answer := await self._ask(table):
                if self.prompter:
                    self.prompter.answered(table, answer["answer"])
                if answer.get("aided"):
                    table.aid()
                return float(answer["answer"])
        table.aid()
        if not (bot := self.stand_in):
            return False
        if not self._is_prepared:
            await bot.prepare(table)
            table.progress, self._is_prepared = None, True
        return await bot.decide(table)

    async def _ask(self, table: SeatedAt) -> Message | None:
        self._serial += 1
        self._answer = asyncio.get_running_loop().create_future()
        if isinstance(self.link, Browser):
            self.link.refresh()
        elif self.link:
            history = table.game.history
            view = View.of(table.state, history, random.Random(), table.outlook.estimate)
            news = history[max(self._events_sent, len(history) - 1000) :]
            question = protocol.question(view, self._serial, news)
            if table.rules.kind.is_real:
                question["close"] = table.outlook.is_close
            self.link.send(protocol.encode(question))
            self._events_sent = len(history)
        try:
            return await self._answer
        except asyncio.CancelledError:
            # The clock ran out. It need not run out again at every step for somebody who is away.
            self._has_lapsed = self.link is None
            raise
