import asyncio

import numpy as np
import pytest

from redouble.agents.arena import run_arena
from redouble.agents.entrant import Entrant
from redouble.agents.table.fog import seen_chances
from redouble.agents.table.mark import Mark
from redouble.agents.table.presets import PRESETS
from redouble.agents.table.seats import BotSeat, Person
from redouble.agents.table.setup import Setup
from redouble.agents.table.table import Table
from redouble.agents.table.tempo import step_seconds
from redouble.game import Moved, new_game
from redouble.game.solver import solve
from redouble.game.solver.policy import Policy
from redouble.game.solver.solution import payoffs
from support import random_game, rules, until


def table_for(*seats, under=None, seed=1, number=0):
    seats = [BotSeat(Entrant.parse(seat)) if isinstance(seat, str) else seat for seat in seats]
    table = Table(lambda _: under or rules(), seats, seed, number)
    table.pace.speed = 10_000
    return table


async def prompts_of(table):
    """Plays the game, always waiting and always taking."""
    asked, task = [], asyncio.create_task(table.play())
    while await until(lambda: table.prompt or task.done()) is not True:
        asked.append(table.state)
        table.answer(table.state.doubler is not None)
    await task
    return asked


async def never_doubling(table):
    await prompts_of(table)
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


async def test_a_person_is_asked_from_their_mark_and_can_stop_anywhere():
    table = table_for(Person("Ada"), "never", seed=5)
    table.pace.stop()
    task = asyncio.create_task(table.play())
    await until(lambda: table.prompt)
    assert table.state.step == 0 and not table.prompt.is_due
    table.answer(False)
    await until(lambda: table.prompt)
    assert table.state.position == (14, 6)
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


@pytest.mark.parametrize(
    "name", [name for name, each in PRESETS.items() if each.rules.kind.shows_chances]
)
def test_the_default_mark_misses_no_double_that_matters(name):
    under = PRESETS[name].rules
    solution = solve(under)

    def only_when_asked(layer):
        policy, chances = solution.policy(layer), solution.analyse(layer).chances
        marks = [Mark(under, layer, seat) for seat in range(under.players)]
        is_asked = [[mark.contains(here) for here in chances] for mark in marks]
        return Policy(policy.offers * np.array(is_asked), policy.takes)

    best = payoffs(under, [solution.policy] * under.players)[0]
    asked = payoffs(under, [only_when_asked, *[solution.policy] * (under.players - 1)])[0]
    assert best - asked < 0.01


def test_the_mystery_cube_changes_every_game():
    setup = Setup(rules(), (), seed=1, mystery=True)
    assert all(setup.rules_for(n).cube != setup.rules_for(n + 1).cube for n in range(30))


def test_fog_gives_an_estimate_that_is_steady_and_roughly_right():
    states = random_game(rules(fog="on"), 2, eagerness=0).states[:-1]
    errors = [seen_chances(state, 0)[0] - state.standing.chances[0] for state in states]
    assert errors == [seen_chances(state, 0)[0] - state.standing.chances[0] for state in states]
    assert all(errors) and 0.02 < np.std(errors) < 0.12


async def test_a_no_holds_until_the_cube_changes():
    table = table_for(Person("Ada", notches=20), "threshold:offer=0.6", seed=5)
    for _ in range(5):
        offers = [(s.layer, s.spot) for s in await prompts_of(table) if s.doubler is None]
        assert len(offers) == len(set(offers))
        if len({spot for _, spot in offers}) < len(offers):
            return  # The same place, with another cube.
        table.deal_next()
    raise AssertionError("No position was asked about again after a double.")


async def test_a_refusal_still_holds_in_a_resumed_game():
    table = table_for(Person("Ada"), "never", seed=5)
    asked = await prompts_of(table)
    cut = table.game.states.index(asked[1]) + 1
    again = table_for(Person("Ada"), "never", seed=5)
    again.deal(0, table.game.actions[:cut])
    assert await prompts_of(again) == asked[2:]


@pytest.mark.parametrize(("notches", "first"), [(0, 0.7), (2, 0.6), (-3, 0.85)])
async def test_moving_the_mark_moves_the_first_question(notches, first):
    asked = await prompts_of(table_for(Person("Ada", notches=notches), "never", seed=5))
    assert asked[0].standing.chances[0] == first


def test_the_token_hurries_in_the_middle_and_slows_at_a_mark():
    def seconds(start):
        state = new_game(rules(start=start))
        return step_seconds(state, state.standing.chances, [Mark(state.rules, state.layer, 0)], 3)

    assert seconds("14,6") > 3 * seconds("10,10") < seconds("1,19") * 1.01


async def test_a_skip_runs_to_the_next_question_and_no_further():
    table = table_for(Person("Ada"), "never", seed=5)
    table.pace.speed = 0.001
    table.pace.skip()
    task = asyncio.create_task(table.play())
    await until(lambda: table.prompt)
    step = table.state.step
    table.answer(False)
    await asyncio.sleep(0.05)
    assert table.state.step == step + 1
    task.cancel()


async def test_a_match_has_one_crawford_game_and_a_winner():
    table = table_for("perfect", "novice", under=rules(size=6, match=5), seed=3)
    crawford_games = []
    for _ in range(12):
        await table.play()
        while table.match_winner is None:
            table.deal_next()
            await table.play()
        records = [*table.earlier, table.record()]
        won = [sum(max(0, each.payoffs[seat]) for each in records) for seat in (0, 1)]
        assert won[table.match_winner] >= 5 > won[1 - table.match_winner]
        crawford_games.append(sum(each.rules.is_crawford for each in records))
        table.deal_next()
        assert table.rules.score == (0, 0) and not table.earlier
    assert max(crawford_games) == 1
