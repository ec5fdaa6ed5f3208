"""Shared tables with no screen."""

import asyncio
import contextlib
import shutil
import sys
from collections.abc import Sequence

from ...agents.net.guest import GuestTable, HostLeft
from ...agents.net.host import HostTable
from ...agents.table.table import Table, Watcher
from ...game.events import Action, Event
from ..draw.canvas import Canvas
from ..draw.qr import draw_qr
from ..text.numbers import score
from .output import complain, print_canvas, say

_QR_ROWS = 23


class _Printer(Watcher):
    def __init__(self, table: Table) -> None:
        self._table = table

    def played(self, action: Action, events: Sequence[Event]) -> None:
        table = self._table
        if table.state.outcome:
            results = zip(table.seats, table.state.payoffs, table.scores, strict=True)
            text = ", ".join(
                f"{seat.name} {score(won)} (total {score(total)})" for seat, won, total in results
            )
            say(f"Game {table.number}: {text}")
            if (winner := table.match_winner) is not None:
                points = "-".join(map(str, sorted(table.scores, reverse=True)))
                say(f"{table.seats[winner].name} wins the match {points}.")

    def told(self, text: str) -> None:
        complain(text)


async def deal_games(table: HostTable, most: int | None) -> None:
    table.watchers.append(_Printer(table))
    print(f"redouble join {table.invitation}", flush=True)
    complain(f"In a browser: {table.invitation.link}")
    if table.server.is_private:
        complain("Only this machine can join. For your local network, add --listen 0.0.0.0")
    if sys.stdout.isatty():
        canvas = Canvas(shutil.get_terminal_size().columns, _QR_ROWS)
        draw_qr(canvas, table.invitation.link)
        print_canvas(canvas)
    try:
        played = 0
        while True:
            await table.play()
            played += table.next_in_match is None  # A match counts as one.
            if played == most:
                break
            await asyncio.sleep(min(5, 45 / table.pace.speed**2))
            await table.deal_when_ready()
    finally:
        table.close()
        await table.shut()


async def follow(table: GuestTable) -> None:
    table.watchers.append(_Printer(table))
    if table.seat is None:
        complain("Every seat is taken, so the bot only watches.")
    with contextlib.closing(table):
        try:
            await table.run()
        except HostLeft as left:
            complain(str(left))
