"""The real program, in real pseudo-terminals."""

import re
import shlex
import subprocess
import termios

import pytest

from support import REDOUBLE, ROOT, cli, run, undated, wait_for
from support.screens import Terminal


def test_a_game_is_played_and_ctrl_c_restores_the_terminal():
    with Terminal("play", "you", ROOT / "examples/five_lines.py", "--start", "18,2") as terminal:
        terminal.sees("Double?")
        terminal.type("d")
        terminal.sees("You win 1")
        terminal.type("?")
        terminal.sees("The loser pays")
        terminal.type("\x03")
        assert terminal.status() == 0
        assert termios.tcgetattr(terminal.slave) == terminal.modes
        assert b"\x1b[?1049l" in terminal.raw


def test_a_killed_game_resumes_at_the_same_decision():
    with Terminal("play", "threshold:offer=0.55", "you", "--seed", 5, "--game", 0) as terminal:
        terminal.sees("Take or fold?")
        saved = undated(wait_for(lambda: (out := cli("export").out).count("doubles") and out))
    with Terminal("play", "--resume") as terminal:
        terminal.sees("Take or fold?")
        terminal.type("f")
        terminal.sees("wins 1")
        whole = saved.replace("result: unfinished", "B folds\nresult: 1 -1")
        wait_for(lambda: undated(cli("export").out) == whole)


def test_a_killed_match_resumes_at_its_score():
    with Terminal("play", "threshold:offer=0", "you", "--match", 5) as terminal:
        terminal.sees("Take or fold?")
        terminal.type("f")
        terminal.sees("leads 1-0")
        terminal.type("\r")
        wait_for(lambda: terminal.text and cli("export").out.count("A doubles") == 2)
    with Terminal("play", "--resume") as terminal:
        terminal.sees("Take or fold?")
        terminal.type("f")
        terminal.sees("leads 2-0")


def test_with_no_colour_and_no_unicode_it_is_all_there():
    with Terminal(
        "play", "you", "never", "never", "--start", "9,3,0", LC_ALL="C", NO_COLOR="1"
    ) as terminal:
        terminal.sees("Double?")
        assert terminal.raw.isascii()
        assert "(@)" in terminal.text and "(out)" in terminal.text


def test_ctrl_c_quits_from_a_form_and_workers_start_from_inside_the_app():
    with Terminal() as terminal:
        terminal.sees("Teach")
        terminal.type("a")
        terminal.sees("Names, a folder")
        terminal.type("\r")
        terminal.sees("The lead of")
        terminal.type("w")
        terminal.sees("Watch one game")
        terminal.type("\x03")
        assert terminal.status() == 0


def test_two_terminals_play_each_other_and_a_restart_gets_the_seat_back(tmp_path):
    away = {"REDOUBLE_HOME": str(tmp_path / "away")}
    with Terminal("host", "you", "guest", "--port", 0, "--start", "15,5") as host:
        host.sees("--listen")
        invitation = re.search(r"127\.0\.0\.1:\d+/\w{16}", host.text)[0]
        with Terminal("join", invitation, "--name", "Ada", **away) as guest:
            host.sees("Double?")
            host.type("d")
            guest.sees("Host doubles!")
        host.sees("away")
        with Terminal("join", invitation, "--name", "Ada", **away) as guest:
            guest.sees("Take or fold?")
            guest.type("f")
            host.sees("Host wins 1")
            guest.sees("dice match")
            host.type("\x03")
            guest.sees("host has left")
    theirs = run("export", "--name", "Ada", env=away).out
    assert "B folds" in theirs and undated(theirs) == undated(cli("export").out)


def test_a_bot_joins_a_host_with_no_screen():
    arguments = shlex.split("host guest bold --headless --port 0 --games 2 --speed 100 --size 6")
    with subprocess.Popen([*REDOUBLE, *arguments], stdout=subprocess.PIPE, text=True) as host:
        try:
            invitation = host.stdout.readline().split()[-1]
            wrong = cli("join", invitation[:-1], "--bot", "theory")
            assert wrong.status == 2 and "code is wrong" in wrong.err
            guest = run("join", invitation, "--bot", ROOT / "examples/reader.py")
            wait_for(lambda: host.poll() is not None)
            assert guest.status == host.returncode == 0
            assert guest.out == host.stdout.read() and "Game 2: reader.py" in guest.out
        finally:
            host.kill()


@pytest.mark.parametrize("command", [[], ["play"], ["learn"], ["host"]])
def test_with_no_terminal_it_says_so_in_one_line(command):
    result = run(*command)
    assert (result.status, result.err.count("\n"), result.out) == (2, 1, "")
