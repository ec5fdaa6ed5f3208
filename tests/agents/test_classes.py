"""Many users' bots at once: folders, broken entries, a shared process, reports and notebooks."""

import re
import shutil
import subprocess
import sys
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import Path

import pytest

from redouble.agents.arena import run_arena
from redouble.agents.arena.plan import Plan
from redouble.game import InputError
from support import PLAIN, ROOT, TAKES, cli, row, rules, run

SMALL = rules(size=10, doubles=2)

# In each pair, the first would change how the second plays if they simply shared a process.
NEIGHBOURS = {
    "random": (
        "import random\ndef offer(view): random.seed(42); return view.chance >= 0.7",
        "from random import gauss\ndef offer(view):\n"
        "    import random\n    return random.random() + gauss(0, 0.1) < 0.1",
    ),
    "numpy": (
        "import numpy as np\ndef offer(view): np.random.seed(1); return view.chance >= 0.7",
        "import numpy\ndef offer(view): return numpy.random.normal() > 1",
    ),
    "folder": (
        "import os\ndef offer(v): os.chdir(os.path.dirname(__file__)); return v.chance >= 0.7",
        "import os\nos.chdir(os.path.dirname(__file__))\n"
        "def offer(view): return view.chance >= float(open('point.txt').read())",
    ),
    "late-import": ("def offer(view):\n    import helper\n    return view.chance >= helper.POINT",)
    * 2,
    "environment": (
        "import os\ndef offer(view): os.environ['P'] = '.5'; return view.chance >= 0.7",
        "import os\ndef offer(view): return view.chance >= float(os.environ.get('P', 0.9))",
    ),
    "patch": (
        "import math\nmath.pi = 2\ndef offer(view): return view.chance >= 0.7",
        "import math\ndef offer(view): return view.chance >= math.pi / 4",
    ),
}


def played(bots, monkeypatch, apart):
    with monkeypatch.context() as patch:
        if apart:
            everyone = frozenset(), frozenset(range(len(bots)))
            patch.setattr("redouble.agents.arena.tournament.libraries", lambda _: everyone)
        report = run_arena(bots, SMALL, games=12, seed=1)
    # That figure is only sought for bots that are cheap to ask.
    return [
        replace(each, apparent_exploitability=None) for each in report.standings
    ], report.warnings


@pytest.mark.parametrize(
    "kinds",
    [["random", "numpy", "late-import", "folder"], ["environment", "patch"]],
    ids=["switched", "moved out"],
)
def test_results_are_those_of_a_process_each(bot_file, monkeypatch, kinds):
    bots = []
    for kind in kinds:
        for source, point in zip(NEIGHBOURS[kind], (0.6, 0.9), strict=True):
            bots.insert(0, bot_file(source + TAKES, f"{kind}{point}/bot.py"))
            bot_file(f"POINT = {point}", f"{kind}{point}/helper.py")
            bot_file(str(point), f"{kind}{point}/point.txt")
    shared = played(bots, monkeypatch, apart=False)
    assert not any(each.faults for each in shared[0])
    assert shared == played(bots, monkeypatch, apart=True)


def test_bots_that_only_use_their_own_things_share_one_process(arena, bot_file, tmp_path):
    log = tmp_path / "pids"
    note = f"import os\nprint(os.getpid(), file=open({str(log)!r}, 'a'))\n"
    bot_file("POINT = 0.7", "helper.py")
    sources = [*NEIGHBOURS["random"], *NEIGHBOURS["numpy"], *NEIGHBOURS["late-import"]]
    arena([bot_file(note + each + TAKES, f"{n}.py") for n, each in enumerate(sources)], SMALL, 10)
    assert len(set(log.read_text().split())) == 1


def test_a_hang_is_pinned_on_the_right_bot(arena, bot_file):
    hangs = bot_file("def offer(view): return all(iter(lambda: 1, 0))" + TAKES, "hangs.py")
    report = arena([bot_file(PLAIN), hangs], SMALL, games=4, time_limit=0.5)
    assert {r.bot for r in report.standings if r.faults} == {hangs}


