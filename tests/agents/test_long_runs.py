"""Tournaments that are interrupted, killed, or spread over a cluster."""

import json
import pickle
import re
import shutil
import signal
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack, closing

import psutil
import pytest

from redouble.agents.arena.plan import Plan
from redouble.agents.arena.tournament import Tournament
from redouble.agents.arena.workers.cluster import ClusterPool
from redouble.agents.engine import why_missing
from redouble.game import InputError, Rules
from support import FIXTURES, REDOUBLE, cli, run, wait_for

LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": "127.0.0.1:0",
    "scheduler_port": 0,
    "worker_dashboard_address": "127.0.0.1:0",
    "silence_logs": 50,
}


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


def test_a_cluster_gets_the_bots_files_and_survives_a_killed_worker(
    tmp_path, bot_file, monkeypatch
):
    from distributed import LocalCluster

    bot_file("from kit.deep import POINT", "helper.py")
    bot_file("POINT = float(open('data/point.txt').read())", "kit/deep.py")
    bot_file("0.75", "data/point.txt")
    monkeypatch.chdir(tmp_path)
    mine = bot_file(
        "from helper import POINT\n"
        "import os\n"
        f"open({str(tmp_path / 'ran-from')!r}, 'a').write(os.path.dirname(__file__) + '\\n')\n"
        "def offer(view): return view.chance >= POINT\n"
        "def take(view): return view.chance >= 0.2\n"
        "def game_over(result):\n    global POINT; POINT -= result.payoffs[result.seat] / 100\n"
    )
    arguments = ["arena", mine, "bold", "--games", 10_000, "--seed", 3, "--json"]
    with LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster:
        log, victim, killed = tmp_path / "ran-from", cluster.workers[0].pid, threading.Event()

        def kill_one():
            wait_for(lambda: log.exists() and len(log.read_text().split()) >= 4)
            psutil.Process(victim).kill()
            killed.set()

        threading.Thread(target=kill_one, daemon=True).start()
        remote = run(*arguments, "--cluster", cluster.scheduler_address)
        assert killed.is_set()
        if not why_missing():
            real = [*arguments, "--board", "backgammon", "--games", 40, "--series", 10]
            from_cluster = run(*real, "--cluster", cluster.scheduler_address).json
    assert str(tmp_path) not in log.read_text().split()
    assert remote.json == cli(*arguments).json
    assert why_missing() or from_cluster == cli(*real).json


def test_a_cluster_can_differ_grow_and_die(bot_file, tmp_path, monkeypatch):
    mine, file = bot_file("offer = take = lambda view: view.chance > 0.7"), tmp_path / "at.json"
    plan = Plan.of([mine, "bold"], Rules(size=10, doubles=2), 10**9, 1)
    with ExitStack() as stack:

        def dask(part, *options):
            here = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
            command = [sys.executable, "-m", f"distributed.cli.dask_{part}", *here, *options]
            process = subprocess.Popen(
                [*command, "--scheduler-file", file], stderr=subprocess.DEVNULL
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        def worker():
            return psutil.Process(dask("worker", "--nthreads", "1", "--no-nanny").pid)

        scheduler, _ = dask("scheduler", "--port", "0"), worker()
        address = json.loads(wait_for(lambda: file.exists() and file.read_text()))["address"]
        pool = stack.enter_context(closing(ClusterPool(address)))
        job = pickle.dumps(next(Tournament(plan, pool).jobs([len])))
        assert not re.search(rb"(?<!Pure)PosixPath", job)
        with monkeypatch.context() as patch, pytest.raises(InputError, match="another version"):
            patch.setattr("redouble.agents.arena.workers.cluster.fingerprint", lambda: "other")
            list(Tournament(plan, pool).run())
        steps = Tournament(plan, pool).run()
        wait_for(lambda: next(steps).phase == "Playing")
        late = worker()
        wait_for(lambda: next(steps) and pool.size == 2 and late.children())
        scheduler.kill()
        with pytest.raises(InputError, match="scheduler has stopped"):
            list(steps)


def test_tls_with_no_settings_gets_a_message():
    with socket.create_server(("127.0.0.1", 0)) as mine:
        result = cli("arena", "bold", "--cluster", f"tls://127.0.0.1:{mine.getsockname()[1]}")
    assert result.status == 2 and "needs TLS settings" in result.err


def test_a_finished_checkpoint_says_so_and_notices_new_weights(tmp_path, bot_file):
    weights = bot_file("0.7", "weights.txt")
    mine = bot_file(
        "from pathlib import Path\n"
        "POINT = float(Path(__file__).with_name('weights.txt').read_text())\n"
        "offer = take = lambda view: view.chance > POINT\n"
    )
    arguments = ["arena", mine, "--games", 200, "--out", (out := tmp_path / "run.json"), "--json"]
    first = cli(*arguments).json
    # As release 0.1 wrote it, with nothing for scores.
    saved = json.loads(out.read_text())
    del saved["totals"]["tables"], saved["plan"]["series"], saved["plan"]["data"]
    out.write_text(json.dumps(saved))
    assert cli(*arguments).json["standings"] == first["standings"]
    assert weights == bot_file("0.9", "weights.txt")
    warnings = " ".join(cli(*arguments).json["warnings"])
    assert "No game was played" in warnings and "weights.txt, which changed" in warnings
