"""Milliseconds from a guest's decision until all 32 tables have it, beside a bare broadcast.

Everything shares one process and one event loop, so this is the sum of everybody's work. It ends
where each screen is told to redraw: `keys.py` measures the drawing.
"""

import asyncio
import time
from statistics import median, quantiles

from websockets.asyncio.client import connect
from websockets.asyncio.server import broadcast, serve

from redouble.agents.net.guest import join
from redouble.agents.net.host import HostTable
from redouble.agents.net.link import RemoteSeat
from redouble.agents.table.seats import Person
from redouble.agents.table.table import Watcher
from redouble.game import Rules

WATCHERS, ROUNDS = 30, 300


class Clock(Watcher):
    def __init__(self, table):
        self.heard = []
        table.watchers.append(self)

    def played(self, action, events):
        self.heard.append(time.perf_counter())


class AlwaysAsked(Person):
    async def decide(self, table):
        return await table.ask(is_due=True)


async def ours():
    host = HostTable(lambda _: Rules(size=400), [RemoteSeat(), RemoteSeat()])
    host.pace.speed = 100
    invitation = await host.open("127.0.0.1", 0)
    guests = [await join(invitation, AlwaysAsked(f"P{n}")) for n in range(2 + WATCHERS)]
    clocks = [Clock(table) for table in (host, *guests)]
    tasks, delays = [asyncio.create_task(table.run()) for table in (host, *guests)], []
    while len(delays) < ROUNDS:
        await asyncio.sleep(0.02)
        if asked := next((guest for guest in guests if guest.prompt), None):
            index, began = len(host.game.actions), time.perf_counter()
            asked.answer(False)
            while not all(len(clock.heard) > index for clock in clocks):
                await asyncio.sleep(0.005)
            delays.append(max(clock.heard[index] for clock in clocks) - began)
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)
    await host.shut()
    return delays


async def bare():
    async def echo(client):
        async for message in client:
            broadcast(server.connections, message)

    async with serve(echo, "127.0.0.1", 0, compression=None) as server:
        url = f"ws://127.0.0.1:{server.sockets[0].getsockname()[1]}"
        clients, delays = [await connect(url, proxy=None) for _ in range(2 + WATCHERS)], []
        for _ in range(ROUNDS):
            await asyncio.sleep(0.02)
            began = time.perf_counter()
            await clients[0].send("a decision")
            await asyncio.gather(*(client.recv() for client in clients))
            delays.append(time.perf_counter() - began)
    return delays


if __name__ == "__main__":
    theirs, mine = asyncio.run(bare()), asyncio.run(ours())
    print(
        f"bare {1000 * median(theirs):.1f} ms; ours {1000 * median(mine):.1f} ms "
        f"({1000 * quantiles(mine, n=100)[-1]:.1f} at the 99th percentile): "
        f"{median(mine) / median(theirs):.1f}x"
    )
