import random
from itertools import islice

import pytest

from redouble.agents.coach.backgammon.drill import BackgammonDrill
from redouble.agents.coach.backgammon.kinds import PositionKind, kind_of
from redouble.agents.coach.backgammon.levels import LEVELS, Aid, level_after
from redouble.agents.coach.cards import Card
from redouble.game import Rules, new_game
from redouble.game.boards.backgammon import checkers_of
from redouble.game.errors import InputError
from support.backgammon import needs_engine
from support.positions import judged

MONEY = Rules(board="backgammon")


def verdicts(count, level, rules=MONEY, kind="both", **options):
    drill = BackgammonDrill(rules, kind, random.Random(1), level=LEVELS[level - 1], **options)
    return [question.verdict for question in islice(drill.questions(), count)]


def checkers(verdict):
    return checkers_of(verdict.state.position, 0)


def test_the_help_is_taken_away_step_by_step_and_no_question_is_too_close():
    aids = [list(Aid).index(level.aid) for level in LEVELS]
    assert aids == sorted(aids)
    assert set(aids) == {0, 1, 2}
    assert min(level.gaps[0] for level in LEVELS) == LEVELS[-1].gaps[0] == 0.06


@pytest.mark.parametrize(
    ("level", "right", "asked", "after"),
    [
        (3, 10, 10, 5),
        (3, 8, 10, 4),
        (3, 7, 10, 3),
        (3, 5, 10, 2),
        (3, 4, 4, 3),
        (1, 0, 10, 1),
        (9, 9, 10, 9),
    ],
)
def test_a_set_moves_the_level(level, right, asked, after):
    assert level_after(level, right, asked) == after


@needs_engine
@pytest.mark.parametrize("number", [1, 4, 9])
def test_questions_suit_their_level(number):
    level = LEVELS[number - 1]
    for verdict in verdicts(3, number):
        assert level.gaps[0] <= verdict.gap <= level.gaps[1]
        assert kind_of(checkers(verdict)) in level.kinds
        assert max(map(sum, checkers(verdict))) <= level.checkers
        assert verdict.seat == 0


@needs_engine
def test_one_kind_of_position_in_a_match_has_many_scores_and_both_answers():
    match = Rules(board="backgammon", match=5)
    found = verdicts(6, 1, match, "take", position_kind=PositionKind.BLITZ)
    assert {(kind_of(checkers(each)), each.is_reply) for each in found} == {("blitz", True)}
    assert len({each.state.rules.score for each in found}) > 2
    assert {each.best for each in found} == {True, False}


@needs_engine
def test_the_players_own_positions_come_first_unless_they_are_too_close():
    clear = judged("13x3 6x2 5x2 4x2 3x2 2x2 1x2", "25x2 13x5 8x4 6x4", is_reply=True)
    close = judged("2 1", "6x5 5x5 4x4")
    first, second = verdicts(2, 4, own=[close.state, clear.state])
    assert first.state == clear.state
    assert second.state not in (close.state, clear.state)


@needs_engine
def test_past_mistakes_of_another_kind_are_left_out():
    race = judged("6x5 5x5 8x5", "6x5 5x5 7x5").state
    drill = BackgammonDrill(
        MONEY,
        "both",
        random.Random(1),
        [Card.of(race)],
        level=LEVELS[3],
        position_kind=PositionKind.PRIME,
    )
    assert {kind_of(checkers(each.verdict)) for each in drill.questions()} == {"prime"}


def test_rules_with_no_cube_say_so():
    with pytest.raises(InputError, match="nothing to decide"):
        verdicts(1, 1, Rules(board="backgammon", match=5, score=(4, 0)))


@needs_engine
def test_a_drill_of_one_kind_passes_over_due_cards_from_other_boards():
    due = [Card.of(new_game(Rules(start=(16, 4))))]
    kind = next(iter(PositionKind))
    (verdict,) = verdicts(1, 1, due=due, position_kind=kind)
    assert kind_of(checkers(verdict)) is kind
