"""Load a user's Python file into this process. Only child processes do."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from types import ModuleType
from typing import Any

from ...game import parse
from ...game.errors import InputError
from ..interface import USER_MODULE, Agent, Bot, Fault, as_fault

_serials = count()
_USUAL_PATHS = len(sys.path)


class PythonBot(Agent):
    """Two functions, or a class made anew for each game. Raises `Fault` if it is neither."""

    def __init__(self, file: Path, class_name: str | None) -> None:
        self._module = ModuleType(f"{USER_MODULE}{next(_serials)}")
        try:
            _run(file, self._module)
            self._make = _find(self._module, class_name)
            said = getattr(self._module, "stateless", False)
            self.stateless = getattr(self._make(), "stateless", said) is True
        except InputError as error:
            raise Fault(str(error)) from None
        except SyntaxError as error:
            where = f" on line {error.lineno}" if error.lineno else ""
            raise Fault(f"has a syntax error{where}: {error.msg}") from None
        except (Exception, SystemExit) as error:
            raise as_fault(error) from None

    def new_game(self, number: int, seat: int, seed: int) -> Bot:
        try:
            return self._make()
        except (Exception, SystemExit) as error:
            raise as_fault(error) from None

    def close(self) -> None:
        sys.modules.pop(self._module.__name__, None)


def _run(file: Path, module: ModuleType) -> None:
    data = file.read_bytes()
    # Python reads its own coding lines, but not the UTF-16 that PowerShell writes.
    source = parse.decode(data) if b"\0" in data else data
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    with _own_modules(file.parent):
        exec(compile(source, str(file), "exec"), vars(module))


@contextmanager
def _own_modules(folder: Path) -> Iterator[None]:
    """Two bots may each have a utils.py. Each gets its own, and leaves none for the other."""
    usual, known = sys.path[:_USUAL_PATHS], set(sys.modules)
    others = [path for path in sys.path[_USUAL_PATHS:] if path != str(folder)]
    sys.path[:] = [*usual, str(folder), *others]
    try:
        yield
    finally:
        for name in sys.modules.keys() - known:
            source = Path(getattr(sys.modules[name], "__file__", None) or "")
            top = folder / name.partition(".")[0]
            if source == top.with_suffix(".py") or source.is_relative_to(top):
                del sys.modules[name]


def _is_bot(candidate: object) -> bool:
    return all(callable(getattr(candidate, method, None)) for method in ("offer", "take"))


def _find(module: Any, class_name: str | None) -> Callable[[], Bot]:
    classes = {
        name: value
        for name, value in vars(module).items()
        if isinstance(value, type) and _is_bot(value)
    }
    if class_name in classes:
        return classes[class_name]
    if class_name and classes:
        return classes[parse.name(class_name, classes, "class")]
    if not class_name and _is_bot(module):
        return lambda: module
    own = [name for name, value in classes.items() if value.__module__ == module.__name__]
    if len(own) > 1:
        raise InputError(f"has several bots ({', '.join(own)}). Add :{own[0]} to choose one.")
    if not own:
        raise InputError("needs both offer(view) and take(view), as functions or in a class.")
    return classes[own[0]]