@pytest.fixture
def school(bot_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bot_file("from shared import POINT\nprint('<b>hi</b>\\x1b[2J')\n" + PLAIN, "class/ann.py")
    bot_file("POINT = 0.8", "class/shared.py")
    bot_file(
        "def offer(view): print('at', view.chance); return 1 / view.seat" + TAKES, "class/<i>bo.py"
    )
    bot_file(
        "POINT = float(open('point.txt').read())\nstateless = True\nprint('ready')\n" + PLAIN,
        "class/cy/bot.py",
    )
    bot_file("0.8", "class/cy/point.txt")
    bot_file("def offer(view:", "class/di.py")
    bot_file("import nowhere\n" + PLAIN, "class/ed/bot.py")


@pytest.mark.usefixtures("school")
def test_every_problem_in_a_class_is_listed_at_once():
    result = cli("arena", "class", "missing.py")
    assert result.status == 2 and not result.out
    for phrase in ("3 entries", "missing.py", "di: .*syntax", "ed: .*nowhere", "--skip-broken"):
        assert re.search(phrase, result.err)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), set(), ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links |= {value for name, value in attributes if name in ("href", "src")}

    def handle_data(self, data):
        self.text += data


@pytest.mark.usefixtures("school")
def test_a_class_plays_on_and_gets_its_pages():
    talker = "exec:" + f"{sys.executable} talker.py"
    program = (ROOT / "examples/any_language.py").read_text()
    Path("talker.py").write_text("import sys; print('from a program', file=sys.stderr)\n" + program)
    arguments = ["arena", "class", talker, "--size", 10, "--games", 8, "--skip-broken", "--json"]
    report = cli(*arguments, "--seed", 1, "--report", "out").json
    assert {each["bot"] for each in report["standings"]} == {"ann", "<i>bo", "cy", talker}
    assert [each["bot"] for each in report["skipped"]] == ["di", "ed"]
    pages = {path.name: Page(path) for path in Path("out").glob("*.html")}
    assert len(pages) == 7
    assert pages["index.html"].links == {*pages, "gradebook.csv"} - {"index.html"}
    assert not any(page.tags & {"b", "i", "script", "link", "img"} for page in pages.values())
    assert all(phrase in pages["index.html"].text for phrase in ("<i>bo", "Skipped di"))
    ann, bo = pages["bot-ann.html"].text, pages["bot-i-bo.html"].text
    assert "<b>hi</b>" in ann and "\x1b" not in ann and "at 0.5" not in ann
    assert all(
        phrase in bo for phrase in ("at 0.5", "ZeroDivisionError on line 1", "missed double")
    )
    assert "ready" in pages["bot-cy.html"].text
    assert sum("from a program" in page.text for page in pages.values()) == 1


def test_a_report_never_replaces_somebody_elses_page(tmp_path):
    (tmp_path / "index.html").write_text("my site")
    assert "not from a report" in cli("arena", "--report", tmp_path).err
    assert "it is a file" in cli("arena", "--report", tmp_path / "index.html").err


def test_labels_are_told_apart(bot_file, tmp_path):
    one, two = bot_file(PLAIN, "a/ann.py"), bot_file(PLAIN, "b/ann.py")
    bot_file(PLAIN, "b/bo.py"), bot_file(PLAIN, "c/bot.py"), bot_file("print(1)", "c/train.py")
    folders = [tmp_path / name for name in "abc"]
    labels = Plan.of([*folders, "bold", "bold"], SMALL).labels
    assert labels == [one, two, "bo", str(folders[2]), "bold", "bold (2)"]


@pytest.mark.parametrize(
    ("typed", "hint"),
    [("work.ipynb", "nbconvert"), ("exec:cbot", r"exec:\./cbot"), ("empty", "has no bots")],
)
def test_a_near_miss_gets_a_hint(bot_file, tmp_path, monkeypatch, typed, hint):
    monkeypatch.chdir(tmp_path)
    bot_file("{}", "work.ipynb"), bot_file("", "cbot"), bot_file("", "empty/notes.txt")
    with pytest.raises(InputError, match=hint):
        run_arena([typed])


