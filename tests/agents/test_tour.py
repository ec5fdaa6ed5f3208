import random
from functools import cache
from statistics import mean

import pytest

from redouble.agents.bots.ladder import Expert, Novice
from redouble.agents.tour import scripted
from redouble.agents.tour.matchup import matchup
from redouble.agents.tour.moments import Asked, Choosing, Dealt, Finished
from redouble.agents.tour.offers import CASH, offers_at
from redouble.agents.tour.route import YOU, Habit, novel_seed, plan
from redouble.agents.tour.run import Tour
from redouble.agents.tour.scoring import Grade
from redouble.agents.tour.tiers import LIVES, TIERS
from redouble.game import Rules
from redouble.tui.draw.portraits import HEIGHT, PORTRAITS, WIDTH

pytestmark = pytest.mark.usefixtures("kept_solutions")

SEEDS = range(6)
played = cache(scripted.play)
"""A whole tour. Tests share it, so none may play it on."""


def test_skill_decides_a_run():
    players = {
        "space": scripted.SPACE_AND_T,
        "rule": scripted.EIGHTY_TWENTY,
        "novice": scripted.like(Novice()),
        "expert": scripted.like(Expert()),
        "book": scripted.BOOK,
        "best": scripted.BEST,
    }
    runs = {name: [] for name in players}
    for seed in SEEDS:
        for name, script in players.items():
            runs[name].append(played(script, seed))
    scores = {name: mean(tour.score for tour in tours) for name, tours in runs.items()}
    assert not any(tour.is_won for tour in runs["space"] + runs["rule"])
    for tour in runs["book"] + runs["best"]:
        assert tour.is_won and tour.lives >= LIVES and 25 <= len(tour.answers) <= 50
    assert scores["space"] < scores["novice"] < scores["expert"] < scores["best"]
    assert scores["best"] > scores["book"] + 500


@pytest.mark.parametrize("seed", [9, 11, 40])
def test_every_table_ends_even_if_its_questions_run_out(seed):
    tour = Tour(seed)
    while not isinstance(tour.skip(), Finished):
        tour.advance(True)
        tour.lives = LIVES
        assert tour.sheet.games <= 12


def test_a_life_is_lost_only_for_what_is_wrong_both_by_the_book_and_against_the_rival():
    tours = [played(scripted.EIGHTY_TWENTY, seed) for seed in SEEDS]
    answers = [answer for tour in tours for sheet in tour.sheets for answer in sheet.answers]
    for answer in answers:
        losses = answer.book.loss(answer.said_yes), answer.best.loss(answer.said_yes)
        assert (answer.grade == Grade.MISTAKE) == (min(losses) > answer.margin - 1e-9)
    spared = [a for a in answers if a.best.loss(a.said_yes) > a.margin and a.grade.score]
    lives = LIVES * len(tours) + sum(answer.wins_a_life for answer in answers)
    assert spared and sum(a.grade == Grade.MISTAKE for a in answers) == lives


