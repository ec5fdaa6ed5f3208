"""Lets several Python bots run in one process as if each had its own, which is far quicker.

Each has its own random generators, modules and working folder. These are switched between
decisions, but only once some bot is seen to use them. To change anything else is `Meddling`.
"""

import builtins
import contextlib
import decimal
import importlib
import locale
import os
import random
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cache
from types import ModuleType, SimpleNamespace
from typing import Any

import numpy as np

from ....game.rules import Rules
from ...causes import USER_MODULE
from ...external.code import is_users_module
from ...external.process import CLOCK_THREAD
from ...interface import Agent, Bot, Result, View

_RANDOM, _NUMPY = vars(random), vars(np.random)
_EVERYTHING = frozenset({"random", "numpy", "imports", "folder"})
_ALARM = getattr(signal, "SIGALRM", signal.SIGINT)


class Meddling(BaseException):
    """A bot has changed the process for the others, so it must go and the process with it."""


class Unswitched(Exception):
    """A bot used something that was not yet being switched. Its games must be played again."""


def _functions(module: dict[str, Any], kind: type) -> dict[str, Any]:
    """The functions of a module that are methods of its hidden generator."""
    return {k: v for k, v in module.items() if isinstance(getattr(v, "__self__", None), kind)}


_SHARED_RANDOM = _functions(_RANDOM, random.Random)
_SHARED_NUMPY = _functions(_NUMPY, np.random.RandomState) | {"seed": np.random.seed}


_moves: set[str] = set()


@cache
def _notice_moves() -> None:
    """Start noting `chdir`. Asking for the folder at each decision would double a game's time."""
    sys.addaudithook(lambda event, _: _moves.add(event) if event == "os.chdir" else None)


class Surroundings:
    """The generators, modules and folder that one bot takes to be the process's."""

    def __init__(self, folder: str, seed: int | None) -> None:
        self.folder, self.path = folder, list(sys.path)
        self.modules: dict[str, ModuleType] = {}
        self.random, self.numpy = _SHARED_RANDOM, _SHARED_NUMPY
        if seed is not None:
            own, numpys = random.Random(seed), np.random.RandomState(seed % 2**32)
            self.random = {name: getattr(own, name) for name in self.random}
            self.numpy = {name: getattr(numpys, name) for name in self.numpy}


