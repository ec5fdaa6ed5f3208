"""The backgammon engine: its answers, and the life of its processes."""

import random
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest
from packaging.requirements import Requirement

from redouble.agents.engine import MONEY, CubeContext, Engine, EngineError, engine
from redouble.game import InputError
from redouble.game.backgammon.checkers import START, stakes_won
from redouble.game.backgammon.plays import is_legal
from redouble.game.backgammon.rolls import ROLLS
from support import ROOT, run, wait_for
from support.backgammon import checkers, engine_processes, is_running, needs_engine, random_dice

pytestmark = needs_engine

LAST_ROLL = checkers({6: 1}, {1: 1})
"""The player on roll wins with 27 rolls of 36."""
BLITZ = checkers({13: 3, 8: 2, 6: 3, 5: 2, 4: 2, 3: 3}, {25: 2, 13: 5, 8: 3, 6: 5})


def rolls(seed):
    rng = random.Random(seed)
    return [random_dice(rng) for _ in range(400)]


def test_a_walk_is_legal_play_by_play_and_ends_with_the_game():
    dice, before = rolls(1), START
    walk = engine().walk(START, dice)
    for roll, after in zip(dice, walk, strict=False):
        assert not stakes_won(before) and is_legal(before, roll, after.swapped())
        assert engine().play(before, roll) == after.swapped()
        before = after
    assert stakes_won(before) and engine().look(before).equity == -stakes_won(before)


def test_it_makes_the_opening_play_that_every_book_gives():
    own = engine().play(START, (3, 1)).own
    assert (own[4], own[5], own[7]) == (2, 4, 2)


def test_a_beaten_player_still_bears_off():
    assert sum(engine().play(checkers({6: 5, 2: 1, 1: 1}, {1: 1}), (2, 1)).own) == 5


def test_a_last_roll_is_judged_as_it_is_counted():
    found = engine().judge(LAST_ROLL)
    figures = found.chances.win, found.no_double, found.take, found.fold, found.market_losers
    assert figures == pytest.approx((0.75, 0.5, 1, 1, 0.75), abs=1e-3)
    after = engine().rolls(LAST_ROLL)
    assert sum(ROLLS[dice] * each.equity for dice, each in after.items()) == pytest.approx(18)


def test_a_match_is_scaled_so_that_a_plain_win_is_one():
    # A take makes this game the whole match, where one point is worth 17.7% of it.
    found = engine().judge(LAST_ROLL, CubeContext(away=(2, 2)))
    assert (found.no_double, found.fold) == pytest.approx((0.5, 1), abs=1e-3)
    assert found.take == pytest.approx(0.25 / 0.17736, abs=1e-2)


@pytest.mark.parametrize(
    "context",
    [
        CubeContext(2, "rival"),
        CubeContext(2, "own", away=(2, 5)),
        CubeContext(away=(5, 1), is_crawford=True),
        CubeContext(2**70, "own", away=(25, 25)),
    ],
)
def test_a_cube_that_cannot_be_used_gains_nothing(context):
    for found in engine().judge(LAST_ROLL, context), engine().look(LAST_ROLL, context):
        assert found.no_double == found.take == found.fold and found.market_losers is None
    assert engine().judge(LAST_ROLL, context).no_double == pytest.approx(0.5, abs=1e-3)


def test_neither_jacoby_nor_beavers_apply_unasked():
    assert engine().judge(BLITZ).no_double > 1.05
    assert engine().judge(BLITZ, CubeContext(jacoby=True)).no_double <= 1
    losing = engine().judge(checkers({6: 2}, {1: 1}))
    assert losing.take == pytest.approx(2 * losing.no_double, abs=1e-3) and losing.take < -1


def test_answers_depend_on_neither_the_process_nor_the_order():
    positions = [(each, MONEY) for each in engine().walk(START, rolls(2))]
    with Engine(in_process=True) as here:
        for plies in 1, 2:
            assert here.look_all(positions[::-1], plies)[::-1] == engine().look_all(
                positions, plies
            )
        with Engine(judges=2) as both:
            assert list(both.judge_all(positions[-8:])) == [here.judge(*p) for p in positions[-8:]]


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as threads:
        together = list(threads.map(lambda dice: engine().play(START, dice), [*ROLLS] * 5))
    assert together == [engine().play(START, dice) for dice in ROLLS] * 5


