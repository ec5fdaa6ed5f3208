"""Real backgammon in the arena: its games, its scores, blind play and the dataset."""

import csv
import json
import random
import sys
from contextlib import nullcontext

import pytest

from redouble.agents.arena import run_arena
from redouble.agents.arena.plan import Plan
from redouble.agents.bots import built_in
from redouble.agents.engine import why_missing
from redouble.agents.evaluation import evaluator_for
from redouble.agents.evaluation.estimated import played
from redouble.agents.interface import Estimate, View, ask
from redouble.agents.simulate.real_walk import plays_of
from redouble.game import InputError, Rules, SeededDice, roll
from redouble.game.boards.backgammon import checkers_of
from redouble.game.doubling import Layer
from redouble.game.game import Game
from redouble.game.position_id import read_position
from redouble.game.state import asking
from support import PLAIN, ROOT, TAKES, cli, row, run

pytestmark = pytest.mark.skipif(bool(why_missing()), reason="needs the engine")
REAL = Rules(board="backgammon")


def at_the_table(under, names, seed, number):
    """One game through the rules' own engine, with the views that the table gives."""
    game, dice, evaluator = Game(under), SeededDice(seed, number), evaluator_for(under)
    while (state := game.state).outcome is None:
        if state.turn is None:
            game.play(played(state, roll(state, dice)))
        else:
            view = View.of(state, game.history, random.Random(0), evaluator.estimate(state))
            odds = ask(built_in(names[state.turn]), view)
            game.play(state.decision(dice.says_yes(state, odds)))
    return game.payoffs


@pytest.mark.parametrize(
    "under", [REAL, Rules(board="backgammon", jacoby=True, doubles=6)], ids=str
)
def test_the_arena_plays_the_very_games_of_the_table(arena, under):
    report = arena(["janowski", "random"], under, games=10, seed=3)
    won = sum(at_the_table(under, ["janowski", "random"], 3, n)[0] for n in range(5))
    won += sum(at_the_table(under, ["random", "janowski"], 3, n)[1] for n in range(5))
    assert row(report, "janowski").mean == pytest.approx(float(won) / 10)


def test_a_score_is_the_rivals_errors_less_ones_own_and_each_leak_can_be_pasted(arena):
    bots = ["never", "theory", "janowski", "perfect", "mouse"]
    report = arena(bots, REAL, games=100, against="perfect", mistakes=True, luck=True)
    never, theory, janowski, perfect, mouse = (row(report, name) for name in bots)
    assert -0.5 < never.score < theory.score < -0.15 and -0.03 < janowski.score <= 0
    assert mouse.score < 0 == perfect.against_perfect and not perfect.mistakes
    assert never.adjusted_mean == pytest.approx(never.score)
    assert never.ci95[0] < never.score < never.ci95[1]
    assert (report.plies, report.engine.split()[0]) == (2, "bgsage")
    for leak in never.mistakes[:2]:
        state = read_position(leak.xgid).state()
        assert leak.what.startswith("missed double, in ")
        assert evaluator_for(state.rules).verdict(state).best


def test_the_cube_stops_at_64_unless_the_rules_say_otherwise(bot_file):
    wild = bot_file("offer = take = lambda view: True")
    report = run_arena([wild, wild], REAL, games=4, seed=1)
    assert report.rules["doubles"] == "6" and sum(r.doubles for r in report.standings) == 24


SPY = """
def offer(view):
    print([view.chance, view.gammons, view.pips, view.checkers, view.seat], file=open(%r, "a"))
    return False
"""


def test_blind_bots_get_only_the_pip_counts_chance(arena, bot_file, tmp_path):
    def seen(blind):
        spy = bot_file(SPY % str(log := tmp_path / f"{blind}.log") + TAKES)
        arena([spy, "never"], REAL, games=2, blind=blind)
        lines = log.read_text().replace("Checkers(own=", "(").replace("rival=", "").splitlines()
        return [eval(line) for line in lines[:20]]

    for (chance, gammons, *rest), (guess, none, *same) in zip(seen(False), seen(True), strict=True):
        assert rest == same and none is None and len(gammons) == 2 and chance != guess
        pips, _, seat = rest
        assert (guess > 0.5) == (pips[seat] < pips[1 - seat] + 4)


