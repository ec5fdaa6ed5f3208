"""A class's download, its gradebook and pages, a fixed field, and a poll's export."""

import csv
import io
import json
import sys
import zipfile
from pathlib import Path

import pytest

from redouble.agents.arena import run_arena
from redouble.agents.arena.entries import read_entries
from redouble.agents.arena.plan import Plan
from redouble.game import InputError
from support import PLAIN, TAKES, cli, row, rules, run

SMALL = rules(size=10, doubles=2)


def bot(point):
    return PLAIN.replace("0.8", str(point))


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return data.getvalue()


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "code", "source": [each]} for each in cells]})


def moodle(name, number):
    return f"{name}_{number}_assignsubmission_file"


USES_HELPER = "from helper import POINT\ndef offer(view): return view.chance >= POINT" + TAKES
DOWNLOAD = {
    f"{moodle('Zoé Roy', 1)}/bot.py": bot(0.8),
    f"{moodle('Bo', 2)}/mine.py": USES_HELPER,
    f"{moodle('Bo', 2)}/helper.py": "POINT = 0.7",
    f"{moodle('Bo', 3)}/hw/Bot.py": bot(0.7),
    f"{moodle('Twice', 4)}/bot.py": bot(0.6),
    f"{moodle('Twice', 4)}/bot (1).py": bot(0.8),
    f"{moodle('Zipper', 5)}/work.zip": zipped({"w/a.py": USES_HELPER, "w/helper.py": "POINT=.7"}),
    f"{moodle('Noter', 6)}/hw.ipynb": notebook("%pip install x\n!ls", bot(0.7), "1 / 0"),
    f"{moodle('Essayist', 7)}/essay.pdf": "%PDF",
    f"{moodle('=1+1', 8)}/bot.py": "import secret_module",
    f"{moodle('Torn', 9)}/work.zip": "PK",
    f"{moodle('Empty', 10)}/": "",
    "texter_LATE_1011_50011_bot.py.txt": bot(0.7),
    "canvasser_1012_50012_bot-1.py": USES_HELPER,
    "canvasser_1012_50013_helper-1.py": "POINT = 0.7",
    "hw-octocat/src/player.py": bot(0.7),
    "hw-octocat/README.md": "",
    "bot.py": bot(0.9),
    "lambdas.py": "offer = lambda view: view.chance >= 0.7" + TAKES,
    "__MACOSX/._bot.py": "",
}
AT_70 = "Bo (2)", "Bo (3)", "Zipper", "Noter", "texter", "canvasser", "hw-octocat", "lambdas"


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def gradebook(folder="out"):
    text = Path(folder, "gradebook.csv").read_bytes()
    assert text.startswith(b"\xef\xbb\xbf")
    return {each["student"]: each for each in csv.DictReader(io.StringIO(text.decode("utf-8-sig")))}


def test_every_hand_in_has_a_row_and_a_page_that_names_nobody_else():
    Path("class.zip").write_bytes(zipped({f"wrap/{k}": v for k, v in DOWNLOAD.items()}))
    field = "--against", "bold", "--against", "timid"
    options = "--size", 10, "--doubles", 2, "--games", 20, "--seed", 1, "--report", "out"
    result = cli("arena", "class.zip", *field, *options, "--skip-broken")
    rows = gradebook()
    out = {"Essayist": "essay.pdf", "'=1+1": "secret_module", "Torn": "damaged", "Empty": "empty"}
    assert rows.keys() == {*AT_70, *out, "Zoé Roy", "Twice", "bot"}
    assert len({(rows[name]["place"], rows[name]["score"]) for name in AT_70}) == 1
    assert rows["Twice"]["score"] != rows["Zoé Roy"]["score"] and rows["Twice"]["id"] == "4"
    assert rows["Twice"]["file"].endswith("/bot.py") and "bot (1).py" in rows["Twice"]["reason"]
    assert rows["Zipper"]["file"].endswith("work.zip/w/a.py")
    assert "bot (1).py" in result.out
    for name, reason in out.items():
        assert reason in rows[name]["reason"] and reason in result.out and not rows[name]["score"]
    for name in ("Zoé Roy", "Essayist", "'=1+1"):
        page = Path("out", rows[name]["page"]).read_text("utf-8")
        assert "href" not in page and name.lstrip("'") in page
        assert ("secret_module" in page) == (name == "'=1+1")
        assert not any(other in page for other in ("Zipper", "Twice", "octocat", "Torn"))


