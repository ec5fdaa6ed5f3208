"""A bot in another process, spoken to in JSON lines under a time limit."""

import contextlib
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from ...game.errors import InputError
from ...game.parse import printable, quoted
from ...game.rules import Rules
from .. import protocol
from ..interface import Agent, Bot, Fault, Result, View, probability
from ..protocol import Message
from .pipe import Child

START_LIMIT = 20.0


class _Conversation:
    """One run of the process. A thread kills it at the deadline, which frees any read or write."""

    def __init__(self, command: Sequence[str], log: Path | None) -> None:
        try:
            self._child = Child(command, log)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise Fault(f"cannot run {quoted(command[0])}: {reason}", fatal=True) from None
        self._deadline = 0.0
        self._busy = threading.Event()
        self._is_over = self._timed_out = False
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self) -> None:
        while self._busy.wait() and not self._is_over:
            time.sleep(0.02)
            if self._busy.is_set() and time.monotonic() > self._deadline and not self._is_over:
                self._timed_out = True
                self._child.kill()
                return

    def exchange(self, messages: list[Message], seconds: float) -> Message:
        self._deadline = time.monotonic() + seconds
        self._busy.set()
        try:
            self._send(messages)
            line = self._child.output.readline(protocol.LONGEST_LINE)
        except (OSError, ValueError):
            line = b""
        self._busy.clear()
        if self._timed_out:
            is_greeting = messages[-1]["type"] == "hello"
            hint = " to answer. It must flush each line that it prints" * is_greeting
            raise Fault(f"took more than {seconds:g} s{hint}", fatal=True)
        if not line:
            raise Fault(f"exited with status {self._child.close(patience=0.5)}", fatal=True)
        try:
            return protocol.decode(line)
        except InputError as error:
            raise Fault(f"{error}. Print to standard error instead", fatal=True) from None

    def _send(self, messages: list[Message]) -> None:
        self._child.input.write("".join(protocol.encode(m) + "\n" for m in messages).encode())
        self._child.input.flush()

    def close(self, last_words: list[Message] | None) -> None:
        """With last words, the bot is given a moment to read them and exit."""
        if last_words is not None:
            self._deadline = time.monotonic() + 0.5
            self._busy.set()
            with contextlib.suppress(OSError, ValueError):
                self._send(last_words)
        self._is_over = True
        self._busy.set()
        self._child.close(patience=0 if last_words is None else 0.5)


class ProcessBot(Agent):
    def __init__(
        self, name: str, command: Sequence[str], time_limit: float, log: Path | None = None
    ) -> None:
        self._name, self._command, self._time_limit, self._log = name, command, time_limit, log
        self._conversation: _Conversation | None = None
        self._rules: Rules | None = None
        self._game: Message = {}
        self._unsent: list[Message] = []
        self._serial = self._events_sent = 0
        self._turn = threading.Lock()

    def prepare(self, rules: Rules, progress: Callable[[int, int], None] | None = None) -> None:
        if rules == self._rules:
            return
        self.close()
        try:
            self._start(rules)
        except Fault as fault:
            self._stop()
            raise cannot_start(self._name, fault) from None
        self._rules = rules

    def _start(self, rules: Rules) -> _Conversation:
        self._conversation = conversation = _Conversation(self._command, self._log)
        hello = {"type": "hello", "protocol": protocol.VERSION, "rules": rules.options()}
        ready = conversation.exchange([hello], START_LIMIT)
        if ready["type"] == "fault":
            raise Fault(str(ready.get("message")), fatal=True)
        if ready["type"] != "ready" or ready.get("protocol") != protocol.VERSION:
            expected = protocol.encode({"type": "ready", "protocol": protocol.VERSION})
            raise Fault(f"must answer hello with {expected}", fatal=True)
        self.stateless = ready.get("stateless") is True
        self._unsent, self._events_sent = [self._game] if self._game else [], 0
        return conversation

    def new_game(self, number: int, seat: int, seed: int) -> Bot:
        self._game = {"type": "start", "game": number, "seat": seat, "seed": seed}
        self._unsent.append(self._game)
        self._events_sent = 0
        return self

    def end_game(self, result: Result) -> None:
        payoffs = result.payoffs if isinstance(result, Result) else result
        self._unsent.append({"type": "end", "payoffs": payoffs})
        self._game = {}

    def offer(self, view: View) -> float:
        with self._turn:
            try:
                return self._ask(view)
            except Fault as fault:
                if fault.fatal:
                    self._stop()
                raise

    take = offer

    def _ask(self, view: View) -> float:
        conversation = self._conversation or self._start(view.rules)
        self._serial += 1
        question = protocol.question(view, self._serial, view.history[self._events_sent :])
        messages, self._unsent = [*self._unsent, question], []
        self._events_sent = len(view.history)
        reply = conversation.exchange(messages, self._time_limit)
        if reply.get("id") != self._serial:
            raise Fault(f"did not answer with the question's id, {self._serial}", fatal=True)
        if reply["type"] == "fault":
            raise Fault(str(reply.get("message"))[:300])
        return probability(reply.get("answer"))

    def _stop(self, last_words: list[Message] | None = None) -> None:
        conversation, self._conversation = self._conversation, None
        if conversation:
            conversation.close(last_words)

    def close(self) -> None:
        self._stop(None if self._turn.locked() else self._unsent)
        self._rules = None


def cannot_start(name: str, fault: Fault) -> InputError:
    reason = printable(str(fault)).rstrip(".")
    return InputError(f"The bot {printable(name)} cannot start: {reason}.")
