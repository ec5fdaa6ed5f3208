"""Reading and writing other programs' match files. No engine is needed."""

import re
import shutil
import subprocess
import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from redouble.game.backgammon.checkers import Checkers, side_with
from redouble.game.errors import InputError
from redouble.game.events import Decision, Resign
from redouble.game.match_files.checker_plays import with_checkers
from redouble.game.match_files.following import follow
from redouble.game.match_files.formats import MOST_LINES, read_transcripts
from redouble.game.match_files.transcript import Act, TranscriptEntry
from redouble.game.match_files.writer import write_mat
from redouble.game.position_id import write_xgid
from redouble.game.record import write_record
from redouble.game.record_reader import read_records
from support.matches import MATCHES, TEXT, as_xg, packed_as_xg, random_games, read

GAMES = read(TEXT).games
MONEY = TEXT.replace("5 point match", "0 point match")
SGF = (MATCHES / "gnubg.sgf").read_text(encoding="utf-8")
XG_BLOCKS = zlib.decompress(as_xg(GAMES)[8232:])
ILLEGAL = TEXT.replace(
    "11: 8/7 8/7 6/5 6/5",
    "11: Illegal play (5;0;0;0;1;Zoé;Ada;0;3;0;1;0;"
    "0;-2;0;0;0;0;5;2;1;0;0;0;-5;4;1;0;0;-2;0;-4;0;0;0;-2;2;0;0;0;)",
)


def cube_uses(games):
    return [
        (record.number, write_xgid(state), action.choice)
        for record in games
        for state, action in zip(record.replay().states, record.actions, strict=False)
        if isinstance(action, Decision) and action.choice != "wait"
    ]


def test_the_small_match_is_read_as_it_was_played():
    assert cube_uses(GAMES) == [
        (1, "XGID=-b----E-D---eD---a-c--b-bB:0:0:-1:00:0:0:0:5:10", "double"),
        (1, "XGID=-b----E-D---eD---a-c--b-bB:0:0:-1:D:0:0:0:5:10", "fold"),
        (2, "XGID=-b----E-C---eF---a-cbb--A-:0:0:1:00:0:1:0:5:10", "double"),
        (2, "XGID=-b----E-C---eF---a-cbb--A-:0:0:1:D:0:1:0:5:10", "take"),
    ]
    assert [(game.rules.score, game.payoffs) for game in GAMES] == [
        ((0, 0), (-1, 1)),
        ((0, 1), (-2, 2)),
        ((0, 3), None),
    ]
    assert GAMES[1].actions[-2:] == (Decision(1, "wait"), Resign(0, 2))


@pytest.mark.parametrize("path", sorted(MATCHES.iterdir()), ids=lambda path: path.name)
def test_every_dialect_gives_the_same_games_and_nothing_to_remark_on(path):
    match = read(path.read_bytes())
    assert (match.games, match.left, match.remarks) == (GAMES, [], [])


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig").replace(b"\n", b"\r\n"),
        TEXT.encode("utf-16"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(" ", "\u00a0"),
        re.sub(" +", " ", TEXT),
        re.sub(" {8}", "\t", TEXT),
        re.sub("(?m)^.+", "\x1b[32m\\g<0>\x1b[0m", TEXT),
        "Look at this!\n\n" + re.sub("(?m)^", "> ", TEXT) + "\nRegards,\nZoé\n",
    ],
    ids=["bom-crlf", "utf-16", "cp1252", "cr", "nbsp", "web-page", "tabs", "colours", "quoted"],
)
def test_what_editors_and_mail_do_to_the_text_changes_nothing(data):
    assert read(data).games == GAMES


@pytest.mark.parametrize("options", [{"match": 3}, {"jacoby": True}, {}])
def test_whole_games_come_back_from_the_text_form_and_from_xg(options):
    games = random_games(seed=1, most=2, eagerness=0.01, **options)
    text = write_mat(games)
    in_words = re.sub(r"/0\b", "/Off", re.sub(r"\b25/", "bar/", text))
    assert "/0" in text and read(text).games == read(in_words).games == games
    assert [game.actions for game in read(as_xg(games)).games] == [g.actions for g in games]


