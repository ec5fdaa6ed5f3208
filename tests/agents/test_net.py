"""Shared tables, over real loopback sockets."""

import contextlib
import json
import socket

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from websockets.asyncio.server import serve
from websockets.exceptions import ConnectionClosed

from redouble.agents.entrant import Entrant
from redouble.agents.net import messages
from redouble.agents.net.fair_dice import SecretDice, walk_matches
from redouble.agents.net.guest import HostLeft, join
from redouble.agents.net.host import MOST_WATCHERS, HostTable
from redouble.agents.net.invitation import Invitation
from redouble.agents.net.link import RemoteSeat
from redouble.agents.table.seats import BotSeat, Person
from redouble.game import InputError, Replied
from support import random_game, rules, until
from support.room import finish, hear


async def test_every_sides_record_of_a_three_player_game_is_identical(room):
    host = await room.host(
        Person("Host"), "guest", "guest", under=rules(board="triangle", size=6, reply="each")
    )
    ada, bot = await room.guest("[b]Ada\x1b"), await room.guest(BotSeat(Entrant("bold")))
    late = await room.guest("Late")
    await finish(host, host, ada, bot, late)
    assert [seat.name for seat in late.seats] == ["Host", "[b]Ada", "bold"] and late.seat is None
    host.next_game()
    await until(lambda: ada.number == bot.number == late.number == 2)
    await finish(host, host, ada, bot, late)
    assert ada.scores == host.scores


@pytest.mark.parametrize("phase", ["waiting", "offer", "reply", "over"])
async def test_a_guest_who_drops_gets_the_same_seat_and_decision_back(room, phase):
    host = await room.host(
        "guest", "guest", "guest", under=rules(board="triangle", size=6, reply="all")
    )
    ada, bo = await room.guest("Ada"), await room.guest("Bo")
    others = [ada] if phase == "waiting" else [ada, await room.guest("Cy")]
    if phase in ("offer", "reply"):
        await until(lambda: ada.prompt)
        ada.answer(phase == "reply")
        await until(lambda: bo.prompt)
    elif phase == "over":
        await finish(host, bo, *others)
    await room.drop(bo)
    await until(lambda: ada.seats[1].status == "away")
    stranger = await room.guest("Bo", token="0" * 64)
    assert stranger.seat == (2 if phase == "waiting" else None)
    back = await room.guest("Bo", token=bo.token)
    assert back.seat == 1
    if phase in ("offer", "reply"):
        await until(lambda: back.prompt)
        assert back.state == host.state
    await finish(host, back, stranger, *others)


async def test_a_broken_connection_mends_itself(room):
    host = await room.host("guest", "never")
    ada = await room.guest("Ada")
    await until(lambda: ada.prompt)
    host.guests[0].link.socket.transport.abort()
    await until(lambda: not ada.prompt)
    await finish(host, ada)


async def test_a_second_copy_with_the_same_token_does_not_take_a_live_seat(room):
    await room.host("guest", "never")
    ada = await room.guest("Ada")
    assert (await room.guest("Ada", token=ada.token)).seat is None


async def test_the_host_can_hand_an_absent_guests_seat_to_a_bot(room):
    host = await room.host("guest", "never")
    ada = await room.guest("Ada")
    await until(lambda: ada.prompt)
    await room.drop(ada)
    host.hand_to_bot()
    await until(lambda: host.state.outcome)
    assert 0 in host.record().aided


async def test_the_clock_folds_for_a_guest_who_does_not_answer(room):
    host = await room.host("threshold:offer=0", "guest", clock=0.2)
    await room.guest("Ada")
    await until(lambda: host.state.outcome)
    assert Replied(1, took=False) in host.game.history


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"code": "wrong"}, "code is wrong"),
        ({"protocol": 2}, "version 1"),
        ({"name": "x" * 25}, "1 to 24 characters"),
        ({"name": 7}, "name is missing or wrong"),
        ({"type": "answer"}, "unknown type"),
    ],
)
async def test_a_bad_join_is_refused_and_takes_no_seat(room, changes, reason):
    host = await room.host("guest", "never")
    assert reason in (await hear(await room.raw(**changes), "refused"))["reason"]
    assert host.guests[0].status == "open"