def test_the_example_beats_the_pip_count_and_a_bot_that_imports_the_engine_is_flagged(
    bot_file, tmp_path
):
    ways = {
        "a": "def later():\n import bgsage.analyzer\n",
        "b": "from redouble.agents import engine\n",
        "c": "import kit.peek\n",
        "d": "# Trained on figures from bgsage.\n",
    }
    for name, source in ways.items():
        bot_file(source + PLAIN, f"class/{name}/bot.py")
    bot_file("def later(): __import__('bgbot_cpp')", "class/c/kit/peek.py")
    example, out = ROOT / "examples/blind.py", tmp_path / "out"
    options = "--board", "backgammon", "--blind", "--games", 120, "--seed", 1, "--report", out
    entries = tmp_path / "class", example, "janowski"
    report = cli("arena", *entries, "--against", "perfect", *options, "--json").json
    rows = {each["bot"]: each for each in report["standings"]}
    assert rows[str(example)]["score"] > rows["janowski"]["score"] > -0.5 and report["blind"]
    assert {name for name, each in rows.items() if each["engine_imported"]} == {"a", "b", "c"}
    page = (out / "bot-a.html").read_text()
    assert all(phrase in page for phrase in ("imports bgsage", "2-ply", "XGID="))
    assert "imports bgsage" in (out / "gradebook.csv").read_text("utf-8")


def test_workers_programs_and_resuming_change_nothing(tmp_path, monkeypatch):
    program = f"exec:{sys.executable} {ROOT / 'examples/any_language.py'}"
    bots, out = [program, "threshold", "--against", "novice"], tmp_path / "run.json"
    command = "arena", *bots, "--board", "backgammon", "--games", 54, "--seed", 2, "--mistakes"
    whole = cli(*command, "--workers", 2, "--json").json["standings"]
    assert len({(r["score"], r["mean"]) for r in whole if r["bot"] != "novice"}) == 1

    def stop_in_play(phase, done, total):
        if phase == "Playing":
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        bar = nullcontext(stop_in_play)
        patch.setattr("redouble.tui.cli.arena.progress_bar", lambda: bar)
        assert cli(*command, "--out", out).status == 130
    assert json.loads(out.read_text())["totals"]["walks"] == 25
    assert cli(*command, "--out", out, "--json").json["standings"] == whole
    assert "differs in: blind" in cli(*command, "--out", out, "--blind").err


@pytest.mark.parametrize(
    ("under", "options", "message"),
    [
        (Rules(), {"blind": True}, "Add --board backgammon"),
        (Rules(board="backgammon", match=5), {}, "for money"),
        (REAL, {"series": 501}, "at most 500"),
    ],
)
def test_what_cannot_be_played_is_refused(under, options, message):
    with pytest.raises(InputError, match=message):
        Plan.of(["bold"], under, **options)


@pytest.mark.parametrize(
    ("chance", "gammons", "doubles", "takes"),
    [
        (0.65, (0, 0), False, True),
        (0.74, (0, 0), True, True),
        (0.80, (0, 0), True, False),
        (0.64, (0.3, 0.05), True, True),
        (0.72, (0.3, 0.03), True, False),
        (0.90, (0.6, 0), False, False),
    ],
)
def test_janowski_weighs_gammons(chance, gammons, doubles, takes):
    position = (*plays_of(REAL, 1, 0)[3].position[:-1], 0)
    estimate, bot = Estimate((chance, 1 - chance), gammons), built_in("janowski")
    offered = asking(REAL, Layer.first(REAL), position, 0)
    doubled = asking(REAL, Layer.first(REAL), position, 1, 0, (None, None))
    answers = [ask(bot, View.of(state, (), None, estimate)) for state in (offered, doubled)]
    assert answers == [doubles, takes]


def test_a_dataset_has_true_rows_from_games_that_no_tournament_plays(tmp_path):
    sheet = tmp_path / "positions.csv"
    assert cli("dataset", sheet, "--games", 3, "--seed", 1).status == 0
    rows = list(csv.DictReader(sheet.read_text().splitlines()))
    assert {each["game"] for each in rows} == {"0", "1", "2"}

    def checkers(each):
        return tuple(tuple(int(each[f"{s}_{n}"]) for n in range(1, 26)) for s in ("own", "rival"))

    state = read_position(rows[20]["xgid"]).state()
    verdict = evaluator_for(state.rules).verdict(state)
    assert checkers_of(state.position, state.turn) == checkers(rows[20])
    assert float(rows[20]["chance"]) == pytest.approx(verdict.chance, abs=0.03)
    assert float(rows[20]["no_double"]) == pytest.approx(verdict.no, abs=0.1)
    tenth = [plays_of(REAL, seed, number)[9].position for seed in (0, 1, 2) for number in range(3)]
    assert {checkers_of(at, at[-1]) for at in tenth}.isdisjoint(map(checkers, rows))
    fitted = run(ROOT / "examples/blind.py", sheet, program=[sys.executable])
    assert len(json.loads(fitted.out.removeprefix("WEIGHTS ="))) == 19
