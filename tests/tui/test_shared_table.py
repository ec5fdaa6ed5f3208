import asyncio
import contextlib
import subprocess

import pytest

from redouble.agents.net.guest import join
from redouble.agents.net.host import HostTable
from redouble.agents.net.link import RemoteSeat
from redouble.agents.table.seats import Person
from redouble.tui.screens.friends.shared_table import SharedTableScreen
from support import REDOUBLE, cli, rules, until
from support.room import finish
from support.screens import running, sees, text_of


@contextlib.asynccontextmanager
async def visiting(**options):
    """Christine's screen, at a table where Alexander is asked first."""
    host = HostTable(lambda _: rules(start="16,4"), [Person("Alexander"), RemoteSeat()], **options)
    guest = await join(await host.open("127.0.0.1", 0), Person("Christine"))
    dealing = asyncio.create_task(host.run())
    try:
        async with running(lambda _: SharedTableScreen(guest, "Visiting")) as pilot:
            await until(lambda: host.prompt)
            yield host, pilot
    finally:
        dealing.cancel()
        await host.shut()


async def test_a_guest_sees_whom_the_table_waits_for_and_then_the_clock():
    async with visiting(clock=60) as (host, pilot):
        await sees(pilot, "Alexander is thinking", "Game 1.")
        assert "Game 0" not in text_of(pilot.app)
        host.answer(True)
        await sees(pilot, " s · Alexander doubles!")


async def test_a_guest_who_is_reading_the_help_is_called_back():
    async with visiting() as (host, pilot):
        await pilot.press("question_mark")
        host.answer(True)
        await until(lambda: any("waiting for you" in n.message for n in pilot.app._notifications))
        await pilot.press("escape")
        await sees(pilot, "Take or fold?")
        assert not pilot.app._notifications


async def test_a_guest_sees_the_score_and_the_summary_of_a_match(room):
    host = await room.host("guest", "never", under=rules(size=4, match=2, score="1,0", gammons=0.5))
    guest = await join(room.invitation, Person("Ada"))
    async with running(lambda _: SharedTableScreen(guest, "Visiting")) as pilot:
        await sees(pilot, "Nobody may double")
        await finish(host, guest)
        while host.match_winner is None:
            host.next_game()
            await until(lambda: guest.number == 2)
            await finish(host, guest)
        await pilot.press("enter")
        await sees(pilot, "summary", "wins the match")


@pytest.mark.parametrize(
    ("options", "last_line"),
    [("--match 2 --size 4 --games 1", "wins the match"), ("--preset bearoff --games 2", "Game 2")],
)
def test_a_host_with_no_screen_deals_whole_matches_and_new_bear_offs(options, last_line):
    command = [*REDOUBLE, *f"host guest bold --headless --port 0 --speed 100 {options}".split()]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as host:
        try:
            guest = cli("join", host.stdout.readline(), "--bot", "never")
            assert guest.status == host.wait(30) == 0 and guest.out == host.stdout.read()
        finally:
            host.kill()
    assert last_line in guest.out.splitlines()[-1]
    assert guest.err.count("The dice match") == guest.out.count("Game ")
