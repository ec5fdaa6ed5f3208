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
