"""Optional dependencies."""

import re
import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from ..game.errors import InputError
from .platforms import is_windows

_MODULES = {"plot": "matplotlib", "cluster": "distributed", "rl": "pettingzoo"}


def require(extra: str, purpose: str) -> None:
    if find_spec(_MODULES[extra]) is None:
        raise InputError(
            f"{purpose} needs the '{extra}' extra. Install it with:\n{_install_command(extra)}"
        )


def _install_command(extra: str) -> str:
    """The command that adds an extra, by its own packages: Redouble is in no index."""
    from importlib.metadata import requires

    parts = (requirement.partition(";") for requirement in requires("redouble") or ())
    wanted = " ".join(f'"{name.strip()}"' for name, _, marker in parts if f'"{extra}"' in marker)
    python = (subprocess.list2cmdline if is_windows() else shlex.join)([sys.executable])
    if Path(sys.prefix, "pipx_metadata.json").exists():
        return f"pipx inject redouble {wanted}"
    if find_spec("pip"):
        return f"{python} -m pip install {wanted}"
    settings = Path(sys.prefix, "pyvenv.cfg")
    if settings.exists() and re.search(rb"^uv ?=", settings.read_bytes(), re.MULTILINE):
        return f"uv pip install --python {python} {wanted}"
    return f"{python} -m ensurepip && {python} -m pip install {wanted}"
