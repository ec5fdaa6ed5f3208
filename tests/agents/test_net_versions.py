"""Shared tables behind a proxy, with new rules, and with the other side on an earlier release."""

import asyncio
import contextlib
import json
import socket

import pytest
from websockets.asyncio.client import connect
from websockets.asyncio.server import serve
from websockets.exceptions import ConnectionClosed

from redouble.agents.entrant import Entrant
from redouble.agents.net import guest, host
from redouble.agents.net.fair_dice import SecretDice
from redouble.agents.net.guest import HostLeft, join
from redouble.agents.net.invitation import Invitation
from redouble.agents.net.link import RemoteSeat
from redouble.agents.table.pace import SPEEDS
from redouble.agents.table.seats import BotSeat, Person
from redouble.game import InputError
from redouble.game.record import VERSION
from support import RELEASE_1, RELEASE_2, keeps, rules, until
from support.room import finish, hear

# Each is one whole game between a host and a guest of a release, with what it paid.
GAMES = {
    "0.1": (RELEASE_1 / "table.jsonl", (-2, 2)),
    "0.2 match": (RELEASE_2 / "table-match.jsonl", (2, -2)),
    "0.2 bear-off": (RELEASE_2 / "table-bearoff.jsonl", (4, -4)),
}


def said_in(game):
    return list(map(json.loads, GAMES[game][0].read_text().splitlines()))


def knowing_as_much(message):
    """Each end says which rules it knows, and a later release knows more."""
    return message | {"knows": max(VERSION, message["knows"])} if "knows" in message else message


def place_of(server, code="abc"):
    return Invitation(f"ws://127.0.0.1:{server.sockets[0].getsockname()[1]}", code)


async def test_a_guest_comes_back_after_a_proxy_reloads(room):
    table, clients = await room.host("guest", "never"), []
    behind = room.invitation

    async def pump(source, target):
        async for message in source:
            await target.send(message)

    async def relay(client):
        clients.append(client)
        async with connect(behind.url, proxy=None) as upstream:
            down = asyncio.create_task(pump(upstream, client))
            with contextlib.suppress(ConnectionClosed):
                await pump(client, upstream)
            down.cancel()

    async with serve(relay, "127.0.0.1", 0) as proxy:
        room.invitation = place_of(proxy, behind.code)
        ada = await room.guest("Ada")
        await until(lambda: ada.prompt)
        await clients[0].close(1001, "reloading")
        await until(lambda: len(clients) == 2)
        await finish(table, ada)
        assert ada.seat == 0


@pytest.mark.parametrize("game", GAMES)
async def test_a_guest_plays_with_a_host_of_a_release(monkeypatch, game):
    monkeypatch.setattr(guest, "DOUBT_SECONDS", 0.5)
    said, heard = said_in(game), []

    async def recorded_host(client):
        for line in said:
            if line["from"] == "host":
                await client.send(json.dumps(line["message"]))
            else:
                heard.append(json.loads(await client.recv()))
        if game != "0.1":
            await client.close(1001, "The host has left.")
        server.close()
        await client.wait_closed()

    async with serve(recorded_host, "127.0.0.1", 0) as server:
        invitation = place_of(server, said[0]["message"]["code"])
        table = await join(invitation, BotSeat(Entrant("theory")))
        with pytest.raises(HostLeft):
            await table.run()
    keeps(heard, [knowing_as_much(line["message"]) for line in said if line["from"] == "guest"])
    assert table.dice_checked and table.state.payoffs == GAMES[game][1]


@pytest.mark.parametrize("game", GAMES)
async def test_a_host_tells_a_guest_of_a_release_what_it_expects(room, monkeypatch, game):
    said = said_in(game)
    secret = bytes.fromhex(said[-1]["message"]["secret"])
    monkeypatch.setattr(host, "SecretDice", lambda: SecretDice(secret))
    under = rules(**said[1]["message"]["rules"])
    table = await room.host("guest", "threshold:offer=0.6,take=0", under=under)
    client = await room.raw(**said[0]["message"] | {"code": room.invitation.code})
    for line in said[1:]:
        if line["from"] == "guest":
            await client.send(json.dumps(line["message"]))
            continue
        sent, expected = json.loads(await client.recv()), line["message"]
        if "token" in expected:
            expected = expected | {"token": table.guests[0].token}
        keeps(sent, knowing_as_much(expected))
        assert sent.get("rules") == expected.get("rules")
    await table.shut()
    await client.wait_closed()
    assert client.close_code == 1001
    assert set(SPEEDS) <= {1, 2, 3, 5, 8, 15, 30, 100}  # Such a guest leaves at any other.


NEW_RULES = [{"match": 3}, {"gammons": "28%"}, {"board": "bearoff", "start": "432,52"}]


@pytest.mark.parametrize("options", NEW_RULES)
async def test_a_guest_of_the_release_is_told_to_upgrade_and_a_new_one_plays(room, options):
    small = {} if "board" in options else {"size": 4}
    table = await room.host("guest", "bold", under=rules(**options, **small))
    assert "Upgrade Redouble" in (await hear(await room.raw(), "refused"))["reason"]
    ada = await room.guest("Ada")
    await finish(table, ada)
    assert ada.seat == 0 and ada.rules == table.rules


async def test_a_guest_who_meets_the_rules_of_a_later_release_is_told_to_upgrade():
    async def later_host(client):
        welcome = said_in("0.1")[1]["message"] | {"rules": {"beavers": "on"}, "knows": VERSION + 1}
        await client.send(json.dumps(welcome))
        await client.wait_closed()

    async with serve(later_host, "127.0.0.1", 0) as server:
        with pytest.raises(InputError, match="Upgrade Redouble"):
            await join(place_of(server), Person("Ada"))


@pytest.mark.skipif(not socket.has_dualstack_ipv6(), reason="This machine has no IPv6.")
async def test_listening_on_every_ipv6_address_admits_ipv4_too(monkeypatch):
    only_ipv6 = []

    def look_but_never_listen(listener, address):
        only_ipv6.append(listener.getsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY))
        raise OSError(13, "Stopped by the test")

    monkeypatch.setattr(socket.socket, "bind", look_but_never_listen)
    with pytest.raises(InputError, match="Cannot listen"):
        await host.HostTable(lambda _: rules(), [RemoteSeat()] * 2).open("::", 0)
    assert only_ipv6 == [0]
