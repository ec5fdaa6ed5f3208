"""Finding a player's files, telling which player they are, and naming their habit."""

import shlex

import pytest

from redouble.agents.coach.backgammon.kinds import PositionKind as Kind
from redouble.agents.coach.review import Review
from redouble.agents.engine import engine
from redouble.agents.evaluation import evaluator_for
from redouble.agents.matches.decisions import CubeDecision
from redouble.agents.matches.grading import cube_answers
from redouble.agents.matches.habits import habit_in
from redouble.agents.matches.names import NameCount, seat_of
from redouble.agents.matches.pasted import holds_matches, sources_in
from redouble.game import Decision, Rules, new_game
from redouble.game.backgammon.checkers import Checkers, side_with
from redouble.game.boards.backgammon import position_of
from redouble.game.events import Choice
from redouble.game.record import Player, Record
from support.matches import TEXT


@pytest.mark.parametrize(
    ("pairs", "shared"),
    [
        (["Ada Bo"], None),
        (["Ada Bo", "Bo Ada"], None),
        (["Ada Bo", "Cy ADA_"], "Ada"),
        (["Ada Bo", "Cy Di"], None),
        (["Ada Bo", "Ada Cy", "Ada Di", "Eve Flo"], "Ada"),
        (["Ada Bo", "Ada Bo", "Ada Bo", "Ada Cy", "Bo Cy"], None),
    ],
)
def test_the_player_is_the_one_name_that_the_matches_share(pairs, shared):
    names = NameCount()
    for pair in pairs:
        names.add(pair.split())
    assert names.shared() == shared


def test_a_name_is_found_however_a_program_spelled_it_unless_that_fits_both():
    assert seat_of(["Bo", "ada_lovelace"], ["Ada Lovelace"]) == 1
    assert seat_of(["ada", "Ada"], ["Ada"]) == 1
    assert seat_of(["ada", "Ada"], ["ADA"]) is None


def decisions(wrong, right, kind=Kind.BLITZ, choices="wait double", games=99):
    """So many wrong choices where the other was best, each in a game of its own, and right ones."""
    bad, best = map(Choice, choices.split())
    made = [(bad, 0.1)] * wrong + [(best, 0)] * right
    return [
        CubeDecision(f"{kind} {index % games}", index, 0, "", kind, choice, best, loss)
        for index, (choice, loss) in enumerate(made)
    ]


def test_a_habit_is_the_costliest_wrong_choice_in_the_kind_of_position_that_has_it():
    made = decisions(14, 17) + decisions(1, 30, Kind.RACE) + decisions(5, 2, choices="fold take")
    assert habit_in(made)[:4] == ("wait", Kind.BLITZ, 14, 31)


def test_a_habit_that_is_spread_over_many_kinds_names_none():
    made = [each for kind in Kind for each in decisions(1, 1, kind, "take fold")]
    assert habit_in(made)[:4] == ("take", None, 10, 20)


@pytest.mark.parametrize(
    "made",
    [[], decisions(3, 0), decisions(6, 20), decisions(14, 2, games=3), decisions(300, 1700)],
    ids=["none", "few", "by-chance", "few-games", "ordinary"],
)
def test_no_habit_is_claimed_without_the_count_for_it(made):
    assert habit_in(made) is None


def test_a_missed_double_in_the_last_rolls_is_not_lost_to_the_first_look():
    sides = Checkers(side_with({5: 1, 1: 1}), side_with({1: 2}))
    rules = Rules(board="backgammon", start=position_of(sides, 0), owner="A", stake=2)
    record = Record(rules, (Player("Ada", False),) * 2, (Decision(0, Choice.WAIT),), None)
    evaluator, state = evaluator_for(rules), new_game(rules)
    assert not evaluator.glance(state).best
    # 23 rolls in 36 bear both off, and otherwise the rival does.
    (answer,) = cube_answers(record, [0], engine())
    assert answer.loss == evaluator.graded(state, False).gap == pytest.approx(10 / 36)


def test_a_wait_in_a_game_that_is_already_won_is_no_decision():
    sides = Checkers(side_with({1: 2}), side_with({6: 4}))
    rules = Rules(board="backgammon", start=position_of(sides, 0))
    record = Record(rules, (Player("Ada", False),) * 2, (Decision(0, Choice.WAIT),), None)
    assert cube_answers(record, [0], engine()) == Review(record).decisions == []


def test_a_paste_is_a_match_or_paths_in_any_form_that_a_terminal_drops(tmp_path):
    first, second = tmp_path / "my match (1).mat", tmp_path / "folder"
    first.write_text(TEXT, encoding="utf-8")
    second.mkdir()
    for text in (
        f"{first}\n{second}\n",
        shlex.join([str(first), str(second)]),
        f"{first.as_uri()}\r\n{second.as_uri()}",
    ):
        assert holds_matches(text)
        assert [source.name for source in sources_in(text)] == [str(first), str(second)]
    assert holds_matches(TEXT) and holds_matches("misspelt.xg")
    assert not holds_matches("XGID=-b----E-C---eE---c-e----B-:0:0:1:00:0:0:0:7:10\n7 point match")
    assert not holds_matches("4HPwATDgc/ABMA:cAkAAAAAAAAA")