def test_long_empty_and_odd_names_are_kept_or_stood_in_for():
    long = "Ada Augusta King, Countess L"
    assert read(TEXT.replace("Ada", long)).players == (long, "Zoé")
    assert read(TEXT.replace("Ada", "").replace("Zoé", "[b]\x1b李")).players == (
        "Player 1",
        "[b]李",
    )


def test_a_beaver_is_a_take_at_four_times_the_stake_that_keeps_the_cube():
    text = MONEY.replace(" Takes", " Beavers => 4\n  4)  Takes").replace("Wins 2 p", "Wins 4 p")
    games = read(text).games
    state = games[1].replay().state
    assert (state.stake, state.layer.last_doubler, games[1].payoffs) == (4, 0, (-4, 4))
    assert read(write_mat(games)).games[1].replay().state.stake == 4
    assert read_records(write_record(games[1])) == [games[1]]


def test_an_illegal_play_stands_where_the_file_gives_its_position():
    match = read(ILLEGAL)
    assert match.games[2].actions[-1].is_illegal and not match.left
    assert match.remarks == ["Game 3, line 24: an illegal play stands, as it did at the table."]
    assert read(write_mat(match.games)).games[2] == match.games[2]


def test_a_player_who_is_shut_out_needs_no_roll():
    closed = dict.fromkeys(range(1, 7), 2)
    position = Checkers(side_with(closed | {20: 3}), side_with({25: 1, 1: 14}))
    entries = [
        TranscriptEntry("", 0, Act.ROLL, (2, 1), checkers=position),
        TranscriptEntry("", 0, Act.ROLL, (2, 1), "20/17"),
    ]
    assert [(e.seat, e.act) for e in with_checkers(entries)] == [(s, Act.ROLL) for s in (0, 1, 0)]


@pytest.mark.parametrize(
    ("old", "new", "why"),
    [
        ("61: 13/7 8/7", "61: 13/6 8/7", "line 16: '13/6 8/7' is not a legal play of 6-1"),
        ("61: 13/7 8/7", "61: ????    ", "line 16: the file does not say how 6-1 was played"),
        ("61: 13/7 8/7", "61:         ", "line 16: 'cannot move' is not a legal play"),
        ("61: 13/7 8/7", "71: 13/6 8/7", "line 16: '71: 13/6 8/7' is not a roll"),
        ("  4) 61: 13/7 8/7                43: 24/20 13/10\n", "", "line 16: row 4 is missing"),
        ("21: 13/11 11/10", " Doubles => 4  ", "line 19: the double is by the player who does not"),
    ],
)
def test_a_game_that_cannot_be_followed_keeps_its_decisions_and_the_next_goes_on(old, new, why):
    match = read(TEXT.replace(old, new))
    (left,) = match.left
    assert left.startswith(f"Game 2, {why}") and left.endswith("before that are kept.")
    assert cube_uses(match.games) == cube_uses(GAMES) and match.games[1].payoffs is None
    assert match.games[2] == GAMES[2]


def test_a_cube_or_a_result_that_does_not_fit_the_play_is_pointed_out():
    automatic = read(MONEY.replace("Doubles => 2", "Doubles => 4", 1))
    assert "Game 1, line 8: the cube goes to 4, and by the play it should be 2" in automatic.left[0]
    assert read(TEXT.replace("Wins 1", "Wins 3")).remarks == [
        "Game 1, line 9: the file gives Zoé 3, but the play gives Zoé 1."
    ]
    assert read(TEXT.replace("Zoé : 3", "Zoé : 2")).remarks == [
        "Game 3 begins at 0-2, though the last game left it at 0-3."
    ]


def test_the_crawford_game_is_the_first_in_which_a_player_needs_one_point():
    text = TEXT.replace("5 point", "4 point")
    last = text[text.index(" Game 3") :]
    text += "      Wins 1 point\n\n" + last.replace("Game 3", "Game 4").replace(
        "Ada : 0", "Ada : 1"
    )
    assert [game.rules.is_crawford for game in read(text).games] == [False, False, True, False]
    assert not read(f'; [Crawford "Off"]\n{text}').games[2].rules.is_crawford


