"""Histories that earlier releases wrote, and backups of them.

In that of 0.1, Émile has played 3 games and émile 2. Émile then played 2 more, began another, and
was killed, so those three are only in the write-ahead log. In that of 0.2, Zoë has left a match, a
daily and a tour unfinished.
"""

import json
import shutil
import signal
import sqlite3
import sys
from contextlib import closing
from datetime import date

import pytest

from redouble.tui.store import Store
from redouble.tui.tables.local import resumed_table
from support import FIXTURES, RELEASE_1, RELEASE_2, cli, keeps, run, undated
from support.matches import MATCHES


@pytest.fixture
def history(home):
    shutil.unpack_archive(RELEASE_1 / "history-killed.zip", home)
    return home / "history.sqlite3"


def finished_games():
    return cli("stats", "--json", "--name", "ÉMILE").json["games"]


def test_games_in_the_log_are_kept_and_names_that_fold_together_keep_all_theirs(history):
    stats = cli("stats", "--json", "--name", "e\u0301mile").json
    assert set(json.loads((RELEASE_1 / "stats.json").read_text())) <= set(stats)
    assert (stats["games"], stats["points"], stats["lessons_passed"]) == (7, -1, 1)
    with closing(Store()) as store:
        assert (store.player, store.settings["theme"]) == ("Émile", "light")
        table = resumed_table(store.games.unfinished(store.player).game_id, store)
        assert (len(table.game.actions), table.scores) == (8, [3, -3])
    assert list(history.parent.iterdir()) == [history]


def test_a_history_of_0_2_has_its_stats_and_games(home):
    shutil.unpack_archive(RELEASE_2 / "history.zip", home)
    stats = json.loads((RELEASE_2 / "stats.json").read_text(encoding="utf-8"))
    keeps(cli("stats", "--json", "--name", "Zoë").json, stats)
    exported = (RELEASE_2 / "export.txt").read_text(encoding="utf-8")
    assert undated(cli("export", "--name", "Zoë").out) == undated(exported)


def test_a_match_a_daily_and_a_tour_of_0_2_go_on_where_they_were_left(home):
    shutil.unpack_archive(RELEASE_2 / "history.zip", home)
    with closing(Store("Zoë")) as store:
        table = resumed_table(store.games.unfinished(store.player).game_id, store)
        assert (table.number, table.rules.score, table.state.position) == (3, (4, 2), (4, 2))
        assert [game.payoffs for game in table.earlier] == [(4, -4), (-2, 2)]
        tour = store.tours.unfinished()
        assert (tour.seed, tour.tier, tour.answers, tour.score) == (3, 1, (False, True), 300)
        daily = store.dailies.attempt(date(2026, 3, 14))
        assert list(map(tuple, daily.answers)) == [(True, False), (True, False), (False, False)]


@pytest.mark.parametrize(
    ("archive", "name"),
    [(RELEASE_1 / "history-killed.zip", "Émile"), (RELEASE_2 / "history.zip", "Zoë")],
)
def test_a_release_s_history_takes_matches_and_keeps_its_own_games_and_rates(home, archive, name):
    shutil.unpack_archive(archive, home)
    before, games = cli("stats", "--json", "--name", name).json, cli("export", "--name", name).out
    cli("import", MATCHES / "gnubg.sgf", "--name", "Ada", "--into", name)
    after = cli("stats", "--json", "--name", name).json
    assert (after["games"] - before["games"], after["overall"]) == (2, before["overall"])
    assert [each["backgammon"]["overall"]["decisions"] for each in (before, after)] == [0, 2]
    assert all(game in cli("export", "--name", name).out for game in games.split("\n\n"))


