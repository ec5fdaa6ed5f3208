import tracemalloc
from itertools import permutations

import pytest

from redouble.agents.arena import run_arena
from support import ROOT, bots_game, ready, row, rules

pytestmark = pytest.mark.usefixtures("standing_worker")


def test_standings_are_the_engines_games_in_every_seat_order(arena):
    under, names = (
        rules(board="triangle", size=6, doubles=3),
        ["momentum", "theory", "bold", "random"],
    )
    won = dict.fromkeys(names, 0)
    for seating in permutations(names, 3):
        for number in range(2):
            game = bots_game(under, [ready(name, under) for name in seating], 1, number)
            for name, payoff in zip(seating, game.payoffs, strict=True):
                won[name] += payoff
    report = arena(names, under, games=7)
    assert report.games == 12
    assert {r.bot: r.mean * r.games for r in report.standings} == pytest.approx(won)
    scores = [r.score for r in report.standings]
    assert scores == sorted(scores, reverse=True)


def test_luck_cancels_between_copies_and_each_has_a_row(arena):
    first, second = arena(["theory", "theory"]).standings
    assert (first.mean, second.mean, first.ci95, first.lead_significant) == (0, 0, (0, 0), False)


def test_too_few_bots_are_joined_by_perfect_and_no_games_gives_the_exact_columns(arena):
    best, worst = arena(["timid"], games=0).standings
    assert (best.bot, best.mean, best.ci95, best.games) == ("perfect", None, None, 0)
    assert worst.exact == pytest.approx(-1 / 7)
    assert worst.exact_against == [pytest.approx(-1 / 7), None]


def test_intervals_cover_the_exact_value_about_95_percent_of_the_time(arena):
    rows = [
        row(arena(["bold", "timid"], rules(size=10, doubles=2), 200, seed), "bold")
        for seed in range(200)
    ]
    assert 181 <= sum(r.ci95[0] <= r.exact <= r.ci95[1] for r in rows) <= 197


def test_taking_out_luck_is_unbiased_and_much_narrower(arena):
    mine = row(arena(["bold", "theory"], rules(doubles=3), games=4000, luck=True), "bold")
    width = mine.adjusted_ci95[1] - mine.adjusted_ci95[0]
    assert width < (mine.ci95[1] - mine.ci95[0]) / 3
    assert abs(mine.adjusted_mean - mine.exact) < width


def test_the_costliest_mistake_is_found(arena):
    report = arena(["threshold:offer=0.8,take=0.4", "perfect"], mistakes=True)
    assert report.standings[0].mistakes == []
    report = arena(["threshold:offer=0.65,take=0.2", "perfect"], mistakes=True)
    assert report.standings[1].mistakes[0].what.startswith("wrong double, too early at 65%")


def test_huge_stakes_do_not_overflow_and_heavy_tails_are_flagged(arena):
    wild = "threshold:offer=0,take=0"
    report = arena([wild, wild, "threshold:offer=0.1,take=0"], rules(cube="1,100"), games=2000)
    assert max(abs(r.ci95[0]) for r in report.standings) < float("inf")
    report = arena(
        ["threshold:offer=0.55,take=0", "threshold:offer=0.6,take=0"], rules(), games=2000
    )
    assert all(r.heavy_tails for r in report.standings) and "Heavy tails" in report.warnings[0]
    assert not arena(["theory", "timid"], rules(doubles=2), games=20_000).warnings


def test_a_solution_that_is_no_equilibrium_is_not_passed_off_as_perfect(arena):
    report = arena(["never"], rules(board="triangle", cube="1,4", doubles=12), games=0)
    assert "cannot be called perfect" in report.warnings[0]


def test_any_number_of_workers_gives_identical_results(bot_file):
    moody = bot_file(
        "import random\n"
        "calls = 0\n"
        "def offer(view):\n"
        "    global calls; calls += 1\n"
        "    return 9 * view.chance + view.rng.random() + random.random() + calls % 2 > 8\n"
        "def take(view): return 0.7\n"
    )
    bots = [moody, str(ROOT / "examples/reader.py"), "novice"]
    one, two, three = (run_arena(bots, games=400, seed=5, workers=n) for n in (1, 2, 3))
    assert one == two == three


def test_ten_times_the_games_take_the_same_memory(arena):
    peaks = []
    for games in (300_000, 3_000_000):
        tracemalloc.start()
        arena(["theory", "timid"], games=games)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 2 * peaks[0]


def test_huge_stakes_that_cancel_leave_no_rounding_error_in_the_standings(arena):
    wild = "threshold:offer=0,take=0"
    report = arena([wild, wild, "never"], rules(), games=1000)
    assert [r.mean for r in report.standings] == [0, 0, 0]
    assert [r.exact for r in report.standings] == pytest.approx([0, 0, 0], abs=1e-9)