def test_a_folder_is_read_as_its_zip_is():
    Path("class.zip").write_bytes(zipped(DOWNLOAD))
    zipfile.ZipFile("class.zip").extractall("class")

    def read(typed):
        return [[each.hand_in for each in part] for part in read_entries([typed])]

    assert read("class") == read("class.zip") and len(read("class")[0]) == 12


def test_an_item_with_no_bot_is_listed_and_stops_nothing(bot_file):
    bot_file(PLAIN, "class/ann.py"), bot_file("", "class/bo/essay.txt")
    report = run_arena(["class"], SMALL, games=0)
    assert [each.bot for each in report.skipped] == ["bo"]


@pytest.mark.parametrize("other", ["ann.py", "ann/mine.py", "ann_1001_20001_mine.py"])
def test_a_stray_bot_py_hides_nobody(bot_file, other):
    bot_file(PLAIN, "class/bot.py"), bot_file("def offer(view:", f"class/{other}")
    bot_file("", "class/blank.py")
    students = {each.hand_in.student for each in read_entries(["class"])[0]}
    assert students == {"ann", "blank", "bot"}


def test_a_hostile_zip_writes_nothing_outside_and_says_what_it_left(tmp_path):
    bomb = zipped({"bot.py": b"#" * (51 << 20)})
    files = {"../up.py": PLAIN, f"{tmp_path}/abs.py": PLAIN, "ann.py": PLAIN, "bo/b.zip": bomb}
    Path("class.zip").write_bytes(zipped(files))
    entrants, skipped = read_entries(["class.zip"])
    reasons = " ".join(map(str, skipped))
    assert [each.label for each in entrants] == ["ann"] and not list(tmp_path.glob("*.py"))
    assert reasons.count("points outside") == 2 and "50 MB" in reasons


def test_wrappers_are_opened_only_so_deep():
    data = zipped({"wrap/bot.py": PLAIN, "wrap/hw-ann/bot.py": PLAIN, "wrap/hw-bo/a.py": PLAIN})
    Path("class.zip").write_bytes(zipped({"inner.zip": data}))
    assert [each.label for each in read_entries(["class.zip"])[0]] == ["bot", "hw-ann", "hw-bo"]
    for _ in range(30):
        Path("class.zip").write_bytes(data := zipped({"again.zip": data}))
    assert "has no bots" in read_entries(["class.zip"])[1][0].reason


def test_a_zip_of_one_bot_is_one_entry():
    Path("mine.zip").write_bytes(zipped({"bot.py": USES_HELPER, "helper.py": "POINT = 0.7"}))
    assert [each.label for each in read_entries(["mine.zip"])[0]] == ["mine"]


def test_a_gradebook_keeps_names_as_text_and_is_not_written_over_once_changed():
    names = ["007", "1-2", "May 5", "TRUE", "@x", "+x", "May", "Ann, Jr", "Student 1"]
    Path("poll.csv").write_text("name;offer;take\n" + "".join(f"{n};80;20\n" for n in names))
    cli("arena", "poll.csv", "--games", 0, "--report", "out")
    assert gradebook().keys() == {*(f"'{name}" for name in names[:6]), *names[6:]}
    Path("out/gradebook.csv").write_text("student,mark\n")
    assert "has been changed" in cli("arena", "poll.csv", "--report", "out").err


