"""What terminals, shells and keyboards do to the real program."""

import os
import shlex
import shutil
import signal
import sqlite3
import sys
import venv
from contextlib import closing
from pathlib import Path

import psutil
import pytest

from redouble.agents import extras
from redouble.game import InputError
from redouble.tui.screens.home.name_form import NameForm
from support import FIXTURES, REDOUBLE, ROOT, cli, run, wait_for
from support.screens import Terminal, running, sees

DOUBLED = "play", "threshold:offer=0.55", "you", "--seed", "5", "--game", "0"


def test_bytes_that_mean_nothing_are_ignored_and_capitals_work():
    with Terminal(*DOUBLED) as terminal:
        terminal.sees("Take or fold?")
        terminal.type(b"\xe9\xff\xc3")
        terminal.type("в")
        terminal.sees("Latin letters")
        terminal.type(b"\x1b[99999999;1u")
        wait_for(lambda: terminal.type(b"\xe9F") or "B folds" in cli("export").out)
        terminal.type("Q")
        assert terminal.status() == 0


async def test_a_text_field_takes_capitals_and_any_alphabet():
    async with running(lambda store: NameForm()) as pilot:
        await pilot.press("end", "ctrl+u", "Q", "в", "enter")
        await sees(pilot, "Qв")
        assert pilot.app.store.player == "Qв"


def test_a_real_crash_exits_with_a_failure():
    code = """
from redouble.tui.terminal.driver import UnixDriver
UnixDriver.run_input_thread = lambda self: 1 / 0
from redouble.tui.cli import main
main([])
"""
    with Terminal("-c", code, program=[sys.executable]) as terminal:
        assert terminal.status() == 1 and terminal.is_restored


@pytest.mark.parametrize("sent", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT])
def test_a_signal_at_the_table_saves_and_restores_the_terminal(sent):
    with Terminal(*DOUBLED) as terminal:
        terminal.sees("Take or fold?")
        terminal.process.send_signal(sent)
        assert terminal.status() == 128 + sent and terminal.is_restored
    assert "A doubles\nresult: unfinished" in cli("export").out


def test_a_signal_during_a_progress_bar_restores_the_terminal():
    with Terminal("solve", "--board", "triangle", "--size", 60) as terminal:
        terminal.sees("%")
        terminal.process.terminate()
        assert terminal.status() == 143 and terminal.is_restored


@pytest.mark.parametrize("trap", ["", "trap '' HUP;"])
def test_when_the_terminal_closes_it_exits_and_one_file_is_the_history(home, tmp_path, trap):
    line = f"{trap} exec {shlex.join([*REDOUBLE, *DOUBLED])}"
    with Terminal("-c", line, program=["sh"]) as terminal:
        terminal.sees("Take or fold?")
        terminal.hang_up()
        assert terminal.process.wait(30) == 129
    assert [path.name for path in home.glob("history*")] == ["history.sqlite3"]
    assert "A doubles" in cli("export").out


def test_ctrl_z_suspends_the_whole_job_and_fg_resumes():
    with Terminal("--norc", "-i", program=["bash"], PS1="ready> ", HISTFILE="") as terminal:
        terminal.sees("ready>")
        # Under a wrapper, as with `make play`.
        terminal.type(shlex.join(["sh", "-c", f"{shlex.join([*REDOUBLE, *DOUBLED])}; :"]) + "\n")
        terminal.sees("Take or fold?")
        game = psutil.Process(terminal.process.pid).children()[0].children()[0]
        try:
            terminal.type("\x1a")
            terminal.sees("Stopped")
            assert terminal.raw.rfind(b"?1049l") > terminal.raw.rfind(b"?1049h")
            terminal.type("clear; bg; sleep 0.3; echo back$((1+1))\n")
            terminal.sees("back2")
            terminal.type("fg\n")
            terminal.sees("Take or fold?")
            terminal.type("f")
            wait_for(lambda: "B folds" in cli("export").out)
            terminal.type("\x1a")
            wait_for(lambda: terminal.text and game.status() == psutil.STATUS_STOPPED)
            terminal.type("kill %1\n")
            wait_for(lambda: not game.is_running() or game.status() == psutil.STATUS_ZOMBIE)
        finally:
            if game.is_running():
                game.kill()


