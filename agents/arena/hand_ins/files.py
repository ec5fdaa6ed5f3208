"""A student's files, and which of them is the bot."""

import os
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ....game.errors import InputError
from ...archives import is_clutter
from ...entrant import MAIN_FILE, is_file
from ...external.code import imported_names, quoted_paths, source_of
from .notebook import notebook_code

MOST_FILES = 2000
CODE = re.compile(r"(\.py(\.txt)?|\.ipynb)$", re.IGNORECASE)
_DEFINES_OFFER = re.compile(rb"def\s+offer\b|^\s*offer\b[\w ,]*=\s*[a-z]", re.MULTILINE)
COPY_NUMBER = re.compile(r"(?: ?\((\d+)\)|-(\d+))(?=\.\w+$)")
_NOT_WORK = ("node_modules", "site-packages")


class Item(NamedTuple):
    """A file or a folder of the download."""

    path: Path
    shown: str
    """Where it is in the download, whatever has been unpacked on the way."""


def inside(folder: Item, path: Path) -> Item:
    return Item(path, f"{folder.shown}/{path.relative_to(folder.path).as_posix()}".lstrip("/"))


def _is_work(name: str) -> bool:
    return not (name.startswith((".", "__")) or is_clutter(name) or name in _NOT_WORK)


def listing(folder: Path) -> list[Path]:
    paths = (path for path in folder.iterdir() if _is_work(path.name))
    return [path for path in paths if not is_file(path / "pyvenv.cfg")]


def files_in(items: Sequence[Item]) -> list[Item]:
    def walk(item: Item) -> Iterator[Item]:
        if is_file(item.path):
            yield item
        for parent, folders, names in os.walk(item.path):
            folders[:] = [] if "pyvenv.cfg" in names else sorted(filter(_is_work, folders))
            yield from (
                inside(item, Path(parent, name)) for name in sorted(names) if _is_work(name)
            )

    return [file for item in items for file in islice(walk(item), MOST_FILES)]


def python_in(path: Path) -> bytes:
    """The Python in a file or a notebook, to search."""
    try:
        return _read_python(path).replace(b"\0", b"") if CODE.search(path.name) else b""
    except InputError:
        return b""


def defines_offer(path: Path) -> bool:
    return bool(_DEFINES_OFFER.search(python_in(path)))


def users_among(paths: Sequence[Path]) -> dict[Path, set[Path]]:
    """Which of these files import, or name in quotes, each of the others."""
    by_name = {(path.parent, path.name): path for path in paths}
    users: dict[Path, set[Path]] = defaultdict(set)
    for path in paths:
        source = python_in(path)
        modules = [name.partition(".")[0] for name in imported_names(source)]
        names = [*modules, *(f"{name}.py" for name in modules)]
        names += [part for name in quoted_paths(source) for part in Path(name).parts]
        for name in names:
            if (used := by_name.get((path.parent, name), path)) != path:
                users[used].add(path)
    return dict(users)


def candidates_in(files: Sequence[Item]) -> list[Item]:
    """The files that could be a student's bot, likeliest first."""
    code = [file for file in files if CODE.search(file.path.name)]
    users = users_among([file.path for file in code])
    top = min((file.shown.count("/") for file in code), default=0)

    def unlikeliness(file: Item) -> tuple[object, ...]:
        name, depth, copy = file.path.name, file.shown.count("/"), COPY_NUMBER.search(file.shown)
        return (
            (name, depth) != (MAIN_FILE, top),
            not defines_offer(file.path),
            name.lower() != MAIN_FILE,
            file.path in users,
            name.lower().endswith(".ipynb"),
            depth,
            -int(copy[1] or copy[2]) if copy else 0,
        )

    return sorted(code, key=unlikeliness)


def as_python(path: Path) -> Path:
    """The file itself, or a `.py` with the code of a notebook or of a `.py.txt`."""
    if path.suffix.lower() == ".py":
        return path
    target = scratch_folder() / CODE.sub(".py", path.name)
    target.write_bytes(_read_python(path))
    return target


def _read_python(path: Path) -> bytes:
    return notebook_code(path) if path.suffix.lower() == ".ipynb" else source_of(path)


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    """Where unpacked files stay until this program ends."""
    return tempfile.TemporaryDirectory(prefix="redouble-", ignore_cleanup_errors=True)


def scratch_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=_scratch().name))
