"""Turns what somebody entered (names, files, folders and objects) into a field of entrants."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from ...game import parse
from ...game.errors import InputError
from ...game.parse import quoted
from ..entrant import Entrant, Skipped, is_folder
from ..external.code import pickled
from . import poll
from .hand_ins import hand_ins


def read_entries(bots: Iterable[object]) -> tuple[list[Entrant], list[Skipped]]:
    """The entrants, and every problem that shows without running anything."""
    found: list[Entrant | Skipped] = []
    named = bots.items() if isinstance(bots, Mapping) else (("", bot) for bot in bots)
    for label, bot in named:
        is_typed = isinstance(bot, str | PathLike)
        try:
            members = _members(str(bot)) if is_typed else []
            found += members or [replace(_entrant(bot), label=str(label))]
        except InputError as error:
            name = str(bot) if is_typed else getattr(bot, "__name__", type(bot).__name__)
            found.append(Skipped(str(label) or name, str(error)))
    entrants = [each for each in found if isinstance(each, Entrant)]
    return entrants, [each for each in found if isinstance(each, Skipped)]


def _entrant(bot: object) -> Entrant:
    if isinstance(bot, str | PathLike):
        return Entrant.parse(str(bot))
    name, code = pickled(bot)
    return Entrant(name, sent=code)


def _path(typed: str) -> Path | None:
    is_no_path = not typed.strip() or typed[:5].lower() == "exec:" or Entrant.names_built_in(typed)
    return None if is_no_path else parse.path(typed)


def is_download(typed: str) -> bool:
    """Whether this names a folder or a zip."""
    path = _path(typed)
    return path is not None and (is_folder(path) or path.suffix.lower() == ".zip")


def _members(typed: str) -> list[Entrant | Skipped]:
    """The entries in a folder, a zip or a poll. There are none if it names just one bot."""
    if (path := _path(typed)) and path.suffix.lower() in poll.SUFFIXES and not is_folder(path):
        return poll.poll_entries(path)
    try:
        return hand_ins(path) if path and is_download(typed) else []
    except OSError as error:
        raise InputError(f"Cannot read {quoted(typed)}: {error.strerror}.") from None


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
    lines = [str(p) if p.hand_in and p.cause == p.reason else p.reason for p in problems]
    if len(lines) > 1:
        lines = [f"{len(lines)} entries cannot play."]
        lines += [f"  {each}" for each in problems]
    if can_skip:
        lines.append("To play on with the rest, add --skip-broken.")
    return InputError("\n".join(lines))