def test_with_the_history_locked_play_goes_on_and_leaving_waits_to_save(home):
    cli("stats")
    with closing(sqlite3.connect(home / "history.sqlite3", isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        with Terminal(*DOUBLED) as terminal:
            terminal.sees("Take or fold?")
            terminal.sees("has locked")
            terminal.type("f\x03")
            terminal.sees("Waiting up to")
            other.execute("COMMIT")
            assert terminal.status() == 0
    assert "A doubles" in cli("export").out


@pytest.mark.parametrize("path", ["~bots/mine", "x" * 300, "nul\0"], ids=len)
@pytest.mark.parametrize(
    "command",
    [
        "import",
        "review",
        "export",
        "play you",
        "arena",
        "sweep",
        "arena theory --games 2 --out",
        "arena theory --games 2 --csv",
        "thresholds --plot",
        "join 127.0.0.1:1/abc --bot",
    ],
)
def test_a_path_that_cannot_be_gets_a_message(command, path):
    result = cli(*command.split(), path + (".png" if "--plot" in command else ".py"))
    assert result.status == 2 and result.err.count("\n") == 1 and path[:3] in result.err


def test_a_mistyped_data_folder_gets_a_message(monkeypatch):
    monkeypatch.setenv("REDOUBLE_HOME", "~saved/redouble")
    result = cli("stats")
    assert result.status == 2 and "Did you mean '~/saved/redouble'?" in result.err


@pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="Only Linux has /dev/full.")
@pytest.mark.parametrize("command", ["export --name Ada", "bots", "bots --json", "--help"])
def test_output_to_a_full_disk_gets_a_message(command):
    cli("import", FIXTURES / "records-v1.txt")
    line = f"{shlex.join(REDOUBLE)} {command} > /dev/full"
    result = run("-c", line, program=["sh"])
    assert (result.status, result.err) == (2, "Could not finish: No space left on device.\n")


def test_python_m_redouble(tmp_path):
    result = run("-m", "redouble", "--version", program=[sys.executable], cwd=tmp_path)
    assert result.out == cli("--version").out != ""


@pytest.mark.skipif(not shutil.which("make"), reason="This machine has no make.")
def test_after_make_the_package_is_found_without_import_hooks_as_editors_find_it(tmp_path):
    venv.create(tmp_path / "venv", symlinks=True)
    made = run("-C", ROOT, f"VENV={tmp_path}/venv", f"{tmp_path}/venv/links", program=["make"])
    assert made.status == 0, made.err
    code = "import redouble; print(*redouble.__path__)"
    found = Path(run("-Ic", code, program=[tmp_path / "venv/bin/python"]).out.strip())
    for name in ("game", "agents", "tui"):
        assert (found / name / "py.typed").samefile(ROOT / name / "py.typed")


@pytest.mark.parametrize(
    ("installer", "advice"),
    [
        ("pip", '-m pip install "matplotlib'),
        ("uv", "uv pip install --python"),
        ("pipx", 'pipx inject redouble "matplotlib'),
    ],
)
def test_a_missing_extra_names_an_installer_that_is_there(monkeypatch, tmp_path, installer, advice):
    if installer == "pipx":
        (tmp_path / "pipx_metadata.json").touch()
    else:
        (tmp_path / "pyvenv.cfg").write_text(f"{installer} = 1.0\n")
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setattr(extras, "find_spec", lambda name: name == installer or None)
    with pytest.raises(InputError, match=advice):
        extras.require("plot", "A picture")


def test_a_short_shake_breaks_nothing():
    result = run(ROOT / "tests/shake.py", 200, program=[sys.executable])
    assert result.out.endswith("200 events, 0 crashes\n"), result.out + result.err


def test_quitting_while_a_game_is_being_graded_is_quiet():
    with Terminal(*DOUBLED) as terminal:
        terminal.sees("Take or fold?")
        terminal.type("f")
        terminal.sees("game is over")
        terminal.type("q")
        assert terminal.status() == 0 and b"Exception" not in terminal.raw
    assert "B folds" in cli("export").out
