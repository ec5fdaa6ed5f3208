"""Sorts a download's files by student, opening any zips and wrapping folders.

Every item ends up as an entrant, as part of one, or as a `Skipped` with its reason.
"""

import re
import shutil
from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ....game.errors import InputError
from ....game.parse import printable, quoted
from ...archives import MEGABYTE, ZipLimits, unpack_zip
from ...entrant import MAIN_FILE, Entrant, HandIn, Skipped, is_file, is_folder
from .files import (
    CODE,
    COPY_NUMBER,
    MOST_FILES,
    Item,
    as_python,
    candidates_in,
    defines_offer,
    files_in,
    inside,
    listing,
    python_in,
    scratch_folder,
    users_among,
)

DOWNLOAD = ZipLimits(files=20_000, file_megabytes=50, total_megabytes=500)
STUDENTS_ZIP = ZipLimits(files=MOST_FILES, file_megabytes=50, total_megabytes=50)
_MOST_UNPACKED = 1000 * MEGABYTE
_ZIPS_A_STUDENT = _MOST_WRAPPERS = 3

_PLATFORMS = {
    "Moodle": r"(?P<student>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)",
    "Blackboard": r".+_(?P<student>[^_]+)(?P<id>)_attempt_[\d-]{19}_?(?P<file>.*)",
    "Canvas": r"(?P<student>.+?)(_LATE)?_(?P<id>\d{3,})_\d{4,}_(?P<file>.+)",
}
_MENTIONS_A_BOT = re.compile(rb"\b(offer|take)\s*[(=]", re.IGNORECASE)


def hand_ins(typed: Path) -> list[Entrant | Skipped]:
    """What a folder or a zip holds. Nothing, if it is a folder that is itself one bot."""
    reader, is_zipped = _Reader(typed), not is_folder(typed)
    top = reader.unpacked(Item(typed, ""), DOWNLOAD) if is_zipped else Item(typed, "")
    if _is_one_bot(top.path):
        return [reader.students_work(typed.stem, "", [top])] if is_zipped else []
    found = reader.read_class(top)
    if not any(isinstance(each, Entrant) or each.stops_the_run for each in found):
        kind = "zip" if is_zipped else "folder"
        reasons = "".join(f"\n  {each}" for each in found[:10])
        raise InputError(f"The {kind} {quoted(str(typed))} has no bots.{reasons}")
    return _told_apart(found)


class _Reader:
    def __init__(self, typed: Path) -> None:
        self._typed, self._room = typed, _MOST_UNPACKED
        self._lost: dict[Path, str] = {}
        """Why each of these files was not unpacked."""

    def read_class(self, folder: Item, depth: int = 0) -> list[Entrant | Skipped]:
        items = [inside(folder, path) for path in self._listing(folder.path)]
        may_descend = depth < _MOST_WRAPPERS
        if may_descend and len(items) == 1 and len(found := self._unwrapped(items[0], depth)) > 1:
            return found
        users, found = users_among([item.path for item in items]), []
        helpers = [item.path for item in items if item.path in users and not _has_bot(item)]
        groups: dict[object, list[Item]] = defaultdict(list)
        for item in items:
            if student := _student(item.path):
                groups[student].append(item)
            elif may_descend and _is_section(item.path):
                found += self.read_class(item, depth + 1)
            elif item.path not in helpers:
                groups[item].append(item)
        for own in groups.values():
            name, number = _student(own[0].path) or (_label(own[0].path), "")
            used = [path.name for path in helpers if own[0].path in users[path]]
            found.append(self.students_work(name, number, own, used))
        return found

    def _unwrapped(self, item: Item, depth: int) -> list[Entrant | Skipped]:
        """The class inside a download's only item, unless that is one student's work."""
        if _student(item.path):
            return []
        item = self.unpacked(item, DOWNLOAD) if _is_zip(item.path) else item
        is_class = is_folder(item.path) and not _is_one_bot(item.path, spare=1)
        return self.read_class(item, depth + 1) if is_class else []

    def _listing(self, folder: Path) -> list[Path]:
        lost = (path.relative_to(folder) for path in self._lost if folder in path.parents)
        paths = {*listing(folder), *(folder / path.parts[0] for path in lost)}
        return sorted(paths, key=lambda path: (path.name.casefold(), path.name))

    def students_work(
        self, student: str, number: str, items: Sequence[Item], helpers: Sequence[str] = ()
    ) -> Entrant | Skipped:
        """One student's bot: the likeliest of their files."""
        files, notes = self._opened(items)
        notes += [f"Uses {', '.join(helpers)}."] if helpers else []
        hand_in = HandIn(printable(student), number, items[0].shown)
        if not (candidates := candidates_in(files)):
            names = ", ".join(file.path.name for file in files[:5])
            lack = f"It has no Python file or notebook, only {names}." if names else "It is empty."
            reason = " ".join(notes) or lack
            return Skipped(_label(items[0].path), reason, hand_in, stops_the_run=False)
        taken, *rest = candidates
        if others := [each for each in rest if defines_offer(each.path)][:5]:
            short = [each.shown.removeprefix(f"{items[0].shown}/") for each in (taken, *others)]
            notes.append(f"Took {short[0]}, and not {', '.join(short[1:])}.")
        named = next(item for item in items if taken.shown.startswith(item.shown))
        hand_in = replace(hand_in, file=taken.shown, note=printable(" ".join(notes)))
        label, is_loose = _label(named.path) if named.shown else student, taken.path == named.path
        try:
            entrant = Entrant.of_file(str(self._typed / named.shown), as_python(taken.path))
        except InputError as error:
            return Skipped(label, str(error), hand_in)
        home = taken.path.parent.resolve()
        if taken.path.suffix.lower() != ".py":
            entrant = replace(entrant, modules_in=(home,))
        return replace(entrant, folder=None if is_loose else home, label=label, hand_in=hand_in)

    def _opened(self, items: Sequence[Item]) -> tuple[list[Item], list[str]]:
        """A student's files, with those in their zips, and a note of any that cannot be had."""
        files, roots, notes = files_in(items), [item.path for item in items], []
        if len(items) > 1:
            files = _under_own_names(files, items)
        zips = [file for file in files if _is_zip(file.path)]
        for number, file in enumerate(zips):
            if number >= _ZIPS_A_STUDENT or any(defines_offer(each.path) for each in files):
                notes.append(f"Did not open {file.path.name}.")
                continue
            try:
                opened = self.unpacked(file, STUDENTS_ZIP)
            except InputError as error:
                notes.append(f"{file.path.name}: {error}")
            else:
                files += files_in([opened])
                roots.append(opened.path)
        lost = (path for path in self._lost if not {path, *path.parents}.isdisjoint(roots))
        return files, notes + [f"Left out {p.name}: {self._lost[p]}." for p in islice(lost, 5)]

    def unpacked(self, item: Item, limits: ZipLimits) -> Item:
        if self._room <= 0:
            raise InputError(f"The download unpacks to over {_MOST_UNPACKED // MEGABYTE:,} MB.")
        folder = scratch_folder()
        with item.path.open("rb") as file:
            for member in unpack_zip(file, folder, limits):
                # Its name may be hostile, so it is made to fit below the folder.
                parts = [part for part in member.path.parts if part.strip("./")] or ["?"]
                path = folder.joinpath(*(part.replace(":", "") for part in parts))
                self._lost[path] = str(member.problem)
        self._room -= sum(path.stat().st_size for path in folder.rglob("*"))
        return Item(folder, item.shown)


