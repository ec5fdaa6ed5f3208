"""Shake every screen with seeded keys, clicks, pastes and resizes, and report each crash.

Usage: python tests/shake.py [EVENTS [SEED [OPENING...]]]

Now and then the backgammon engine is killed too.
The seed fixes the random choices. The dice and the timing differ from run to run, so a crash is
printed with the events that led to it. Most of the time is pauses: seeds can run side by side.
"""

import asyncio
import contextlib
import inspect
import os
import pkgutil
import random
import sys
import tempfile
import traceback
from collections import Counter, deque
from functools import partial
from importlib import import_module
from itertools import cycle
from multiprocessing import resource_tracker
from pathlib import Path

import psutil
from textual import events
from textual.keys import key_to_character
from textual.widgets import Input

from redouble.agents.arena.plan import Plan
from redouble.agents.net.address import Address
from redouble.agents.net.guest import join
from redouble.agents.table.challenge import LADDERS
from redouble.agents.table.presets import PRESETS
from redouble.agents.table.seats import Person
from redouble.agents.table.setup import Setup
from redouble.game import Rules, new_game
from redouble.game.position_id import read_position
from redouble.tui import screens as all_screens
from redouble.tui.app import RedoubleApp
from redouble.tui.screens.arena.standings import ArenaScreen
from redouble.tui.screens.base.help import HelpScreen
from redouble.tui.screens.base.page import Page
from redouble.tui.screens.classroom.projector import ProjectorScreen
from redouble.tui.screens.friends.shared_table import SharedTableScreen
from redouble.tui.screens.home import directory
from redouble.tui.screens.learn.explorer.scores import ScoreScreen
from redouble.tui.screens.play.challenge import table_screen
from redouble.tui.screens.position.every_score import EveryScoreScreen
from redouble.tui.screens.review.match_files import MatchList
from redouble.tui.store import Store
from redouble.tui.tables.classroom import HostedClass
from redouble.tui.tables.local import local_table
from redouble.tui.tables.shared import Hosting, host_table
from support import until
from support.matches import MATCHES, TEXT, read

VISIT = 150
"""Events for each start of the app."""
_MOVES = "enter enter enter space space up down down left right tab shift+tab escape escape"
_EDITS = "home end pageup pagedown backspace delete ctrl+u ctrl+t f1 question_mark comma minus"
_VALUES = "0 1 2 3 5 12 -1 1e9 nan 28% 1,2 3,2 16,4 unlimited backgammon perfect shark you"
KEYS = [*_MOVES.split(), *_EDITS.split(), *"abcdefghijklmnoprstuvwxyz0123456789DTFв"]
CONTACT = "XGID=-b----E-C---eE---c-e----B-:0:0:1:00:1:2:0:3:10"
PASTES = [
    *_VALUES.split(),
    *("[/]", "[b]x", "李小龍", "a\x1b[31mb", "two\nlines", " ", "x" * 500, "~bots/mine.py"),
    "human:[red]Ada",
    "XGID=-AB--A----------------aba-:0:0:1:00:0:0:0:0:10",
    "XGID=-B---------------------aa-:1:1:1:63:2:3:0:5:10",
    "4HPwATDgc/ABMA:cAkAAAAAAAAA",
    CONTACT,
    f"{CONTACT}\njkm:355:N0N::W:C:0:0:0:0",
    TEXT,
    TEXT[:300],
    str(MATCHES / "studio.txt"),
]
ASIDES = "quit", "suspend_process", "back", "help", "switch_theme", "switch_numbers"
SIZES = [(80, 24), (80, 24), (120, 40), (72, 22), (200, 60), (108, 22), (72, 50), (20, 6)]
PAUSES = [0, 0, 0.002, 0.005, 0.01, 0.01, 0.05]
"""With none, the next event is typed ahead."""
OWN_PLACES = set()


