"""Optional dependencies."""

import sys
from importlib.util import find_spec

from ..game.errors import InputError

_MODULES = {"plot": "matplotlib", "cluster": "distributed", "rl": "pettingzoo"}


def require(extra: str, purpose: str) -> None:
    if find_spec(_MODULES[extra]) is None:
        raise InputError(
            f"{purpose} needs the '{extra}' extra. Install it with:\n"
            f'{sys.executable} -m pip install "redouble[{extra}]"'
        )
