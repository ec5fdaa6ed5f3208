"""A shared table and its guests, over real loopback sockets."""

import asyncio
import json

from websockets.asyncio.client import connect

from redouble.agents.entrant import Entrant
from redouble.agents.net.guest import join
from redouble.agents.net.host import HostTable
from redouble.agents.net.link import RemoteSeat
from redouble.agents.table.seats import BotSeat, Person
from redouble.game.record import write_record
from redouble.tui.web.table_site import TableSite
from support import rules, until


class Room:
    """A host, its guests, and the tasks that run them."""

    def __init__(self):
        self.tasks, self.sockets = {}, []

    async def host(self, *seats, under=None, **options):
        seats = [
            RemoteSeat() if s == "guest" else BotSeat(Entrant(s)) if isinstance(s, str) else s
            for s in seats
        ]
        self.table = table = HostTable(lambda _: under or rules(size=8), seats, **options)
        table.pace.speed = 100
        self.invitation = await table.open("127.0.0.1", 0, site=TableSite(table))
        self.tasks[table] = asyncio.create_task(table.run())
        return table

    async def guest(self, me, token=None):
        me = Person(me, notches=20) if isinstance(me, str) else me
        table = await join(self.invitation, me, token)
        self.tasks[table] = asyncio.create_task(table.run())
        return table

    async def raw(self, **changes):
        """A client that says just what the test tells it to."""
        client = await connect(self.invitation.url, proxy=None, close_timeout=0.1)
        self.sockets.append(client)
        hello = {"type": "join", "protocol": 1, "code": self.invitation.code, "name": "Raw"}
        await client.send(json.dumps(hello | changes))
        return client

    async def drop(self, table):
        self.tasks[table].cancel()
        table.close()
        await until(lambda: self.table.seats[table.seat].status == "away")


async def hear(client, kind):
    async with asyncio.timeout(30):
        while (message := json.loads(await client.recv()))["type"] != kind:
            pass
    return message


async def finish(host, *people):
    """Everybody waits and takes, until every side has checked the dice."""
    guests = [table for table in people if table is not host]

    def is_over():
        for table in people:
            if table.prompt:
                table.answer(table.state.doubler is not None)
        return host.state.outcome and all(table.dice_checked is not None for table in guests)

    await until(is_over)
    assert all(table.dice_checked for table in guests)
    assert {write_record(table.record()) for table in guests} <= {write_record(host.record())}