def _from_platform(path: Path) -> re.Match[str] | None:
    matches = (re.fullmatch(pattern, path.name) for pattern in _PLATFORMS.values())
    return next(filter(None, matches), None)


def _student(path: Path) -> tuple[str, str] | None:
    """The name and the number that a platform gave this item."""
    match = _from_platform(path)
    return (match["student"], match["id"]) if match else None


def _is_section(path: Path) -> bool:
    """Whether it is a whole download, among others."""
    with suppress(OSError):
        return not is_file(path / MAIN_FILE) and len({*map(_student, listing(path))} - {None}) > 1
    return False


def _label(path: Path) -> str:
    if is_folder(path):
        return path.name
    return path.stem if _is_zip(path) else CODE.sub("", path.name)


def _is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip" and is_file(path)


def _has_bot(item: Item) -> bool:
    return any(defines_offer(file.path) for file in files_in([item]))


def _is_one_bot(folder: Path, spare: int = 0) -> bool:
    """Whether it has a `bot.py`, and at most `spare` other things that could be a hand-in."""
    if not is_file(main := folder / MAIN_FILE):
        return False
    paths = listing(folder)
    users = users_among(paths)

    def may_be_another(path: Path) -> bool:
        if is_file(path / MAIN_FILE):
            return True
        if path == main or path in users or path in users.get(main, ()):
            return False
        sources = (python_in(file.path) for file in files_in([Item(path, "")]))
        return bool(_student(path)) or _is_zip(path) or any(map(_MENTIONS_A_BOT.search, sources))

    return sum(map(may_be_another, paths)) <= spare


def _under_own_names(files: Sequence[Item], items: Sequence[Item]) -> list[Item]:
    """Copy loose files together, without what the platform added, so that they find each other."""
    folder, renamed = scratch_folder(), []
    for file in files:
        if file in items and (match := _from_platform(file.path)):
            plain = COPY_NUMBER.sub("", match["file"])  # Canvas numbers each resubmission.
            names = (folder / name for name in (plain, match["file"], file.path.name))
            target = next(path for path in names if path.name[:1] != "." and not path.exists())
            file = Item(shutil.copyfile(file.path, target), file.shown)
        renamed.append(file)
    return renamed


def _told_apart(found: list[Entrant | Skipped]) -> list[Entrant | Skipped]:
    """Give students of the same name their numbers too."""
    uses = Counter(each.hand_in.student for each in found if each.hand_in)
    for index, each in enumerate(found):
        if (own := each.hand_in) and own.id and uses[own.student] > 1:
            found[index] = replace(each, hand_in=replace(own, student=f"{own.student} ({own.id})"))
    return found
