"""Scores, other orders, series and matches."""

import csv
import json
import re
import shlex
import sys

import pytest

from redouble.agents.arena import run_arena
from support import FIXTURES, bots_game, cli, ready, row, rules

pytestmark = pytest.mark.usefixtures("standing_worker")


def threshold(offer, take):
    """It does not say that it is stateless, so its games are played."""
    return (lambda view: view.chance >= offer), (lambda view: view.chance >= take)


def test_seeded_tallies_are_those_of_the_first_release(arena):
    for case in json.loads((FIXTURES / "arena-tallies.json").read_text()):
        report = arena(case["bots"], rules(**case["rules"]), case["games"], 7, luck=case["luck"])
        for bot, expected in case["rows"].items():
            found = vars(row(report, bot))
            assert {key: found[key] for key in expected} == pytest.approx(expected), bot


def test_the_ladder_is_in_order_whatever_the_dice_did(arena):
    ladder = ["perfect", "expert", "strong", "casual", "novice"]
    report = arena([*ladder[::-1], "momentum"], games=200)
    rows = [each for each in report.standings if each.bot in ladder]
    assert [each.bot for each in rows] == ladder
    assert all(each.lead_significant for each in rows[:3])
    assert (rows[0].beats, rows[0].beaten[0], rows[0].against_perfect) == (5, "expert", 0)
    assert rows[1].against_perfect == pytest.approx(rows[1].exact_against[0])


@pytest.mark.parametrize(
    "under",
    [
        rules(size=10, doubles=3, gammons="30%"),
        rules(board="triangle", size=6, doubles=2, reply="each"),
        rules(board="bearoff", start="432,52", doubles=2),
        rules(size=10, match=3, gammons="20%"),
    ],
    ids=str,
)
def test_a_called_bots_score_is_close_to_its_tabulated_twins_exact_one(arena, under):
    rivals = ["bold", "novice"]
    played = arena({"mine": threshold(0.7, 0.3)} | {r: r for r in rivals}, under, games=1200)
    exact = arena({"mine": "threshold:offer=0.7,take=0.3"} | {r: r for r in rivals}, under, games=0)
    for found in played.standings:
        truth, width = row(exact, found.bot), found.score_ci95[1] - found.score_ci95[0]
        assert truth.score == pytest.approx(truth.exact) == truth.score_ci95[0]
        assert abs(found.score - truth.score) <= width + 1e-12
        assert width < (found.ci95[1] - found.ci95[0]) / 1.5
        low, high = found.against_perfect_ci95
        assert abs(found.against_perfect - truth.against_perfect) <= high - low + 1e-12


def test_a_disqualified_bot_moves_nobodys_score(arena):
    def fails_late(view):
        return 1 / 0 if view.rng.random() < 0.006 else view.chance > 0.6

    field = {"mine": threshold(0.7, 0.3), "bold": "bold", "timid": "timid"}
    alone, beside = arena(field, games=1000), arena(field | {"bad": fails_late}, games=1000)
    assert row(beside, "bad").disqualified and row(beside, "bad").doubles > 200
    for one, other in zip(alone.standings, beside.standings, strict=False):
        assert (one.bot, one.beats) == (other.bot, other.beats) and one.mean != other.mean
        assert one.score_ci95 == pytest.approx(other.score_ci95)


def test_a_reckless_entry_is_named_and_ranking_by_wins_ignores_it(arena):
    under, field = rules(board="triangle", doubles=6), ["bold", "perfect", "theory", "random"]
    by_score = arena([*field, "strong"], under, games=0)
    assert by_score.standings[0].bot == "bold"
    assert "bold owes first place to its games with random." in by_score.warnings[0]
    by_wins = arena(field, under, games=0, rank="wins")
    assert (by_wins.standings[0].bot, by_wins.standings[0].beats) == ("perfect", None)
    two = arena(["never", "threshold:offer=0.75", "perfect", "timid"], games=0, rank="wins")
    assert [each.beats for each in two.standings] == [3, 2, 1, 0]


