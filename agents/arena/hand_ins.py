"""Finds each student's bot in a folder or a zip, as a course's platform gives it.

Every item ends up as an entrant, as part of one, or as a `Skipped` with its reason.
"""

import json
import os
import re
import shutil
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ...game.errors import InputError
from ...game.parse import printable, quoted
from ..archives import MEGABYTE, ZipLimits, is_clutter, unpack_zip
from ..entrant import MAIN_FILE, Entrant, HandIn, Skipped, is_file, is_folder
from ..external.code import imported_names, quoted_paths, source_of

DOWNLOAD = ZipLimits(files=20_000, file_megabytes=50, total_megabytes=500)
STUDENTS_ZIP = ZipLimits(files=2000, file_megabytes=50, total_megabytes=50)
_MOST_UNPACKED = 1000 * MEGABYTE
_ZIPS_A_STUDENT = 3

_PLATFORMS = {
    "Moodle": r"(?P<student>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)",
    "Blackboard": r".+_(?P<student>[^_]+)(?P<id>)_attempt_[\d-]{19}_?(?P<file>.*)",
    "Canvas": r"(?P<student>.+?)(_LATE)?_(?P<id>\d{3,})_\d{4,}_(?P<file>.+)",
}
_CODE = re.compile(r"(\.py(\.txt)?|\.ipynb)$", re.IGNORECASE)
_DEFINES_OFFER = re.compile(rb"def\s+offer\b|^\s*offer\b[\w ,]*=\s*[a-z]", re.MULTILINE)
_COPY_NUMBER = re.compile(r"(?: ?\((\d+)\)|-(\d+))(?=\.\w+$)")
_NOT_WORK = ("node_modules", "site-packages")


class _Item(NamedTuple):
    """A file or a folder of the download."""

    path: Path
    shown: str
    """Where it is in the download, whatever has been unpacked on the way."""


