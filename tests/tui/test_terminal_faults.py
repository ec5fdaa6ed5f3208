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
from textual._xterm_parser import XTermParser

from redouble.agents import extras
from redouble.game import InputError
from redouble.tui.screens.home.name_form import NameForm
from redouble.tui.terminal.layouts import with_latin_letter, without_alternates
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


@pytest.mark.parametrize("ctrl_c", ["1089;5", "1094::99;69"], ids=["Russian", "Serbian, Caps Lock"])
def test_ctrl_c_quits_on_another_layout_under_the_kitty_protocol(ctrl_c):
    with Terminal(*DOUBLED) as terminal:
        terminal.sees("Take or fold?")
        assert b"\x1b[>25u" in terminal.raw and b"\x1b[<u\x1b[>29u" in terminal.raw
        terminal.type("\x1b[47:63;2;63u")  # A question mark, as the slash with Shift.
        terminal.sees("Help")
        wait_for(lambda: "Take or fold?" not in terminal.text)
        terminal.type(f"\x1b[{ctrl_c}u")
        assert terminal.status() == 0 and terminal.is_restored
        assert terminal.raw.count(b"\x1b[<u") == 2


@pytest.mark.parametrize(
    ("latin", "others"), [("c", "сСψცչבؤزแमㅊ"), ("z", "яζზזئظผ"), ("t", "еτტאفะू")]
)
def test_a_ctrl_key_is_known_by_its_place_on_the_keyboard(latin, others):
    for letter in others:
        (event,) = XTermParser().feed(f"\x1b[{ord(letter)};5u")
        assert with_latin_letter(event.key) == f"ctrl+{latin}"
        assert with_latin_letter(letter) == letter


@pytest.mark.parametrize(
    ("sent", "read"),
    [
        ("1098::99;5", "99;5"),  # Bulgarian.
        ("1089:1057:99;6;1057", "99;6"),
        ("106::99;5", "106;5"),  # Dvorak's j is a j.
        ("1089::99;;1089", "1089;;1089"),  # Typing a name.
    ],
)
def test_the_latin_key_that_a_terminal_reports_counts_only_with_ctrl(sent, read):
    assert without_alternates(f"\x1b[{sent}u") == f"\x1b[{read}u"


async def test_ctrl_keys_edit_text_and_switch_the_theme_on_another_layout():
    async with running(lambda store: NameForm()) as pilot:
        await pilot.press("end", "ctrl+г", "Я", "enter")
        await sees(pilot, "Я")
        await pilot.press("ctrl+τ")
        assert (pilot.app.store.player, pilot.app.theme) == ("Я", "redouble-light")


@pytest.mark.skipif(not Path("/usr/share/i18n/locales").is_dir(), reason="No locales to build.")
def test_the_locales_encoding_counts_and_not_its_name(tmp_path, monkeypatch):
    for name, encoding in [("en_IN", "UTF-8"), ("de_DE", "ISO-8859-1")]:
        run("-i", "C", "-f", encoding, tmp_path / name, program=["localedef"])
    monkeypatch.delenv("LC_ALL")
    monkeypatch.delenv("LC_CTYPE", raising=False)
    code = "from redouble.tui.cli.output import say; say('Zo\\xeb \\u25c6')"
    for variable, name, expected in [
        ("LANG", "en_IN", "Zoë ◆"),
        ("LC_ALL", "en_IN", "Zoë ◆"),
        ("LC_ALL", "xx_XX.utf8", "Zoë ◆"),  # Not installed.
        ("LANG", "de_DE", "Zoe @"),
        ("LC_ALL", "POSIX", "Zoe @"),
    ]:
        env = os.environ | {"LOCPATH": str(tmp_path), variable: name}
        assert run("-c", code, program=[sys.executable], env=env).out.strip() == expected, name


@pytest.mark.parametrize("version", [(3, 7, 17), (3, 24, 0), (3, 25, 0)])
def test_an_old_sqlite_is_named_and_the_history_is_not_blamed(home, monkeypatch, version):
    cli("import", FIXTURES / "records-v1.txt")
    before = (home / "history.sqlite3").read_bytes()
    monkeypatch.setattr(sqlite3, "sqlite_version_info", version)
    result = cli("export", "--name", "Ada")
    assert ("needs SQLite 3.25" in result.err) == (result.status == 2) == (version < (3, 25))
    assert (home / "history.sqlite3").read_bytes() == before
    assert cli("solve", "--size", 4).status == 0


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
