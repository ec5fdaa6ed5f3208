import json
import os
import shutil

import pytest

from redouble.agents.classroom.classroom import MOST_STUDENTS, RESUME_HOURS, Classroom
from redouble.agents.classroom.journal import Journal
from redouble.agents.classroom.league import OFFERS, PAPER, RULES, TAKES, League, Thresholds
from redouble.agents.classroom.lesson import Phase, standard_lesson
from redouble.agents.coach.question import Question
from redouble.agents.engine import why_missing
from redouble.game.errors import InputError
from support import FIXTURES

COMMAND = {"port": 0}


@pytest.fixture
def room(tmp_path):
    return Classroom.begin(tmp_path, standard_lesson(), COMMAND)


def go_to(room, phase):
    room.move(1)
    while room.step.phase != phase:
        room.move(1)


def names(room):
    return [student.name for student in room.students.values()]


@pytest.mark.skipif(bool(why_missing()), reason="The last vote needs the backgammon engine.")
def test_every_vote_has_one_clear_answer_and_the_last_two_leave_the_line():
    votes = [each for each in standard_lesson() if each.kind == "vote"]
    verdicts = [Question.at(each.state()).verdict for each in votes]
    assert [verdict.best for verdict in verdicts] == [True, False, False, True, True, True]
    assert min(verdict.gap for verdict in verdicts) > 0.08
    assert [each.state.rules.board for each in verdicts[-2:]] == ["triangle", "backgammon"]


def test_names_that_look_alike_are_told_apart(room):
    for key, name in enumerate(["Ada", " ada ", "Ａda", "A\u200bda", "you", "a\x1b[0m  b"]):
        room.join(str(key), name)
    assert [name[-4:] for name in names(room)[:4]] == ["Ada", " (2)", " (3)", " (4)"]
    assert names(room)[4] == "Guest" and "\x1b" not in names(room)[5]
    for blank in "", "\u200b", "\u3000":
        with pytest.raises(InputError, match="A name"):
            room.join("blank", blank)


def test_a_removed_name_stays_out_and_its_student_keeps_their_answers(room):
    room.join("a", "Rude")
    room.join("b", "Rude")
    go_to(room, Phase.GUESS)
    room.answer("b", 1, [65])
    room.remove("b")
    assert not room.tally(1)
    for name in "RUDE (2)", "rude":
        with pytest.raises(InputError, match="removed that name"):
            room.join("b", name)
    room.join("b", "Bo")
    assert names(room) == ["Rude", "Bo"] and room.tally(1) == {65: 1}


def test_the_class_is_limited(room):
    for number in range(MOST_STUDENTS):
        room.join(str(number), f"S{number}")
    with pytest.raises(InputError, match="full"):
        room.join("late", "Late")


def test_an_answer_counts_only_while_its_question_is_open(room):
    room.join("a", "Ada")
    room.answer("a", 2, [1])
    go_to(room, Phase.VOTE)
    for wrong in [2], [-1], [], [1, 1]:
        room.answer("a", 2, wrong)
    room.answer("a", 1, [70])
    assert not room.students["a"].answers
    room.answer("a", 2, [1])
    go_to(room, Phase.SPLIT)
    room.answer("a", 2, [0])
    assert room.tally(2) == {1: 1}
    room.move(-1)
    room.answer("a", 2, [0])
    go_to(room, Phase.REASON)
    room.move(-2)
    room.answer("a", 2, [1])
    assert room.tally(2) == {0: 1}


def test_a_bot_stays_until_it_is_changed(room):
    room.join("a", "Ada")
    go_to(room, Phase.THRESHOLDS)
    for values in [50, 0], [100, 50], [45, 20], [105, 20], [80, 55], [81, 20]:
        room.answer("a", room.step.activity, values)
    go_to(room, Phase.THRESHOLDS)
    assert room.bots(room.step.activity) == {"a": (100, 50)}


def test_a_class_resumes_from_any_moment_of_a_crash(room, tmp_path):
    room.join("a", "Zoë")
    go_to(room, Phase.GUESS)
    before = room.journal.path.read_bytes()
    room.answer("a", 1, [70])
    whole = room.journal.path.read_bytes()
    for length in range(len(before), len(whole) + 1):
        room.journal.path.write_bytes(whole[:length])
        resumed = Classroom.unfinished(tmp_path, COMMAND)
        assert resumed.tally(1) == ({70: 1} if length == len(whole) else {})
        resumed.answer("a", 1, [75])
        again = Classroom.unfinished(tmp_path, COMMAND)
        assert (again.code, again.at, again.tally(1)) == (room.code, 1, {75: 1})


