import pytest
from hypothesis import given

from redouble.game import InputError, parse
from redouble.game.game import Game
from redouble.game.record import write_record
from redouble.game.record_reader import read_records
from support import FIXTURES, any_rules, random_game, record_of, seeds

VERSION_1 = (FIXTURES / "records-v1.txt").read_text(encoding="utf-8")


@given(any_rules, seeds)
def test_a_record_reads_back_at_any_point_of_a_game(under, seed):
    actions = random_game(under, seed).actions
    for length in {len(actions), seed % (len(actions) + 1)}:
        game = Game(under, actions[:length])
        aided = [
            i for i, action in enumerate(game.actions) if hasattr(action, "seat") and i % 5 == 0
        ]
        record = record_of(game, seed, "李 [b]", aided)
        assert read_records(write_record(record)) == [record]


def test_version_1_opens_whole():
    assert "\n".join(map(write_record, read_records(VERSION_1))) == VERSION_1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "  \n\n"])
def test_encodings_and_line_endings(encoding, ending):
    data = VERSION_1.replace("\n", ending).encode(encoding)
    assert read_records(parse.decode(data)) == read_records(VERSION_1)


GOOD = (
    "redouble record 1\nrules: size=4\nperson A: Ada\nbot B: never\n"
    "step 3,1\nstep 4,0\nresult: 1 -1"
)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\nresult: 1 -1", "", "Line 6: .*cut short"),
        ("step 3,1", "step 1,3", "Line 6: The token cannot step"),
        ("step 4,0", "B takes", "Line 6: There is no double"),
        ("1 -1", "2 -2", "Line 7: The result"),
        ("record 1", "record 4", "Line 1: .*Upgrade"),
        ("size=4", "size=4000", "Line 2: .*at most 2,000"),
    ],
)
def test_a_wrong_record_names_its_line(old, new, message):
    assert read_records(GOOD)[0].payoffs == (1, -1)
    with pytest.raises(InputError, match=message):
        read_records(GOOD.replace(old, new))
