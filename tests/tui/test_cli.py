import csv
import io
import re
import sys

import pytest

from redouble.agents.bots import BOTS
from support import cli, run

pytestmark = pytest.mark.usefixtures("standing_worker")


def test_thresholds():
    found = cli("thresholds", "--doubles", 2, "--json").json
    assert (found["region"], found["limit"]) == ("raising", 0.8)
    assert found["thresholds"] == [
        {"k": 1, "offer": 0.75, "take": 0.25},
        {"k": 2, "offer": 0.8125, "take": 0.1875},
    ]
    assert cli("thresholds", "--cube", "-1/4,1/2", "--json").json["region"] == "reducing"
    assert cli("thresholds", "--cube", "-2,3", "--json").json["limit"] is None
    assert "13/16" in cli("thresholds").out


def test_odds():
    arguments = "odds", "--board", "TRIANGLE", "--start", "6,4,2", "--games", "40k", "--seed", 1
    found = cli(*arguments, "--json").json
    assert (found["games"], found["exact"]) == (40_000, [1 / 2, 1 / 3, 1 / 6])
    assert found["simulated"] == pytest.approx(found["exact"], abs=0.01)
    assert f"{found['simulated'][0]:.2%}" in cli(*arguments).out


def test_solve_at_one_position():
    (found,) = cli("solve", "--at", "16,4", "--last-doubler", "b", "--json").json["positions"]
    assert (found["at"], found["chances"], found["offers"]) == ([16, 4], [0.8, 0.2], [True, False])
    assert found["takes"] == [[None, True], [None, None]]
    assert found["no_double"] == [pytest.approx(0.9375), None]
    assert (
        found["double"] == found["double_take"] == found["double_fold"] == [pytest.approx(1), None]
    )
    assert "A: double, take" in cli("solve", "--at", "16,4").out


def test_solve_in_the_race_has_a_on_roll():
    found = cli("solve", "--board", "race", "--start", "9,9", "--at", "8,6", "--json").json
    assert found["positions"][0]["at"] == [8, 6, 0]


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--board triangle",
        "--board hexagon",
        "--board tree --size 2",
        "--board simplex",
        "--board race --start 9,9",
        "--cube -2,3",
    ],
)
@pytest.mark.parametrize("doubles", [0, 2])
def test_solve_draws_a_map_and_gives_every_position(options, doubles):
    arguments = "solve", *options.split(), "--doubles", doubles
    assert "At the start: A" in cli(*arguments).out
    assert all(
        abs(sum(each["values"])) < 1e-9 for each in cli(*arguments, "--json").json["positions"]
    )


def test_bots_describes_them_all():
    assert all(f"\n{name} " in "\n" + cli("bots").out for name in BOTS)


def test_arena_tables_csv_and_plot(tmp_path, bot_file, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bot_file("offer = take = lambda view: True", "=[b]$x$.py")
    options = "--games 20 --seed 9 --luck --mistakes --csv a.csv --plot a.png"
    result = cli("arena", "=[b]$x$.py", "Theory", "bold", *options.split())
    assert all(
        phrase in result.out
        for phrase in ["doubles 6", "seed 9", "Where =[b]$x$.py leaks", "Against", "Without luck"]
    )
    rows = list(csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text())))
    assert {row["bot"] for row in rows} == {"'=[b]$x$.py", "Theory", "bold"}
    assert sum(float(row["mean"]) for row in rows) == pytest.approx(0)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_the_sweep_finds_the_papers_thresholds(tmp_path):
    found = cli("sweep", "--doubles", 1, "--json", "--plot", tmp_path / "s.svg").json
    assert found["best"]["payoff"] == 0
    assert found["payoffs"][found["offers"].index(0.75)][
        found["takes"].index(0.25)
    ] == pytest.approx(0)
    assert found["payoffs"][-1][0] < -0.1
    assert "stateless" in cli("sweep", "momentum").err


@pytest.mark.parametrize("command", ["thresholds", "solve", "solve --board triangle --doubles 1"])
def test_plots(tmp_path, command):
    assert cli(*command.split(), "--plot", tmp_path / "p.png").status == 0
    assert (tmp_path / "p.png").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("play you theroy", "Did you mean theory?"),
        ("play you you you --board line", "seats 2 players"),
        ("play you guest", "redouble host"),
        ("play human:", "A name takes"),
        ("play you threshold:offer=80", "Did you mean 80%?"),
        ("solve --board triangel", "Did you mean triangle?"),
        ("solve --size 2001", "at most 2,000"),
        ("solve --size 21", "no centre"),
        ("solve --at 3,3", "not a position"),
        ("solve --last-doubler C", "Choose from A, B"),
        ("solve --wall bounce", "It is for: hexagon"),
        ("solve --plot nowhere/p.png", "no such folder"),
        ("solve --plot p.txt", ".png"),
        ("thresholds --cube 1,0", "above 0"),
        ("thresholds --doubles 65", "at most 64"),
        ("odds --games 0", "at least 1"),
        ("arena missing.py", "no bot file"),
        ("arena --games -1", "at least 0"),
        ("arena --workers 0", "at least 1"),
        ("arena --seed x", "whole number"),
        ("import missing.txt", "Cannot read"),
        ("join nonsense", "not an invitation"),
        ("host you guest --headless", "nobody can play here"),
        ("learn 99", "must be at most"),
        ("slove", "solve"),
    ],
)
def test_bad_input_names_its_cause(command, message):
    result = cli(*command.split())
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_a_missing_extra_gives_the_install_command():
    code = "import sys; sys.modules['matplotlib'] = None; from redouble.tui.cli import main; main()"
    result = run("-c", code, "thresholds", "--plot", "p.png", program=[sys.executable])
    assert result.status == 2 and 'install "matplotlib' in result.err


def test_equities_that_grow_without_bound_are_still_printed():
    result = cli("solve", "--board", "triangle", "--size", 3, "--cube", "1,100", "--at", "2,1,0")
    assert result.status == 0 and re.search(r"\+\d\.\de\d+", result.out)
