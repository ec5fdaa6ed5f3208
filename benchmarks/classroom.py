"""A whole lesson for 300 students on loopback, beside a bare broadcast of a message as large.

The teacher is the real program in a pseudo-terminal. Each time runs from the teacher's key until
a student has the new view. The students share this process, so they also wait for each other.
"""

import asyncio
import csv
import json
import os
import pty
import random
import re
import secrets
import sys
import tempfile
import time
from contextlib import ExitStack
from importlib.resources import files
from pathlib import Path
from statistics import median, quantiles

import psutil
from websockets.asyncio.client import connect

from redouble.agents.classroom.lesson import ASKING, Phase, standard_lesson, steps_of
from redouble.agents.net.invitation import Invitation

STUDENTS = 300
ARRIVING_SECONDS, READING_SECONDS = 15, 1
BARE = """
import asyncio
from websockets.asyncio.server import broadcast, serve

async def main():
    async with serve(lambda c: c.wait_closed(), "127.0.0.1", 0, compression=None) as server:
        print(server.sockets[0].getsockname()[1], flush=True)
        while size := await asyncio.to_thread(input):
            broadcast(server.connections, "x" * int(size))

asyncio.run(main())
"""


async def next_view(socket):
    """When it came, and its text."""
    while (text := await socket.recv()) == '{"type":"beat"}':
        pass
    return time.perf_counter(), text


async def arrive(invitation, name):
    socket = await connect(invitation.url, proxy=None)
    hello = {"type": "hello", "code": invitation.code, "token": secrets.token_hex(16)}
    for message in hello, {"type": "name", "name": name}:
        await socket.send(json.dumps(message))
        await next_view(socket)
    return socket


async def answer(socket, ask):
    """Returns the cell that the CSV should have."""
    if ask["choices"]:
        choice = random.choice(ask["choices"])
        values, cell = [choice["value"]], choice["label"].lower()
    else:
        values = [random.randrange(s["least"], s["most"] + 1, s["step"]) for s in ask["sliders"]]
        cell = " and ".join(f"{value}%" for value in values)
    await socket.send(json.dumps({"type": "answer", "id": ask["id"], "values": values}))
    await next_view(socket)
    return cell


def cpu_seconds(process):
    return sum(psutil.Process(process.pid).cpu_times()[:2])


async def watch_memory(pid, samples):
    host = psutil.Process(pid)
    while True:
        family = [host, *host.children(recursive=True)]
        samples.append([each.memory_info().rss / 1e6 for each in family])
        await asyncio.sleep(0.2)


async def lesson(folder, cleanup):
    keyboard, terminal = pty.openpty()
    screen, memory, out = bytearray(), [], folder / "answers.csv"
    asyncio.get_running_loop().add_reader(keyboard, lambda: screen.extend(os.read(keyboard, 65536)))
    teacher = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "redouble", "class", "--port", "0", "--out", out),
        **dict.fromkeys(("stdin", "stdout", "stderr"), terminal),
        env=os.environ | {"REDOUBLE_HOME": str(folder), "COLUMNS": "120", "LINES": "40"},
    )
    cleanup.callback(lambda: teacher.returncode is None and teacher.kill())
    watching = asyncio.create_task(watch_memory(teacher.pid, memory))
    while not (link := re.search(rb"http://[\d.:]+/\w+", screen)):
        await asyncio.sleep(0.1)
    invitation = Invitation.parse(link[0].decode())
    sockets = await asyncio.gather(*(arrive(invitation, f"S{n}") for n in range(STUDENTS)))
    await asyncio.sleep(ARRIVING_SECONDS)
    delays, work, standings, sizes, sent = [], [], [], [], []
    for _, phase in steps_of(standard_lesson())[1:]:
        arrivals = asyncio.gather(*map(next_view, sockets))
        await asyncio.sleep(READING_SECONDS)
        used, began = cpu_seconds(teacher), time.perf_counter()
        os.write(keyboard, b" ")
        times, views = zip(*await arrivals, strict=True)
        assert min(times) > began
        work.append(cpu_seconds(teacher) - used)
        delays += [each - began for each in times]
        sizes.append(len(views[0]))
        if phase == Phase.STANDINGS:
            assert all("Place " in view for view in views)
            standings.append(max(times) - began)
        if phase in ASKING:
            ask = json.loads(views[0])["ask"]
            sent.append(await asyncio.gather(*(answer(socket, ask) for socket in sockets)))
    watching.cancel()
    os.write(keyboard, b"\x03")
    await teacher.wait()
    with out.open(encoding="utf-8-sig") as file:
        rows = {row["name"]: row for row in csv.DictReader(file)}
    columns = [name for name in rows["S0"] if re.fullmatch(r"guess|(vote|round) \d", name)]
    kept = sum(
        rows[f"S{n}"][column] == cell
        for column, cells in zip(columns, sent, strict=True)
        for n, cell in enumerate(cells)
    )
    print(f"{kept:,} of {len(sent) * STUDENTS:,} answers are in the CSV")
    print(f"the slowest round's standings reached everybody in {1000 * max(standings):.0f} ms")
    usual, most = 1000 * median(work), 1000 * max(work)
    print(f"a step took {usual:.0f} ms of the host's CPU time, and at most {most:.0f} ms")
    own, family = max(each[0] for each in memory), max(map(sum, memory))
    print(f"the host took at most {own:.0f} MB, and {family:.0f} MB with its engine")
    return delays, sizes


async def bare(sizes):
    pipes = dict.fromkeys(("stdin", "stdout"), asyncio.subprocess.PIPE)
    server = await asyncio.create_subprocess_exec(sys.executable, "-c", BARE, **pipes)
    url = f"ws://127.0.0.1:{int(await server.stdout.readline())}"
    sockets, delays = [await connect(url, proxy=None) for _ in range(STUDENTS)], []
    for size in sizes:
        arrivals = asyncio.gather(*map(next_view, sockets))
        await asyncio.sleep(0.2)
        began = time.perf_counter()
        server.stdin.write(b"%d\n" % size)
        delays += [when - began for when, _ in await arrivals]
    await server.communicate(b"\n")
    return delays


async def main():
    with tempfile.TemporaryDirectory() as folder, ExitStack() as cleanup:
        ours, sizes = await asyncio.wait_for(lesson(Path(folder), cleanup), 150)
    worst = {}
    for name, delays in ("a step", ours), ("a bare broadcast", await bare(sizes)):
        worst[name] = quantiles(delays, n=100)[-1]
        middle, late = 1000 * median(delays), 1000 * worst[name]
        print(f"{name}: {middle:.0f} ms at the median, {late:.0f} ms at the 99th percentile")
    print(f"ratio at the 99th percentile: {worst['a step'] / worst['a bare broadcast']:.1f}")
    page = sum(len(each.read_bytes()) for each in (files("redouble.tui.web") / "page").iterdir())
    print(f"the page is {page / 1000:.0f} kB, and the largest view {max(sizes) / 1000:.0f} kB")


if __name__ == "__main__":
    asyncio.run(main())