async def test_bad_messages_are_refused_and_the_game_goes_on(room):
    host = await room.host("guest", "never")
    player, watcher = await room.raw(), await room.raw()
    asked = await hear(player, "offer")
    assert asked["view"]["chance"] == 0.5
    good = {"type": "answer", "id": asked["id"], "answer": False}
    await watcher.send(json.dumps(good))
    assert "out of turn" in (await hear(watcher, "refused"))["reason"]
    for bad in [
        "{",
        b"\xff",
        "[" * 2000,
        json.dumps(good | {"answer": 2}),
        json.dumps(good | {"id": 99}),
    ]:
        await player.send(bad)
        await hear(player, "refused")
    assert not host.game.actions
    await player.send(json.dumps(good))
    await player.send(json.dumps(good))
    assert "repeated" in (await hear(player, "refused"))["reason"]
    await until(lambda: host.state.step == 1)


@pytest.mark.parametrize(("flood", "code"), [(["x" * 5000], 1009), (["{}"] * 30, messages.REFUSED)])
async def test_an_oversized_message_or_a_flood_is_dropped_and_the_others_play_on(room, flood, code):
    host = await room.host("guest", "never")
    ada, pest = await room.guest("Ada"), await room.raw()
    with pytest.raises(ConnectionClosed) as closed:
        for text in flood:
            await pest.send(text)
        await hear(pest, "nothing")
    assert closed.value.rcvd.code == code
    await finish(host, ada)


async def test_a_client_that_stops_reading_is_dropped(room):
    host = await room.host("guest", "guest")
    deaf = await room.raw()
    await hear(deaf, "welcome")
    deaf.transport.pause_reading()

    def is_dropped():
        for _ in range(200):
            host.tell("x" * 400)
        return host.guests[0].status == "away"

    await until(is_dropped)
    assert (await room.guest("Ada")).seat == 1


async def test_watchers_are_limited(room):
    await room.host("never", "never")
    for _ in range(MOST_WATCHERS):
        await hear(await room.raw(), "welcome")
    with pytest.raises(InputError, match="no room"):
        await room.guest("One too many")


async def test_a_host_that_leaves_and_a_closed_port_get_plain_messages(room):
    host = await room.host("guest", "never")
    ada = await room.guest("Ada")
    await host.shut()
    with pytest.raises(HostLeft):
        await room.tasks[ada]
    with pytest.raises(InputError, match="nothing is listening"):
        await room.guest("Ada")


async def test_a_port_in_use_is_named():
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(InputError, match="--port 0"),
    ):
        await HostTable(lambda _: rules(), [RemoteSeat()] * 2).open(*taken.getsockname())


async def test_dice_that_do_not_match_the_commitment_are_caught(room):
    host = await room.host("never", "never", under=rules(size=14))
    await until(lambda: host.state.outcome)
    other = SecretDice()
    assert walk_matches(host.game, host.dice.commitment, host.dice.secret)
    assert not walk_matches(host.game, other.commitment, host.dice.secret)
    assert not walk_matches(random_game(rules(), 1, eagerness=0), other.commitment, other.secret)


WELCOME = {"type": "welcome", "protocol": 1, "seat": 0, "rules": {}, "hints": False}


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ([WELCOME | {"rules": {"size": "1e9"}}], "at most 2,000"),
        ([WELCOME | {"seat": 3}], "seat that does not exist"),
        ([WELCOME | {"protocol": 9}], "version 1"),
        (
            [WELCOME, {"type": "actions", "actions": [{"seat": 1, "choice": "take"}]}],
            "broke the rules",
        ),
        ([WELCOME, {"type": "table", "players": [], "speed": 3}], "do not fit"),
    ],
)
async def test_a_guest_checks_what_the_host_sends(script, message):
    async def pretend(client):
        with contextlib.suppress(ConnectionClosed):
            for line in script:
                await client.send(json.dumps(line))
            await client.wait_closed()

    async with serve(pretend, "127.0.0.1", 0) as server:
        invitation = Invitation.parse(f"127.0.0.1:{server.sockets[0].getsockname()[1]}/abc")
        with pytest.raises(InputError, match=message):
            await (await join(invitation, Person("Ada"))).run()


anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["move", "seat", "name"]), inner)
    ),
    max_leaves=5,
)
KNOWN = messages.FROM_GUEST | messages.FROM_HOST
shaped = st.sampled_from(list(KNOWN)).flatmap(
    lambda kind: st.fixed_dictionaries(
        {"type": st.just(kind), "protocol": st.just(1)},
        optional=dict.fromkeys(KNOWN[kind], anything),
    )
)


@settings(max_examples=300)
@given(st.binary() | st.text() | (anything | shaped).map(json.dumps))
def test_the_parser_gives_a_checked_message_or_a_refusal(data):
    try:
        message = messages.read(data, KNOWN)
    except InputError as error:
        assert str(error).isprintable() or not str(error).isascii()
    else:
        assert message["type"] in KNOWN
        assert message["type"] != "answer" or 0 <= message["answer"] <= 1
