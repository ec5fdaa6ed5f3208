"""Backgammon positions for tests, and the engine's processes."""

import psutil
import pytest

from redouble.agents.engine import why_missing
from redouble.game.backgammon.checkers import Checkers, is_shut_out, side_with

needs_engine = pytest.mark.skipif(why_missing() is not None, reason=str(why_missing()))


def checkers(own, rival):
    """From each side's counts by point."""
    return Checkers(side_with(own), side_with(rival))


def random_dice(rng):
    return rng.randint(1, 6), rng.randint(1, 6)


def random_checkers(rng):
    """Any possible position: scattered or stacked, often on the bar or bearing off."""
    sides, taken = [], set()
    for _ in range(2):
        free = [p for p in range(1, rng.choice([6, 7, 12, 24, 25, 25]) + 1) if p not in taken]
        points = rng.choices(free or [25], k=rng.randint(1, 9)) + [25] * (rng.random() < 0.15)
        stand = rng.choices(points, k=rng.choice([1, 2, 5, 12, 15, 15]))
        sides.append({point: stand.count(point) for point in stand})
        taken = {25 - point for point in stand}
    own, rival = position = checkers(*sides)
    return random_checkers(rng) if is_shut_out(own, rival) and is_shut_out(rival, own) else position


def engine_processes(parent=None):
    children = psutil.Process(parent).children(recursive=True)
    return [c for c in children if is_running(c) and c.cmdline()[-1:] == ["redouble.agents.engine"]]


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
