"""Each branch for Windows and macOS, forced."""

import errno
import io
import socket
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from redouble.agents import platforms
from redouble.agents.external.pipe import send_to_parent
from redouble.agents.net.host import HostTable
from redouble.agents.net.link import RemoteSeat
from redouble.game import InputError
from redouble.tui.cli import main
from support import FIXTURES, cli, rules, run, wait_for


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(platforms, "is_windows", lambda: True)


def test_a_process_is_killed_with_its_children():
    wrapper = ["sh", "-c", "sleep 100 & echo $!; wait"]
    with subprocess.Popen(wrapper, stdout=subprocess.PIPE, **platforms.own_group()) as process:
        child = psutil.Process(int(process.stdout.readline()))
        platforms.kill_with_children(process)

    def is_gone():
        try:
            return child.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_for(is_gone, 10)


def test_on_windows_a_child_has_its_own_group_and_its_tree_is_killed(windows, monkeypatch):
    assert platforms.own_group() == {"creationflags": 0x200}
    commands = []
    with subprocess.Popen(["sleep", "100"]) as process:
        monkeypatch.setattr(subprocess, "run", lambda command, **_: commands.append(command))
        platforms.kill_with_children(process)
    assert commands == [["taskkill", "/F", "/T", "/PID", str(process.pid)]]


@pytest.mark.parametrize("refusals", [2, 99])
def test_on_windows_a_file_that_is_held_is_tried_again(windows, monkeypatch, tmp_path, refusals):
    (draft := tmp_path / "draft").write_text("new")
    (path := tmp_path / "run.json").write_text("old")
    replace, pauses = Path.replace, []

    def held(source, target):
        if len(pauses) < refusals:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(platforms.time, "sleep", pauses.append)
    if refusals == 2:
        platforms.replace_file(draft, path)
    else:
        with pytest.raises(PermissionError):
            platforms.replace_file(draft, path)
    assert path.read_text() == ("new" if refusals == 2 else "old") and sum(pauses) < 3


def test_on_windows_wildcards_are_expanded(windows):
    assert "Imported 4 games" in cli("import", FIXTURES / "records-v1*.txt").out
    assert platforms.expand_wildcards(["nothing*.py", "exec:ls *"]) == ["nothing*.py", "exec:ls *"]


def test_elsewhere_wildcards_are_the_shells_business():
    assert "No such file" in cli("import", FIXTURES / "records-v1*.txt").err


@pytest.mark.parametrize(
    ("error", "reason"),
    [
        (socket.gaierror(8, "nodename nor servname provided"), "no such address"),  # macOS
        (socket.gaierror(11001, "getaddrinfo failed"), "no such address"),
        (socket.gaierror(-2, "Name or service not known"), "no such address"),
        (OSError(10048, "Only one usage of each socket address"), "the port is in use"),
        (OSError(10013, "An attempt was made to access a socket"), "permission denied"),
        (OSError(errno.EADDRINUSE, "Address already in use"), "the port is in use"),
        (OSError(errno.EADDRNOTAVAIL, "error while binding"), "assign requested address"),
        (OSError(10049, "The address is not valid in its context."), r"in its context\. Give"),
        (OSError(10050, "A socket operation encountered a dead network"), "a dead network"),
    ],
)
async def test_each_systems_codes_for_an_address_that_will_not_do(monkeypatch, error, reason):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(socket, "create_server", fail)
    for code in range(10004, 10072):  # Windows lists these, but `strerror` lacks their words.
        monkeypatch.setitem(errno.errorcode, code, "WSA")
    with pytest.raises(InputError, match=reason):
        await HostTable(lambda _: rules(), [RemoteSeat()] * 2).open("127.0.0.1", 0)


def test_on_windows_its_own_words_beat_the_nearest_errno():
    error = OSError(errno.EINVAL, "The network location cannot be reached")
    error.winerror = 1231
    assert platforms.socket_problem(error) == "the network location cannot be reached"


class WindowsPipe(io.RawIOBase):
    """One that nobody reads any more."""

    def writable(self):
        return True

    def write(self, data):
        raise OSError(errno.EINVAL, "Invalid argument")


@pytest.mark.parametrize("command", ["bots", "bots --json", "--help", "solve --size 4"])
@pytest.mark.parametrize("is_windows", [True, False])
def test_a_bad_argument_is_a_closed_pipe_on_windows_alone(monkeypatch, capsys, command, is_windows):
    monkeypatch.setattr(platforms, "is_windows", lambda: is_windows)
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(WindowsPipe(), write_through=True))
    with pytest.raises(SystemExit) as ending:
        main(command.split())
    expected = (1, "") if is_windows else (2, "Could not finish: Invalid argument.\n")
    assert (ending.value.code, capsys.readouterr().err) == expected


def test_on_windows_a_child_notices_that_its_parent_has_gone(windows):
    assert send_to_parent(io.BytesIO(), b"ready")
    assert not send_to_parent(io.BufferedWriter(WindowsPipe()), b"ready")


def test_a_name_that_the_code_page_lacks_is_no_failure(monkeypatch, bot_file):
    bot = bot_file("def offer(view): return False\ndef take(view): return True\n", "бот.py")
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    result = run("arena", bot, "never", "--games", 2, "--size", 4)
    assert result.status == 0, result.err
    assert "never" in result.out
