import asyncio

import numpy as np
import pytest

from redouble.agents.arena import run_arena
from redouble.agents.entrant import Entrant
from redouble.agents.simulate.tabulate import live_layers
from redouble.agents.table.fog import seen_chances
from redouble.agents.table.seats import BotSeat, Person
from redouble.agents.table.setup import PRESETS, Setup
from redouble.agents.table.table import Table
from redouble.agents.table.zone import Zone
from redouble.game import Moved
from redouble.game.solver import solve
from support import random_game, rules, until


def table_for(*seats, under=None, seed=1, number=0):
    seats = [BotSeat(Entrant.parse(seat)) if isinstance(seat, str) else seat for seat in seats]
    table = Table(lambda _: under or rules(), seats, seed, number)
    table.pace.speed = 10_000
    return table


async def never_doubling(table):
    task = asyncio.create_task(table.play())
    while await until(lambda: table.prompt or task.done()) is not True:
        table.answer(table.state.doubler is not None)
    await task
    return [event.position for event in table.game.history if isinstance(event, Moved)]


async def test_a_game_alone_is_the_same_as_in_the_arena(bot_file):
    mine = bot_file(
        "class Counter:\n"
        "    asked = 0\n"
        "    def offer(self, view):\n"
        "        self.asked += 1\n"
        "        return self.asked + len(view.history) > 30 * view.rng.random() + 9 and 0.5\n"
        "    def take(self, view): return view.stake < 3\n"
    )
    under, won = rules(size=10, doubles=6), 0
    for order in ([mine, "novice"], ["novice", mine]):
        table = table_for(*order, under=under, seed=4)
        for _ in range(6):
            await table.play()
            table.deal_next()
        table.close()
        won += table.scores[order.index(mine)]
    (row,) = [
        r for r in run_arena([mine, "novice"], under, games=12, seed=4).standings if r.bot == mine
    ]
    assert row.mean * 12 == pytest.approx(won) and row.doubles


async def test_a_person_is_asked_in_their_zone_and_can_stop_anywhere():
    table = table_for(Person("Ada"), "never", seed=5)
    table.pace.stop()
    task = asyncio.create_task(table.play())
    await until(lambda: table.prompt)
    assert table.state.step == 0 and not table.prompt.is_due
    table.answer(False)
    await until(lambda: table.prompt)
    assert table.state.position == (13, 7)
    task.cancel()


async def test_nothing_moves_while_the_table_is_held_or_paused():
    table = table_for("never", "never")
    table.pace.hold("help", True)
    task = asyncio.create_task(table.play())
    await until(lambda: table.state.turn is None)
    table.pace.pause(True)
    table.pace.hold("help", False)
    await asyncio.sleep(0.05)
    assert table.state.step == 0
    table.pace.step()
    await until(lambda: table.state.step and table.state.turn is None)
    await asyncio.sleep(0.05)
    assert table.state.step == 1
    task.cancel()


async def test_after_a_take_back_the_walk_is_the_same_and_the_decision_unrated():
    table = table_for(Person("Ada"), "never", seed=5)
    walk = await never_doubling(table)
    assert not table.aided
    table.take_back()
    retaken = len(table.game.actions)
    assert table.scores == [0, 0]
    assert await never_doubling(table) == walk
    assert retaken in table.record().aided


async def test_a_bot_that_faults_at_the_table_gets_the_default(bot_file):
    table = table_for(
        bot_file("def offer(v): raise ValueError\ndef take(v): return 1"),
        "never",
        under=rules(size=4),
    )
    await table.play()
    table.close()
    assert table.state.stake == 1


@pytest.mark.parametrize("name", [name for name in PRESETS if name not in ("race", "tree")])
def test_the_default_zone_misses_no_double_that_matters(name):
    under = PRESETS[name].rules
    for layer in live_layers(under)[:10]:
        analysis = solve(under).analyse(layer)
        for spot, seat in np.argwhere(np.nan_to_num(analysis.double - analysis.no_double) > 0.01):
            assert Zone(under).contains(analysis.chances[spot], seat)


def test_the_mystery_cube_changes_every_game():
    setup = Setup(rules(), (), seed=1, mystery=True)
    assert all(setup.rules_for(n).cube != setup.rules_for(n + 1).cube for n in range(30))


def test_fog_gives_an_estimate_that_is_steady_and_roughly_right():
    states = random_game(rules(fog="on"), 2, eagerness=0).states[:-1]
    errors = [seen_chances(state, 0)[0] - state.standing.chances[0] for state in states]
    assert errors == [seen_chances(state, 0)[0] - state.standing.chances[0] for state in states]
    assert all(errors) and 0.02 < np.std(errors) < 0.12
