"""Whether this computer can run the engine, and if not, why."""

import platform
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from ...game.errors import RedoubleError

_NEEDS = "Real backgammon needs the bgsage engine"
OLD_PROCESSOR = f"{_NEEDS}, which cannot run on this processor: it has no AVX2."

# The marker in pyproject.toml says the same.
_BUILT_FOR = {("linux", "x86_64"), ("darwin", "x86_64"), ("darwin", "arm64"), ("win32", "AMD64")}
_LAST_PYTHON = 3, 14


class EngineError(RedoubleError):
    """The engine is missing, or keeps stopping."""


@cache
def why_missing() -> str | None:
    """One sentence, or None if the engine should run. This does not start it."""
    if find_spec("bgsage"):
        return OLD_PROCESSOR if _lacks_avx2() else None
    if (sys.platform, platform.machine()) not in _BUILT_FOR:
        return f"{_NEEDS}, which is not built for {platform.system()} on {platform.machine()}."
    if sys.version_info[:2] > _LAST_PYTHON:
        return "{}, which is built only up to Python {}.{}.".format(_NEEDS, *_LAST_PYTHON)
    return f"{_NEEDS}, which is not installed: add it with 'pip install bgsage'."


def need_engine() -> None:
    """Raises `EngineError` where the engine cannot run."""
    if missing := why_missing():
        raise EngineError(missing)


def _lacks_avx2() -> bool:
    """Whether the processor is too old. Outside Linux, only the engine's crash will tell."""
    try:
        with Path("/proc/cpuinfo").open(encoding="ascii", errors="replace") as lines:
            flags = next((line for line in lines if line.startswith("flags")), "avx2")
    except OSError:
        return False
    return "avx2" not in flags.split()
