"""Run a Python bot as a program that speaks the protocol. `hello` says where its code is."""

import os
import random
import sys

from ...game.events import Event
from ...game.game import History
from ...game.rules import Rules
from .. import protocol
from ..interface import NO_RETURN, Bot, Fault, Result, ask
from ..protocol import Message
from .code import Code
from .console import NO_KEYBOARD, NoKeyboard
from .pipe import private_streams, send_to_parent
from .process import START_LIMIT
from .python_file import PythonBot
from .watchdog import Watchdog


class BotServer:
    def __init__(self) -> None:
        self._bot: Bot | None = None
        self._unreported: Fault | None = None
        self._events: list[Event] = []

    def reply(self, message: Message) -> Message | None:
        match message["type"]:
            case "hello":
                return self._load(message)
            case "series":
                self._agent.new_series()
            case "start":
                self._start_game(message)
            case "offer" | "take":
                self._events += protocol.read_events(message, self._rules)
                if self._bot is None:
                    return self._absent(message["id"])
                view = protocol.read_view(message, self._rules, History(self._events), self._rng)
                odds = ask(self._bot, view)
                return protocol.answer(message["id"], None if odds is NO_RETURN else odds)
            case "end" if "id" in message:
                self._events += protocol.read_events(message, self._rules)
                if self._bot is not None:
                    payoffs, history = tuple(message["payoffs"]), History(self._events)
                    self._agent.end_game(Result(message["seat"], payoffs, history))
                return self._absent(message["id"])
        return None

    def _load(self, hello: Message) -> Message:
        self._rules = Rules.parse(hello["rules"])
        self._rules.build_board()  # Built now, so that no decision is timed with it.
        if (seed := hello["python"].get("seed")) is not None:
            import numpy as np  # Only the arena gives a seed, and a bot at the table starts sooner.

            random.seed(seed)
            np.random.seed(seed % 2**32)
        self._agent = agent = PythonBot(Code.from_json(hello["python"]))
        kind = {"stateless": agent.stateless, "learns": agent.learns}
        return {"type": "ready", "protocol": protocol.VERSION, **kind}

    def _start_game(self, start: Message) -> None:
        self._bot, self._unreported, self._events = None, None, []
        self._rng = random.Random(start["seed"])
        try:
            self._bot = self._agent.new_game(start["game"], start["seat"], start["seed"])
        except Fault as fault:
            self._unreported = fault  # `start` has no reply to carry it.

    def _absent(self, serial: int) -> Message:
        fault, self._unreported = self._unreported, None
        if fault:
            raise fault
        return protocol.answer(serial, False)


def main(time_limit: str) -> None:
    reader, writer = private_streams()
    server, watchdog = BotServer(), Watchdog()

    def send(reply: Message) -> bool:
        return send_to_parent(writer, protocol.encode(reply).encode() + b"\n")

    def give_up() -> None:
        send({"type": "fault", "id": message.get("id"), "message": NO_KEYBOARD, "fatal": True})
        os._exit(1)

    sys.stdin = keyboard = NoKeyboard(give_up)
    for line in reader:
        message, keyboard.asked = protocol.decode(line), 0
        # The parent enforces the time limit. This only ends a bot whose parent was killed.
        watchdog.start(START_LIMIT + float(time_limit))
        try:
            reply = server.reply(message)
        except Fault as fault:
            reply = {"type": "fault", "id": message.get("id"), "message": str(fault)}
        watchdog.stop()
        if reply and not send(reply):
            return


if __name__ == "__main__":
    main(*sys.argv[1:])
