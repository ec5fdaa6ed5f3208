"""`redouble host` and `redouble join`."""

import asyncio
from collections.abc import Callable
from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from ...agents.entrant import Entrant
from ...agents.net.address import Address
from ...agents.net.invitation import DEFAULT_PORT, Invitation
from ...agents.table.pace import SPEEDS
from ...agents.table.seats import LONGEST_NAME, BotSeat, person_name
from ...agents.table.setup import Guest, Human, Setup
from ...game import parse
from ...game.errors import InputError
from ..tables.local import person
from ..tables.shared import Hosting, host_table, join_table
from .headless import deal_games, follow
from .launch import launch_after, need_terminal
from .options import Fog, Name, PresetName, Typed, chosen, flag, open_store, text, with_rules

if TYPE_CHECKING:
    from textual.screen import Screen

Listen = Annotated[str | None, text("ADDRESS", "Default: 127.0.0.1. For your network, 0.0.0.0.")]
Port = Annotated[str | None, text("N", f"Default: {DEFAULT_PORT}. 0 picks a free one.")]
PublicUrl = Annotated[str | None, text("URL", "Of a tunnel or a proxy that leads here.")]


@with_rules
def host(
    players: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PLAYER]...", help="you, guest, human:Ada, or a bot.", show_default=False
        ),
    ] = None,
    *,
    typed: Typed,
    preset: PresetName = None,
    fog: Fog = False,
    listen: Listen = None,
    port: Port = None,
    public_url: PublicUrl = None,
    clock: Annotated[str | None, text("SECONDS", "For each decision. Default: none.")] = None,
    hints: Annotated[bool, flag("--hints", "Let everybody use the tutor.")] = False,
    speed: Annotated[
        str | None, text("N", f"Steps a second: {', '.join(map(str, SPEEDS))}.")
    ] = None,
    headless: Annotated[
        bool, flag("--headless", "No screen: print the invitation, and deal.")
    ] = False,
    games: Annotated[str | None, text("N", "With --headless: how many games, or matches.")] = None,
    name: Name = None,
) -> None:
    """Open a table to friends, in a browser or in a terminal.

    \b
    redouble host you guest perfect --listen 0.0.0.0
    redouble host --preset backgammon
    redouble host guest guest --headless --port 0
    """
    options, mystery = chosen(typed, preset, fog)
    setup = Setup.parse(players or ["guest"] * headless, options, hosting=True)
    setup = setup._replace(mystery=mystery)
    hosting = Hosting.parse(Address.parse(listen, port, public_url), clock, hints)
    steps = None if speed is None else int(parse.name(speed, map(str, SPEEDS), "speed"))
    most = None if games is None else parse.whole(games, "The number of games", 1)
    if headless and any(isinstance(player, Human) for player in setup.players):
        raise InputError("With --headless nobody can play here. Seat only guests and bots.")
    if not any(isinstance(player, Guest) for player in setup.players) and not headless:
        raise InputError("No seat is left for a friend. Add one, as in: redouble host you guest")
    if not headless:
        need_terminal()
    store = open_store(name)

    async def open_table() -> "Callable[[], Screen[None]]":
        from ..screens.friends.shared_table import SharedTableScreen

        table = await host_table(setup, hosting, store, steps)
        return lambda: SharedTableScreen(table, "Hosting")

    async def serve() -> None:
        await deal_games(await host_table(setup, hosting, store, steps), most)

    if not headless:
        launch_after(store, open_table)
    with closing(store):
        asyncio.run(serve())


def join(
    invitation: Annotated[
        list[str], typer.Argument(metavar="INVITATION", help="The line that the host sent you.")
    ],
    name: Annotated[
        str | None, text("TEXT", "What the others see, and whose history it is.", "--name")
    ] = None,
    bot: Annotated[str | None, text("mine.py", "Seat this bot, with no screen.")] = None,
) -> None:
    """Take a seat at a friend's table.

    \b
    redouble join 127.0.0.1:8642/CODE --name Ada
    redouble join wss://example.org/CODE --bot mine.py
    """
    invited = Invitation.parse(" ".join(invitation))
    entrant = None if bot is None else Entrant.parse(bot)
    store = open_store(name)

    async def visit() -> "Callable[[], Screen[None]]":
        from ..screens.friends.shared_table import SharedTableScreen

        table = await join_table(invited, person(store, shown_as="Guest"), store)
        return lambda: SharedTableScreen(table, "Watching" if table.seat is None else "Visiting")

    async def send_bot(entrant: Entrant) -> None:
        seat = BotSeat(entrant)
        own_name = entrant.file.name if entrant.file else entrant.name
        seat.name = person_name(name or parse.printable(own_name)[:LONGEST_NAME])
        await follow(await join_table(invited, seat, store))

    if entrant is None:
        launch_after(store, visit)
    else:
        with closing(store):
            asyncio.run(send_bot(entrant))
