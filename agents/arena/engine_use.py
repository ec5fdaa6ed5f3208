"""Notices a bot that asks a backgammon engine. It reads imports, so a cheat can hide from it."""

import ast
import pickletools
import re
from collections.abc import Iterator

from ..entrant import Entrant
from ..external.code import source_of, syntax_nodes
from .workers.shipping import python_files

_ENGINES = re.compile(
    r"(bgsage|bgbot_cpp|gnubg\w*|redouble\.agents\.(engine|evaluation|bots\.ladder|bots\.built_in))"
    r"(\.[\w.]+)?"
)


def engine_imported(entrant: Entrant) -> str | None:
    """The first way to an engine that a bot's Python names."""
    names = [name for file in python_files(entrant) for name in _names(source_of(file))]
    if entrant.sent:
        words = (word for _, word, _ in pickletools.genops(entrant.sent.pickled))
        names += [word for word in words if isinstance(word, str)]
    return next((found[1] for found in map(_ENGINES.fullmatch, names) if found), None)


def _names(source: bytes) -> Iterator[str]:
    """Whatever it imports, and any text in quotes, which `import_module` could be given."""
    for node in syntax_nodes(source):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}".removesuffix(".*") for alias in node.names)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
