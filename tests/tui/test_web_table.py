"""A friend's table as a page sees it, and the server's limits. No browser is needed."""

import asyncio
import contextlib
import json
import re
import socket
import time
from types import SimpleNamespace

import psutil
import pytest
from hypothesis import given
from hypothesis import strategies as st
from websockets.asyncio.client import connect
from websockets.exceptions import ConnectionClosed

from redouble.agents.net import server
from redouble.agents.net.address import Address
from redouble.agents.net.host import MOST_CONNECTIONS, MOST_WATCHERS, HostTable
from redouble.agents.net.invitation import Invitation
from redouble.agents.net.link import RemoteSeat
from redouble.agents.platforms import allow_open_files
from redouble.agents.table.seats import Person
from redouble.game.boards import BOARDS
from redouble.game.errors import InputError
from redouble.tui.draw.palette import DARK, LIGHT
from redouble.tui.web.table_site import TableSite
from support import ROOT, SMALL_BOARDS, rules, until
from support.phones import Page
from support.room import hear

PAGE = ROOT / "tui/web/page"


def labels(view):
    return [choice["label"] for choice in (view["ask"] or {}).get("choices", ())]


async def get(invitation, path):
    """The head and the body of the answer to a request that nothing has tidied up."""
    port = int(invitation.url.rpartition(":")[2])
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    writer.write(f"GET {path} HTTP/1.1\r\nHost: here\r\nUpgrade: h2c\r\n\r\n".encode())
    head, _, body = (await reader.read()).partition(b"\r\n\r\n")
    writer.close()
    return head.decode(), body


async def test_a_page_and_a_terminal_share_a_table_and_a_third_watches(room):
    host = await room.host("guest", "guest", under=rules(start="15,5"))
    ada = Page(room.invitation)
    await ada.join("Ada")
    bo, watcher = await room.guest("Bo"), Page(room.invitation)
    assert labels(await ada.sees("Double?")) == ["Double", "Wait"]
    assert (await watcher.join("Cy"))["ask"] is None
    await watcher.answer(1, id=ada.view["ask"]["id"])
    await ada.answer(2)
    await ada.answer(1, id="1.99")
    assert not host.game.actions
    await ada.answer(1)
    await until(lambda: bo.prompt)
    bo.answer(False)
    await watcher.sees("Ada wins 1")
    (verdict,) = (await ada.sees("The tutor"))["cards"]
    assert "Too early" in verdict["title"] and "75%" in verdict["lines"][0]
    assert [player["score"] for player in ada.view["players"]] == ["+1", "-1"]
    assert "The tutor" not in json.dumps([watcher.heard, ada.heard[:-2]])


async def test_a_page_that_comes_back_has_its_seat_and_its_question(room):
    host = await room.host("guest", "never", under=rules(start="16,4"))
    ada = Page(room.invitation)
    await ada.join("Ada")
    question = (await ada.sees("Double?"))["ask"]["id"]
    ada.socket.transport.abort()
    await until(lambda: host.seats[0].status == "away")
    await ada.open()
    other_tab = Page(room.invitation, ada.token)
    await other_tab.open()
    await ada.socket.wait_closed()
    assert "another tab" in ada.socket.close_reason
    await other_tab.answer(1, id=question)
    await until(lambda: host.state.doubler == 0 or host.state.stake == 2 or host.state.outcome)
    assert host.seats[0].name == "Ada" and not host.seats[0].status


async def test_a_page_may_ask_to_be_asked_short_of_its_mark(room):
    host = await room.host("guest", "never", under=rules(size=400))
    ada = Page(room.invitation)
    await ada.join("Ada")
    await ada.sees("Ask me now")
    await ada.answer(1)
    await ada.sees("Double?")
    assert host.state.standing.chances[0] < 0.7


EVERY_BOARD = [*SMALL_BOARDS, {"size": "6", "fog": "on"}, {"board": "race", "fog": "on"}]
EVERY_BOARD.append({"board": "backgammon"})


def test_every_board_is_tried():
    assert {each.get("board", "line") for each in EVERY_BOARD} == set(BOARDS)


