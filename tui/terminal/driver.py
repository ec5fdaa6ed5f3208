"""Textual's driver for Linux and macOS, made to outlast odd input and a terminal that closes.

It uses the private `_app` and `_loop` of the driver, as Textual's own subclasses do. The tests in
test_terminal_faults.py run each override in a real terminal.
"""

import codecs
import contextlib
import os
import select
import signal
import sys
import time
from collections.abc import Iterable
from typing import Any

from textual import constants
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.drivers.linux_driver import LinuxDriver
from textual.events import Key

from .layouts import without_alternates

_REPORT_LATIN_KEYS = "\x1b[<u\x1b[>29u"
"""Replaces the flags that Textual gave the kitty keyboard protocol (25) with those and one more."""


class _Parser(XTermParser):
    """A reader of keys. Textual has no public one, and its own fails on alternate keys."""

    def _sequence_to_key_events(self, sequence: str, alt: bool = False) -> Iterable[Key]:
        return super()._sequence_to_key_events(without_alternates(sequence), alt)


class UnixDriver(LinuxDriver):
    def __init__(self, app: App[Any], **options: Any) -> None:
        super().__init__(app, **options)
        assert sys.__stdout__
        # Textual draws on standard error, which may have been sent to a file.
        self._terminal = sys.__stdout__
        self._has_screen = False
        signal.signal(signal.SIGTSTP, self._on_sigtstp)
        signal.signal(signal.SIGCONT, signal.SIG_DFL)

    def start_application_mode(self) -> None:
        self._has_screen = True
        super().start_application_mode()  # type: ignore[no-untyped-call]
        if not constants.DISABLE_KITTY_KEY:
            self.write(_REPORT_LATIN_KEYS)

    def stop_application_mode(self) -> None:
        if self._has_screen:
            super().stop_application_mode()
        self._has_screen = False

    def disable_input(self) -> None:
        if self._has_screen:
            super().disable_input()

    def write(self, data: str) -> None:
        """Write at once. Textual's writer dies if the terminal closes, and blocks the app."""
        if self._has_screen:
            with contextlib.suppress(OSError):  # The input thread finds that the terminal has gone.
                self._terminal.write(data)
                self._terminal.flush()

    def run_input_thread(self) -> None:
        decode = codecs.getincrementaldecoder(self._terminal.encoding)("ignore").decode
        parser = _Parser()
        while not self.exit_event.is_set():
            data = self._read()
            if data is None:
                self._loop.call_soon_threadsafe(self._app.exit, None, 128 + signal.SIGHUP)
                return
            try:
                text = decode(data)
                events = [*(parser.feed(text) if text else ()), *parser.tick()]
            except Exception:  # An escape sequence with nonsense for its numbers.
                events, parser = [], _Parser()
            for event in events:
                self.process_message(event)

    def _read(self) -> bytes | None:
        """None once the terminal has gone."""
        try:
            if not select.select([self.fileno], [], [], 0.1)[0]:
                return b""
            return os.read(self.fileno, 4096) or None
        except BlockingIOError:
            return b""
        except OSError:
            return None

    def _on_sigtstp(self, *_: object) -> None:
        self._loop.call_soon_threadsafe(self._suspend)

    def _suspend(self) -> None:
        """Stop the whole job, as the terminal would: the shell may be waiting for `make`."""
        if not self._has_screen:
            return
        self.suspend_application_mode()
        signal.signal(signal.SIGTSTP, signal.SIG_DFL)
        while True:
            # With no shell to say `fg`, the system drops this signal, and we carry on.
            os.killpg(os.getpgrp(), signal.SIGTSTP)
            time.sleep(0.05)  # If `kill` woke us, its handler must run before we stop again.
            if self._app.return_code or not self._is_in_background():
                break
        signal.signal(signal.SIGTSTP, self._on_sigtstp)
        if not self._app.return_code:  # It was not killed in its sleep.
            self.resume_application_mode()
            self._app.refresh(layout=True)

    def _is_in_background(self) -> bool:
        try:
            return os.tcgetpgrp(self.fileno) != os.getpgrp()
        except OSError:
            return False