def stay_on_loopback(event, arguments):
    """Forms get random addresses. Listen only here, and connect only to our own tables."""
    if event == "socket.getaddrinfo":
        is_allowed = arguments[0] == "127.0.0.1"
    elif event == "socket.bind":
        is_allowed = arguments[1][0] == "127.0.0.1"
    else:
        is_allowed = event != "socket.connect" or arguments[1] in OWN_PLACES
    if not is_allowed:
        raise PermissionError("The shake stays on its own tables")


async def open_named(name, store, rng, stack):
    return directory.SCREENS.get(name)


async def open_preset(name, store, rng, stack):
    setup = PRESETS[name].against(rng.choice(["novice", "perfect", "bold", "shark", "random"]))
    return lambda: table_screen(local_table(setup, store))


async def open_every_score(xgid, store, rng, stack):
    return partial(EveryScoreScreen, new_game(read_position(xgid).rules), 0)


async def open_matches(name, store, rng, stack):
    games = read((MATCHES / name).read_bytes()).games
    return partial(MatchList, [(games, 0), (games, 1)])


async def open_class(lesson, store, rng, stack):
    hosted = await HostedClass.open(Address(port=0), None, is_daily=lesson == "daily", is_new=True)
    for key, name in enumerate(["Ada", "Ada", "[/]", "李小龍", "=1+1"][: rng.randrange(6)]):
        hosted.room.join(str(key), name)
    return partial(ProjectorScreen, hosted)


async def open_challenge(board, store, rng, stack):
    setup = rng.choice(LADDERS[board].challenges).setup(rng.randrange(1000))
    return lambda: table_screen(local_table(setup, store))


async def open_arena(bots, store, rng, stack):
    return partial(ArenaScreen, Plan.of(bots.split(), Rules(doubles=6), 2000, 1))


async def open_scores(length, store, rng, stack):
    return partial(ScoreScreen, Rules(match=length), 10, lambda rules: None)


async def open_shared(side, store, rng, stack):
    short_match = {"size": "6", "match": "2", "gammons": "28%"}
    options = rng.choice([{"size": "8"}, short_match, {"board": "backgammon"}])
    setup = Setup.parse(["you" if side == "host" else "bold", "guest"], options, hosting=True)
    host = await host_table(setup, Hosting(Address(port=0), clock=2, hints=True), store)
    stack.push_async_callback(host.shut)
    OWN_PLACES.add(("127.0.0.1", int(host.invitation.url.rpartition(":")[2])))
    if side == "host":
        return lambda: SharedTableScreen(host, "Hosting")

    async def deal():
        while True:
            await host.play()
            await asyncio.sleep(0.3)
            host.deal_next()

    stack.callback(asyncio.create_task(deal()).cancel)
    guest = await join(host.invitation, Person(store.player))
    return lambda: SharedTableScreen(guest, "Visiting")


OPENINGS = [
    *(partial(open_named, name) for name in ["home", *directory.SCREENS]),
    *(partial(open_preset, name) for name in PRESETS),
    partial(open_arena, "theory bold momentum"),
    partial(open_scores, 5),
    *(partial(open_challenge, board) for board in LADDERS),
    partial(open_every_score, CONTACT),
    partial(open_matches, "gnubg.mat"),
    *(partial(open_class, lesson) for lesson in ("standard", "daily")),
    *(partial(open_shared, side) for side in ("host", "guest")),
]


def some_key(app, rng):
    """Mostly one that means something now, so that play gets somewhere."""
    if isinstance(app.screen, HelpScreen) and rng.random() < 0.3:
        return "escape"
    bound = app.screen.active_bindings.items()
    live = [key for key, it in bound if it.enabled and not it.binding.action.endswith(ASIDES)]
    is_meant = live and rng.random() < (0.2 if isinstance(app.focused, Input) else 0.7)
    return rng.choice(sorted(live) if is_meant else KEYS)


def kill_the_engine():
    for child in psutil.Process().children():
        with contextlib.suppress(psutil.Error):
            if "redouble.agents.engine" in child.cmdline():
                child.kill()


