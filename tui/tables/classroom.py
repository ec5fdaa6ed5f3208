"""A class for this program's user: resumed or begun, served to phones, and saved as it goes."""

import asyncio
from pathlib import Path
from typing import Self

from ...agents.classroom.answer_sheet import write_answers
from ...agents.classroom.classroom import MOST_STUDENTS, Classroom
from ...agents.classroom.lesson import Phase, daily_lesson, standard_lesson
from ...agents.classroom.live import LiveClass
from ...agents.daily.attempt import LocalDay
from ...agents.net.address import Address
from ...agents.net.messages import FAREWELL
from ...agents.net.server import Server
from ...agents.platforms import allow_open_files
from ...game.errors import InputError
from ..store.database import home
from ..web.class_site import ClassSite

MOST_CONNECTIONS = MOST_STUDENTS + 100
_OTHER_FILES = 100
_SHEET_SECONDS = 1


class HostedClass:
    def __init__(self, room: Classroom, out: Path | None) -> None:
        self.room, self.live = room, LiveClass(room)
        self.site = ClassSite(self.live)
        self.server = Server(room.code, MOST_CONNECTIONS, self.site)
        self.out = out or room.journal.path.with_suffix(".csv")
        self.has_sheet = False
        self._sheet_problem = ""
        self._tasks: list[asyncio.Task[None]] = []

    @classmethod
    async def open(
        cls, address: Address, out: Path | None, *, is_daily: bool = False, is_new: bool = False
    ) -> Self:
        """The same arguments resume a class that was not finished, at the same link."""
        folder, out = home() / "classes", out and out.resolve()
        command = address._asdict() | {"out": out and str(out), "daily": is_daily}
        room = None if is_new else Classroom.unfinished(folder, command)
        if room is None:
            _check_unused(out)
            lesson = daily_lesson(LocalDay.now().day) if is_daily else standard_lesson()
            room = Classroom.begin(folder, lesson, command)
        hosted = cls(room, out)
        await hosted._serve(address)
        return hosted

    async def _serve(self, asked: Address) -> None:
        allow_open_files(self.server.most_sockets + _OTHER_FILES)
        settled = self.room.settings.get("address")
        try:
            await self.server.open(Address(*settled) if settled else asked)
        except InputError as error:
            resuming = " A saved class needs that port, and may be open. --new starts another."
            raise InputError(f"{error}{resuming if settled else ''}") from None
        self.room.remember(address=self.server.address)
        self._tasks = [asyncio.create_task(job) for job in (self.live.run(), self._keep_sheet())]

    async def open_to_network(self) -> None:
        await self.server.open_to_network()
        self.room.remember(address=self.server.address)

    @property
    def problem(self) -> str:
        """Why something is not being saved."""
        return self.room.journal.problem or self._sheet_problem

    @property
    def is_finished(self) -> bool:
        return self.room.step.phase == Phase.END

    async def _keep_sheet(self) -> None:
        written = None
        while True:
            await asyncio.sleep(_SHEET_SECONDS)
            state = self.room.changes, self.live.is_prepared
            if state != written or self._sheet_problem:
                written = state
                self._write_sheet()

    def _write_sheet(self) -> None:
        if not (self.room.students or self.room.removed):
            return
        try:
            write_answers(self.live, self.out)
        except OSError as error:
            self._sheet_problem = f"Cannot write {self.out}: {error.strerror}."
        else:
            self.has_sheet, self._sheet_problem = True, ""
        self.live.on_change()

    async def shut(self) -> None:
        """If the class is not finished, the phones keep trying until it is resumed."""
        for task in self._tasks:
            task.cancel()
        await self.site.finish()
        await self.server.shut(FAREWELL if self.is_finished else "The class is paused.")
        self.live.stop()
        self._write_sheet()
        if self.is_finished and self.live.is_prepared and not self.problem:
            self.room.remember(is_finished=True)


def _check_unused(out: Path | None) -> None:
    if out and not out.parent.is_dir():
        raise InputError(f"Cannot write {out}: no such folder.")
    if out and out.exists() and (not out.is_file() or out.stat().st_size):
        raise InputError(f"{out} is there already, and a new class would replace it. Name another.")
