"""Load a user's Python bot into this process. Only child processes do."""

import copy
import inspect
import pickle
import sys
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import count
from pathlib import Path
from types import CodeType, ModuleType, SimpleNamespace
from typing import Any

from cloudpickle import cloudpickle

from ...game import parse
from ...game.errors import InputError
from ..causes import USER_MODULE
from ..interface import Agent, Bot, Fault, Result, as_fault
from .code import Code, is_bot, is_users_module
from .console import rationed_prints
from .spawning import allow_multiprocessing

_serials = count()


class PythonBot(Agent):
    """A user's functions, or a class that is made anew for each game, or series if it learns.

    Raises `Fault` if the code is neither.
    """

    def __init__(self, code: Code) -> None:
        self._code, self.module_name = code, f"{USER_MODULE}{next(_serials)}"
        self._learner: Any = None
        self._has_played = False
        self._shared_modules = set(sys.modules)
        sys.path += [folder for folder in code.import_path if folder not in sys.path]
        allow_multiprocessing()
        with rationed_prints():
            self._load()

    def _load(self) -> None:
        try:
            home = _run(self._code.file, self.module_name) if self._code.file else None
            found = _find(home, self._code.class_name) if home else _unpickle(self._code.pickled)
            self._is_functions = isinstance(found, ModuleType | SimpleNamespace)
            self._make = _maker(found)
            sample, said = self._make(), getattr(home, "stateless", False)
            _check_methods(sample)
            self.learns = callable(getattr(sample, "game_over", None))
            self.stateless = getattr(sample, "stateless", said) is True and not self.learns
            self._learner = sample if self.learns else None
        except InputError as error:
            raise Fault(str(error)) from None
        except SyntaxError as error:
            where = f" on line {error.lineno}" if error.lineno else ""
            raise Fault(f"has a syntax error{where}: {error.msg}") from None
        except (Exception, SystemExit) as error:
            raise as_fault(error) from None

    def new_series(self) -> None:
        if self._has_played:
            self._learner, self._has_played = None, False

    def new_game(self, number: int, seat: int, seed: int) -> Bot:
        if self.learns and self._learner is None and self._is_functions:
            self._forget_modules()  # They are where functions keep what they learn.
            self._load()
        try:
            bot: Bot = self._make() if self._learner is None else self._learner
        except (Exception, SystemExit) as error:
            raise as_fault(error) from None
        if self.learns:
            self._learner, self._has_played = bot, True
        return bot

    def end_game(self, result: Result) -> None:
        if self._learner is not None:
            try:
                self._learner.game_over(result)
            except (Exception, SystemExit) as error:
                raise as_fault(error) from None

    def _forget_modules(self) -> None:
        for name in sys.modules.keys() - self._shared_modules:
            if not name.startswith(USER_MODULE) and is_users_module(name, sys.modules[name]):
                del sys.modules[name]

    def close(self) -> None:
        sys.modules.pop(self.module_name, None)


@lru_cache(maxsize=128)
def _compiled(file: str, data: bytes) -> CodeType:
    # Python reads its own coding lines, but not the UTF-16 that PowerShell writes.
    return compile(parse.decode(data) if b"\0" in data else data, file, "exec")


def _run(file: str, name: str) -> ModuleType:
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = file
    exec(_compiled(file, Path(file).read_bytes()), vars(module))
    return module


def _unpickle(data: bytes) -> object:
    # Or two entries of one class would share it, and what is kept in its attributes.
    cloudpickle._DYNAMIC_CLASS_TRACKER_BY_ID.clear()
    return pickle.loads(data)


def _check_methods(bot: object) -> None:
    for name in ("offer", "take", "game_over"):
        method = getattr(bot, name, None)
        if inspect.iscoroutinefunction(method) or inspect.isasyncgenfunction(method):
            raise InputError(f"has async def {name}, but is called plainly: remove async.")
        if inspect.isgeneratorfunction(method):
            raise InputError(f"has yield in {name}. Use return.")


def _maker(found: Any) -> Callable[[], Any]:
    if isinstance(found, type):
        return found
    if isinstance(found, ModuleType | SimpleNamespace):
        return lambda: found
    return partial(copy.deepcopy, found)


def _find(module: ModuleType, class_name: str | None) -> object:
    classes = {
        name: value
        for name, value in vars(module).items()
        if isinstance(value, type) and is_bot(value)
    }
    if class_name in classes:
        return classes[class_name]
    if class_name and classes:
        return classes[parse.name(class_name, classes, "class")]
    if not class_name and is_bot(module):
        return module
    own = dict.fromkeys(each for each in classes.values() if each.__module__ == module.__name__)
    bases = {base for each in own for base in each.__mro__[1:]}
    leaves = [each for each in own if each not in bases]
    if len(leaves) > 1:
        names = [each.__name__ for each in leaves]
        raise InputError(f"has several bots ({', '.join(names)}). Add :{names[0]} to choose one.")
    if not leaves:
        raise InputError("needs both offer(view) and take(view), as functions or in a class.")
    return leaves[0]
