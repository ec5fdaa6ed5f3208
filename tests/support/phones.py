"""Guests in browsers: real Chromium, and a client that speaks as the page does."""

import asyncio
import contextlib
import json
import os
import secrets
import shutil
import threading
from itertools import product

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect, sync_playwright
from websockets.asyncio.client import connect

from support.screens import Terminal

PHONE, LAPTOP = {"width": 360, "height": 640}, {"width": 1280, "height": 720}
_PROGRAMS = "chromium", "chromium-browser", "google-chrome"
_LOOPBACK_ONLY = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
expect.set_options(timeout=60_000)


@contextlib.contextmanager
def chromium():
    program = os.environ.get("REDOUBLE_BROWSER") or next(
        filter(None, map(shutil.which, _PROGRAMS)), None
    )
    if not program:
        give_up = pytest.fail if os.environ.get("REDOUBLE_NEEDS_BROWSER") else pytest.skip
        give_up("The page was not tried in a browser. Install Chromium, or set REDOUBLE_BROWSER.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_LOOPBACK_ONLY)


class Phone:
    """One person's browser, which shares no storage with another's."""

    def __init__(self, browser, link, size=PHONE, **options):
        self.context = browser.new_context(viewport=size, has_touch=True, **options)
        self.page, self.errors, self.fetched = self.context.new_page(), [], []
        self.page.set_default_timeout(60_000)
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.page.on("response", lambda response: self.fetched.append(response))
        self.page.goto(link)

    def join(self, name):
        self.page.get_by_role("textbox", name="Name").fill(name)
        self.tap("Join")
        return self

    def button(self, label):
        return self.page.get_by_role("button", name=label, exact=True)

    def tap(self, label):
        self.button(label).tap()

    def sees(self, *phrases):
        for phrase in phrases:
            expect(self.page.locator("body")).to_contain_text(phrase, use_inner_text=True)

    @property
    def text(self):
        return self.page.locator("body").inner_text()

    def check_layout(self):
        """Nothing sticks out sideways, and every control is large enough for a thumb."""
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        for control in self.page.locator("button:visible, input:visible").all():
            assert min(control.bounding_box()[side] for side in ("width", "height")) >= 44
        assert not self.errors


class Page:
    """What page.js sends and is sent, with no browser."""

    def __init__(self, invitation, token=None):
        self.invitation, self.token = invitation, token or secrets.token_hex(16)
        self.view, self.heard, self._sent = {}, [], 0

    async def open(self, **changes):
        self.socket = await connect(self.invitation.url, proxy=None, close_timeout=0.1)
        self.view, self._sent = {}, 0
        hello = {"type": "hello", "code": self.invitation.code, "token": self.token}
        await self.socket.send(json.dumps(hello | changes))
        return await self.until(lambda view: True)

    async def until(self, condition):
        """The first view that meets it. A refusal counts as one."""
        async with asyncio.timeout(60):
            while not (self.view and condition(self.view)):
                message = json.loads(await self.socket.recv())
                if message["type"] != "beat":
                    self.view = message
                    self.heard.append(message)
        return self.view

    async def sees(self, phrase):
        return await self.until(lambda view: phrase in json.dumps(view, ensure_ascii=False))

    async def send(self, **message):
        await self.socket.send(json.dumps(message))
        self._sent += 1
        return await self.until(lambda view: view.get("heard", self._sent) == self._sent)

    async def join(self, name):
        await self.open()
        return await self.send(type="name", name=name)

    async def answer(self, *values, id=None):
        return await self.send(type="answer", id=id or self.view["ask"]["id"], values=values)


class Host(Terminal):
    """Its output is read all the time: a program whose terminal is full would stop serving."""

    def __enter__(self):
        self._reading, self._is_done = threading.Lock(), threading.Event()
        self._reader = threading.Thread(target=self._keep_reading)
        self._reader.start()
        return self

    def __exit__(self, *_):
        self._is_done.set()
        self._reader.join()
        super().__exit__()

    def _keep_reading(self):
        while not self._is_done.wait(0.02):
            self._catch_up()

    def _catch_up(self):
        with self._reading:
            super()._catch_up()

    def scan(self):
        """Read the QR code from a picture of the screen."""
        screen = self._screen
        picture = Image.new("RGB", (8 * screen.columns, 16 * screen.lines))
        with self._reading:
            for x, y in product(range(screen.columns), range(screen.lines)):
                cell, right, bottom = screen.buffer[y][x], 8 * x + 8, 16 * y + 16
                picture.paste(_colour(cell.bg), (right - 8, bottom - 16, right, bottom))
                if cell.data == "▄":
                    picture.paste(_colour(cell.fg), (right - 8, bottom - 8, right, bottom))
        found = zxingcpp.read_barcode(picture)
        return found and found.text


def _colour(name):
    return "black" if name == "default" else f"#{name}"
