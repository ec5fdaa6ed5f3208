"""`redouble solve` for matches, mixed play and long waits."""

import select
import subprocess

import numpy as np
import pytest

from support import REDOUBLE, cli, reference
from support.screens import Terminal

BY_HAND = "--board triangle --start 3,1,3 --cube 1,4 --reply all --doubles 1 --last-doubler C"
SLOW = "solve", "--board", "simplex", "--size", "24", "--reply", "each"


def solve(options):
    return cli("solve", *options.split())


def options_of(case):
    jumps = f"--jumps {case['jumps']}" if case["jumps"] else ""
    return f"--size {case['size']} {jumps} --gammons {case['gammons']} --match {case['match']}"


@pytest.mark.parametrize("case", reference("match"))
def test_a_match_gives_the_reference_table_and_equities(case):
    found = solve(f"{options_of(case)} --json").json
    assert np.array(found["match_table"]) == pytest.approx(np.array(case["match_table"]), abs=1e-9)
    assert found["post_crawford"] == pytest.approx(case["post_crawford"], abs=1e-9)
    assert found["exploitability"] <= 1e-9 and found["perfect"] and not found["unbounded"]
    for each in case["situations"]:
        where = "--score {},{} --at {},{}".format(*each["score"], *case["at"])
        if each["last_doubler"]:
            where += f" --last-doubler {each['last_doubler']} --stake {each['stake']}"
        (position,) = solve(f"{options_of(case)} {where} --json").json["positions"]
        equities = [position[key][0] for key in ("values", "no_double", "double_take")]
        assert equities == pytest.approx(each["equities"], abs=1e-9)


def test_match_chances_at_the_start_are_the_tables():
    found = solve("--match 5 --score 3,1 --at 10,10 --json").json
    chance = found["match_table"][1][3]
    assert found["positions"][0]["match_chances"] == pytest.approx([chance, 1 - chance])
    after = solve("--match 5 --score 1,4 --post-crawford --at 10,10 --json").json
    assert after["positions"][0]["match_chances"][0] == pytest.approx(after["post_crawford"][3])


def test_the_stake_is_2_unless_it_is_given():
    def at(more):
        return solve(f"--match 7 --last-doubler B --at 14,6 --json {more}").json["positions"]

    assert at("") == at("--stake 2") != at("--stake 4")


def test_the_points_move_with_the_score():
    found = solve("--match 5 --jumps backgammon --gammons 28% --json").json
    doubles, takes = (
        np.array(found[key], float)[1:, 1:] for key in ("double_points", "take_points")
    )
    assert (doubles.min(), doubles.max(), takes.min(), takes.max()) == (0.51, 0.8, 0.19, 0.38)
    assert found["double_points"][0] == [None] * 5


def test_a_long_match_is_printed_without_wrapping(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    printed = solve("--match 13 --size 4 --score 12,3").out
    assert max(map(len, printed.splitlines()[1:])) <= 80
    table = printed[printed.index("A's chance of the match") : printed.index("A doubles")]
    assert table.count("%") == 14 * 14
    assert "The game at 12-3, the Crawford game" in printed


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ("--match 26", "at most 25"),
        ("--match 5 --cube 2,3", "classic cube"),
        ("--match 5 --board triangle", "two players"),
        ("--match 5 --board bearoff", "played on: line, race, backgammon"),
        ("--gammons 28% --board race", "It is for: line"),
        ("--score 1,2", "--match 5"),
        ("--match 5 --score 5,0", "at most 4"),
        ("--match 5 --post-crawford", "one point short"),
        ("--stake 2 --last-doubler B", "--stake is for a match"),
        ("--match 5 --stake 2", "--last-doubler"),
        ("--match 5 --stake 3 --last-doubler B", "1, 2, 4, 8"),
        ("--match 5 --stake two --last-doubler B", "The stake"),
        ("--match 5 --stake 4 --last-doubler B --doubles 1", "does not allow a stake of 4"),
        ("--match 5 --score 4,2 --last-doubler B", "Crawford game"),
        ("--match 5 --score 0,3 --last-doubler B --stake 4", "would already win"),
    ],
)
def test_what_cannot_be_is_refused_with_the_reason(options, reason):
    result = solve(options)
    assert result.status == 2 and reason in result.err and not result.out


def test_mixed_offers_have_their_odds():
    positions = {tuple(each["at"]): each for each in solve(f"{BY_HAND} --json").json["positions"]}
    assert positions[3, 1, 3]["offer_odds"] == [0.76, 0, 0]
    assert positions[3, 1, 3]["offers"] == [True, False, False]
    assert positions[4, 2, 1]["offer_odds"] == [1, 1, 0]
    assert "% coin toss" in solve(BY_HAND).out
    assert "doubles here 76% of the time" in solve(f"{BY_HAND} --at 3,1,3").out


def test_the_unlikelier_offer_is_not_the_choice():
    options = "--board triangle --size 15 --jumps 1:3,3:1 --cube 1,4 --reply all --doubles 4"
    (position,) = solve(f"{options} --at 5,4,6 --json").json["positions"]
    assert 0 < position["offer_odds"][0] < 0.5 and not position["offers"][0]


def test_values_without_bound_are_explained_and_the_advice_works():
    options = "--board triangle --jumps 1:3,3:1"
    found = solve(f"{options} --json").json
    assert found["unbounded"] and not found["perfect"]
    assert "Not certified" in (printed := solve(options).out)
    assert "Limit the doubles to 4." in printed
    assert "Limit" not in (printed := solve(f"{options} --doubles 4").out)
    assert "Exploitability" in printed


def test_a_long_solve_warns_before_it_starts():
    assert not solve("--board triangle").err
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen([*REDOUBLE, *SLOW], text=True, **streams) as process:
        try:
            assert select.select([process.stderr], [], [], 60)[0]
            assert "minutes. Fewer doubles" in process.stderr.readline()
        finally:
            process.kill()


def test_the_table_says_how_long_the_bots_will_study():
    with Terminal("play", "--board", "simplex", "--size", 12, "--reply", "each") as terminal:
        terminal.sees("to go.")