def test_three_stars_with_no_slip_between_them_win_a_life():
    tour = played(scripted.BEST, 1)
    stars = [answer for sheet in tour.sheets for answer in sheet.answers if answer.has_a_star]
    assert [answer.wins_a_life for answer in stars[:6]] == [False, False, True] * 2
    assert (tour.lives, tour.stars) == (LIVES + len(stars) // 3, len(stars) % 3)
    tour, rng, seen = Tour(1), random.Random(1), set()
    while not isinstance(moment := tour.skip(), Finished):
        tour.lives, tour.stars = LIVES, 1
        tour.advance(rng.random() < 0.5)
        if isinstance(moment, Asked):
            seen.add((tour.moment.answer.grade.mark, tour.stars))
    assert seen == {("★", 2), ("✓", 1), ("●", 1), ("≈", 0), ("✗", 0)}


def test_in_a_match_no_life_is_lost_over_less_than_a_hundredth_of_it():
    tour, missed = Tour(2), []
    while not isinstance(moment := tour.skip(), Finished):
        stop, tour.lives = tour.sheet.stop, LIVES
        is_asked = isinstance(moment, Asked)
        tour.advance(is_asked and not scripted.BOOK.says_yes(moment.state, stop, None))
        if is_asked and stop.rules.match:
            missed.append(tour.moment.answer)
    spared = [a for a in missed if a.loss > 0.06 and a.grade != Grade.MISTAKE]
    costs = [a.loss * a.book.match_scale[1] for a in missed if a.grade == Grade.MISTAKE]
    assert spared and min(costs) >= 0.01


def test_nearly_every_table_offers_a_star_and_few_questions_are_obvious():
    sheets = [s for seed in SEEDS for s in played(scripted.BEST, seed).sheets[:-1]]
    has_star = [any(a.grade == Grade.BEAT_THE_BOOK for a in sheet.answers) for sheet in sheets]
    assert mean(has_star) > 0.85
    answers = [answer for sheet in sheets for answer in sheet.answers]
    assert mean(not answer.has_a_star and is_obvious(answer.best) for answer in answers) < 0.05


def is_obvious(verdict):
    rules, chance = verdict.state.rules, verdict.state.standing.chances[YOU]
    is_idle = not (verdict.is_reply or verdict.best) and chance <= 1 / rules.players
    return is_idle or verdict.gap > 0.21 * rules.cube.y


def test_a_game_is_never_led_in_past_where_the_rival_says_it_doubles():
    passed = []
    for seed in SEEDS:
        tour = Tour(seed)
        while len(tour.sheets) < 4:
            moment, tour.lives = tour.advance(True if tour.wants_answer else None), LIVES
            if isinstance(moment, Dealt) and moment.state.layer.last_doubler != YOU + 1:
                chances, habit = moment.state.rules.chain.chances, tour.sheet.stop.habit
                passed += [100 * chances[spot][YOU + 1] >= habit.doubles for spot in moment.lead_in]
    assert passed and not any(passed)


@pytest.mark.parametrize("tier", TIERS)
def test_a_new_run_repeats_no_twist_of_the_last_but_the_first_and_the_final(tier):
    last, new = plan(7, 1), plan(novel_seed(tier, [(7, 1)]), tier)
    shared = {stop.twist.title for stop in last} & {stop.twist.title for stop in new}
    assert shared == ({"The classic game", "The final"} if tier == 1 else {"The final"})


def test_the_right_play_differs_with_the_rival():
    def lines(doubles, takes):
        return matchup(Rules(doubles=6), Habit(doubles, takes)).lines()

    timid, bold = lines(90, 30), lines(65, 5)
    assert (timid.book_doubles, timid.best_doubles) == ([(0.8, None)], [(0.75, None)])
    assert (bold.best_doubles, bold.best_takes) == ([(0.95, None)], 0.15)


def test_runs_differ_and_end_with_a_match_against_perfect():
    routes = [plan(seed, 1) for seed in range(20)]
    assert len({tuple((s.twist.title, s.rival.name) for s in route) for route in routes}) == 20
    for route in routes:
        assert len({stop.rival.name for stop in route}) == 7
        assert route[-1].rules.match and route[-1].habit is None


def test_a_saved_run_leads_to_the_same_question():
    whole = played(scripted.EIGHTY_TWENTY, 3)
    assert Tour.resumed(3, 1, whole.answers).score == whole.score
    part = Tour.resumed(3, 1, whole.answers[:11])
    assert isinstance(part.moment, Asked | Choosing)
    asked = [answer.book.state for sheet in whole.sheets for answer in sheet.answers]
    assert part.moment.state == asked[sum(len(sheet.answers) for sheet in part.sheets)]


def test_a_scouting_report_is_true_and_pins_the_habit():
    for seed in range(10):
        tour = Tour.resumed(seed, 1, played(scripted.BOOK, seed).answers[:18])
        doubles, takes = tour.sheet.stop.habit
        seen = {}
        for choice, chance in tour.sightings:
            seen.setdefault(choice.name, []).append(round(100 * chance, 6))
        assert max(seen["WAIT"]) < doubles <= min(seen["DOUBLE"]) < max(seen["WAIT"]) + 9
        assert max(seen["FOLD"]) < takes <= min(seen["TAKE"]) < max(seen["FOLD"]) + 9


def test_offers_are_of_two_kinds_and_neither_is_worthless():
    for stop in plan(5, 1)[1:] + plan(8, 1)[1:]:
        first, second = offers = offers_at(stop, 5)
        assert first.perk != second.perk and min(first.worth, second.worth) > 0
        for offer in offers:
            assert offer.perk != CASH or offer.worth == pytest.approx(float(offer.cash))
            assert offer.start.standing.chances[YOU] > 0


def test_every_rival_has_a_portrait():
    names = {stop.rival.name for seed in range(30) for tier in TIERS for stop in plan(seed, tier)}
    assert names == PORTRAITS.keys()
    for rows in PORTRAITS.values():
        assert len(rows) == HEIGHT and max(map(len, rows)) <= WIDTH and "@" in "".join(rows)


def test_in_the_masters_the_shark_has_watched_the_run_and_says_what_it_saw():
    tour = Tour(5, 2)
    while tour.sheet.stop.rival.name != "Shark" or not isinstance(tour.moment, Asked):
        tour.skip()
        tour.advance(False)  # Never a double, and never a take.
        tour.lives = LIVES
        tour.skip()
    assert "You waited when it was better to double" in " ".join(tour.noticed)
    found = matchup(tour.sheet.stop.rules, tour.sheet.stop.style)
    solutions = found.book.solution, found.best.solution
    book, shark = (each.policy(each.top).offers[1] for each in solutions)
    assert (shark > book).any()


def test_where_a_lead_is_too_good_to_double_the_lines_say_so():
    ((first, last),) = matchup(Rules(doubles=6, cube="3/4,2"), None).lines().best_doubles
    assert first <= last < 0.95


def test_a_double_that_only_ties_with_waiting_is_not_called_the_best_play():
    # A rival who makes the last double early makes it for you, so up to 90% nothing is gained.
    ((first, last),) = matchup(Rules(doubles=1), Habit(60, 5)).lines().best_doubles
    assert (first, last) == (0.9, None)


def test_no_table_asks_the_same_question_twice():
    tours = [played(scripted.BOOK, seed) for seed in (*SEEDS, 707278720)]
    for sheet in (sheet for tour in tours for sheet in tour.sheets):
        states = [answer.book.state for answer in sheet.answers]
        assert len({(s.rules, s.spot, s.layer, s.doubler) for s in states}) == len(states)


def test_the_shark_does_not_take_stars_for_errors():
    tour = played(scripted.BEST, 5, 2)
    answers = [answer for sheet in tour.sheets[:5] for answer in sheet.answers]
    assert any(answer.grade == Grade.BEAT_THE_BOOK for answer in answers)
    watched = dict(tour.sheets[5].stop.watched.decisions)
    assert not any(answer.has_a_star and answer.book.state in watched for answer in answers)