@pytest.mark.parametrize(
    ("ask", "reason"),
    [
        (lambda it: it.judge(checkers({6: 16}, {1: 1})), "16 checkers"),
        (lambda it: it.look(START, CubeContext(away=(30, 2))), "from 1 to 25"),
        (lambda it: it.judge(START, CubeContext(3, "own")), "never 3"),
        (lambda it: it.rolls(START, CubeContext(is_crawford=True)), "Crawford"),
        (lambda it: it.play(START, (7, 1)), "1 to 6"),
        (lambda it: it.walk(checkers({}, {1: 1}), [(1, 2)]), "is over"),
    ],
)
def test_nonsense_is_refused_before_the_engine_starts(ask, reason):
    before = engine_processes()
    with Engine() as fresh:
        with pytest.raises(InputError, match=reason):
            ask(fresh)
        assert engine_processes() == before


def test_a_stalled_verdict_holds_up_no_play_and_survives_a_kill():
    play, judged = engine().play(START, (6, 5)), engine().judge(BLITZ)
    before = set(engine_processes())
    with Engine() as fresh, ThreadPoolExecutor(1) as thread:
        fresh.judge(LAST_ROLL)
        (judge,) = set(engine_processes()) - before
        judge.suspend()
        verdict = thread.submit(fresh.judge, BLITZ)
        assert fresh.play(START, (6, 5)) == play and not verdict.done()
        judge.kill()
        assert verdict.result() == judged
    assert set(engine_processes()) == before
    with pytest.raises(EngineError, match="closed"):
        fresh.play(START, (1, 2))


@pytest.mark.parametrize("ending", ["kill", "exit"])
def test_no_process_is_left_behind(ending):
    code = """
from redouble.agents.engine import engine
from redouble.game.backgammon.checkers import START
print(engine().look(START), flush=True)
input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], **pipes) as parent:
        parent.stdout.readline()
        (child,) = engine_processes(parent.pid)
        parent.kill() if ending == "kill" else parent.communicate(b"\n")
    wait_for(lambda: not is_running(child), 10)


@pytest.mark.parametrize(
    ("broken", "reason"),
    [
        ("import os, signal; os.kill(os.getpid(), signal.SIGILL)", "no AVX2"),
        ("import os; os._exit(3)", r"keeps stopping \(exit status 3\)"),
        ("raise ImportError('no libstdc++')", "cannot start: no libstdc"),
    ],
)
def test_an_engine_that_cannot_run_says_why(broken, reason, tmp_path, monkeypatch):
    (tmp_path / "bgbot_cpp.py").write_text(broken)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.chdir(tmp_path)  # For a core dump.
    with Engine() as fresh, pytest.raises(EngineError, match=reason):
        fresh.look(START)


@pytest.mark.parametrize(
    ("system", "machine", "python", "reason"),
    [
        ("linux", "x86_64", (3, 14), "is not installed"),
        ("darwin", "arm64", (3, 11), "is not installed"),
        ("linux", "aarch64", (3, 12), "on aarch64"),
        ("win32", "ARM64", (3, 12), "on ARM64"),
        ("linux", "x86_64", (3, 15), "only up to Python 3.14"),
    ],
)
def test_it_is_required_only_where_it_has_a_wheel(system, machine, python, reason):
    code = f"""
import platform, sys
from redouble.agents.engine import why_missing
platform.system()
sys.modules["bgsage"], sys.platform, sys.version_info = None, {system!r}, {python}
platform.machine = lambda: {machine!r}
print(why_missing())
"""
    assert reason in run("-c", code, program=[sys.executable]).out
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    (marker,) = (each.marker for each in map(Requirement, listed) if each.name == "bgsage")
    there = {"sys_platform": system, "platform_machine": machine}
    is_required = marker.evaluate(there | {"python_version": "{}.{}".format(*python)})
    assert is_required == (reason == "is not installed")
