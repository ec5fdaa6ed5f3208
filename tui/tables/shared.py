"""Shared tables for this program's user."""

from typing import NamedTuple

from ...agents.background import in_thread
from ...agents.engine import need_engine
from ...agents.net.address import Address
from ...agents.net.guest import GuestTable, join
from ...agents.net.host import HostTable
from ...agents.net.invitation import Invitation
from ...agents.net.messages import LONGEST_CLOCK
from ...agents.table.seats import Seat
from ...agents.table.setup import Setup
from ...game import parse
from ..store import Store
from ..web.table_site import TableSite
from .keeper import Keeper
from .local import make_seat


class Hosting(NamedTuple):
    address: Address = Address()
    clock: int | None = None
    hints: bool = False

    @classmethod
    def parse(cls, address: Address, clock: str | None, hints: bool) -> "Hosting":
        seconds = None if clock is None else parse.whole(clock, "The clock", 2, LONGEST_CLOCK)
        return cls(address, seconds, hints)


async def host_table(
    setup: Setup, hosting: Hosting, store: Store, speed: int | None = None
) -> HostTable:
    if setup.rules.kind.is_real:
        need_engine()  # Before anybody is invited.
    await in_thread(setup.rules.build_board)
    seats = [make_seat(choice, store, hosting=True) for choice in setup.players]
    table = HostTable(setup.rules_for, seats, hints=hosting.hints, clock=hosting.clock)
    table.pace.speed = speed or int(store.settings["speed"])
    table.watchers.append(Keeper(table, store))
    await table.open(*hosting.address, TableSite(table))
    return table


async def join_table(invitation: Invitation, me: Seat, store: Store) -> GuestTable:
    """The seat's token is kept, so that a program that is started again gets the seat back."""
    key = f"{invitation.code} {me.name}"
    table = await join(invitation, me, store.settings.token(key))
    if table.token:
        store.settings.keep_token(key, table.token)
    table.watchers.append(Keeper(table, store))
    return table
