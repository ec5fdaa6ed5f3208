"""What differs on Windows and macOS. Tests force each branch by setting `sys.platform`."""

import contextlib
import errno
import glob
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Any

_CREATE_NEW_PROCESS_GROUP = 0x200
_WSABASEERR, _WSAEACCES, _WSAEADDRINUSE = 10000, 10013, 10048
_REPLACE_PAUSES = (0.01, 0.03, 0.1, 0.3, 0.6, 1.0)


def is_windows() -> bool:
    return sys.platform == "win32"


def own_group() -> dict[str, Any]:
    """Arguments for `Popen` that keep the console's Ctrl-C from the child."""
    if is_windows():
        return {"creationflags": _CREATE_NEW_PROCESS_GROUP}
    return {"start_new_session": True}


def kill_with_children(process: "subprocess.Popen[Any]") -> None:
    """End a process that was started in its `own_group`, and whatever it started."""
    if not is_windows():
        with contextlib.suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    elif process.poll() is None:
        with contextlib.suppress(OSError, subprocess.TimeoutExpired):
            command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            subprocess.run(command, capture_output=True, timeout=10, check=False)
        with contextlib.suppress(OSError):
            process.kill()


def allow_open_files(count: int) -> None:
    """As far as we may. macOS starts a program with room for 256, and each socket takes one."""
    if not is_windows():
        resource = import_module("resource")  # Windows has neither the module nor the limit.
        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= soft < count:
            wanted = count if hard == resource.RLIM_INFINITY else min(count, hard)
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def replace_file(draft: Path, path: Path) -> None:
    """On Windows this fails while a virus scanner or an indexer has either file open."""
    for pause in _REPLACE_PAUSES if is_windows() else ():
        try:
            draft.replace(path)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    draft.replace(path)


def expand_wildcards(words: Iterable[str]) -> list[str]:
    r"""Do for `bots\*.py` what a Unix shell has done already. What matches nothing is kept."""
    if not is_windows():
        return list(words)
    return [match for word in words for match in _matches(word) or [word]]


def _matches(word: str) -> list[str]:
    if word.startswith(("-", "exec:")) or not {"*", "?"} & set(word):
        return []
    # Brackets are ordinary characters in a Windows path.
    pattern = os.path.expanduser(word).replace("[", "[[]")  # noqa: PTH111
    return sorted(glob.glob(pattern))  # noqa: PTH207


def is_port_taken(error: OSError) -> bool:
    return not isinstance(error, socket.gaierror) and error.errno in (
        errno.EADDRINUSE,
        _WSAEADDRINUSE,
    )


def socket_problem(error: Exception) -> str:
    """Why an address cannot be used, in the system's words."""
    # A resolver has codes of its own, which on macOS are positive and look like any other.
    if isinstance(error, socket.gaierror) or not isinstance(error, OSError):
        return "no such address"
    if is_port_taken(error):
        return "the port is in use"
    if error.errno == _WSAEACCES:
        return "permission denied"
    code = error.errno or 0
    # asyncio words the message afresh, around the address, so the code says more. But on Windows
    # `strerror` knows no socket's code, and `errno` may be only a rough match for `winerror`.
    is_known = code in errno.errorcode and code < _WSABASEERR and not hasattr(error, "winerror")
    reason = (os.strerror(code) if is_known else error.strerror) or "no such address"
    return reason[0].lower() + reason[1:].rstrip(".")


def is_closed_pipe(error: OSError) -> bool:
    """Whether a write failed because the reader has gone. Windows calls that a bad argument."""
    is_bad_argument = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (is_windows() and is_bad_argument)