def test_a_history_of_version_3_has_its_grades_and_knows_its_match_again(home):
    home.mkdir()
    with closing(sqlite3.connect(home / "history.sqlite3")) as database:
        database.executescript((FIXTURES / "history-v3.sql").read_text(encoding="utf-8"))
    by_type = cli("stats", "--json", "--name", "Sam").json["backgammon"]["by_type"]
    assert {kind: each["mistakes"] for kind, each in by_type.items()} == {
        "middle-game": 1,
        "blitz": 0,
    }
    assert "Already there: 3 games" in cli("import", MATCHES / "gnubg.mat", "--into", "Sam").out


KILLED_MIGRATION = """
import os, sqlite3, sys
from redouble.tui.store import Store

def connect(*arguments, _connect=sqlite3.connect, **options):
    def die_at(statement):
        if sys.argv[1] in statement:
            os.kill(os.getpid(), 9)

    connection = _connect(*arguments, **options)
    connection.execute("PRAGMA cache_size = 1")  # So that half-done work reaches the file.
    connection.set_trace_callback(die_at)
    return connection

sqlite3.connect = connect
Store()
"""


@pytest.mark.parametrize(
    "statement", ["journal_mode", "UPDATE results", "TABLE decisions", "COMMIT"]
)
def test_a_migration_that_is_killed_loses_nothing(history, statement):
    killed = run("-c", KILLED_MIGRATION, statement, program=[sys.executable])
    assert killed.status == -signal.SIGKILL
    assert finished_games() == 7 and cli("export").out.count("result: unfinished") == 1
    assert list(history.parent.iterdir()) == [history]


def test_a_copy_of_the_one_file_is_the_whole_history_even_while_it_is_open(history, tmp_path):
    with closing(Store()):
        cli("import", FIXTURES / "records-v1.txt")
        backup = shutil.copy(history, tmp_path / "backup")
    shutil.rmtree(history.parent)
    history.parent.mkdir()
    shutil.copy(backup, history)
    assert finished_games() == 7 and cli("stats", "--json", "--name", "Ada").json["games"] == 2


def backup_of_this_version(path):
    cli("import", FIXTURES / "records-v1.txt")


def backup_of_version_1(path):
    path.parent.mkdir()
    with closing(sqlite3.connect(path)) as database:
        database.executescript((FIXTURES / "history-v1.sql").read_text(encoding="utf-8"))
        database.execute("PRAGMA journal_mode = WAL")


@pytest.mark.parametrize("make_backup", [backup_of_version_1, backup_of_this_version])
def test_a_backup_that_is_restored_beside_a_stale_log_is_whole(home, tmp_path, make_backup):
    make_backup(path := home / "history.sqlite3")
    backup = shutil.move(path, tmp_path / "backup")
    shutil.unpack_archive(RELEASE_1 / "history-killed.zip", home)
    log = (home / "history.sqlite3-wal").read_bytes()
    shutil.copy(backup, path)
    assert cli("stats", "--json", "--name", "Ada").json["games"] == 2 and finished_games() == 0
    assert (home / "history.sqlite3-wal.stale1").read_bytes() == log


def test_a_backup_that_is_restored_beside_a_stale_journal_is_whole(home, tmp_path):
    backup_of_this_version(path := home / "history.sqlite3")
    backup = shutil.move(path, tmp_path / "backup")
    shutil.unpack_archive(RELEASE_1 / "history-killed.zip", home)
    run("-c", KILLED_MIGRATION, "COMMIT", program=[sys.executable])
    assert (home / "history.sqlite3-journal").exists()
    shutil.copy(backup, path)
    assert cli("stats", "--json", "--name", "Ada").json["games"] == 2


def test_a_history_that_the_release_still_has_open_is_read_and_saved_to_later(history):
    with closing(sqlite3.connect(history)) as release:
        release.execute("SELECT count(*) FROM games").fetchall()
        store = Store()
        store.settings["theme"] = "dark"
        assert "has locked" in store.database.problem
        assert len(store.games.latest("émile", 99)) == 8
    store.close()
    with closing(Store()) as store:
        assert (store.settings["theme"], store.database.problem) == ("dark", None)