async def send_one(pilot, rng):
    app, chance = pilot.app, rng.random()
    if chance > 0.995:
        kill_the_engine()
        return "kill the engine"
    if chance < 0.02 or (app.size.width < 72 and chance < 0.3):
        await pilot.resize_terminal(*(size := rng.choice(SIZES)))
        return f"resize {size}"
    if chance < (0.2 if isinstance(app.focused, Input) else 0.04):
        app.post_message(events.Paste(text := rng.choice(PASTES)))
        return f"paste {text[:30]!r}"
    if chance > 0.87:
        x, y = rng.randrange(app.size.width), rng.randrange(app.size.height)
        click = events.MouseDown, events.MouseMove, events.MouseUp
        for kind in rng.choice([click, click, click, [events.MouseScrollDown]]):
            app.post_message(kind(None, x, y, 0, 0, 1, False, False, False))
        return f"mouse {x},{y}"
    app.post_message(events.Key(key := some_key(app, rng), key_to_character(key)))
    return key


class QuietApp(RedoubleApp):
    CSS_PATH = Path(inspect.getfile(RedoubleApp)).with_name(RedoubleApp.CSS_PATH)

    def _print_error_renderables(self):
        """Textual would print every local variable, and the report has the traceback."""


async def visit(opening, rng, count, seen, latest):
    with contextlib.closing(Store()) as store:
        store.settings["speed"] = "100"
        async with contextlib.AsyncExitStack() as stack:
            app = QuietApp(store, await opening(store, rng, stack))
            async with app.run_test(size=rng.choice(SIZES[:3]), notifications=True) as pilot:
                for _ in range(count):
                    if not app.is_running or app.return_code is not None:
                        break
                    name = type(app.screen).__name__
                    seen[name] += 1
                    latest.append(f"{name}: {await send_one(pilot, rng)}")
                    await asyncio.sleep(rng.choice(PAUSES))
                # As in a real run. Pilot would close the screens under keys that are still waiting.
                app.exit()
                await until(lambda: not app.is_running)


async def shake(total, seed, wanted):
    """The events that each screen got, and a report of each crash."""
    seen, crashes, rng = Counter(), [], random.Random(seed)

    def report(crash):
        if crash not in crashes:
            crashes.append(crash)
            print(crash, flush=True)

    def report_stray(_, lost):
        cause = "".join(traceback.format_exception(lost.get("exception"), limit=-6))
        report(f"In the background: {lost['message'].partition('(')[0]}\n{cause}")

    asyncio.get_running_loop().set_exception_handler(report_stray)
    chosen = [each for each in OPENINGS if not wanted or each.args[0] in wanted]
    openings = cycle(rng.sample(chosen, len(chosen)))
    while (left := total - seen.total()) > 0 and len(crashes) < 20:
        opening, latest = next(openings), deque(maxlen=12)
        try:
            async with asyncio.timeout(180):
                await visit(opening, random.Random(rng.random()), min(VISIT, left), seen, latest)
        except Exception as error:
            cause = traceback.format_exception(getattr(error, "error", error), limit=-6)
            report("\n".join([f"From {opening.args[0]}:", *latest, "".join(cause)]))
    return seen, crashes


def screens(kind=Page):
    """Those that no other screen is built on."""
    below = kind.__subclasses__()
    return {name for each in below for name in screens(each)} if below else {kind.__name__}


def main(total=50_000, seed=1, *wanted):
    for module in pkgutil.walk_packages(all_screens.__path__, f"{all_screens.__name__}."):
        import_module(module.name)
    resource_tracker.ensure_running()
    sys.addaudithook(stay_on_loopback)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        os.environ["REDOUBLE_HOME"] = folder
        seen, crashes = asyncio.run(shake(int(total), int(seed), wanted))
    print(", ".join(f"{name} {count:,}" for name, count in seen.most_common()))
    print("Never reached:", ", ".join(sorted(screens() - set(seen))) or "none")
    print(f"{seen.total():,} events, {len(crashes)} crashes")
    return bool(crashes)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
