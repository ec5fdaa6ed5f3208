"""Real backgammon at a table: who is asked, what bots see, guests, and the review."""

import random

import pytest

from redouble.agents import protocol
from redouble.agents.coach.review import Review
from redouble.agents.coach.sitting import Tally
from redouble.agents.entrant import Entrant
from redouble.agents.evaluation import evaluator_for
from redouble.agents.interface import View
from redouble.agents.table.outlook import outlook_at
from redouble.agents.table.seats import BotSeat, Person
from redouble.agents.table.table import Table, Watcher
from redouble.agents.table.tempo import turn_seconds
from redouble.game import InputError, advance, new_game
from redouble.game.boards.backgammon import position_of
from redouble.game.game import History
from support import rules, until
from support.backgammon import checkers, engine_processes, needs_engine
from support.room import finish

pytestmark = needs_engine
REAL = rules(board="backgammon")


def race(own, rival, **more):
    start = ",".join(map(str, position_of(checkers(own, rival), 0)))
    return new_game(rules(board="backgammon", start=start, **more))


def table_of(*seats, seed=3, under=REAL):
    seats = [BotSeat(Entrant.parse(seat)) if isinstance(seat, str) else seat for seat in seats]
    table = Table(lambda _: under, seats, seed, 1)
    table.pace.speed = 100
    table.pace.skip()
    return table


class Answerer(Watcher):
    """Always waits and takes, and keeps what it was asked."""

    def __init__(self, table):
        self.table, self.asked = table, []
        table.watchers.append(self)

    def changed(self):
        if self.table.prompt:
            self.asked.append(self.table.state)
            self.table.answer(self.table.state.doubler is not None)


async def test_a_person_is_asked_only_where_a_double_is_close():
    table = table_of("never", Person("Ada"))
    answerer = Answerer(table)
    await table.play()
    evaluator = evaluator_for(REAL)
    turns = [state for state in table.game.states if state.turn == 1]
    close = [state for state in turns if evaluator.graded(state, False).is_real(False)]
    missed = [state for state in close if evaluator.verdict(state).loss(False)]
    assert missed and {close[0], *missed} <= set(answerer.asked)
    assert set(answerer.asked) <= set(close) < set(turns)
    assert turn_seconds(0, 3) > 3 * turn_seconds(1, 3)


async def test_the_dice_alone_fix_the_walk_even_if_the_engine_is_killed():
    class Killer(Watcher):
        def played(self, action, events):
            for process in engine_processes() if second.state.step == 5 else ():
                process.kill()

    first, second = table_of("never", "never"), table_of("never", "threshold:offer=0.6,take=1")
    second.watchers.append(Killer())
    await first.play()
    await second.play()
    assert second.state.position == first.state.position and second.state.step > 5


async def test_a_review_adds_up_to_the_result():
    table = table_of("bold", "theory", seed=4)
    await table.play()
    review = Review(table.record())
    for seat, rival in (0, 1), (1, 0):
        tally = Tally.of(review, seat)
        assert tally.result == pytest.approx(table.state.payoffs[seat])
        assert tally.gifts == pytest.approx(review.accounts[rival].cost)
    assert review.mistakes and all(answer.loss >= 0.03 for answer in review.mistakes)


async def test_a_bot_that_needs_an_exact_solution_says_so():
    with pytest.raises(InputError, match="exact solution"):
        await table_of("shark", "never").play()


def test_a_bots_view_has_the_checkers_and_the_engines_figures_in_json_too():
    state = race({6: 5, 5: 5, 4: 5}, {24: 2, 6: 13})
    state, _ = advance(state, state.decision(True))
    view = View.of(state, History(), rng := random.Random(), outlook_at(state).estimate)
    assert view.checkers[0][23] == 2 and view.pips == (75, 126)
    assert view.chance < 0.3 and view.gammons[0] > view.gammons[1]
    message = protocol.decode(protocol.QuestionWriter().line(view, 1, []))
    assert message["view"]["checkers"] == list(map(list, view.checkers))
    assert protocol.read_view(message, state.rules, view.history, rng) == view
    assert View.of(state, History(), rng).gammons is None


async def test_a_users_bot_plays_from_its_own_process(tmp_path):
    (bot := tmp_path / "pips.py").write_text(
        "class Bot:\n"
        "    def offer(self, view): return view.pips[view.seat] < 150 and view.gammons[0] >= 0\n"
        "    def take(self, view): return len(view.checkers[1]) == 25\n"
    )
    table = table_of(str(bot), "never")
    await table.play()
    table.close()
    assert table.state.stake == 2


def test_the_ladder_errs_more_the_lower_it_is_but_never_folds_when_ahead():
    close = race({6: 8, 5: 7}, {7: 3, 6: 8, 5: 4})
    evaluator = evaluator_for(close.rules)
    best = evaluator.verdict(close).best
    errors = [abs(evaluator.odds(close, noise) - best) for noise in (0, 0.18, 0.6)]
    assert errors == sorted(errors) and errors[0] == 0 < errors[-1]
    behind = race({7: 3, 6: 12}, {6: 8, 5: 7})
    assert evaluator.odds(advance(behind, behind.decision(True))[0], 0.6) == 1


def test_a_late_bear_off_keeps_its_exact_answer():
    state, same = race({5: 1, 2: 1}, {2: 1, 1: 1}), new_game(rules(board="bearoff", start="52,21"))
    ours, exact = (evaluator_for(each.rules).verdict(each) for each in (state, same))
    assert ours.is_exact and (ours.yes, ours.no, ours.state) == (exact.yes, exact.no, state)
    assert not evaluator_for(REAL).verdict(race({6: 7}, {6: 7})).is_exact


async def test_guests_follow_with_checked_dice_and_the_host_says_when_to_ask(room):
    host = await room.host("guest", "guest", under=REAL)
    ada, bot = await room.guest("Ada"), await room.guest(BotSeat(Entrant("theory")))
    await until(lambda: ada.prompt or host.state.outcome)
    assert host.state.outcome or host.outlook.is_close or host.state.doubler is not None
    await finish(host, host, ada, bot)
    assert ada.state == host.state


async def test_a_released_guest_is_told_to_upgrade(room):
    await room.host("guest", "never", under=REAL)
    client = await room.raw(knows=2)
    assert "Upgrade Redouble" in await client.recv()