def test_a_notebook_can_enter_classes_instances_and_functions():
    cell = """
from redouble.agents.arena import run_arena
from redouble.game import Rules
class Mine:
    def __init__(self, point=0.7): self.point = point
    def offer(self, view): return view.chance >= self.point
    def take(self, view): return view.chance >= 0.2
def both(view): return view.chance >= (0.7 if view.doubler is None else 0.2)
pair = (lambda view: view.chance >= 0.7, lambda view: view.chance >= 0.2)
bots = iter([Mine, Mine(0.7), both, pair, "threshold:offer=0.7", Mine(0.9)])
for row in run_arena(bots, Rules(size=10), games=20, seed=1, time_limit=5).standings:
    print(row.bot, row.mean, row.faults, sep=";")
"""
    result = run("-c", cell, program=[sys.executable])
    rows = dict(line.split(";", 1) for line in result.out.splitlines())
    assert rows.pop("Mine (3)") not in rows.values(), result.err
    assert {"Mine", "Mine (2)", "both"} < rows.keys() and len(set(rows.values())) == 1


def test_any_iterable_of_paths_works_and_an_empty_one_warns(bot_file, tmp_path):
    bot_file(
        "class Base:\n offer = take = lambda s, v: 1 / 0\n"
        "class Mine(Base):\n offer = take = lambda s, v: 0"
    )
    report = run_arena(tmp_path.glob("*.py"), SMALL, games=2)
    assert [each.faults for each in report.standings] == [0, 0]
    with pytest.warns(UserWarning, match="built-in"):
        assert len(run_arena(tmp_path.glob("*.js"), rules(size=2), games=0).standings) > 10
    with pytest.raises(InputError, match="int is not a bot"):
        run_arena([3])


@pytest.mark.parametrize("tool", ["node", "cc"])
def test_the_javascript_and_c_bots_play_like_their_twin(arena, tmp_path, tool):
    if not shutil.which(tool):
        pytest.skip(f"needs {tool}")
    command = f"node {ROOT / 'examples/threshold.js'}"
    if tool == "cc":
        command = tmp_path / "threshold"
        subprocess.run(
            ["cc", "-Wall", "-Werror", "-o", command, ROOT / "examples/threshold.c"], check=True
        )
    report = arena({"mine": f"exec:{command}", "twin": "threshold"}, against="bold", games=60)
    mine, twin = row(report, "mine"), row(report, "twin")
    assert (mine.mean, mine.doubles, mine.takes, mine.faults) == (
        twin.mean,
        twin.doubles,
        twin.takes,
        0,
    )


def test_until_skips_questions_until_the_chance_or_the_cube_changes(arena, bot_file, tmp_path):
    program = (ROOT / "examples/any_language.py").read_text().replace('"stateless": True', "")
    program = program.replace('"type": "answer",', '"type": "answer", "until": 0.8,')
    log = tmp_path / "asked"
    program += f"    print(message['type'], file=open({str(log)!r}, 'a'))\n"
    mine = f"exec:{sys.executable} {bot_file(program)}"
    report = arena([mine, "perfect"], games=60)
    assert (
        row(report, mine).mean == row(arena(["threshold", "perfect"], games=60), "threshold").mean
    )
    assert 60 < log.read_text().count("offer") < 180


def test_csv_on_standard_output_is_utf_8_whatever_the_code_page(bot_file, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    result = run("arena", bot_file(PLAIN, "Жанна.py"), "--games", 0, "--csv", "-")
    assert result.status == 0 and "Жанна" in result.out


def test_wildcards_are_expanded_on_windows(bot_file, tmp_path, monkeypatch):
    bot_file(PLAIN, "a.py"), bot_file(PLAIN, "b.py")
    monkeypatch.setattr("redouble.agents.platforms.is_windows", lambda: True)
    refusal = cli("arena", tmp_path / "*.py", "--csv", tmp_path / "b.py")
    assert "would be overwritten" in refusal.err


def test_a_hung_bot_behind_a_wrapper_ends_with_it(arena, bot_file):
    source = (ROOT / "examples/any_language.py").read_text().replace('"stateless": True', "")
    hangs = bot_file(
        source.replace("least = 0.8", "__import__('time').sleep(600)\n        least = 0.8")
    )
    wrapper = bot_file(
        f"import subprocess, sys; subprocess.run([sys.executable, {hangs!r}])", "wrap.py"
    )
    report = arena([f"exec:{sys.executable} {wrapper}", "perfect"], SMALL, 4, time_limit=0.1)
    assert report.standings[-1].disqualified