def hand_ins(typed: Path) -> list[Entrant | Skipped]:
    """What a folder or a zip holds. Nothing, if it is a folder that is itself one bot."""
    reader, is_zipped = _Reader(typed), not is_folder(typed)
    top = reader.unpacked(_Item(typed, ""), DOWNLOAD) if is_zipped else _Item(typed, "")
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

    def read_class(self, folder: _Item) -> list[Entrant | Skipped]:
        items = [_inside(folder, path) for path in self._listing(folder.path)]
        if len(items) == 1 and len(found := self._unwrapped(items[0])) > 1:
            return found
        users, found = _users([item.path for item in items]), []
        by_student: dict[tuple[str, str], list[_Item]] = defaultdict(list)
        for item in items:
            if match := _from_platform(item.path):
                by_student[match["student"], match["id"]].append(item)
            elif is_folder(item.path) and any(map(_from_platform, self._listing(item.path))):
                found += self.read_class(item)
            elif item.path not in users or self._is_bot(item):
                by_student[_label(item.path), "/" + item.path.name].append(item)
        for (student, number), own in by_student.items():
            helpers = [
                path.name
                for path, used_by in users.items()
                if own[0].path in used_by and (_label(path), "/" + path.name) not in by_student
            ]
            found.append(self.students_work(student, number.partition("/")[0], own, helpers))
        return found

    def _unwrapped(self, item: _Item) -> list[Entrant | Skipped]:
        """The class inside a download's only item, unless that is one student's work."""
        if _is_zip(item.path) and not _from_platform(item.path):
            item = self.unpacked(item, DOWNLOAD)
        if not is_folder(item.path) or _from_platform(item.path):
            return []
        return [] if is_file(item.path / MAIN_FILE) else self.read_class(item)

    def _listing(self, folder: Path) -> list[Path]:
        lost = (path.relative_to(folder) for path in self._lost if folder in path.parents)
        paths = {*_listing(folder), *(folder / path.parts[0] for path in lost)}
        return sorted(paths, key=lambda path: (path.name.casefold(), path.name))

    def _is_bot(self, item: _Item) -> bool:
        return any(_defines_offer(each.path) for each in _files([item]))

    def students_work(
        self, student: str, number: str, items: Sequence[_Item], helpers: Sequence[str] = ()
    ) -> Entrant | Skipped:
        """One student's bot: the likeliest of their files."""
        files, notes = self._opened(items)
        notes += [f"Uses {', '.join(helpers)}."] if helpers else []
        hand_in = HandIn(printable(student), number, items[0].shown)
        if not (candidates := _candidates(files)):
            names = ", ".join(file.path.name for file in files[:5]) or "nothing"
            reason = " ".join(notes) or f"No Python file or notebook was handed in, only {names}."
            return Skipped(_label(items[0].path), reason, hand_in, stops_the_run=False)
        taken, *rest = candidates
        if others := [each for each in rest if _defines_offer(each.path)][:5]:
            short = [each.shown.removeprefix(f"{items[0].shown}/") for each in (taken, *others)]
            notes.append(f"Took {short[0]}, and not {', '.join(short[1:])}.")
        named = next(item for item in items if taken.shown.startswith(item.shown))
        hand_in = replace(hand_in, file=taken.shown, note=printable(" ".join(notes)))
        label, is_loose = _label(named.path) if named.shown else student, taken.path == named.path
        try:
            entrant = Entrant.of_file(str(self._typed / named.shown), _as_python(taken.path))
        except InputError as error:
            return Skipped(label, str(error), hand_in)
        home = taken.path.parent.resolve()
        if taken.path.suffix.lower() != ".py":
            entrant = replace(entrant, modules_in=(home,))
        return replace(entrant, folder=None if is_loose else home, label=label, hand_in=hand_in)

    def _opened(self, items: Sequence[_Item]) -> tuple[list[_Item], list[str]]:
        """A student's files, with those in their zips, and a note of any that cannot be had."""
        files, roots, notes = _files(items), [item.path for item in items], []
        if len(items) > 1:
            files = _under_own_names(files, items)
        zips = [file for file in files if _is_zip(file.path)]
        for number, file in enumerate(zips):
            if number >= _ZIPS_A_STUDENT or any(_defines_offer(each.path) for each in files):
                notes.append(f"Did not open {file.path.name}.")
                continue
            try:
                inside = self.unpacked(file, STUDENTS_ZIP)
            except InputError as error:
                notes.append(f"{file.path.name}: {error}")
            else:
                files += _files([inside])
                roots.append(inside.path)
        lost = (path for path in self._lost if not {path, *path.parents}.isdisjoint(roots))
        return files, notes + [f"Left out {p.name}: {self._lost[p]}." for p in islice(lost, 5)]

    def unpacked(self, item: _Item, limits: ZipLimits) -> _Item:
        if self._room <= 0:
            raise InputError(f"The download unpacks to over {_MOST_UNPACKED // MEGABYTE:,} MB.")
        folder = _scratch_folder()
        with item.path.open("rb") as file:
            for member in unpack_zip(file, folder, limits):
                # Its name may be hostile, so it is made to fit below the folder.
                parts = [part for part in member.path.parts if part.strip("./")] or ["?"]
                path = folder.joinpath(*(part.replace(":", "") for part in parts))
                self._lost[path] = str(member.problem)
        self._room -= sum(path.stat().st_size for path in folder.rglob("*"))
        return _Item(folder, item.shown)


def _from_platform(path: Path) -> re.Match[str] | None:
    matches = (re.fullmatch(pattern, path.name) for pattern in _PLATFORMS.values())
    return next(filter(None, matches), None)


def _label(path: Path) -> str:
    if is_folder(path):
        return path.name
    return path.stem if _is_zip(path) else _CODE.sub("", path.name)


def _is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip" and is_file(path)


def _inside(folder: _Item, path: Path) -> _Item:
    return _Item(path, f"{folder.shown}/{path.relative_to(folder.path).as_posix()}".lstrip("/"))


def _is_work(name: str) -> bool:
    return not (name.startswith((".", "__")) or is_clutter(name) or name in _NOT_WORK)


def _listing(folder: Path) -> list[Path]:
    paths = (path for path in folder.iterdir() if _is_work(path.name))
    return [path for path in paths if not is_file(path / "pyvenv.cfg")]


def _files(items: Sequence[_Item]) -> list[_Item]:
    def walk(item: _Item) -> Iterator[_Item]:
        if is_file(item.path):
            yield item
        for parent, folders, names in os.walk(item.path):
            folders[:] = [] if "pyvenv.cfg" in names else sorted(filter(_is_work, folders))
            yield from (
                _inside(item, Path(parent, name)) for name in sorted(names) if _is_work(name)
            )

    return [file for item in items for file in islice(walk(item), STUDENTS_ZIP.files)]


def _source(path: Path) -> bytes:
    """The Python in a file or a notebook, to search."""
    try:
        return _python_in(path).replace(b"\0", b"") if _CODE.search(path.name) else b""
    except InputError:
        return b""


def _defines_offer(path: Path) -> bool:
    return bool(_DEFINES_OFFER.search(_source(path)))