def test_against_plays_only_one_bots_tables(arena):
    report = arena(["bold", "timid"], against="never")
    assert {each.bot: each.games for each in report.standings} == {
        "bold": 200,
        "timid": 200,
        "never": 400,
    }
    assert row(report, "bold").mean == row(arena(["bold", "never"]), "bold").mean
    assert row(report, "bold").against.count(None) == 2
    assert len(arena(["bold", "timid", "never"], against="bold").standings) == 3


def test_with_no_games_a_stateful_bot_leaves_the_others_their_figures(arena):
    report = arena(["momentum", "timid", "perfect"], games=0)
    assert [each.score for each in report.standings] == [
        pytest.approx(1 / 7),
        pytest.approx(-1 / 7),
        None,
    ]
    assert "leave out the tables of momentum" in report.warnings[0]


LEARNER = """
import json
class Diarist:
    def __init__(self): self.games = 0
    def offer(self, view): return view.chance >= 0.6 + 0.05 * (self.games % 5)
    def take(self, view): return view.chance >= 0.3
    def game_over(self, result):
        self.games += 1
        end = result.history[-1]
        assert list(map(float, end.payoffs)) == list(result.payoffs)
        with open(LOG, "a") as log:
            print(json.dumps([self.games, result.seat]), file=log)
"""

PROGRAM = """
import json, sys
for line in sys.stdin:
    m, reply = json.loads(line), None
    if m["type"] == "hello": reply = {"type": "ready", "protocol": 1, "learns": True}
    if m["type"] == "series": games = 0
    if m["type"] == "end": games += m["events"][-1]["type"] == "ended"
    if "view" in m:
        least = 0.6 + 0.05 * (games % 5) if m["type"] == "offer" else 0.3
        reply = {"type": "answer", "id": m["id"], "answer": m["view"]["chance"] >= least}
    if reply: print(json.dumps(reply), flush=True)
"""


def test_a_learner_lives_for_a_series_in_one_seat(arena, bot_file, tmp_path):
    log = tmp_path / "log"
    mine = bot_file(f"LOG = {str(log)!r}" + LEARNER)
    under = rules(board="triangle", size=6, reply="each", doubles=2)
    report = arena([mine], under, games=60, series=4)
    assert not row(report, mine).faults and "A series is one sample" in report.warnings[0]
    seen = list(map(json.loads, log.read_text().splitlines()))
    starts = [index for index, (games, _) in enumerate(seen) if games == 1]
    series = [seen[a:b] for a, b in zip(starts, [*starts[1:], None], strict=True)]
    assert {len(each) for each in series} == {4, 2}
    assert all(len({seat for _, seat in each}) == 1 for each in series)


def test_learners_in_any_form_and_on_any_number_of_workers_agree(bot_file, tmp_path):
    bots = [
        bot_file(f"LOG = {str(tmp_path / 'log')!r}" + LEARNER),
        "exec:" + shlex.join([sys.executable, bot_file(PROGRAM, "program.py")]),
        bot_file(
            "games = 0\n"
            "def offer(view): return view.chance >= 0.6 + 0.05 * (games % 5)\n"
            "def take(view): return view.chance >= 0.3\n"
            "def game_over(result):\n    global games; games += 1\n",
            "functions.py",
        ),
    ]
    options = {"games": 90, "seed": 3, "series": 7, "against": "shark"}
    one, two = (run_arena(bots, rules(size=10, doubles=2), workers=n, **options) for n in (1, 2))
    assert one == two
    assert len({(r.mean, r.ci95, r.doubles, r.faults) for r in one.standings if r.bot in bots}) == 1


def test_one_series_is_one_sample_and_a_fault_in_game_over_counts(arena):
    report = arena({"mine": (*threshold(0.7, 0.3), lambda result: 1 / 0)}, games=20)
    mine = row(report, "mine")
    assert (mine.ci95, mine.score_ci95, mine.faults) == (None, None, 20)


