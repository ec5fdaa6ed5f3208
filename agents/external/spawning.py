"""Lets a bot hand its own functions to `multiprocessing`, whose children cannot import its file."""

import pickle
import sys
from contextlib import suppress
from multiprocessing.reduction import ForkingPickler
from operator import attrgetter
from types import FunctionType
from typing import Any

import cloudpickle

from ..causes import USER_MODULE


def allow_multiprocessing() -> None:
    ForkingPickler.reducer_override = _with_a_copy  # type: ignore[method-assign]


def _with_a_copy(_: object, sent: object) -> Any:
    if not isinstance(sent, FunctionType | type) or not sent.__module__.startswith(USER_MODULE):
        return NotImplemented
    module, copy = sys.modules[sent.__module__], b""
    cloudpickle.register_pickle_by_value(module)
    with suppress(Exception):  # A forked child needs no copy.
        copy = cloudpickle.dumps(sent)
    cloudpickle.unregister_pickle_by_value(module)
    return _original_or_copy, (sent.__module__, sent.__qualname__, copy)


def _original_or_copy(module: str, name: str, copy: bytes) -> object:
    try:
        return attrgetter(name)(sys.modules[module])
    except (KeyError, AttributeError):
        return pickle.loads(copy)
