from dataclasses import replace

import pytest
from hypothesis import given

from redouble.agents.coach.rating import Errors
from redouble.agents.coach.review import Review
from redouble.agents.coach.sitting import Tally
from redouble.agents.evaluation import Mistake, evaluator_for, severity
from redouble.game.doubling import Layer
from redouble.game.game import Game
from redouble.game.record import Player
from redouble.game.state import asking
from redouble.tui.text import explain
from support import any_rules, bots_game, random_game, ready, record_of, rules, seeds

pytestmark = pytest.mark.usefixtures("kept_solutions")


def verdict(number, *, doubled=False, last_doubler=None, **options):
    under = rules(**options)
    layer = Layer(under.most_doubles - (last_doubler is not None), last_doubler, (0, 1))
    reply = (1, (None, None)) if doubled else ()
    return evaluator_for(under).verdict(asking(under, layer, (number, 20 - number), 0, *reply))


@pytest.mark.parametrize(
    ("found", "said_yes", "mistake", "loss"),
    [
        (lambda: verdict(13), True, Mistake.TOO_EARLY, 0.25),
        (lambda: verdict(16), False, Mistake.MISSED_DOUBLE, 1 / 12),
        (lambda: verdict(18, cube="1/2,2"), True, Mistake.TOO_GOOD, 1 / 3),
        (lambda: verdict(3, doubled=True), True, Mistake.WRONG_TAKE, 0.25),
        (lambda: verdict(5, doubled=True), False, Mistake.WRONG_FOLD, 0.25),
        (lambda: verdict(4, doubled=True), False, None, 0),
        (lambda: verdict(4, doubled=True), True, None, 0),
    ],
)
def test_each_kind_of_mistake_is_flagged_and_a_tie_is_none(found, said_yes, mistake, loss):
    assert found().mistake(said_yes) == mistake
    assert found().loss(said_yes) == pytest.approx(loss)


def test_severities():
    assert list(map(severity, [0.029, 0.03, 0.06, 0.12])) == [None, "doubtful", "bad", "very bad"]


def test_equities_depend_on_who_has_the_cube():
    centred, owned = (explain.equities(verdict(14, last_doubler=last)) for last in (None, 1))
    assert [value for _, value, _ in centred] == pytest.approx([2 / 3, 0.5, 1])
    assert [gap for _, _, gap in owned] == pytest.approx([0, -0.25, 0.25])


@given(any_rules, seeds)
def test_result_is_start_plus_luck_plus_their_errors_less_ones_own(under, seed):
    game = random_game(under, seed)
    review = Review(record_of(game))
    assert all(explain.why(each.verdict).endswith(".") for each in review.decisions)
    assert sum(account.luck for account in review.accounts) == pytest.approx(0, abs=1e-9)
    if under.players == 2:
        mine, theirs = review.accounts
        assert mine.start + mine.luck + theirs.cost - mine.cost == pytest.approx(
            float(game.payoffs[0]), abs=1e-9
        )


def test_aided_decisions_and_obvious_waits_are_not_rated():
    game = random_game(rules(), 3, eagerness=0.05)
    plain, aided = (Review(record_of(game, aided=a)) for a in ((), range(9999)))
    assert 0 < len(plain.decisions) < len(game.actions) / 4
    assert all(a.doubling.decisions == a.taking.decisions == 0 for a in aided.accounts)
    assert sum(a.cost for a in aided.accounts) == sum(a.cost for a in plain.accounts) > 0


def test_there_is_no_band_until_there_are_enough_decisions():
    assert Errors(3, 0).band is None
    assert Errors(30, 0).band == "perfect"


@pytest.mark.parametrize("name", ["novice", "casual", "strong", "expert", "perfect"])
def test_each_bot_of_the_ladder_earns_its_own_band(name):
    under, errors = rules(), Errors()
    bots = [ready(name, under)] * 2
    for number in range(70):
        for account in Review(record_of(bots_game(under, bots, 1, number))).accounts:
            errors = errors.plus(account.doubling).plus(account.taking)
    assert errors.band == name


def against(rival, start, choice):
    game = Game(rules(start=start))
    game.play(game.state.decision(choice))
    players = Player("You", False), Player(rival, True)
    return Review(replace(record_of(game), players=players))


@pytest.mark.parametrize(
    ("rival", "start", "doubles"), [("timid", "15,5", True), ("never", "16,4", False)]
)
def test_a_choice_that_beats_the_book_against_this_bot_is_no_mistake(rival, start, doubles):
    exploiting = against(rival, start, doubles)
    assert exploiting.decisions[0].gain > 0.01 and not exploiting.mistakes
    assert exploiting.accounts[0].doubling == Errors(1, 0)
    assert against("perfect", start, doubles).mistakes


def test_a_wait_counts_once_however_often_the_token_comes_back():
    game = random_game(rules(size=10), 3, eagerness=0)
    asked = [(each.verdict.seat, each.verdict.state.spot) for each in review_of(game).decisions]
    visits = [(state.turn, state.spot) for state in game.states]
    assert len(asked) == len(set(asked)) < sum(map(visits.count, asked))


def review_of(game):
    return Review(record_of(game))


@given(any_rules, seeds)
def test_luck_and_both_sides_mistakes_add_up_to_a_sitting(under, seed):
    games = [random_game(under, seed), random_game(under, seed // 2)]
    first, second = (Tally.of(review_of(game), 0) for game in games)
    if not under.match:
        won = float(sum(game.payoffs[0] for game in games))
        assert first.plus(second).result == pytest.approx(won, abs=1e-6)
    if under.players == 2 and not first.beat_the_book:
        assert first.gifts > -1e-6


def test_the_tutor_says_when_the_score_is_the_reason():
    under = rules(match=5, score="3,2")
    state = asking(under, Layer.first(under), (5, 15), 0, 1, (None, None))
    found = evaluator_for(under).explained(state)
    assert explain.action(found) == "Best: fold."
    assert explain.why(found).startswith("The score decides it: you lead 3-2, playing to 5.")
    assert explain.why(found).endswith(" you would take.")