def test_simulated_matches_agree_with_the_exact_table(arena):
    under = rules(size=10, match=5, score="0,2", gammons="26%")
    report = arena(["perfect", "bold"], under, games=6000, luck=True)
    best = row(report, "perfect")
    assert best.exploitability == pytest.approx(0, abs=1e-9) and best.exact > 0.02
    assert best.mean == pytest.approx(2 * best.wins / 6000 - 1)
    for mean, (low, high) in ((best.mean, best.ci95), (best.adjusted_mean, best.adjusted_ci95)):
        assert abs(mean - best.exact) < high - low < 0.05


def test_a_match_is_the_engines_games_in_turn(arena):
    first, won = rules(size=10, match=4, gammons="30%"), 0
    for names in (["novice", "bold"], ["bold", "novice"]):
        for match in range(10):
            under, number = first, 64 * match
            while under:
                payoffs = bots_game(under, [ready(n, under) for n in names], 1, number).payoffs
                under, number = under.after(payoffs), number + 1
            won += payoffs[names.index("bold")] > 0
    assert row(arena(["novice", "bold"], first, games=20), "bold").wins == won


def test_users_bots_see_the_score_and_get_exact_matches(bot_file):
    mine = bot_file(
        "stateless = True\n"
        "def offer(view): return view.needs[1 - view.seat] <= 2 or view.chance >= 0.8\n"
        "def take(view): return sum(view.score) > 3 or view.chance >= 0.2\n"
    )
    program = bot_file(
        "import json, sys\n"
        "for m in map(json.loads, sys.stdin):\n"
        "    if m['type'] == 'hello':\n"
        "        print(json.dumps({'type': 'ready', 'protocol': 1, 'stateless': True}))\n"
        "    if v := m.get('view'):\n"
        "        yes = {'offer': v['needs'][1 - v['seat']] <= 2 or v['chance'] >= 0.8,\n"
        "               'take': sum(v['score']) > 3 or v['chance'] >= 0.2}[m['type']]\n"
        "        print(json.dumps({'type': 'answer', 'id': m['id'], 'answer': yes}))\n"
        "    sys.stdout.flush()\n",
        "program.py",
    )
    command = "exec:" + shlex.join([sys.executable, program])
    result = cli(
        "arena", mine, command, "threshold", "--match", 4, "--size", 10, "--games", 0, "--json"
    )
    won = {each["bot"]: each["against_perfect"] for each in result.json["standings"]}
    assert won[mine] == won[command] != pytest.approx(won["threshold"])


def test_a_bot_does_not_clearly_beat_its_twin_for_a_case_that_never_came_up():
    twin = (lambda view: view.chance >= 0.8, lambda view: view.chance >= 0.2)
    for seed in range(3):
        bots = {"called": twin, "exact": "threshold:offer=0.8,take=0.2"}
        for each in run_arena(bots, games=1000, seed=seed).standings:
            low, high = each.score_ci95
            assert low < 0 < high and not each.beats


@pytest.mark.parametrize("rank", ["score", "wins"])
def test_bots_that_play_alike_share_a_place(arena, rank):
    same = "threshold:offer=0.8,take=0.2"
    field = {"a": same, "b": "momentum", "c": same, "d": "momentum", "e": "threshold"}
    field |= {"f": threshold(0.5, 0.5), "g": threshold(0.5, 0.5)}
    report = arena(field, rules(size=10, doubles=2), games=40, rank=rank)
    places = {each.bot: each.place for each in report.standings}
    assert places["a"] == places["c"] == places["e"] != places["b"] == places["d"]
    assert places["f"] == places["g"] == 6


def test_a_shared_place_is_shown_everywhere(tmp_path):
    sheet, pages = tmp_path / "out.csv", tmp_path / "pages"
    bots = ["theory", "theory", "theory", "never"]
    printed = cli("arena", *bots, "--games", 0, "--csv", sheet, "--report", pages).out
    assert re.findall(r"^(\d)  ", printed, re.M) == ["1", "1", "1", "4"]
    assert "theory, theory (2) and theory (3) are level." in printed
    rows = csv.DictReader(sheet.read_text().splitlines())
    assert [each["place"] for each in rows] == ["1", "1", "1", "4"]
    assert "Place 1 of 4" in (pages / "bot-theory-3.html").read_text()