@pytest.mark.parametrize("claim", ["", "stateless = True\n"])
def test_a_bot_that_never_takes_has_its_weakness_beside_its_mark(bot_file, claim):
    source = "def offer(view): return view.chance >= 0.8\ndef take(view): return False"
    bot_file(claim + source, "class/ann.py")
    printed = cli("arena", "class", "--against", "perfect", "--games", 20, "--report", "out").out
    pages = [Path("out", name).read_text("utf-8") for name in ("index.html", "bot-ann.html")]
    for text in (printed, *pages, gradebook()["ann"]["reason"]):
        assert "would win 1.625 from it" in " ".join(text.split())
    assert gradebook()["ann"]["exploitability"] == "1.6250"


COIN = "import random\ndef offer(view): return random.random() < 0.05" + TAKES
LEARNER = PLAIN + "def game_over(result): pass"


@pytest.mark.parametrize("board", ["line", "triangle"])
def test_in_a_fixed_field_no_mark_depends_on_a_classmate(arena, bot_file, board):
    under = rules(board=board, size=6, doubles=2)
    field = [bot_file(COIN, "teacher.py"), "momentum"]
    mine = {"me": bot_file(COIN, "me.py")}
    class_ = {"a": bot_file(COIN, "a.py"), "b": bot_file(LEARNER, "b.py"), "c": "bold"}
    class_["d"] = bot_file("def offer(view): 1 / 0" + TAKES, "d.py")
    games = 240 if board == "line" else 60

    def marks(bots):
        me = row(arena(bots, under, games, against=field), "me")
        return me.score, me.score_ci95, me.mean, me.against_perfect, me.games, me.doubles

    assert marks(mine) == marks(class_ | mine)


def test_a_fixed_field_takes_500_entries_and_only_their_tables():
    entries = [f"threshold:offer={n / 1000}" for n in range(500, 1001)]
    assert len(Plan.of(entries[:500], SMALL, against=["perfect"]).tables) == 500
    assert len(Plan.of(entries[:500], SMALL, against=["bold", "timid", "never"]).tables) == 1503
    with pytest.raises(InputError, match="at most 500, not 501"):
        Plan.of(entries, SMALL, against="perfect")
    with pytest.raises(InputError, match=r"not 33\. For more, name their rivals with --against"):
        Plan.of(entries[:33], SMALL)


def test_a_student_cannot_stand_in_for_the_field(bot_file):
    bot_file(PLAIN, "class/perfect.py")
    plan = Plan.of(["class"], SMALL, against="perfect")
    assert plan.entrants[plan.against[0]].is_built_in


def test_a_bot_that_counts_in_per_cent_is_told_the_range_of_a_chance(bot_file):
    source = "def offer(view): return view.chance >= 80\ndef take(view): return view.chance >= 20"
    said = cli("arena", bot_file(source), "bold", "--games", 100, "--seed", 1).out
    assert said.count("never doubled or took. Note that view.chance runs from 0 to 1.") == 1


def test_no_return_is_a_no_with_one_warning(arena, bot_file):
    source = "def offer(view):\n    if view.chance >= 0.8: return True" + TAKES
    meddles = "import os; os.environ['X'] = '1'\n"
    claims = {"called": "", "tabulated": "stateless = True\n", "apart": meddles}
    bots = {name: bot_file(claim + source, f"{name}.py") for name, claim in claims.items()}
    report = arena(bots | {"twin": "threshold"}, SMALL, 20, against="bold")
    assert (
        len({(row(report, name).mean, row(report, name).faults) for name in [*bots, "twin"]}) == 1
    )
    warned = [each.split()[0] for each in report.warnings if "answers None" in each]
    assert sorted(warned) == sorted(bots)