@pytest.mark.parametrize("options", EVERY_BOARD, ids=lambda options: " ".join(options.values()))
async def test_every_board_is_drawn_described_and_hides_what_it_should(room, options):
    under = rules(**options, doubles=None if options.get("board") == "backgammon" else 1)
    host = await room.host("guest", *["never"] * (under.players - 1), under=under)
    ada = Page(room.invitation)
    await ada.join("Ada")
    while host.state.step < 6 and not host.state.outcome:
        view = await ada.send(type="answer", id="", values=[])
        if "Wait" in labels(view):
            await ada.answer(0)
    shown = [view for view in ada.heard if view["picture"] and "is over" not in str(view["lines"])]
    assert all(view["picture"]["shapes"] and view["picture"]["description"] for view in shown)
    for view in shown:
        said = json.dumps(view | {"cards": []}, ensure_ascii=False)
        chances = set(re.findall(r"≈?\d+%", said)) - {"0%", "25%", "50%", "75%", "100%"}
        if under.fog:
            assert all(chance.startswith("≈") for chance in chances)
        elif not under.kind.shows_chances:
            assert "%" not in said
    assert shown


async def test_only_the_pages_own_files_are_given_out(room):
    await room.host("guest", "never")
    size = 0
    for path in PAGE.iterdir():
        head, body = await get(room.invitation, f"/{path.name}")
        assert " 200 " in head and "default-src 'self'" in head and body == path.read_bytes()
        assert not re.search(rb"//(?!www\.w3\.org/2000/svg)\w+\.\w", body)
        size += len(body)
    assert size < 100_000
    right, wrong = [await get(room.invitation, f"/{code}") for code in (room.invitation.code, "x")]
    assert right == wrong and b"<title>Redouble" in right[1]
    for path in "/../view.py", "/%2e%2e/view.py", "/files.py", "//etc/passwd", "/page/page.js":
        assert " 404 " in (await get(room.invitation, path))[0]
    assert "Location: ../abc" in (await get(room.invitation, "/abc/"))[0]


def test_the_page_has_the_terminals_colours():
    colours = re.findall(r"--(\w+): (#\w+)", (PAGE / "page.css").read_text())
    assert colours == [*DARK._asdict().items(), *LIGHT._asdict().items()]


@pytest.mark.parametrize("path", ["/cube/page.js", "/page.js"])
async def test_a_proxy_may_keep_its_folder_in_the_path_or_strip_it(path):
    table = HostTable(lambda _: rules(), [Person("Host"), RemoteSeat()])
    address = Address.parse(None, "0", "HTTPS://example.org/cube/")
    invitation = await table.open(*address, TableSite(table))
    _, body = await get(Invitation(f"ws://127.0.0.1:{table.server.address.port}", ""), path)
    await table.shut()
    assert body == (PAGE / "page.js").read_bytes()
    assert invitation.link == f"https://example.org/cube/{invitation.code}"
    assert Invitation.parse(invitation.link) == Invitation.parse(str(invitation)) == invitation


@pytest.mark.parametrize(
    "typed", ["example.org", "ftp://example.org", "https://a.org/?x", "http://"]
)
def test_a_public_url_must_be_one(typed):
    with pytest.raises(InputError, match="--public-url"):
        Address.parse(None, None, typed)


@pytest.mark.parametrize(
    ("interfaces", "chosen"),
    [
        ({"docker0": "172.17.0.1", "eth1": "169.254.3.3", "wlan0": "192.168.1.9"}, "192.168.1.9"),
        ({"down": "10.0.0.2", "Wi-Fi": "10.0.0.3"}, "10.0.0.3"),
        ({}, "127.0.0.1"),
    ],
)
def test_the_link_names_the_address_that_a_phone_can_reach(monkeypatch, interfaces, chosen):
    listed = {"lo": "127.0.0.1"} | interfaces
    stats = {name: SimpleNamespace(isup=name != "down") for name in listed}
    found = {n: [SimpleNamespace(family=socket.AF_INET, address=a)] for n, a in listed.items()}
    monkeypatch.setattr(psutil, "net_if_stats", lambda: stats)
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: found)
    monkeypatch.delattr(socket, "socket")
    assert Address("0.0.0.0", 80).url == f"ws://{chosen}:80"


async def test_letting_the_network_in_keeps_the_port_the_code_and_the_guests(room, monkeypatch):
    monkeypatch.setattr(server, "LOCAL_NETWORK", "localhost")  # Tests listen on nothing wider.
    host = await room.host("guest", "guest", under=rules(start="16,4"))
    ada = Page(room.invitation)
    await ada.join("Ada")
    await host.server.open_to_network()
    assert host.invitation.link == room.invitation.link.replace("127.0.0.1", "localhost")
    await Page(host.invitation).join("Bo")
    await ada.sees("Double?")


