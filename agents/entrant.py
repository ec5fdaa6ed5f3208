"""A bot as somebody named it: a built-in one, a Python file or object, or a command."""

import re
import shlex
import shutil
from dataclasses import dataclass, field
from pathlib import Path

from ..game import parse
from ..game.errors import InputError
from ..game.parse import printable, quoted
from .bots import built_in
from .external.code import Code, quoted_paths, source_of
from .external.pipe import python_command
from .external.process import ProcessBot, Program
from .interface import Agent
from .platforms import is_windows

TIME_LIMIT = 1.0
"""Seconds for one decision."""
MAIN_FILE = "bot.py"
"""A folder with this file is a bot, and runs in that folder."""
_FILE = re.compile(r"(?P<path>.+\.py)(:(?P<cls>\w+))?", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class HandIn:
    """Whose work an entry is, if it came from a class's folder, zip or poll."""

    student: str
    id: str = ""
    """The student's number on the course's platform."""
    file: str = ""
    """The file that was taken, by its place in the download."""
    note: str = ""


@dataclass(frozen=True)
class Skipped:
    """An entry that did not play."""

    bot: str
    reason: str
    hand_in: HandIn | None = field(default=None, compare=False)
    stops_the_run: bool = field(default=True, compare=False)
    """Without `--skip-broken`. False for an item that holds no bot at all, such as an essay."""

    @property
    def cause(self) -> str:
        """The reason, without the bot's name."""
        return self.reason.removeprefix(f"The bot {printable(self.bot)} cannot start: ")

    def __str__(self) -> str:
        return f"{printable(self.bot)}: {self.cause}"


@dataclass(frozen=True)
class Entrant:
    name: str
    """As typed."""
    file: Path | None = None
    class_name: str | None = None
    command: tuple[str, ...] = ()
    folder: Path | None = None
    """A folder that is all its own."""
    sent: Code | None = None
    """An object from the caller's own program."""
    label: str = ""
    """What the arena calls it, if not by its name."""
    hand_in: HandIn | None = None
    modules_in: tuple[Path, ...] = ()
    """Where it finds its own modules, if its file is a copy, as that of a notebook is."""
    reads_beside: bool = False
    """It names a file that is beside it, and not in the current folder, so it runs there."""

    @classmethod
    def of_file(cls, name: str, file: Path, class_name: str | None = None) -> "Entrant":
        named = quoted_paths(source_of(file := file.resolve()))
        reads_beside = any(
            is_file(file.parent / each) and not is_file(Path(each)) for each in named
        )
        return cls(name, file, class_name, reads_beside=reads_beside)

    @classmethod
    def parse(cls, typed: str) -> "Entrant":
        """The entrant that a name means, checked as far as can be without running anything."""
        if typed[:5].lower() == "exec:":
            return cls(typed, command=_split(typed[5:]))
        if match := _FILE.fullmatch(typed.strip()):
            file = parse.path(match["path"])
            if not is_file(file):
                raise InputError(f"There is no bot file {quoted(match['path'])}. Check the path.")
            return cls.of_file(typed, file, match["cls"])
        try:
            built_in(typed)
        except InputError:
            if typed.strip() and is_file(main := parse.path(typed) / MAIN_FILE):
                return cls(typed, main.resolve(), folder=main.parent.resolve())
            _refuse_path(typed)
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
        if self.file is None:
            return self.name
        path = self.folder if self.folder and self.file.name == MAIN_FILE else self.file
        return ":".join(filter(None, [str(path), self.class_name]))

    @property
    def working_folder(self) -> Path | None:
        """Where it runs, if not in the current folder."""
        return self.folder or (self.file.parent if self.file and self.reads_beside else None)

    @property
    def code(self) -> Code | None:
        """Where the code is, for a user's bot in Python."""
        if self.file is None:
            return self.sent
        homes = (self.file.parent, *self.modules_in)
        return Code(str(self.file), self.class_name, import_path=tuple(map(str, homes)))

    @property
    def is_built_in(self) -> bool:
        return not (self.file or self.sent or self.command)

    def open(
        self, time_limit: float = TIME_LIMIT, log: Path | None = None, seed: int | None = None
    ) -> Agent:
        """The bot, with any user's code in a process of its own. What that prints goes to `log`.

        The seed is for the global generators of `random` and NumPy.
        """
        if self.is_built_in:
            return built_in(self.name)
        program = Program(self.command, self.working_folder, log)
        if code := self.code:
            serve = *python_command("redouble.agents.external.serve"), str(time_limit)
            program = program._replace(command=serve, python=code.to_json() | {"seed": seed})
        return ProcessBot(self.name, program, time_limit)


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False


def is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def _refuse_path(typed: str) -> None:
    if not typed.strip():
        return
    path = parse.path(typed)
    if is_file(Path(f"{path}.py")):
        raise InputError(f"Unknown bot {quoted(typed)}. Did you mean {printable(typed)}.py?")
    if is_folder(path):
        raise InputError(f"{quoted(typed)} is a folder with no {MAIN_FILE}. Name a file in it.")
    if path.suffix.lower() == ".ipynb":
        raise InputError(
            f"{quoted(typed)} is a notebook. Export it with: jupyter nbconvert --to script "
            f"{shlex.quote(printable(typed))}, or call run_arena([YourBot]) inside it."
        )
    if path.suffix.lower() in (".xlsx", ".xls", ".ods", ".numbers"):
        raise InputError(f"{quoted(typed)} is a workbook. Save the answers as CSV.")
    if path.suffix.lower() in (".zip", ".csv", ".tsv"):
        raise InputError(f"{quoted(typed)} holds many bots, which only `redouble arena` can take.")
    if is_file(path):
        raise InputError(
            f"{quoted(typed)} is not a Python file. For another language, give its whole command "
            'in quotes, as in "exec:node mine.js" or exec:./mine.'
        )


def _split(command: str) -> tuple[str, ...]:
    """A command's words. No shell runs it, so nothing in it is expanded."""
    try:
        words = shlex.split(command.replace("\\", "\\\\") if is_windows() else command)
    except ValueError as error:
        raise InputError(f"Cannot read the command {quoted(command)}: {error}.") from None
    if not words:
        raise InputError("exec: needs a command, as in 'exec:node mine.js'.")
    program = Path(words[0])
    if program.name == words[0] and is_file(program) and not shutil.which(words[0]):
        raise InputError(
            f"No program {quoted(words[0])} is installed. For the file in this folder, "
            f"write exec:./{printable(command.strip())}"
        )
    return tuple(words)
