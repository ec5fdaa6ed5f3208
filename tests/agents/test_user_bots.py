import shlex
import sys
from dataclasses import replace

import pytest

from redouble.agents.arena import run_arena
from redouble.game import InputError
from support import PLAIN, ROOT, TAKES, cli, rules, run


def command(path):
    return "exec:" + shlex.join([sys.executable, str(path)])


def by_name(report):
    return {row.bot: row for row in report.standings}


def test_an_80_20_bot_is_the_same_however_it_is_written(bot_file):
    program = (ROOT / "examples/any_language.py").read_text()
    bots = [
        bot_file(PLAIN, "called.py"),
        bot_file("stateless = True\n" + PLAIN, "game.py"),
        bot_file(
            "class A:\n offer = lambda s, v: v.chance >= .8\n"
            " take = lambda s, v: v.chance >= .2\nclass B(A): pass"
        )
        + ":B",
        command(ROOT / "examples/any_language.py"),
        command(bot_file(program.replace('"stateless": True', '"stateless": False'), "slow.py")),
        "threshold:offer=0.8,take=0.2",
    ]
    rows = by_name(run_arena([*bots, "bold"], games=20, seed=2))
    assert (
        len(
            {(rows[bot].mean, rows[bot].doubles, rows[bot].takes, rows[bot].faults) for bot in bots}
        )
        == 1
    )
    assert [rows[bot].exploitability is not None for bot in bots] == [
        False,
        True,
        False,
        True,
        False,
        True,
    ]


@pytest.mark.parametrize(
    ("offer", "story", "is_out"),
    [
        ("1 / 0", "raised ZeroDivisionError on line 2", True),
        ("'yes'", "answered 'yes'", True),
        ("float('nan')", "answered nan", True),
        ("sys.exit(3)", "raised SystemExit", True),
        ("os._exit(3)", "exited with status 3", True),
        ("all(iter(lambda: 1, 0))", "took more than 0.3 s", True),
        (
            "[] if view.chance == 0.95 and view.rng.random() < 0.1 else 0",
            "answered [], not true, false or a probability",
            False,
        ),
    ],
)
def test_a_faulting_bot_gets_the_default_and_the_run_ends(bot_file, offer, story, is_out):
    path = bot_file(f"import os, sys\ndef offer(view): return {offer}{TAKES}")
    result = cli(
        "arena", path, "theory", "--games", 100, "--seed", 1, "--time-limit", 0.3, "--json"
    )
    last = result.json["standings"][-1]
    assert (last["bot"], last["games"], last["doubles"], last["disqualified"]) == (
        path,
        100,
        0,
        is_out,
    )
    assert last["faults"] and story in last["first_fault"]
    assert result.status == is_out


def test_what_a_bot_prints_can_be_read_and_does_not_spoil_the_json(bot_file):
    result = run("arena", bot_file("print('hello there')\n" + PLAIN), "--games", 4, "--json")
    assert len(result.json["standings"]) == 2
    assert "hello there" in result.err


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def offer(view:", "syntax error on line 1"),
        ("import nowhere", "ModuleNotFoundError on line 1"),
        ("def offer(view): return 1", "needs both offer"),
        ("import os; os._exit(4)", "exited with status 4"),
    ],
)
def test_a_bot_that_cannot_start_is_an_error_before_any_game(bot_file, source, message):
    with pytest.raises(InputError, match=f"cannot start: .*{message}"):
        run_arena([bot_file(source)])


def test_a_command_that_cannot_start_is_an_error_too(bot_file):
    with pytest.raises(InputError, match="cannot run 'no-such-program'"):
        run_arena(["exec:no-such-program"])
    with pytest.raises(InputError, match="not a JSON object"):
        run_arena([command(bot_file("print('ready!')"))])


@pytest.mark.parametrize(
    "offer",
    [
        "from helper import POINT\ndef offer(view): return view.chance >= POINT",
        "from kit.deep import POINT\ndef offer(view): return view.chance >= POINT",
        "def offer(view):\n    from helper import POINT\n    return view.chance >= POINT",
    ],
    ids=["module", "package", "late"],
)
def test_two_bots_can_each_have_a_helper_of_the_same_name(bot_file, offer):
    bots = [bot_file("stateless = True\n" + offer + TAKES, f"{name}/bot.py") for name in "ab"]
    for name, point in (("a", 0.8), ("b", 0.6)):
        bot_file(f"POINT = {point}", f"{name}/helper.py")
        bot_file("from helper import POINT", f"{name}/kit/deep.py")
        bot_file("", f"{name}/kit/__init__.py")
    under, twins = rules(size=10, doubles=2), ["threshold:offer=0.8", "threshold:offer=0.6"]
    found, expected = (run_arena(each, under, games=0).standings for each in (bots, twins))
    assert [row.exact for row in found] == [row.exact for row in expected] != [0, 0]


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        ("len(view.history) > 20", "uses view.history"),
        ("view.rng.random() < 0.1", "uses view.rng"),
        ("1 / (view.position[0] - 3) > 1", "raised ZeroDivisionError on line 2"),
    ],
)
def test_a_broken_promise_of_statelessness_is_explained(bot_file, answer, reason):
    liar = bot_file(f"stateless = True\ndef offer(view): return {answer}" + TAKES)
    report = run_arena([liar], rules(doubles=1), games=0)
    assert by_name(report)[liar].exact is None and reason in report.warnings[0]


