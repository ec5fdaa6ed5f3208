"""Driving the app: through Textual's Pilot, and in a real pseudo-terminal."""

import contextlib
import fcntl
import os
import pty
import select
import struct
import subprocess
import termios

import pyte

from redouble.agents.table.setup import Setup
from redouble.tui.app import RedoubleApp
from redouble.tui.screens.play.table import TableScreen
from redouble.tui.store import Store
from redouble.tui.tables.local import local_table
from redouble.tui.widgets.text import Words
from support import REDOUBLE, until, wait_for


def text_of(app):
    """What is on the screen."""
    return "\n".join(strip.text for strip in app.screen._compositor.render_strips())


@contextlib.asynccontextmanager
async def running(first=None, size=(80, 24), store=None, is_new=False):
    store = store or Store()
    store.settings["speed"] = "100"
    if not is_new:
        store.settings.has_met = lambda topic: True
    app = RedoubleApp(store, first and (lambda: first(store)))
    with contextlib.closing(store):
        async with app.run_test(size=size) as pilot:
            await pilot.pause()  # The first screen comes after the app is ready.
            yield pilot


async def sees(pilot, *phrases):
    try:
        await until(lambda: all(phrase in text_of(pilot.app) for phrase in phrases), 30)
    except TimeoutError:
        raise AssertionError(f"{phrases} never appeared in:\n{text_of(pilot.app)}") from None


async def reads(pilot, *sentences):
    """Like `sees`, for words that may be wrapped."""

    def has_all():
        panels = [each for each in pilot.app.screen.query(Words) if each.is_on_screen]
        texts = [text_of(pilot.app), *(each.content.plain for each in panels)]
        return all(any(sentence in text for text in texts) for sentence in sentences)

    try:
        await until(has_all, 30)
    except TimeoutError:
        raise AssertionError(f"{sentences} never appeared in:\n{text_of(pilot.app)}") from None


def clipped(app):
    """The texts of which the end is not on the screen."""
    cut = []
    for words in app.screen.query(Words):
        if words.is_on_screen and (text := words.content.plain.strip()):
            where, *_ = found = app.screen.find_widget(words)
            rows = text_of(app).splitlines()[where.y : found.visible_region.bottom]
            shown = "".join(row[where.x : where.right] for row in rows)
            if not "".join(shown.split()).endswith("".join(text.split())[-12:]):
                cut.append(text)
    return cut


def at_table(*players, seed=5, number=0, **options):
    setup = Setup.parse(players, {k: str(v) for k, v in options.items()})
    setup = setup._replace(seed=seed, number=number)
    return lambda store: TableScreen(local_table(setup, store))


async def play_to_the_end(pilot, offer="space", reply="t"):
    table = pilot.app.screen.table
    while await until(lambda: table.prompt or table.state.outcome) is not table.state.outcome:
        await pilot.press(offer if table.state.doubler is None else reply)
    return table


class Terminal:
    """The real program in a real pseudo-terminal, read through a terminal emulator."""

    def __init__(self, *arguments, program=REDOUBLE, **environment):
        self._master, self.slave = pty.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
        self.modes = termios.tcgetattr(self.slave)
        self._screen, self.raw = pyte.Screen(80, 24), b""
        self._stream, self._cards_read = pyte.ByteStream(self._screen), set()
        env = {
            **os.environ,
            "TERM": "xterm-256color",
            "COLUMNS": "80",
            "LINES": "24",
            **environment,
        }
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), self.slave)
        self.process = subprocess.Popen(
            [*program, *map(str, arguments)],
            env=env,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
            **streams,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.hang_up()

    def hang_up(self):
        if self._master is not None:
            os.close(self._master)
            os.close(self.slave)
        self._master = None

    @property
    def is_restored(self):
        """Its modes, its first screen, its cursor and its mouse."""
        self._catch_up()
        pairs = [(b"?1049l", b"?1049h"), (b"?25h", b"?25l"), (b"?1003l", b"?1003h")]
        are_off = all(self.raw.rfind(off) >= self.raw.rfind(on) for off, on in pairs)
        return are_off and termios.tcgetattr(self._master) == self.modes

    def _catch_up(self):
        while select.select([self._master], [], [], 0)[0]:
            data = os.read(self._master, 65536)
            self.raw += data
            self._stream.feed(data)

    @property
    def text(self):
        self._catch_up()
        if self._screen.dirty:  # Reading it is slow, and it is asked for many times a second.
            self._screen.dirty.clear()
            self._text = "\n".join(self._screen.display)
        return self._text

    def sees(self, *phrases):
        """Returns the first of them to appear. Rules cards are read on the way."""

        def found():
            text = self.text
            if (
                "shows all the rules" in text
                and (card := text.split("\n")[16]) not in self._cards_read
            ):
                self._cards_read.add(card)
                self.type("\r")
            return next((phrase for phrase in phrases if phrase in text), None)

        try:
            return wait_for(found, 40)
        except AssertionError:
            raise AssertionError(f"{phrases} never appeared in:\n{self.text}") from None

    def type(self, keys):
        os.write(self._master, keys if isinstance(keys, bytes) else keys.encode())

    def status(self):
        wait_for(lambda: self.text and self.process.poll() is not None)
        return self.process.returncode
