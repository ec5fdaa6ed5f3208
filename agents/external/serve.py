"""Run a Python file as a bot that speaks the protocol: `serve FILE CLASS TIME_LIMIT`."""

import random
import sys
from pathlib import Path

from ...game.events import Event
from ...game.game import History
from ...game.rules import Rules
from .. import protocol
from ..interface import Bot, Fault, ask
from ..protocol import Message
from .pipe import private_streams
from .process import START_LIMIT
from .python_file import PythonBot
from .watchdog import Watchdog


class Server:
    def __init__(self, file: Path, class_name: str | None) -> None:
        self._file, self._class_name = file, class_name
        self._bot: Bot | None = None
        self._events: list[Event] = []

    def reply(self, message: Message) -> Message | None:
        match message["type"]:
            case "hello":
                self._rules = Rules.parse(message["rules"])
                self._rules.chain  # noqa: B018  # Built now, so that no decision is timed with it.
                self._agent = PythonBot(self._file, self._class_name)
                stateless = self._agent.stateless
                return {"type": "ready", "protocol": protocol.VERSION, "stateless": stateless}
            case "start":
                self._game, self._bot, self._events = message, None, []
                self._rng = random.Random(message["seed"])
            case "offer" | "take":
                self._events += protocol.read_events(message, self._rules)
                if self._bot is None:
                    game = self._game
                    self._bot = self._agent.new_game(game["game"], game["seat"], game["seed"])
                view = protocol.read_view(message, self._rules, History(self._events), self._rng)
                return protocol.answer(message["id"], ask(self._bot, view))
        return None


def main(file: str, class_name: str, time_limit: str) -> None:
    reader, writer = private_streams()
    server, watchdog = Server(Path(file), class_name or None), Watchdog()
    for line in reader:
        message = protocol.decode(line)
        # The parent enforces the time limit. This only ends a bot whose parent was killed.
        watchdog.start(START_LIMIT + float(time_limit))
        try:
            reply = server.reply(message)
        except Fault as fault:
            reply = {"type": "fault", "id": message.get("id"), "message": str(fault)}
        watchdog.stop()
        if reply:
            writer.write(protocol.encode(reply).encode() + b"\n")
            writer.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
