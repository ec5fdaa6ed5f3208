import resource
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace

import pytest

from redouble.agents.coach.review import Review
from redouble.game import InputError
from redouble.game.game import Game
from redouble.tui.store import Store
from redouble.tui.store.importing import import_matches
from redouble.tui.store.schema import VERSION
from redouble.tui.store.stats import read_stats
from redouble.tui.tables.local import resumed_table
from support import FIXTURES, ROOT, cli, random_game, record_of, rules, run, undated

RECORDS = FIXTURES / "records-v1.txt"


def test_export_gives_back_what_was_imported_and_only_once(tmp_path):
    assert "Imported 4 games" in cli("import", RECORDS).out
    assert "Imported 0 games" in cli("import", RECORDS).out
    first, _, *rest = RECORDS.read_text(encoding="utf-8").split("\n\n")
    assert undated(cli("export", "--name", "ADA").out) == "\n\n".join([first, *rest])
    (existing := tmp_path / "notes.txt").write_text("mine")
    assert cli("export", existing, "--name", "Ada").status == 2 and existing.read_text() == "mine"


def test_a_bad_record_names_its_line_and_imports_nothing(tmp_path):
    text = RECORDS.read_text(encoding="utf-8")
    (cut := tmp_path / "cut.txt").write_text(text[: text.rindex("result")], encoding="utf-8")
    result = cli("import", cut)
    assert result.status == 2 and f"Line {text.count(chr(10)) - 1}" in result.err
    assert cli("stats", "--name", "Ada", "--json").json["games"] == 0


def test_stats_add_up_the_reviews_and_mistakes_become_drills():
    name, games = "Robert'); DROP TABLE--", [random_game(rules(), seed, 0.1) for seed in range(12)]
    with closing(Store(name)) as store:
        import_matches(store.database, [[record_of(game, name=name)] for game in games])
        stats = cli("stats", "--name", name, "--json").json
        assert {card.rules for card in store.study.due()} == {rules()}
    accounts = [Review(record_of(game)).accounts[0] for game in games]
    assert stats["points"] == sum(game.payoffs[0] for game in games)
    assert stats["luck"] == pytest.approx(sum(account.luck for account in accounts))
    assert stats["taking"]["decisions"] == sum(account.taking.decisions for account in accounts)
    assert [(r["opponent"], r["games"]) for r in stats["opponents"]] == [("novice", 12)]
    assert [period["games"] for period in stats["over_time"]] == [3, 6, 9, 12]


def test_a_version_1_database_opens_whole(home):
    home.mkdir()
    with closing(sqlite3.connect(home / "history.sqlite3")) as database:
        database.executescript((FIXTURES / "history-v1.sql").read_text(encoding="utf-8"))
    with closing(Store()) as store:
        stats = read_stats(store.database, "Ada")
        assert (store.player, store.settings["theme"], store.database.problem) == (
            "Ada",
            "light",
            None,
        )
        assert (stats.games, stats.points, stats.drills, stats.lessons_passed) == (2, 3, 1, 1)
        assert {card.rules for card in store.study.due()} == {rules(size=6)}
        assert resumed_table(store.games.unfinished("Ada").game_id, store).scores == [5, -5]


SAVER = f"""
import sys; sys.path.insert(0, {str(ROOT / "tests")!r})
from support import *
from redouble.tui.store import Store
store = Store(patience=30)
games = [record_of(random_game(rules(), n, 0)) for n in range(60)]
saved = []
for n, game in enumerate(games):
    store.games.save(f"{{sys.argv[1]}}{{n}}", game, {{0: "You"}})
    saved.append(store.database.write([]))
print(sum(saved), store.database.problem)
"""


def test_two_copies_at_once_both_save():
    copies = [
        subprocess.Popen([sys.executable, "-c", SAVER, name], stdout=subprocess.PIPE)
        for name in "ab"
    ]
    assert [copy.communicate()[0] for copy in copies] == [b"60 None\n"] * 2
    assert cli("export").out.count("result:") == 120


def test_with_a_full_disk_it_says_so_and_keeps_what_was_saved():
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    saved, problem = run(
        "-c", SAVER, "a", program=[sys.executable], preexec_fn=fill_disk
    ).out.split(" ", 1)
    assert 0 < int(saved) < 60 and "Free some space" in problem
    assert cli("export").out.count("result:") == int(saved)


def damage(path):
    data = path.read_bytes()
    path.write_bytes(data[:4096] + b"\xff" * 8192 + data[12288:])


def make_newer(path):
    with closing(sqlite3.connect(path)) as database:
        database.execute(f"PRAGMA user_version = {VERSION + 1}")


@pytest.mark.parametrize(
    ("spoil", "advice"),
    [
        (damage, "move it away"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "move it away"),
        (lambda path: shutil.copy(RECORDS, path), "move it away"),
        (make_newer, "Upgrade"),
    ],
)
def test_a_damaged_or_newer_database_is_never_written(home, spoil, advice):
    cli("import", RECORDS)
    spoil(path := home / "history.sqlite3")
    before = path.read_bytes()
    with closing(Store()) as store:
        store.settings["theme"] = "light"
        assert advice in store.database.problem and store.settings["theme"] == "light"
    for command in (["stats"], ["export"], ["import", RECORDS]):
        result = cli(*command)
        assert result.status == 2 and advice in result.err
    assert path.read_bytes() == before


def test_an_imported_record_cannot_name_a_command_to_run():
    record = record_of(Game(rules()), seed=1)
    players = (record.players[0], record.players[1]._replace(name="exec:touch ran"))
    with closing(Store()) as store:
        import_matches(store.database, [[replace(record, players=players)]])
        with pytest.raises(InputError, match="only against built-in bots"):
            resumed_table(store.games.latest("You", 1)[0].game_id, store)