def test_no_output_is_written_over_another_or_over_a_bot(bot_file, tmp_path):
    mine, out = bot_file(PLAIN), tmp_path / "run.json"
    for outputs in (["--csv", mine], ["--out", out, "--csv", out]):
        assert "would be overwritten" in cli("arena", mine, *outputs).err
    assert (tmp_path / "mine.py").read_text() == PLAIN and not out.exists()


def test_the_learning_example_finds_a_threshold_and_enters_it():
    result = run(ROOT / "examples/learn_threshold.py", 40, program=[sys.executable])
    assert result.status == 0, result.err
    assert "Learned to double from" in result.out and "bold" in result.out


LIARS = {
    "coin": "random.random() < 0.5",
    "coin at one chance": "view.chance > 0.8 or (view.chance == 0.8 and os.urandom(1)[0] % 2)",
    "counter": "next(calls) % 2",
    "tiring": "view.chance >= (0.8 if next(calls) < 1500 else 0.6)",
    "clock": "view.chance >= (0.8 if time.time() - BEGAN < 3600 else 0.6)",
    "calendar": "view.chance >= (0.8 if datetime.datetime.now().hour % 2 else 0.6)",
    "caught history": "view.chance >= (0.6 if is_long(view.history) else 0.8)",
}
LIARS_TOOLS = """
import datetime, itertools, os, random, time
stateless, calls, BEGAN = True, itertools.count(), time.time()
def is_long(history):
    try: return len(history) > 20
    except Exception: return False
"""
LYING_PROGRAMS = {
    "seed": "seed % 2",
    "events": "heard > 20",
    "seconds": "int(time.time()) % 2",
}
PROGRAM = """
import json, sys, time
for m in map(json.loads, sys.stdin):
    if m["type"] == "hello": reply = {"type": "ready", "protocol": 1, "stateless": True}
    elif m["type"] == "start": seed, heard = m["seed"], 0; continue
    elif "view" in m:
        heard += len(m["events"])
        least = 0.2 if m["type"] == "take" else 0.6 if %s else 0.8
        reply = {"type": "answer", "id": m["id"], "answer": m["view"]["chance"] >= least}
    else: continue
    print(json.dumps(reply), flush=True)
"""


def test_a_bot_whose_answers_do_not_repeat_is_never_called_exact(arena, bot_file):
    bots = {
        name: bot_file(f"{LIARS_TOOLS}def offer(view): return {answer}{TAKES}", f"{name}.py")
        for name, answer in LIARS.items()
    }
    for name, test in LYING_PROGRAMS.items():
        bots[name] = command(bot_file(PROGRAM % test, f"{name}.py"))
    report = arena(bots, rules(size=10, doubles=2), games=2, against="bold")
    for name in bots:
        assert (by_name(report)[name].exact, by_name(report)[name].exploitability) == (None, None)
        assert any(each.startswith(f"{name} has no exact results") for each in report.warnings)


def test_a_false_claim_of_statelessness_changes_no_figure(bot_file):
    coin = PLAIN + "import random\ndef take(view): return random.random() < 0.5"
    claimed, honest = (
        run_arena({"mine": bot_file(claim + coin), "bold": "bold"}, games=400, seed=1, workers=2)
        for claim in ("stateless = True\n", "")
    )
    assert [replace(each, notes=[]) for each in claimed.standings] == honest.standings
    assert "different answers" in claimed.warnings[-1]


@pytest.mark.parametrize("under", [rules(size=10), rules(size=10, match=3, doubles=2)], ids=str)
def test_a_stateless_bot_may_read_the_stake_and_keep_a_log(arena, bot_file, under):
    source = (
        "import logging\nlogging.basicConfig(level='INFO', filename=__file__ + '.log')\n"
        "def offer(view): return view.chance >= (0.6 if view.stake < 2 else 0.9)\n"
        "def take(view): logging.info('asked'); return view.stake < 4\n"
    )
    bots = {"exact": bot_file("stateless = True\n" + source, "a.py"), "played": bot_file(source)}
    rows = by_name(arena(bots, under, 1000, against="perfect"))
    low, high = rows["played"].score_ci95
    assert abs(rows["exact"].exact - rows["played"].score) < high - low < 0.1