def _users(paths: Sequence[Path]) -> dict[Path, set[Path]]:
    """Which of these files import, or name in quotes, each of the others."""
    by_name = {(path.parent, path.name): path for path in paths}
    users: dict[Path, set[Path]] = defaultdict(set)
    for path in paths:
        source = _source(path)
        modules = [name.partition(".")[0] for name in imported_names(source)]
        names = [*modules, *(f"{name}.py" for name in modules)]
        names += [part for name in quoted_paths(source) for part in Path(name).parts]
        for name in names:
            if (used := by_name.get((path.parent, name), path)) != path:
                users[used].add(path)
    return dict(users)


def _is_one_bot(folder: Path) -> bool:
    """Whether it has a `bot.py`, and nothing else that could be somebody's hand-in."""
    if not is_file(main := folder / MAIN_FILE):
        return False
    paths = _listing(folder)
    users = _users(paths)

    def may_be_another(path: Path) -> bool:
        if _from_platform(path) or is_file(path / MAIN_FILE):
            return True
        if path == main or path in users or path in users.get(main, ()):
            return False
        sources = (_source(file.path) for file in _files([_Item(path, "")]))
        return _is_zip(path) or any(re.search(rb"(?i)\b(offer|take)\s*[(=]", s) for s in sources)

    return not any(map(may_be_another, paths))


def _candidates(files: Sequence[_Item]) -> list[_Item]:
    """The files that could be a student's bot, likeliest first."""
    code = [file for file in files if _CODE.search(file.path.name)]
    users = _users([file.path for file in code])
    top = min((file.shown.count("/") for file in code), default=0)

    def unlikeliness(file: _Item) -> tuple[object, ...]:
        name, depth, copy = file.path.name, file.shown.count("/"), _COPY_NUMBER.search(file.shown)
        return (
            (name, depth) != (MAIN_FILE, top),
            not _defines_offer(file.path),
            name.lower() != MAIN_FILE,
            file.path in users,
            name.lower().endswith(".ipynb"),
            depth,
            -int(copy[1] or copy[2]) if copy else 0,
        )

    return sorted(code, key=unlikeliness)


def _under_own_names(files: Sequence[_Item], items: Sequence[_Item]) -> list[_Item]:
    """Copy loose files together, without what the platform added, so that they find each other."""
    folder, renamed = _scratch_folder(), []
    for file in files:
        if file in items and (match := _from_platform(file.path)):
            plain = _COPY_NUMBER.sub("", match["file"])  # Canvas numbers each resubmission.
            names = (folder / name for name in (plain, match["file"], file.path.name))
            target = next(path for path in names if path.name[:1] != "." and not path.exists())
            file = _Item(shutil.copyfile(file.path, target), file.shown)
        renamed.append(file)
    return renamed


def _as_python(path: Path) -> Path:
    """The file itself, or a `.py` with the code of a notebook or of a `.py.txt`."""
    if path.suffix.lower() == ".py":
        return path
    target = _scratch_folder() / _CODE.sub(".py", path.name)
    target.write_bytes(_python_in(path))
    return target


def _python_in(path: Path) -> bytes:
    if path.suffix.lower() != ".ipynb":
        return source_of(path)
    try:
        with path.open("rb") as file:
            return _notebooks_code(file.read(STUDENTS_ZIP.file_megabytes * MEGABYTE))
    except OSError as error:
        raise InputError(f"The notebook cannot be read: {error.strerror}.") from None


def _notebooks_code(data: bytes) -> bytes:
    """Its code, up to the last cell that defines part of a bot. Later cells only try it out."""
    try:
        cells = json.loads(data)["cells"]
        sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError("The notebook is damaged or huge. Export it as a .py file.") from None
    defining = [
        n for n, code in enumerate(sources) if re.search(r"def\s+(offer|take|game_over)\b", code)
    ]
    code = "\n".join(sources[: max(defining, default=len(sources)) + 1])
    return re.sub(r"(?m)^([ \t]*)(?=!\w|%%?[a-z])", r"\1pass  # ", code).encode(errors="replace")


def _told_apart(found: list[Entrant | Skipped]) -> list[Entrant | Skipped]:
    """Give students of the same name their numbers too."""
    uses = Counter(each.hand_in.student for each in found if each.hand_in)
    for index, each in enumerate(found):
        if (own := each.hand_in) and own.id and uses[own.student] > 1:
            found[index] = replace(each, hand_in=replace(own, student=f"{own.student} ({own.id})"))
    return found


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    """Where unpacked files stay until this program ends."""
    return tempfile.TemporaryDirectory(prefix="redouble-", ignore_cleanup_errors=True)


def _scratch_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=_scratch().name))