async def test_guessing_is_slow_from_many_connections_and_spares_those_who_are_in(room):
    await room.host("guest", "never")
    ada, began = Page(room.invitation), time.monotonic()
    await ada.join("Ada")
    guesses = [Page(room.invitation).open(code=f"guess{number}") for number in range(20)]
    *refusals, back = await asyncio.gather(*guesses, ada.open(code=""))
    assert all("code is wrong" in each["reason"] for each in refusals) and back["players"]
    assert time.monotonic() - began >= server.WRONG_CODE_SECONDS + 20 / server.GUESSES_A_SECOND


async def test_watchers_in_browsers_and_in_terminals_count_together(room):
    await room.host(Person("Host"), "never")
    await hear(await room.raw(), "welcome")
    pages = [Page(room.invitation) for _ in range(MOST_WATCHERS)]
    joined = await asyncio.gather(*(page.join("Eye") for page in pages[1:]))
    assert not any(view["asks_name"] for view in joined)
    assert "no room for more watchers" in (await pages[0].join("Eye"))["problem"]
    assert "no room" in (await hear(await room.raw(), "refused"))["reason"]


async def test_connections_are_limited(room):
    await room.host("guest", "never")
    pages = [Page(room.invitation) for _ in range(MOST_CONNECTIONS)]
    assert all(view["asks_name"] for view in await asyncio.gather(*(p.open() for p in pages)))
    async with connect(room.invitation.url, proxy=None) as one_more:
        assert "too many connections" in (await hear(one_more, "refused"))["reason"]


async def test_sockets_that_say_nothing_are_limited_too(room):
    host = await room.host("guest", "never")
    allow_open_files(1000)
    place = "127.0.0.1", host.server.address.port
    silent = [await asyncio.open_connection(*place) for _ in range(host.server.most_sockets + 1)]
    with contextlib.suppress(ConnectionResetError):
        assert await asyncio.wait_for(silent[-1][0].read(), 5) == b""
    reader, writer = silent[-2]
    writer.write(b"GET / HTTP/1.1\r\nHost: here\r\n\r\n")
    assert b" 200 " in await reader.readline()
    for _, writer in silent:
        writer.close()


async def test_a_page_that_floods_waits_and_another_from_the_same_address_does_not(room):
    await room.host("guest", "guest")
    flood, began = Page(room.invitation), time.monotonic()
    await flood.join("Flood")
    for _ in range(2000):
        await flood.socket.send(json.dumps({"type": "answer", "id": "", "values": []}))
    await Page(room.invitation).join("Ada")
    heard = (await flood.sees("Ada"))["heard"]
    assert heard <= 2 + 50 * (time.monotonic() - began) < 2000
    flood.socket.transport.abort()


@pytest.mark.parametrize(("length", "is_seated"), [(0, False), (24, True), (25, False)])
async def test_a_name_has_1_to_24_characters(room, length, is_seated):
    await room.host("guest", "never")
    view = await Page(room.invitation).join("李" * length)
    assert view["asks_name"] != is_seated and ("1 to 24" in view["problem"]) != is_seated


async def test_a_message_has_at_most_4096_bytes(room):
    await room.host("guest", "guest")
    ada, message = Page(room.invitation), json.dumps({"type": "name", "name": "Ada"})
    await ada.open()
    await ada.socket.send(message.ljust(4096))
    await ada.sees("Waiting")
    with pytest.raises(ConnectionClosed, match="too big"):
        await ada.socket.send(message.ljust(4097))
        await ada.sees("never said")


anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=30),
    lambda inner: st.lists(inner, max_size=3),
    max_leaves=4,
)
page_messages = st.fixed_dictionaries(
    {"type": st.sampled_from(["name", "answer", "hello", "join", "view"]) | anything},
    optional={"id": st.sampled_from(["1.0", "stop"]) | anything}
    | dict.fromkeys(["name", "values", "code", "token"], anything),
)


async def test_whatever_a_page_sends_is_heard_or_refused(room):
    host, drawn = await room.host("guest", "guest"), []
    given(page_messages)(lambda message: drawn.append(message))()
    ada = Page(room.invitation)
    await ada.join("Ada")
    for message in drawn:
        if (await ada.send(**message))["type"] == "refused":
            await ada.open()
    assert [seat.name for seat in host.seats] == ["Ada", "guest"] and not host.game.actions
