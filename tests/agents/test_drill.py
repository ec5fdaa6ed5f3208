import random

import pytest

from redouble.agents.coach.cards import Card
from redouble.agents.coach.drill import USUAL_RULES, Drill, most_due
from redouble.agents.coach.guesses import GuessAccuracy
from redouble.agents.evaluation import evaluator_for
from support import rules

TRIANGLE = rules(board="triangle", reply="each", doubles=3)


def drawn(under, seed=0, kind="both", due=()):
    return list(Drill(under, kind, random.Random(seed), due).questions())


def cards(questions):
    return [Card.of(each.verdict.state) for each in questions]


@pytest.mark.parametrize(
    "under",
    [USUAL_RULES, TRIANGLE, rules(match=5), rules(board="race", start="30,30", doubles=4)],
    ids=str,
)
def test_a_set_is_ten_different_questions_for_one_seat(under):
    questions = drawn(under)
    assert len(set(cards(questions))) == 10
    assert {each.verdict.seat for each in questions} == {0}
    assert not any(each.verdict.is_tie for each in questions)
    for each, card in zip(questions, cards(questions), strict=True):
        assert evaluator_for(card.rules).verdict(card.state()).gap == each.verdict.gap


def test_answers_vary_and_questions_keep_near_the_thresholds():
    verdicts = [each.verdict for seed in range(10) for each in drawn(USUAL_RULES, seed)]
    assert 35 < sum(each.best for each in verdicts) < 65
    assert sum(each.gap < 0.4 for each in verdicts) > 65
    assert all(each.verdict.is_reply for each in drawn(USUAL_RULES, kind="take"))


def test_a_small_board_makes_a_short_set_rather_than_repeat_itself():
    found = cards(drawn(rules(size=4)))
    assert 0 < len(found) == len(set(found)) < 10


def test_scores_are_random_unless_one_was_chosen():
    assert len({card.rules.score for card in cards(drawn(rules(match=5)))}) > 4
    assert {card.rules.score for card in cards(drawn(rules(match=5, score="1,3")))} == {(1, 3)}


def test_each_bear_off_is_freshly_dealt():
    found = cards(drawn(rules(board="bearoff", doubles=2)))
    assert len({card.rules.start for card in found}) == 10
    assert all(card.state().position == card.rules.start and card.seat == 0 for card in found)


def test_a_card_comes_back_only_under_its_own_rules():
    due = cards(drawn(TRIANGLE))[:3] + cards(drawn(rules(match=5)))[:2]
    assert most_due(due) == TRIANGLE
    assert not any(each.is_repeat for each in drawn(USUAL_RULES, 1, due=due))
    for under, own in ((TRIANGLE, due[:3]), (rules(match=5), due[3:])):
        questions = drawn(under, 1, due=due)
        assert cards(each for each in questions if each.is_repeat) == own
        assert len(set(cards(questions))) == 10


@pytest.mark.parametrize(
    ("errors", "leaning"),
    [
        ([0.2] * 4, None),
        ([0.05, 0.1, 0.04, 0.08, 0.02], "optimistic"),
        ([-0.05, -0.1, -0.04, -0.08, -0.02], "pessimistic"),
        ([0.3, -0.2, 0.25, -0.2, 0.1], "even"),
    ],
)
def test_only_a_steady_error_is_a_leaning(errors, leaning):
    assert GuessAccuracy.of(errors).leaning == leaning
