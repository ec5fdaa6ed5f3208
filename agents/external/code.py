"""Where a Python bot's code is: in a file, or in an object that was pickled to be sent."""

import ast
import base64
import pickletools
import re
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import NamedTuple

import cloudpickle

from ...game.errors import InputError
from ...game.parse import printable
from ..protocol import Message

_PACKAGE = __name__.partition(".")[0]
_LARGEST_SOURCE = 2**20
_QUOTED = re.compile(rb"""["']([^"'\n\0]{1,200})(?=["'])""")


class Code(NamedTuple):
    file: str | None
    class_name: str | None = None
    pickled: bytes = b""
    import_path: tuple[str, ...] = ()
    """The folders that hold its own modules."""

    def to_json(self) -> Message:
        return self._asdict() | {"pickled": base64.b64encode(self.pickled).decode()}

    @classmethod
    def from_json(cls, sent: Message) -> "Code":
        pickled = base64.b64decode(sent["pickled"])
        return cls(sent["file"], sent["class_name"], pickled, tuple(sent["import_path"]))


def source_of(file: Path) -> bytes:
    """A file's contents, to search. Empty if it is huge, or unreadable: loading it will say so."""
    try:
        return file.read_bytes() if file.stat().st_size < _LARGEST_SOURCE else b""
    except OSError:
        return b""


def syntax_nodes(source: bytes) -> Iterator[ast.AST]:
    """None, if it does not parse: loading it will say why."""
    with suppress(SyntaxError, ValueError, RecursionError):
        return ast.walk(ast.parse(source))
    return iter(())


def imported_names(source: bytes) -> Iterator[str]:
    """The modules that this source imports anywhere, as it writes them."""
    for node in syntax_nodes(source):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module


def quoted_paths(source: bytes) -> Iterator[str]:
    """Whatever this source has in quotes that could be a path below its folder."""
    for match in _QUOTED.findall(source):
        path = Path(match.decode(errors="replace"))
        if path.parts and not path.anchor and not any(p.startswith(".") for p in path.parts):
            yield str(path)


def pickled_names(data: bytes) -> set[str]:
    """The libraries of this process that a pickle mentions."""
    words = (word for _, word, _ in pickletools.genops(data))
    names = {word for word in words if isinstance(word, str) and word in sys.modules}
    return {name for name in names if not is_users_module(name, sys.modules[name])}


def is_bot(candidate: object) -> bool:
    return all(callable(getattr(candidate, method, None)) for method in ("offer", "take"))


def is_users_module(name: str, module: object) -> bool:
    """Whether it is somebody's own code, and no part of Python, a library or Redouble."""
    if name.partition(".")[0] in (_PACKAGE, "__main__") or not isinstance(module, ModuleType):
        return False
    attributes = vars(module)
    place = attributes.get("__file__") or next(iter(attributes.get("__path__") or ()), None)
    return isinstance(place, str) and not _is_installed(place)


@cache
def _is_installed(place: str) -> bool:
    path = Path(place)
    is_library = not {"site-packages", "dist-packages"}.isdisjoint(path.parts)
    python = Path(sysconfig.get_path("stdlib"))
    return is_library or any(map(path.is_relative_to, (python, python.with_name("DLLs"))))


def pickled(bot: object) -> tuple[str, Code]:
    """A name and the code for a class, an instance, a module, or one to three functions."""
    parts = tuple(bot) if isinstance(bot, tuple | list) and not is_bot(bot) else (bot,)
    name = getattr(parts[0], "__name__", type(parts[0]).__name__) if parts else "bot"
    if not is_bot(bot):
        bot = _from_functions(name, parts)
    # By value, since a worker cannot import a notebook, and may not see the caller's files.
    homes = {getattr(part, "__module__", name) for part in parts}
    modules = [sys.modules[home] for home in homes if is_users_module(home, sys.modules.get(home))]
    registered = cloudpickle.list_registry_pickle_by_value()
    modules = [module for module in modules if module.__name__ not in registered]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        data = cloudpickle.dumps(bot)
    except Exception as error:
        raise InputError(
            printable(f"The bot {name} cannot be sent to a worker: {error}. Make that in __init__.")
        ) from None
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    folders = tuple(str(Path(folder).resolve()) for folder in sys.path)
    return name, Code(None, None, data, folders)


def _from_functions(name: str, parts: tuple[object, ...]) -> SimpleNamespace:
    if not 0 < len(parts) <= 3 or not all(callable(p) and not isinstance(p, type) for p in parts):
        raise InputError(
            printable(f"{name} is not a bot. ")
            + "Give a name, a file, a class or an instance with offer(view) and take(view), "
            "or the functions themselves as (offer, take)."
        )
    # One function answers both questions, and tells them apart by `view.doubler`.
    functions = parts * 2 if len(parts) == 1 else parts
    stateless = all(getattr(function, "stateless", False) is True for function in parts)
    named = zip(("offer", "take", "game_over"), functions, strict=False)
    return SimpleNamespace(**dict(named), stateless=stateless)