def test_the_jacoby_rule_is_read_or_inferred_or_else_assumed_aloud():
    assert not read(f'; [Jacoby "Off"]\n{MONEY}').games[0].rules.jacoby
    assumed = read(MONEY)
    assert assumed.games[0].rules.jacoby and "Jacoby" in assumed.remarks[0]
    seed = next(s for s in range(99) if max(random_games(s, 1, eagerness=0)[0].payoffs) > 1)
    for jacoby in (True, False):
        games = random_games(seed, 1, eagerness=0, jacoby=jacoby)
        inferred = read(re.sub(r".*Jacoby.*\n", "", write_mat(games)))
        assert (inferred.games, inferred.remarks) == (games, [])


def test_one_file_can_hold_several_matches():
    for text in TEXT, SGF:
        found = read_transcripts(f"{text}\n{text.replace('Zoé', 'Bo')}".encode())
        assert [follow(each).players for each in found] == [("Ada", "Zoé"), ("Ada", "Bo")]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "It is empty"),
        (b"%PDF-1.7", "It is a PDF"),
        (SGF.replace("GM[6]", "GM[1]"), "no match here"),
        (SGF.replace("RU[Crawford", "RU[Nackgammon"), "not standard backgammon"),
        (TEXT.replace("5 point match", ""), "does not say how long the match is"),
        (TEXT.replace("5 point", "26 point"), "can be to 25 points, not 26"),
        (as_xg(GAMES)[:-9], "damaged"),
    ],
    ids=range(7),
)
def test_what_holds_no_match_is_refused_with_the_reason(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: TEXT.encode().ljust(16 * 2**20 + 1), "up to 16 MB"),
        (lambda: TEXT + "\n" * MOST_LINES, "up to 200,000 lines"),
        (lambda: packed_as_xg(bytes(64 * 2**20 + 1)), "unpack to 64 MB at most"),
    ],
    ids=["size", "lines", "xg"],
)
def test_a_file_past_a_limit_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        read(make())


@st.composite
def damaged(draw):
    is_xg = draw(st.booleans())
    whole = [TEXT.encode(), MONEY.encode(), ILLEGAL.encode(), SGF.encode()]
    data = bytearray(XG_BLOCKS if is_xg else draw(st.sampled_from(whole)))
    pieces = st.binary(max_size=4) | st.sampled_from([b"9", b"0", b"\n", b" Takes", b"\xff\xff"])
    for _ in range(draw(st.integers(1, 4))):
        piece, at = draw(pieces), draw(st.integers(0, len(data)))
        at = at - at % 2560 + at % 140 if is_xg else at
        data[at : at + (len(piece) if is_xg else draw(st.integers(0, 9)))] = piece
    return packed_as_xg(data) if is_xg else bytes(data)


@settings(max_examples=120)
@given(damaged() | st.binary())
def test_any_bytes_give_matches_that_replay_or_a_message(data):
    try:
        games = [game for each in read_transcripts(data) for game in follow(each).games]
    except InputError as error:
        assert str(error).endswith(".")
    else:
        assert games and all(read_records(write_record(game)) == [game] for game in games)


GNUBG = shutil.which("gnubg") or shutil.which("gnubg", path="/usr/games")


@pytest.mark.skipif(not GNUBG, reason="GNU Backgammon is not installed")
@pytest.mark.parametrize("options", [{"match": 7}, {"jacoby": True}])
def test_gnu_backgammon_imports_an_export_with_the_same_doubles(tmp_path, options):
    games = random_games(seed=5, most=4, eagerness=0.06, **options)
    (tmp_path / "ours.mat").write_text(write_mat(games), encoding="utf-8")
    subprocess.run(
        [GNUBG, "--tty", "--quiet", "--no-rc"],
        input=b"import mat ours.mat\nsave match theirs.sgf\n",
        cwd=tmp_path,
        env={"HOME": str(tmp_path)},
        capture_output=True,
        check=True,
    )
    theirs = read((tmp_path / "theirs.sgf").read_bytes()).games
    assert len(cube_uses(games)) > 3 and cube_uses(theirs) == cube_uses(games)
    assert [game.payoffs for game in theirs] == [game.payoffs for game in games]
