"""`import`, `review`, `stats` and `export` on match files, with the real engine."""

import signal
import sqlite3
import subprocess
import zipfile
from contextlib import closing

import psutil
import pytest

from redouble.game.record import write_record
from redouble.tui.store import Store
from redouble.tui.text.cards import rules_card
from support import FIXTURES, REDOUBLE, cli, run, wait_for
from support.matches import MATCHES, TEXT, as_xg, read

MATCH = MATCHES / "gnubg.mat"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "files").mkdir()
    monkeypatch.chdir(tmp_path / "files")
    return tmp_path / "files"


def save(folder, name, data):
    (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return name


def stats(name="Ada"):
    return cli("stats", "--json", "--name", name).json


def test_an_import_says_what_matters_and_keeps_it_apart_from_the_other_boards(folder):
    cli("import", FIXTURES / "records-v1.txt")
    before, said = stats(), cli("import", MATCH, "--name", "Ada")
    assert said.status == 0 and "Read 1 match (3 games) from 1 file.\nImported 3 games." in said.out
    assert "Wrong double, middle game: game 2 with Zoé, 14 Mar 2026" in said.out
    assert "XGID=-b----E-C---eF---a-cbb--A-:0:0:1:00:0:1:0:5:10" in said.out
    assert "No habit shows yet" in said.out
    after = stats()
    assert [after[key] == before[key] for key in ("overall", "doubling", "taking")] == [True] * 3
    real = after["backgammon"]
    assert real["overall"]["error_rate"] == pytest.approx(500 * real["overall"]["loss"])
    assert {kind: each["decisions"] for kind, each in real["by_type"].items()} == {
        "middle-game": 1,
        "blitz": 1,
    }
    assert real["doubling"]["loss"] > 0.3 and stats("Zoé")["games"] == 0
    with closing(Store("Ada")) as store:
        assert any(card.rules.kind.is_real for card in store.study.due())
        assert all(store.settings.has_met(c.topic) for c in rules_card(read(TEXT).games[0].rules))

    listed = cli("review", MATCH, "--json").json["matches"][0]["decisions"]
    own = [each["loss"] for each in listed if each["player"] == "Ada"]
    assert sum(own) == pytest.approx(real["overall"]["loss"], abs=1e-3)


def test_review_lists_every_cube_decision_and_imports_nothing(folder, home):
    result = cli("review", MATCH, save(folder, "junk.pdf", "%PDF"), "--json")
    (match,) = result.json["matches"]
    assert (match["players"], match["length"], match["games"]) == (["Ada", "Zoé"], 5, 3)
    turned = [each for each in match["decisions"] if each["choice"] != "wait"]
    assert [(d["game"], d["player"], d["choice"], d["best"], d["type"]) for d in turned] == [
        (1, "Zoé", "double", "double", "blitz"),
        (1, "Ada", "fold", "fold", "blitz"),
        (2, "Ada", "double", "wait", "middle-game"),
        (2, "Zoé", "take", "take", "middle-game"),
    ]
    blitz = "XGID=bB-B--C-A---dE---d-e----B-:0:0:1:00:0:0:0:5:10"
    assert [each["xgid"] for each in turned[:2]] == [blitz, blitz]
    assert "junk.pdf: It is a PDF" in result.err and not home.exists()


def test_a_match_counts_once_whatever_its_format_or_how_far_it_had_gone(folder):
    half = TEXT[: TEXT.index("  7) 21")]
    assert "Imported 2 games." in cli("import", save(folder, "a", half), "--name", "Ada").out
    said = cli("import", MATCHES / "gnubg.sgf").out
    assert "Imported 1 game.\nBrought 1 unfinished game up to date.\nAlready there: 1 game." in said
    once = stats()
    renamed = (MATCHES / "gnubg.sgf").read_text(encoding="utf-8").replace("PB[Zoé]", "PB[zoe_99]")
    save(folder, "b.txt", as_xg(read(TEXT).games))
    save(folder, "c.xg", renamed)
    cli("export", "d.mat")
    said = cli("import", folder, MATCHES).out
    assert "Imported 0 games.\nAlready there: 26 games, with 9 matches in full." in said
    assert stats() == once and once["games"] == 2


def test_short_games_that_are_alike_by_chance_are_not_taken_for_each_other(folder):
    save(folder, "a.mat", TEXT)
    save(folder, "b.mat", TEXT.replace("43: 13/9 13/10", "43: 13/6"))
    assert "Imported 6 games." in cli("import", ".", "--name", "Ada").out


def test_an_unclear_or_unknown_name_lists_the_names_and_imports_nothing(folder):
    for options in [], ["--name", "Adda"]:
        result = cli("import", MATCH, FIXTURES / "records-v1.txt", *options)
        assert result.status == 2 and "  Ada (1 match)\n  Zoé (1 match)\nNothing was" in result.err
    assert stats()["games"] == 0


def test_all_that_is_left_is_named_with_its_reason_and_the_rest_is_imported(folder):
    with zipfile.ZipFile("all.zip", "w") as archive:
        archive.writestr("in/cut.mat", TEXT.replace("61: 13/7", "61: 13/6"))
        archive.writestr("in/notes.doc", b"\x00\x01")
        archive.writestr("in/broken record.txt", write_record(read(TEXT).games[0])[:-9])
    for rival in "Bo", "Cy", "Di":
        save(folder, rival, TEXT[: TEXT.index(" Game 2")].replace("Zoé", rival))
    save(folder, "others.mat", TEXT.replace("Ada", "Eve").replace("Zoé", "Flo"))
    result = cli("import", ".")
    said = " ".join(result.out.split())
    assert result.status == 0 and "Read 4 matches (6 games) from 4 files." in said
    assert "all.zip/in/cut.mat: Game 2, line 16: '13/6 8/7' is not a legal play" in said
    assert "all.zip/in/notes.doc: There is no match here" in said
    assert "broken record.txt: Line" in said and "None of it was imported." in said
    assert "others.mat: It is between Eve and Flo" in said
    assert cli("stats", "--json").json["player"] == "Ada"


def test_matches_under_another_name_go_into_a_chosen_history_which_remembers_it(folder):
    one_game = save(folder, "a", TEXT[: TEXT.index(" Game 2")])
    assert "history of Sam" in cli("import", one_game, "--name", "zoé", "--into", "Sam").out
    again = run("import", "-", "--into", "Sam", input=(folder / one_game).read_text("utf-8"))
    assert "Already there: 1 game" in again.out
    assert (stats("Sam")["wins"], stats("Zoé")["games"]) == (1, 0)


def test_exports_come_back_whole_as_records_and_as_match_files(folder, monkeypatch, tmp_path):
    cli("import", MATCH, save(folder, "b", TEXT[:300].replace("Zoé", "Bo").replace("5 p", "0 p")))
    assert "for a file each" in cli("export", "all.mat").err
    cli("export", "all.zip", "--mat")
    cli("export", "all.txt")
    assert len(zipfile.ZipFile("all.zip").namelist()) == 2
    before = stats()["backgammon"]["overall"]
    monkeypatch.setenv("REDOUBLE_HOME", str(tmp_path / "another"))
    cli("import", "all.txt")
    assert stats()["backgammon"]["overall"]["loss"] == pytest.approx(before["loss"])
    assert "Imported 0 games." in cli("import", "all.zip", "--name", "Ada").out


def ungraded(home):
    with closing(sqlite3.connect(home / "history.sqlite3")) as database:
        query = "SELECT total(grading > 0), total(grading = 0) FROM results"
        return database.execute(query).fetchone()


def test_after_ctrl_c_or_a_kill_the_same_command_carries_on_and_a_dead_engine_is_replaced(home):
    command = "import", MATCH, "--name", "Ada"
    assert stats()["games"] == 0
    for stop in signal.SIGINT, signal.SIGKILL, None:
        process = psutil.Popen(
            [*REDOUBLE, *command], stdout=subprocess.PIPE, stderr=subprocess.PIPE
        )
        engines = wait_for(lambda: len(found := process.children()) > 1 and found)  # noqa: B023
        if stop:
            process.send_signal(stop)
        else:
            engines[-1].kill()
        _, complaint = process.communicate()
        assert (b"the same command carries on" in complaint) == (stop == signal.SIGINT)
        assert b"Traceback" not in complaint and (ungraded(home)[1] > 0) == bool(stop)
        wait_for(lambda: all(map(has_ended, engines)))  # noqa: B023
    assert process.returncode == 0 and ungraded(home) == (3, 0) and stats()["games"] == 2


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
