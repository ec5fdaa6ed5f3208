"""Turns what somebody entered (names, files, folders and objects) into a field of entrants."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from ...game import parse
from ...game.errors import InputError
from ...game.parse import printable, quoted
from ..entrant import MAIN_FILE, Entrant, is_file, is_folder
from ..external.code import imported_names, pickled, source_of


@dataclass(frozen=True)
class Skipped:
    """An entry that could not start."""

    bot: str
    reason: str

    def __str__(self) -> str:
        name = printable(self.bot)
        return f"{name}: {self.reason.removeprefix(f'The bot {name} cannot start: ')}"


def read_entries(bots: Iterable[object]) -> tuple[list[Entrant], list[Skipped]]:
    """The entrants, and every problem that shows without running anything."""
    entrants, problems = [], []
    named = bots.items() if isinstance(bots, Mapping) else (("", bot) for bot in bots)
    for label, bot in named:
        is_typed = isinstance(bot, str | PathLike)
        try:
            members = _members(str(bot)) if is_typed else []
            entrants += members or [replace(_entrant(bot), label=str(label))]
        except InputError as error:
            name = str(bot) if is_typed else getattr(bot, "__name__", type(bot).__name__)
            problems.append(Skipped(str(label) or name, str(error)))
    return entrants, problems


def _entrant(bot: object) -> Entrant:
    if isinstance(bot, str | PathLike):
        return Entrant.parse(str(bot))
    name, code = pickled(bot)
    return Entrant(name, sent=code)


def _members(typed: str) -> list[Entrant]:
    """The entries in a folder. There are none if it is no folder, or is itself one bot."""
    if not typed.strip() or typed[:5].lower() == "exec:" or Entrant.names_built_in(typed):
        return []
    if not is_folder(folder := parse.path(typed)):
        return []
    try:
        paths = sorted(_entries_in(folder), key=lambda path: (path.name.casefold(), path.name))
    except OSError as error:
        raise InputError(f"Cannot read the folder {quoted(typed)}: {error.strerror}.") from None
    if not paths:
        raise InputError(
            f"The folder {quoted(typed)} has no bots: no .py file, and no folder with {MAIN_FILE}."
        )
    if [path.name for path in paths] == [MAIN_FILE]:
        return []
    return [
        replace(Entrant.parse(str(path)), label=path.name if is_folder(path) else path.stem)
        for path in paths
    ]


def _entries_in(folder: Path) -> Iterator[Path]:
    paths = [path for path in folder.iterdir() if not path.name.startswith((".", "__"))]
    yield from (path for path in paths if is_file(path / MAIN_FILE))
    sources = {
        path: source_of(path) for path in paths if path.suffix.lower() == ".py" and is_file(path)
    }
    imported = {name for source in sources.values() for name in imported_names(source)}
    is_one_bot = is_file(folder / MAIN_FILE)
    for path, source in sources.items():
        is_imported, has_offer = path.stem in imported, b"def offer" in source
        if is_one_bot:
            is_entry = path.name == MAIN_FILE or (has_offer and not is_imported)
        else:
            is_entry = has_offer or not is_imported
        if is_entry:
            yield path


def labels(entrants: Sequence[Entrant]) -> list[str]:
    """A distinct label for each entrant: short if it came from a folder, or else as typed."""
    names = [entrant.label or entrant.name for entrant in entrants]
    uses, found = Counter(names), list[str]()
    for entrant, short in zip(entrants, names, strict=True):
        name = label = short if uses[short] == 1 or not entrant.file else entrant.name
        number = 1
        while label in found:
            number += 1
            label = f"{name} ({number})"
        found.append(label)
    return found


def refusal(problems: Sequence[Skipped], *, can_skip: bool) -> InputError:
    lines = [problem.reason for problem in problems]
    if len(lines) > 1:
        lines = [f"{len(lines)} entries cannot play."]
        lines += [f"  {each}" for each in problems]
    if can_skip:
        lines.append("To play on with the rest, add --skip-broken.")
    return InputError("\n".join(lines))
