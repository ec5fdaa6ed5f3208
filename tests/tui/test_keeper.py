"""Games are saved as they are played."""

import asyncio
import sqlite3
from contextlib import closing

import pytest

from redouble.agents.table.seats import Person
from redouble.agents.table.table import Table
from redouble.game import Roll, roll
from redouble.game.record import write_record
from redouble.tui.screens.learn.games import GameList
from redouble.tui.store import Store
from redouble.tui.tables.keeper import Keeper
from redouble.tui.tables.local import resumed_table
from redouble.tui.tables.shared import join_table
from support import cli, rules, undated, until
from support.room import finish
from support.screens import at_table, running, sees, text_of


@pytest.fixture
def store():
    with closing(Store()) as store:
        yield store


def kept_table(store, under, seed=1):
    table = Table(lambda _: under, [Person("You"), Person("Bo")], seed, 1)
    table.watchers.append(Keeper(table, store))
    return table


def keeper_of(table):
    return next(watcher for watcher in table.watchers if isinstance(watcher, Keeper))


def act(table, says_yes=False):
    """One action, and a save as at a prompt."""
    state = table.state
    table.apply(roll(state, table.dice) if state.turn is None else state.decision(says_yes))
    keeper_of(table).save()


def end_game(table, says_yes=False):
    while not table.state.outcome:
        act(table, says_yes and table.state.doubler is None)


def resumed(store):
    return resumed_table(store.games.unfinished("You").game_id, store)


def test_what_is_saved_is_always_the_game_so_far(store):
    table = kept_table(store, rules(size=40))
    for count in range(30):
        if count % 7 == 0 and table.state.turn is not None:
            table.aid()
        act(table, says_yes=count in (9, 10))
        assert store.games.load(table.game_id)[0] == table.record()
    assert undated(cli("export").out) == write_record(table.record())


def test_a_hint_at_the_awaited_decision_is_remembered(store):
    table = kept_table(store, rules())
    act(table)
    table.aid()
    keeper_of(table).save()
    assert resumed(store).aided == {1}


def test_a_save_writes_no_more_at_step_2000_than_at_step_20(store, monkeypatch):
    table, sizes = kept_table(store, rules(size=200, doubles=0)), {}
    write = store.database.write_later

    def measure(statements):
        statements = list(statements)
        sizes[table.state.step] = sum(len(repr(values)) for _, values in statements)
        write(statements)

    monkeypatch.setattr(store.database, "write_later", measure)
    for step in range(1, 2001):
        table.apply(Roll(step % 2))
        if step in (1, 19, 20, 1999, 2000):
            keeper_of(table).save()
    assert sizes[2000] < sizes[20] + 10
    assert store.games.load(table.game_id)[0] == table.record()


def test_a_game_that_two_copies_finish_counts_once(store):
    act(kept_table(store, rules(size=6)))
    first, second = resumed(store), resumed(store)
    act(second)
    end_game(first, says_yes=True)
    end_game(second)
    second.close()
    assert [entry.game_id for entry in store.games.latest("You", 9)] == [first.game_id]
    assert store.games.unfinished("You") is None


MATCH = rules(size=4, match=5, gammons="28%")


@pytest.mark.parametrize("left", ["between games", "in a game"])
def test_a_match_is_saved_resumed_exported_and_imported_whole(store, home, monkeypatch, left):
    table = kept_table(store, MATCH)
    end_game(table)
    played = [table.record()]
    if left == "in a game":
        table.deal_next()
        act(table)
    store.database.flush()
    cli("export", backup := home / "match.txt")
    monkeypatch.setenv("REDOUBLE_HOME", str(home / "elsewhere"))
    cli("import", backup)
    with closing(Store()) as elsewhere:
        for where in (store, elsewhere):
            table, games = resumed(where), list(played)
            while not table.state.outcome or table.record().next_rules:
                if table.state.outcome:
                    table.deal_next()
                end_game(table)
                games.append(table.record())
            (entry,) = where.games.latest("You", 9)
            assert where.games.load_match(entry.game_id) == games and len(games) > 2
            assert table.earlier == games[:-1]
            score = table.rules.score_after(table.state.payoffs)
            assert entry.match == (5, *score, len(games)) and not entry.can_resume


def test_two_copies_that_play_a_match_differently_leave_one_match(store):
    table = kept_table(store, MATCH)
    end_game(table)
    table.deal_next()
    act(table)
    first, second = resumed(store), resumed(store)
    end_game(first)
    winner = first.state.outcome.winner
    while second.state.turn != 1 - winner:
        act(second)
    end_game(second, says_yes=True)
    second.deal_next()
    end_game(second)
    (entry,) = store.games.latest("You", 9)
    assert store.games.load_match(entry.game_id)[1:] == [first.record()]


@pytest.mark.parametrize("restarts", ["never", "between games", "in a game"])
async def test_a_guest_saves_a_match_whole(room, store, restarts):
    async def sit():
        table = await join_table(room.invitation, Person("You", notches=20), store)
        room.tasks[table] = asyncio.create_task(table.run())
        return table

    host = await room.host("guest", "never", under=rules(size=4, match=3))
    ada = await sit()
    await finish(host, ada)
    games = [host.record()]
    while games[-1].next_rules:
        if restarts == "between games":
            await room.drop(ada)
        host.next_game()
        await until(lambda: host.number > len(games))
        if restarts == "in a game" and len(games) == 1:
            await until(lambda ada=ada: ada.number == 2 and (ada.prompt or ada.state.outcome))
            await room.drop(ada)
        if not host.guests[0].link:
            ada = await sit()
        await until(lambda ada=ada: ada.number > len(games))
        await finish(host, ada)
        games.append(host.record())
    assert store.games.load_match(ada.game_id) == games and len(games) >= 3
    assert ada.earlier == games[:-1] and ada.scores == host.scores
    assert ada.match_winner == host.match_winner is not None


async def test_the_list_of_games_shows_a_match_as_one(store):
    table = kept_table(store, rules(size=4, match=2, score="1,1"))
    end_game(table)
    end_game(kept_table(store, MATCH))
    async with running(lambda _: GameList(), store=store) as pilot:
        await sees(pilot, "match to 5", "match to 2", "Enter goes on")
        assert text_of(pilot.app).count("Bo ") >= 2


async def test_while_another_program_holds_the_lock_play_goes_on_and_is_saved_later(home, store):
    with closing(sqlite3.connect(home / "history.sqlite3", isolation_level=None)) as other:
        first = at_table("threshold:offer=0.55", "you")
        async with running(first, store=store) as pilot:
            await sees(pilot, "Take or fold?")
            store.database.flush()
            other.execute("BEGIN EXCLUSIVE")
            await pilot.press("f")
            await sees(pilot, "NOT SAVING")
            assert "has locked" in store.database.problem and pilot.app.screen.table.state.outcome
            other.execute("COMMIT")
            await until(lambda: "NOT SAVING" not in text_of(pilot.app))
            assert other.execute("SELECT payoff FROM results").fetchall() == [(-1,)]