def test_only_a_recent_unfinished_class_of_the_same_command_resumes(room, tmp_path):
    path = room.journal.path
    assert Classroom.unfinished(tmp_path, {"port": 1}) is None
    now = path.stat().st_mtime
    for minutes, resumes in (1, False), (-1, True):
        os.utime(path, (now, now - 3600 * RESUME_HOURS - 60 * minutes))
        assert bool(Classroom.unfinished(tmp_path, COMMAND)) == resumes
    room.remember(is_finished=True)
    assert Classroom.unfinished(tmp_path, COMMAND) is None


def test_what_could_not_be_saved_is_saved_once_it_can_be(tmp_path):
    (tmp_path / "classes").touch()
    room = Classroom.begin(tmp_path / "classes", standard_lesson(), COMMAND)
    room.join("a", "Ada")
    assert "Cannot save" in room.journal.problem
    (tmp_path / "classes").unlink()
    room.join("b", "Bo")
    assert names(Classroom.resume(room.journal)) == ["Ada", "Bo"] and not room.journal.problem


@pytest.mark.parametrize(
    "line",
    [
        "nonsense",
        "[]",
        '{"type": "step", "to": 99}',
        '{"type": "answer", "key": "a", "activity": 1, "values": [7]}',
    ],
)
def test_a_damaged_class_is_named_and_left_alone(room, tmp_path, line):
    room.join("a", "Ada")
    with room.journal.path.open("a") as file:
        file.write(f"{line}\n")
    saved = room.journal.path.read_bytes()
    with pytest.raises(InputError, match=f"{room.code}.jsonl is damaged"):
        Classroom.unfinished(tmp_path, COMMAND)
    assert room.journal.path.read_bytes() == saved


def test_a_saved_class_of_version_1_opens_and_a_later_one_is_refused(tmp_path):
    path = shutil.copy(FIXTURES / "class-v1.jsonl", tmp_path / "class.jsonl")
    room = Classroom.resume(Journal(path))
    assert names(room) == ["Zoë", "Bo"] and room.step.phase == Phase.STANDINGS
    assert list(room.bots(room.step.activity).values()) == [(75, 25), (60, 40)]
    assert room.tally(1) == {80: 1} and room.tally(2) == {0: 1, 1: 1}
    path.write_text(json.dumps({"version": 2}) + "\n")
    with pytest.raises(InputError, match="later Redouble"):
        Classroom.resume(Journal(path))


BOTS = dict(zip("abcde", map(Thresholds, (50, 50, 70, 70, 95), (0, 45, 25, 25, 30)), strict=True))


def test_the_standings_are_the_arenas_exact_ones(arena):
    league = League(BOTS)
    typed = [f"threshold:offer={bot.offer}%,take={bot.take}%" for bot in BOTS.values()]
    exact = [row.exact for row in arena(typed, RULES, games=2).standings]
    points = [result.points for result in league.results.values()]
    assert points == pytest.approx(sorted(exact, reverse=True), abs=1e-9)
    assert league.results["c"].place == league.results["d"].place


def test_a_leak_is_what_the_best_move_of_one_slider_would_earn():
    for key, result in League(BOTS).results.items():
        moves = [BOTS[key]._replace(offer=offer) for offer in OFFERS]
        moves += [BOTS[key]._replace(take=take) for take in TAKES]
        earned = {bot: League(BOTS | {key: bot}).results[key].points for bot in moves}
        best = max(earned, key=earned.get)
        assert result.leak.cost == pytest.approx(earned[best] - result.points)
        assert result.leak.is_offer == (best.offer != BOTS[key].offer)
        assert result.leak.is_too_low == (sum(best) > sum(BOTS[key]))


def test_the_papers_bot_does_as_well_as_a_student_who_chose_it():
    league = League(BOTS | {"twin": PAPER})
    assert league.visitor(PAPER) == league.results["twin"]


def test_no_bot_beats_the_papers():
    for offer in OFFERS:
        for take in TAKES:
            assert League({"a": Thresholds(offer, take)}).visitor(PAPER).points > -1e-9
    assert League({"a": PAPER, "b": PAPER}).results["a"].leak is None
