import asyncio
import contextlib

from redouble.agents.net.guest import join
from redouble.agents.net.host import HostTable
from redouble.agents.net.link import RemoteSeat
from redouble.agents.table.seats import Person
from redouble.tui.screens.friends.shared_table import SharedTableScreen
from support import rules, until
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
