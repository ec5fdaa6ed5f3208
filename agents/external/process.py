"""A bot in another process, spoken to in JSON lines under a time limit."""

import contextlib
import math
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from ...game.errors import InputError
from ...game.parse import printable, quoted
from ...game.rules import Rules
from .. import protocol
from ..causes import GUARD
from ..interface import Agent, Bot, Fault, Result, View, probability
from ..protocol import Message
from .pipe import Child

START_LIMIT = 20.0
CLOCK_THREAD = "time limit"
_WATCH_EVERY = 0.02


class CannotStart(InputError):
    def __init__(self, name: str, reason: str) -> None:
        super().__init__(name, reason)
        self.name, self.reason = name, printable(reason).rstrip(".")

    def __str__(self) -> str:
        ending = "" if self.reason.endswith(":") else "."
        return f"The bot {printable(self.name)} cannot start: {self.reason}{ending}"


class Program(NamedTuple):
    command: Sequence[str]
    folder: Path | None = None
    log: Path | None = None
    """For what it writes to standard error. None leaves that where ours goes."""
    python: Message | None = None
    """If the command is `serve`: the Python bot that it is to load."""


class _Conversation:
    """One run of the process. A thread kills it at the deadline, which frees any read or write."""

    def __init__(self, program: Program) -> None:
        try:
            self._child = Child(program.command, program.log, program.folder)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise Fault(f"cannot run {quoted(program.command[0])}: {reason}", fatal=True) from None
        self._deadline = math.inf
        self._busy = threading.Event()
        self._is_over = self._timed_out = False
        threading.Thread(target=self._watch, name=CLOCK_THREAD, daemon=True).start()

    def _watch(self) -> None:
        while self._busy.wait() and not self._is_over:
            self._busy.clear()
            time.sleep(_WATCH_EVERY)
            if time.monotonic() > self._deadline and not self._is_over:
                self._timed_out = True
                self._child.kill()
                return
            if self._deadline < math.inf:
                self._busy.set()

    def _allow(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds
        if not self._busy.is_set():
            self._busy.set()

    def exchange(self, lines: list[str], seconds: float, hint: str = "") -> Message:
        self._allow(seconds)
        try:
            self._send(lines)
            line = self._child.output.readline(protocol.LONGEST_LINE)
        except (OSError, ValueError):
            line = b""
        self._deadline = math.inf
        if self._timed_out:
            raise Fault(f"took more than {seconds:g} s{hint}", fatal=True)
        if not line:
            raise Fault(f"exited with status {self._child.close(patience=0.5)}", fatal=True)
        try:
            return protocol.decode(line)
        except InputError as error:
            raise Fault(f"{error}. Print to standard error instead", fatal=True) from None

    def _send(self, lines: list[str]) -> None:
        self._child.input.write("\n".join([*lines, ""]).encode())
        self._child.input.flush()

    def close(self, last_words: list[str] | None) -> None:
        """End the process. With last words, the bot is given a moment to read them and exit."""
        if last_words is not None:
            self._allow(0.5)
            with contextlib.suppress(OSError, ValueError):
                self._send(last_words)
        self._is_over = True
        self._busy.set()
        self._child.close(patience=0 if last_words is None else 0.5)


class ProcessBot(Agent):
    heeds_until = True
    """False while it is asked its questions in no game's order."""
    has_said_until = False

    def __init__(self, name: str, program: Program, time_limit: float) -> None:
        self._name, self._program, self._time_limit = name, program, time_limit
        self._conversation: _Conversation | None = None
        self._rules: Rules | None = None
        self._writer = protocol.QuestionWriter()
        self._game: list[str] = []
        self._unsent: list[str] = []
        self._serial = self._events_sent = 0
        self._until, self._until_left = -math.inf, 0
        """It will not double below that chance, while that many doubles are left."""
        self._turn = threading.Lock()

    def prepare(self, rules: Rules, progress: Callable[[int, int], None] | None = None) -> None:
        """Start the process, unless it is already playing this match."""
        if (old := self._rules) and (old.for_money, old.match) == (rules.for_money, rules.match):
            return
        self.close()
        try:
            self._start(rules)
        except Fault as fault:
            self._stop()
            raise CannotStart(self._name, str(fault)) from None
        self._rules = rules

    def _start(self, rules: Rules) -> _Conversation:
        self._conversation = conversation = _Conversation(self._program)
        hello: Message = {"type": "hello", "protocol": protocol.VERSION, "rules": rules.options()}
        hint = " to answer. It must flush each line that it prints"
        if self._program.python:
            hello["python"] = self._program.python
            hint = f" to load. Does it train or test itself? {GUARD}"
        ready = conversation.exchange([protocol.encode(hello)], START_LIMIT, hint)
        if ready["type"] == "fault":
            raise Fault(str(ready.get("message")), fatal=True)
        if ready["type"] != "ready" or ready.get("protocol") != protocol.VERSION:
            expected = protocol.encode({"type": "ready", "protocol": protocol.VERSION})
            raise Fault(f"must answer hello with {expected}", fatal=True)
        self.learns = ready.get("learns") is True
        self.stateless = ready.get("stateless") is True and not self.learns
        self._unsent, self._events_sent = [], 0
        self.new_series()
        self._unsent += self._game
        return conversation

    def new_series(self) -> None:
        if self.learns and self._unsent[-1:] != [series := protocol.encode({"type": "series"})]:
            self._unsent.append(series)

    def new_game(self, number: int, seat: int, seed: int) -> Bot:
        start = {"type": "start", "game": number, "seat": seat, "seed": seed}
        self._game = [protocol.encode(start)]
        self._unsent += self._game
        self._events_sent, self._until = 0, -math.inf
        return self

    def end_game(self, result: Result) -> None:
        news = result.history[self._events_sent :] if self.learns else None
        message, self._game = protocol.ending(result, news), []
        if self.learns and self._program.python and self._conversation:
            # Our own server answers this too, so that a fault in `game_over` is counted.
            self._serial += 1
            with self._turn:
                self._exchange(protocol.encode(message | {"id": self._serial}))
        else:
            self._unsent.append(protocol.encode(message))

    def offer(self, view: View) -> float:
        if view.chance < self._until and view.doubles_left == self._until_left:
            return False
        reply = self._ask(view)
        odds, until = self._odds(reply), reply.get("until")
        self._until = -math.inf
        if until is not None and not odds and self.heeds_until:
            if type(until) not in (int, float):
                raise Fault(f"gave {quoted(str(until))} for until, which takes a chance like 0.8")
            self._until, self._until_left = until, view.doubles_left
            self.has_said_until = True
        return odds

    def take(self, view: View) -> float:
        return self._odds(self._ask(view))

    def _odds(self, reply: Message) -> float:
        if self._program.python and reply.get("answer") is None:
            self.has_answered_none = True
            return 0
        return probability(reply.get("answer"))

    def _ask(self, view: View) -> Message:
        with self._turn:
            if self._conversation is None:
                try:
                    self._start(self._rules or view.rules)
                except Fault:
                    self._stop()
                    raise
            self._serial += 1
            news = view.history[self._events_sent :]
            self._events_sent += len(news)
            return self._exchange(self._writer.line(view, self._serial, news))

    def _exchange(self, line: str) -> Message:
        assert self._conversation
        lines, self._unsent = [*self._unsent, line], []
        try:
            reply = self._conversation.exchange(lines, self._time_limit)
            if reply.get("id") != self._serial:
                raise Fault(f"did not answer with the question's id, {self._serial}", fatal=True)
            if reply.get("fatal") and self._program.python:
                raise Fault(str(reply.get("message")), fatal=True)
        except Fault:
            self._stop()
            raise
        if reply["type"] == "fault":
            raise Fault(str(reply.get("message"))[:300])
        return reply

    def _stop(self, last_words: list[str] | None = None) -> None:
        conversation, self._conversation = self._conversation, None
        if conversation:
            conversation.close(last_words)

    def close(self) -> None:
        self._stop(None if self._turn.locked() else self._unsent)
        self._rules = None
