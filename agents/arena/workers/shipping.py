"""The files that a user's bot needs, packed to travel to another machine."""

import ast
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ....game.errors import InputError
from ....game.parse import quoted
from ...entrant import Entrant, is_file

Shipment = dict[str, bytes]
"""Contents by file name."""


def pack(entrant: Entrant) -> Shipment:
    """A Python bot and the modules beside it that it imports; or the files that a command names."""
    files = [entrant.file] if entrant.file else _named_files(entrant)
    shipment: Shipment = {}
    for file in files:
        if file.name in shipment:
            continue
        try:
            shipment[file.name] = file.read_bytes()
        except OSError as error:
            raise InputError(f"Cannot read {quoted(file.name)}: {error.strerror}.") from None
        if file.suffix.lower() == ".py":
            beside = (file.with_name(f"{name}.py") for name in _imports(shipment[file.name]))
            files += filter(is_file, beside)
    return shipment


def unpack(entrant: Entrant, shipment: Shipment, folder: Path) -> Entrant:
    """The same bot, running from copies of its files in this folder."""
    folder.mkdir()
    for name, contents in shipment.items():
        (folder / name).write_bytes(contents)
        (folder / name).chmod(0o700)
    if entrant.file:
        return replace(entrant, file=folder / entrant.file.name)
    command = [
        str(folder / Path(word).name) if Path(word).name in shipment else word
        for word in entrant.command
    ]
    return replace(entrant, command=tuple(command))


def _named_files(entrant: Entrant) -> list[Path]:
    # A program given by its full path is an installed one, such as an interpreter.
    words = [
        path for i, path in enumerate(map(Path, entrant.command)) if i or not path.is_absolute()
    ]
    return list(filter(is_file, words))


def clash(shipments: Sequence[Shipment]) -> bool:
    """Whether bots would get each other's modules, by importing a shared name while they play."""
    files = {item for shipment in shipments for item in shipment.items()}
    versions = Counter(name for name, _ in files)
    late = (name for _, source in files for name in _imports(source, within=ast.FunctionDef))
    return any(versions[f"{name}.py"] > 1 for name in late)


def _imports(source: bytes, within: type[ast.AST] = ast.Module) -> Iterator[str]:
    try:
        scopes = [node for node in ast.walk(ast.parse(source)) if isinstance(node, within)]
    except (SyntaxError, ValueError, RecursionError):
        return
    for node in (node for scope in scopes for node in ast.walk(scope)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