SLIPS = {
    "async": ("async " + PLAIN, "remove async"),
    "asks": (
        "while True:\n try: n = int(input('Point? ')); break\n except: print('Again')\n" + PLAIN,
        "input()",
    ),
    "asks_once": ("n = input()\n" + PLAIN, "line 1: it waits for typing"),
    "tests": ("import unittest\n" + PLAIN + "unittest.main()", "line 4: unittest.main(). Put that"),
    "pickles": (
        "import pickle\npickle.loads(b'c__main__\\nModel\\n.')\n" + PLAIN,
        "class Model was defined in the script that saved it",
    ),
    "computes": ("open('t' + '.txt')\n" + PLAIN, "Path(__file__).parent / 't.txt'"),
    "lacks": ("open('u.txt')\n" + PLAIN, "Put it beside the bot"),
}
POOL = """import multiprocessing
def half(n): return n / 2
with multiprocessing.get_context(%r).Pool(1) as pool: POINT, = pool.map(half, [1.6])
stateless = True
def offer(view): return view.chance >= POINT"""


def test_students_slips_are_named_briefly(bot_file):
    for name, (source, _) in SLIPS.items():
        bot_file(source, f"class/{name}.py")
    bot_file("0.8", "class/t.txt")
    bot_file("POINT = float(open('t.txt').read())\n" + bot("POINT"), "class/reads.py")
    ways = ["spawn"] if sys.platform == "win32" else ["spawn", "fork"]
    for way in ways:
        bot_file(POOL % way + TAKES, f"class/{way}.py")
    result = run("arena", "class", "--size", 6, "--games", 0, "--skip-broken", "--json")
    reasons = {each["bot"]: each["reason"] for each in result.json["skipped"]}
    assert reasons.keys() == SLIPS.keys()
    for name, (_, cause) in SLIPS.items():
        assert cause in reasons[name] and "redouble." not in reasons[name]
    assert len(result.err) < 3000 and "Traceback" not in result.err


def thresholds(data):
    Path("poll.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
    entrants, skipped = read_entries(["poll.csv"])
    return {each.label: each.name.partition(":")[2] for each in entrants}, list(map(str, skipped))


@pytest.mark.parametrize(
    "data",
    [
        "name,offer,take\nZoé,80,20\nBo,72.5,1\n",
        "\ufeffOur poll\r\n\r\nTake;Name;Offer\r\n0,2;Zoé;0,8\r\n;;\r\n0,01; Bo ;0,725\r\n",
        "Zoé\t80 %\t1/5\nBo\t72.5 percent\t1%".encode("utf-16"),
        "sep=;\nNAME;OFFER;TAKE\nZoé;80;20\nBo;72,5%;>=1\n".encode("cp1252"),
        "ID,Start time,Name,Your name,When do you double?,Points - When do you double?,"
        'When do you take a double?\n1,1/2/24,,Zoé,80,0,20\n2,1/2/24,,Bo,"72,5",0,1',
    ],
    ids=["plain", "european", "no heading", "excel", "a form"],
)
def test_a_poll_is_read_as_people_type_it(data):
    expected = {"Zoé": "offer=4/5,take=1/5", "Bo": "offer=29/40,take=1/100"}
    assert thresholds(data) == (expected, [])


def test_a_polls_bad_rows_are_named_with_their_lines():
    found, skipped = thresholds("name,offer,take\nAnn,80,20\nBo,dunno,20\nCy,80,\nDi,120,20\n,9,9")
    assert found.keys() == {"Ann", "No name 6"} and len(skipped) == 3
    assert "Bo: Line 3: the offer" in skipped[0] and "'dunno'" in skipped[0]
    assert "--skip-broken" in cli("arena", "poll.csv").err
    assert thresholds("when,name,offer,take\n1,Ann,.8,.2\nTotal,,.8,.2")[0].keys() == {"Ann"}
    assert "Head three of them" in thresholds("a,b,c\nAnn,80,20")[1][0]


def test_a_large_poll_is_played_exactly():
    answers = "".join(f"s{n},{60 + n},20\n" for n in range(40))
    Path("poll.csv").write_text("name,offer,take\n" + answers)
    report = cli("arena", "poll.csv", "--size", 10, "--doubles", 2, "--json").json
    assert len(report["standings"]) == 40 and report["games"] == 0
    assert all(each["score"] == pytest.approx(each["exact"]) for each in report["standings"])
