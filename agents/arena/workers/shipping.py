"""The files that a user's bot needs: to notice changes, and to travel to another machine."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from pathlib import Path, PurePosixPath
from typing import cast

from ....game.errors import InputError
from ....game.parse import quoted
from ...entrant import Entrant, is_file, is_folder
from ...external.code import imported_names, pickled_names, quoted_paths, source_of

Shipment = dict[str, bytes]
"""Contents by relative path."""

_MOST_SHIPPED = 16 * 2**20
_MOST_FILES = 1000
_SHAREABLE = {"numpy", "scipy", "cloudpickle", "redouble", "__main__", *sys.stdlib_module_names}
"""Libraries whose state `SharedProcess` looks after."""


def sources(entrant: Entrant) -> dict[str, Path]:
    """A Python bot and the modules beside it that it imports; or the files that a command names."""
    files = [entrant.file] if entrant.file else _named_files(entrant)
    found: dict[str, Path] = {}
    for file in files:
        if file.name not in found:
            found[file.name] = file
            beside = (file.with_name(f"{name}.py") for name in _imports(file))
            files += filter(is_file, beside)
    return found


def python_files(entrant: Entrant) -> list[Path]:
    """A bot's sources, and those of the packages beside them that they import."""
    found = sources(entrant)
    homes = [*(file.parent for file in found.values()), *entrant.modules_in]
    return list(_follow(found, homes, _module_paths).values())


def belongings(entrant: Entrant) -> dict[str, Path]:
    """A bot's sources, the packages and files that they name, and all of its own folder."""
    found = sources(entrant)
    homes = [*(file.parent for file in found.values()), Path()]
    if entrant.folder:
        found |= _contents(entrant.folder, entrant.folder)
    return _follow(found, homes, lambda f: [*_module_paths(f), *quoted_paths(source_of(f))])


def _follow(
    found: dict[str, Path], homes: Sequence[Path], names_in: Callable[[Path], Iterable[str]]
) -> dict[str, Path]:
    unread = list(found.values())
    for file in unread:
        for home, name in product(dict.fromkeys(homes), dict.fromkeys(names_in(file))):
            for relative, path in _contents(home / name, home).items():
                if relative not in found:
                    found[relative] = path
                    unread += [path] if path.suffix in (".py", ".js", ".mjs") else []
    return found


def _imports(file: Path) -> Iterator[str]:
    return imported_names(source_of(file) if file.suffix.lower() == ".py" else b"")


def _module_paths(file: Path) -> Iterator[str]:
    for name in _imports(file):
        if (top := name.partition(".")[0]) not in _SHAREABLE:
            yield from (top, f"{top}.py")


def _contents(path: Path, home: Path) -> dict[str, Path]:
    """A file, or those in a folder. A huge folder was most likely named by chance."""
    files = list(islice(_files_in(path), _MOST_FILES + 1)) if is_folder(path) else [path]
    if len(files) > _MOST_FILES:
        return {}
    return {file.relative_to(home).as_posix(): file for file in files if is_file(file)}


def _files_in(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__pycache__")))
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))


def _named_files(entrant: Entrant) -> list[Path]:
    # A program given by its full path is an installed one, such as an interpreter.
    words = [
        path for i, path in enumerate(map(Path, entrant.command)) if i or not path.is_absolute()
    ]
    return list(filter(is_file, words))


def read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {quoted(file.name)}: {error.strerror}.") from None


def pack(entrants: Sequence[Entrant]) -> tuple[tuple[Entrant, ...], tuple[Shipment, ...]]:
    """The entrants with no `Path`, which another system may not unpickle, and their files."""
    files = list(map(belongings, entrants))
    sizes = {path: path.stat().st_size for each in files for path in each.values()}
    if sum(sizes.values()) > _MOST_SHIPPED:
        raise InputError(
            "The bots' files come to more than 16 MB: too much for a cluster. "
            f"The largest is {quoted(max(sizes, key=sizes.__getitem__).name)}."
        )
    shipments = tuple({name: read(path) for name, path in each.items()} for each in files)
    return tuple(map(_portable, entrants)), shipments


def _portable(entrant: Entrant) -> Entrant:
    named = _named_files(entrant)
    command = (f"./{Path(word).name}" if Path(word) in named else word for word in entrant.command)
    file = cast("Path", PurePosixPath(entrant.file.name)) if entrant.file else None
    return replace(entrant, file=file, folder=None, modules_in=(), command=tuple(command))


def unpack(entrant: Entrant, shipment: Shipment, folder: Path) -> Entrant:
    """The same bot, running in this folder among copies of its files."""
    if not shipment:
        return entrant
    for name, contents in shipment.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(contents)
        (folder / name).chmod(0o700)
    command = (
        str(folder / word) if word.startswith("./") and word[2:] in shipment else word
        for word in entrant.command
    )
    file = folder / entrant.file.name if entrant.file else None
    return replace(entrant, file=file, folder=folder, command=tuple(command))


def libraries(entrants: Sequence[Entrant]) -> tuple[frozenset[str], frozenset[int]]:
    """What the Python bots import, and those that would share a library of unknown habits."""
    imports, apart, taken = set[str](), set[int](), set[str]()
    for index, entrant in enumerate(entrants):
        own = {}
        if entrant.file:
            own = _follow(sources(entrant), [entrant.file.parent], _module_paths)
        names = {name for file in own.values() for name in _imports(file)}
        names |= pickled_names(entrant.sent.pickled) if entrant.sent else set()
        local = {part.removesuffix(".py") for name in own for part in name.split("/")}
        unknown = {name.partition(".")[0] for name in names} - _SHAREABLE - local
        if unknown & taken:
            apart.add(index)
        else:
            imports, taken = imports | names, taken | unknown
    return frozenset(imports), frozenset(apart)