class SharedProcess:
    def __init__(self, imports: Iterable[str]) -> None:
        """The bots' `imports` are watched, for changes by one bot that the others would see."""
        self._nobody = self.current = Surroundings(os.getcwd(), None)  # noqa: PTH109
        self.switched: set[str] = set()
        self._missed_an_import = False
        self._watched: list[Any] = [builtins, random.Random, Fraction, View, Rules]
        for name in sorted(imports):
            if name in sys.modules or name.partition(".")[0] in sys.stdlib_module_names:
                with contextlib.suppress(Exception):
                    self._watched.append(importlib.import_module(name))
        self._modules, self._count = set(sys.modules), len(sys.modules)
        sys.meta_path.append(self)
        self._attributes = [dict(vars(each)) for each in self._watched]
        self._settings, self._generators = _settings(), _generators()

    def find_spec(self, *_: object) -> None:
        """Note a failed import, which may be of a bot's own module. Python asks us last."""
        self._missed_an_import |= self.current is self._nobody or "imports" not in self.switched

    def surroundings(self, folder: str | None, seed: int | None) -> Surroundings:
        return Surroundings(folder or self._nobody.folder, seed)

    @contextlib.contextmanager
    def inside(self, own: Surroundings) -> Iterator[None]:
        """Switch everything, as when a bot is loaded."""
        switched, self.switched = self.switched, set(_EVERYTHING)
        self.enter(own)
        try:
            yield
        finally:
            _moves.add("perhaps")
            self.enter(self._nobody)
            self.switched = switched
        if own.folder != self._nobody.folder:
            _notice_moves()
            switched.add("folder")

    def enter(self, new: Surroundings) -> None:
        old, self.current, switched = self.current, new, self.switched
        if "random" in switched:
            _RANDOM.update(new.random)
        if "numpy" in switched:
            _NUMPY.update(new.numpy)
        if "imports" in switched:
            self._switch_imports(old, new)
        if "folder" in switched:
            if _moves:
                old.folder = os.getcwd()  # noqa: PTH109
            if new.folder != old.folder:
                os.chdir(new.folder)
            _moves.clear()

    def _switch_imports(self, old: Surroundings, new: Surroundings) -> None:
        modules = sys.modules
        if len(modules) != self._count:
            for name in modules.keys() - self._modules:
                if not name.startswith(USER_MODULE) and is_users_module(name, modules[name]):
                    old.modules[name] = modules[name]
                else:
                    self._modules.add(name)
        for name, module in old.modules.items():
            old.modules[name] = modules.pop(name, module)
        modules.update(new.modules)
        old.path, sys.path, self._count = sys.path, new.path, len(modules)

    def check(self) -> None:
        """Look for changes after bots have run. Raises `Unswitched` or `Meddling`."""
        if self.current is not self._nobody:
            self.enter(self._nobody)
        before, self._generators = self._generators, _generators()
        used = {name for name, state in self._generators.items() if state != before[name]}
        # A library can reach the real generators, whichever are switched in.
        if used & self.switched or self._is_changed():
            raise Meddling
        if self._missed_an_import and "imports" not in self.switched:
            used.add("imports")
        if os.getcwd() != self._nobody.folder:  # noqa: PTH109
            os.chdir(self._nobody.folder)
            _notice_moves()
            used.add("folder")
        self._missed_an_import = False
        if used:
            self.switched |= used
            raise Unswitched

    def _is_changed(self) -> bool:
        for watched, before in zip(self._watched, self._attributes, strict=True):
            now = vars(watched)
            with contextlib.suppress(Exception):  # Comparing arrays raises.
                if now == before:
                    continue
            for name in now.keys() | before.keys():
                value = now.get(name)
                # Importing a submodule adds it to its package.
                is_harmless = name.startswith("__") or isinstance(value, ModuleType)
                if value is not before.get(name) and not is_harmless:
                    return True
            before.update(now)
        return _settings() != self._settings


def _generators() -> dict[str, object]:
    _, numbers, *place = np.random.get_state()
    return {"random": random.getstate(), "numpy": (np.asarray(numbers).tobytes(), place)}


def _settings() -> tuple[object, ...]:
    digits = decimal.getcontext()
    return (
        dict(vars(os.environ)["_data"]),  # Twenty times as quick as decoding it.
        sys.getrecursionlimit(),
        (digits.prec, digits.rounding),
        np.geterr(),
        locale.setlocale(locale.LC_ALL),
        signal.getsignal(_ALARM),
        {thread for thread in threading.enumerate() if thread.name != CLOCK_THREAD},
    )


class Switching(Agent):
    """A bot that finds its own surroundings whenever it is called."""

    def __init__(self, agent: Agent, own: Surroundings, process: SharedProcess) -> None:
        self._agent, self._own, self._process, self._enter = agent, own, process, process.enter
        self.stateless, self.learns = agent.stateless, agent.learns

    def new_series(self) -> None:
        self._agent.new_series()

    def new_game(self, number: int, seat: int, seed: int) -> Bot:
        self._enter(self._own)
        bot = self._agent.new_game(number, seat, seed)
        return SimpleNamespace(offer=self._entering(bot.offer), take=self._entering(bot.take))

    def _entering(self, decide: Callable[[View], float]) -> Callable[[View], float]:
        process, enter, own = self._process, self._enter, self._own

        def call(view: View) -> float:
            if process.current is not own:
                enter(own)
            return decide(view)

        return call

    def end_game(self, result: Result) -> None:
        if self.learns:
            self._enter(self._own)
            self._agent.end_game(result)
