"""A bot as somebody named it: a built-in one, a Python file, or a command."""

import re
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

from ..game.errors import InputError
from ..game.parse import printable, quoted
from .bots import built_in
from .external.pipe import python_command
from .external.process import ProcessBot
from .interface import Agent

TIME_LIMIT = 1.0
"""Seconds for one decision."""
_FILE = re.compile(r"(?P<path>.+\.py)(:(?P<cls>\w+))?", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class Entrant:
    name: str
    """As typed."""
    file: Path | None = None
    class_name: str | None = None
    command: tuple[str, ...] = ()

    @classmethod
    def parse(cls, typed: str) -> "Entrant":
        """Check what can be checked without running anything."""
        if typed[:5].lower() == "exec:":
            return cls(typed, command=_split(typed[5:]))
        if match := _FILE.fullmatch(typed.strip()):
            file = Path(match["path"]).expanduser()
            if not is_file(file):
                raise InputError(f"There is no bot file {quoted(match['path'])}. Check the path.")
            return cls(typed, file.resolve(), match["cls"])
        try:
            built_in(typed)
        except InputError:
            _refuse_file(typed)
            raise
        return cls(typed)

    @staticmethod
    def names_built_in(typed: str) -> bool:
        try:
            built_in(typed)
        except InputError:
            return False
        return True

    @property
    def full_name(self) -> str:
        """A name that finds the same file from any folder."""
        return ":".join(filter(None, [str(self.file), self.class_name])) if self.file else self.name

    @property
    def is_built_in(self) -> bool:
        return self.file is None and not self.command

    def open(self, time_limit: float = TIME_LIMIT, log: Path | None = None) -> Agent:
        """The bot, with any user's code in a process of its own. What that prints goes to `log`."""
        if self.is_built_in:
            return built_in(self.name)
        serve = python_command("redouble.agents.external.serve")
        command = self.command or (*serve, str(self.file), self.class_name or "", str(time_limit))
        return ProcessBot(self.name, command, time_limit, log)


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False


def _refuse_file(typed: str) -> None:
    if is_file(Path(f"{typed}.py")):
        raise InputError(f"Unknown bot {quoted(typed)}. Did you mean {printable(typed)}.py?")
    if is_file(Path(typed)):
        raise InputError(
            f"{quoted(typed)} is not a Python file. For another language, give its whole command "
            'in quotes, as in "exec:node mine.js".'
        )


def _split(command: str) -> tuple[str, ...]:
    """No shell runs the command, so nothing in it is expanded."""
    try:
        words = shlex.split(command.replace("\\", "\\\\") if sys.platform == "win32" else command)
    except ValueError as error:
        raise InputError(f"Cannot read the command {quoted(command)}: {error}.") from None
    if not words:
        raise InputError("exec: needs a command, as in 'exec:node mine.js'.")
    return tuple(words)
