"""Tournaments that are interrupted, killed, or spread over a cluster."""

import json
import shutil
import signal
import subprocess
import threading

import psutil
import pytest

from support import FIXTURES, REDOUBLE, cli, run, wait_for


def walks_saved(path):
    return path.exists() and json.loads(path.read_text())["totals"]["walks"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_run_leaves_no_process_and_resumes_to_the_same_totals(tmp_path, bot_file, stop):
    gate, out = tmp_path / "gate", tmp_path / "run.json"
    # It dawdles until the gate exists, so that the run cannot finish before it is stopped.
    slow = bot_file(
        "import os, time\n"
        "class Bot:\n"
        f"    def __init__(self): os.path.exists({str(gate)!r}) or time.sleep(0.004)\n"
        "    def offer(self, view): return view.chance > 0.7\n"
        "    def take(self, view): return True\n"
    )
    arguments = ["arena", slow, "bold", "--games", "1500", "--json", "--workers", "2"]
    process = subprocess.Popen(
        [*REDOUBLE, *arguments, "--out", out], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    wait_for(lambda: walks_saved(out))
    children = psutil.Process(process.pid).children(recursive=True)
    process.send_signal(stop)
    printed, _ = process.communicate(timeout=60)
    assert children
    wait_for(lambda: not any(c.is_running() and c.status() != "zombie" for c in children))
    if stop == signal.SIGINT:
        assert process.returncode == 130 and 0 < json.loads(printed)["games"] < 1500
    gate.touch()
    resumed = cli(*arguments, "--out", out).json
    assert resumed["complete"] and resumed == cli(*arguments, "--seed", resumed["seed"]).json


def test_a_version_1_checkpoint_resumes(tmp_path):
    out = shutil.copy(FIXTURES / "arena-v1.json", tmp_path)
    arguments = ["arena", "theory", "bold", "--games", 1000, "--luck", "--mistakes", "--json"]
    resumed, whole = cli(*arguments, "--out", out).json, cli(*arguments, "--seed", 1).json
    for key in ("mean", "doubles", "adjusted_mean"):
        assert [r[key] for r in resumed["standings"]] == pytest.approx(
            [r[key] for r in whole["standings"]]
        )


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ("my notes", "not a saved tournament"),
        ('{"format": "redouble arena", "version": 2}', "newer Redouble"),
        ((FIXTURES / "arena-v1.json").read_text(), "differs in: bots"),
    ],
)
def test_any_other_file_is_left_alone(tmp_path, contents, message):
    (out := tmp_path / "run.json").write_text(contents)
    result = cli("arena", "timid", "--out", out)
    assert result.status == 2 and message in result.err
    assert out.read_text() == contents


def test_a_cluster_gets_the_bots_files_and_survives_a_killed_worker(tmp_path, bot_file):
    from distributed import LocalCluster

    bot_file("POINT = 0.75", "helper.py")
    mine = bot_file(
        "from helper import POINT\n"
        "import os\n"
        f"open({str(tmp_path / 'ran-from')!r}, 'a').write(os.path.dirname(__file__) + '\\n')\n"
        "def offer(view): return view.chance >= POINT\n"
        "def take(view): return view.chance >= 0.2\n"
    )
    arguments = ["arena", mine, "bold", "--games", 10_000, "--seed", 3, "--json"]
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_port": 0,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(n_workers=2, threads_per_worker=1, silence_logs=50, **options) as cluster:
        log, victim, killed = tmp_path / "ran-from", cluster.workers[0].pid, threading.Event()

        def kill_one():
            wait_for(lambda: log.exists() and len(log.read_text().split()) >= 4)
            psutil.Process(victim).kill()
            killed.set()

        threading.Thread(target=kill_one, daemon=True).start()
        remote = run(*arguments, "--cluster", cluster.scheduler_address)
        assert killed.is_set()
    assert str(tmp_path) not in log.read_text().split()
    assert remote.json == cli(*arguments).json
