import asyncio
import gc
import os
from contextlib import closing

import pytest
from hypothesis import HealthCheck, settings

# Tests run side by side, so threads only compete. Garbage is collected as the product does it.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(30_000)

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since a test of a screen spends much of its time waiting."""
    return (os.cpu_count() or 1) + 1


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test touches the real saved data, or depends on the terminal that runs it."""
    monkeypatch.setenv("REDOUBLE_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("COLUMNS", "100")
    for name in ("NO_COLOR", "FORCE_COLOR", "REDOUBLE_ASCII"):
        monkeypatch.delenv(name, raising=False)
    return tmp_path / "home"


@pytest.fixture
def bot_file(tmp_path):
    def write(source, name="mine.py"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(source, encoding="utf-8")
        return str(path)

    return write


@pytest.fixture
async def room():
    from support.room import Room

    room = Room()
    yield room
    for task in room.tasks.values():
        task.cancel()
    await asyncio.gather(
        *room.tasks.values(), *(c.close() for c in room.sockets), return_exceptions=True
    )
    await room.table.shut()


@pytest.fixture(scope="module")
def kept_solutions():
    """The solver remembers a few rules. These tests come back to dozens, all on small boards."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("redouble.game.solver.solution._KEPT", 400)
        patch.setattr("redouble.game.solver.solution._solutions", {})
        yield


@pytest.fixture(scope="module")
def standing_worker():
    """Runs of built-in bots on one worker share it: starting one takes longer than most of them."""
    from redouble.agents.arena.workers.pool import LocalPool

    submit = LocalPool.submit
    with closing(LocalPool(1)) as standing, pytest.MonkeyPatch.context() as patch:

        def share(pool, job):
            can_share = pool.size == 1 and all(bot.is_built_in for bot in job.plan.bots)
            return submit(standing if can_share else pool, job)

        patch.setattr(LocalPool, "submit", share)
        yield


@pytest.fixture(scope="module")
def arena():
    """Like `run_arena`, but one worker serves many tests."""
    from redouble.agents.arena.plan import Plan
    from redouble.agents.arena.tournament import Tournament
    from redouble.agents.arena.workers.pool import LocalPool
    from redouble.game import Rules

    with closing(LocalPool(1)) as pool:

        def run(bots, under=None, games=200, seed=1, **options):
            plan = Plan.of(bots, under or Rules(doubles=6), games, seed, **options)
            tournament = Tournament(plan, pool)
            for _ in tournament.run():
                pass
            return tournament.report()

        yield run
