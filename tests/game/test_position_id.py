"""Reading XGIDs, GNU Backgammon IDs and OGIDs, as people copy them, and writing XGIDs."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from redouble.game import InputError
from redouble.game.backgammon.checkers import START
from redouble.game.position_id import (
    EXAMPLE,
    LONGEST,
    Fields,
    has_position,
    read_position,
    read_positions,
    write_fields,
    write_xgid,
)
from support import random_game, reference, rules, seeds
from support.backgammon import random_checkers

# One position in three forms. No field is what a reader would assume without it.
POSITION, MATCH = "UQAAIAkAAAAAAA", "UQmgACAAGAAE"
XGID = "XGID=-A--AA-------------a-a-a--:1:-1:-1:00:2:3:0:5:10"
OGID = "jln:145:W1N::B:C:3:2:5:17"
ITS_RULES = rules(
    board="bearoff", start="642,541", match=5, score="3,2", owner="A", stake=2, then="backgammon"
)
OPENING = "XGID=-b----E-C---eE---c-e----B-:0:0:1:00:0:0:0:0:10"
CONTACT = "XGID=-cBbCCCB--------a-abb-bb-B:1:1:1:00:0:0:0:0:10"


@pytest.mark.parametrize("form", ["xgid", "gnubg_id"])
@pytest.mark.parametrize("case", reference("gnubg-ids"), ids=lambda case: case["gnubg_id"])
def test_both_kinds_of_id_read_as_gnu_backgammon_reads_them(case, form):
    pasted = read_position(case[form])
    under = pasted.rules
    assert under.start == (case["on_roll"], case["waiting"], 0)
    assert under.owner == {"centred": None, "on roll": "A", "waiting": "B"}[case["cube"]]
    assert (under.stake, under.match or 0) == (case["stake"], case["match"])
    assert (list(under.score or (0, 0)), under.is_crawford) == (case["score"], case["crawford"])
    assert any("are ignored" in note for note in pasted.notes) == any(case["dice"])
    assert any("backgammon preset" in note for note in pasted.notes) == bool(case["match"])


def test_both_kinds_of_id_agree_on_positions_with_contact():
    read = [read_positions("{xgid} {gnubg_id}".format(**c)) for c in reference("gnubg-contact")]
    assert all(len(positions) == 1 for positions in read)
    assert {pasted.rules.jacoby for (pasted,) in read} == {False, True}


@pytest.mark.parametrize(
    "text",
    [
        XGID.removeprefix("XGID="),
        f'What about "{XGID}"? I passed.',
        f"> {XGID[:20]}\n> {XGID[20:]}\r\n",
        XGID.replace("=", "%3D").replace(":", "%3A"),
        XGID.replace("---", "—"),
        OGID,
        f"OGID={OGID}.",
        f"https://example.org/board?ogid={OGID.replace(':', '%3A')}&x=1",
        f"GNU Backgammon ID: {POSITION}:{MATCH}.",
        f"{POSITION} {MATCH}",
        f"{POSITION}\r\n{MATCH}\r\n",
        f'<a href="/see?id={POSITION}:{MATCH}">this</a>',
        f"Match ID: {MATCH} Position ID: {POSITION}",
        f"[b]Position ID:[/b] {POSITION} [b]Match ID:[/b] {MATCH}",
        # As GNU Backgammon 1.07 exports it, in each language that differs.
        *(
            f" GNU Backgammon  {first}: {POSITION}\n{'':17}{second}   : {MATCH}\n +13-14-15-16-"
            for first, second in [
                ("Position ID", "Match ID"),
                ("Positions ID: ", "MatchID"),
                ("ID Posizione", "ID Match"),
                ("ID de position", "ID de match"),
                ("ID de posición", "ID de partida"),
                ("ID pozice", "ID zápasu"),
                ("Peliaseman ID", "Ottelun ID"),
            ]
        ),
        f"<span>Position ID: <tt>{POSITION}</tt> Match ID: <tt>{MATCH}</tt><br/>",
        f"ID de position : <tt>{POSITION}</tt> ID de match : <tt>{MATCH}</tt><br />",
        f"<td>Position&nbsp;ID:</td><td>{POSITION}</td><td>Match&nbsp;ID:</td><td>{MATCH}</td>",
        f"{XGID}\nGNU: {POSITION}:{MATCH}\nOGID: {OGID}",
    ],
)
def test_an_id_is_found_as_people_copy_it(text):
    (pasted,) = read_positions(text)
    assert pasted.rules == ITS_RULES


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (f"{POSITION}:cAQAAAAACAAE", "game is over: a double was refused"),
        (f"{POSITION}:cAIAAAAACAAE", "game is over: it was played to the end"),
        (f"{POSITION}:cAMAAAAACAAE", "game is over: a player resigned"),
        (f"{POSITION}:QyEAAAAAAAAA", "offered to resign"),
        (f"{POSITION}:cAcAAAAAAAAE", "is damaged"),
        (f"Position ID: {POSITION}\nMatch ID   : {MATCH[:9]}", "has 12 characters"),
        (f"ID pozice: //////////////\nID zápasu: {MATCH}", "is damaged"),
        ("jln:145:N0P::B:G:0:0:0:9", "a double was refused"),
        ("jln:145:N0N::B:RG:0:0:0:9", "a player resigned"),
        ("jln:145:N0N::B:C:0:0:0:9:3", "with 3 checkers"),
        ("jln:145:N0N:7", "damaged"),
        ("jlp:145:N0N::B", "wrong player's bar"),
        ("jln:j45:N0N::B", "Both players have checkers on point 6"),
        ("XGID=-P----------------------d-:0:0:1:00:0:0:0:0:10", "has 16 checkers"),
        ("XGID=------------------------d-:0:0:1:00:0:0:0:0:10", "game is over"),
        ("XGID=aBBBBBB------------bbbbbbA:0:0:1:00:0:0:0:0:10", "nobody can move"),
        (OPENING.replace(":0:0:0:0:", ":5:0:0:5:"), "match is over"),
        (OPENING.replace(":0:0:0:0:", ":0:0:0:99:"), "length of a match"),
        (CONTACT.replace(":0:0:0:0:", ":0:4:1:5:"), "Crawford game does not allow"),
        (CONTACT.replace(":1:1:1:00", ":1:-1:1:D"), "may not double"),
        ("XGID=-D----------------------d-:0:0", "cut short"),
        (OPENING.replace("-b--", "-b-"), "This has 25"),
        ("hello", "no XGID"),
        ("&#" + "9" * 9000, "no XGID"),
        ("x" * (LONGEST + 1), "Copy only"),
    ],
    ids=lambda value: value[-30:],
)
def test_what_cannot_be_judged_is_refused_with_the_reason(text, reason):
    with pytest.raises(InputError, match=reason):
        read_position(text)


def test_ordinary_text_has_no_position():
    assert not has_position("Congratulations, INTERNATIONALE CHAMPIONSHIP! User ID: 1234567890")


@pytest.mark.parametrize(
    ("text", "stake"),
    [
        (f"{POSITION}:QRkAAAAAAAAE", 1),
        (f"{POSITION}:QhEAAAAAAAAE", 1),  # Beavered back.
        (f"{POSITION}:QhkAAAAAAAAE", 2),
        (CONTACT.replace(":00:", ":B:"), 2),
    ],
)
def test_a_beaver_is_named_and_judged_as_a_take_of_the_double(text, stake):
    pasted = read_position(text)
    assert pasted.is_doubled and pasted.rules.stake == stake and "beavered" in pasted.notes[0]


def test_an_ogid_names_whoever_acted_last():
    assert read_position("jkm:355:N0N::W:C:0:0:0:0").rules.start == (553, 653, 0)
    doubled = read_position("jkm:355:N0O::W:D:0:0:0:0")
    assert doubled.is_doubled and doubled.rules.start == (653, 553, 0)
    assert read_position("11ccccchhhjjjjj:66666888dddddoo:N0N::W") == read_position(OPENING)
    crawford, after = (read_position(f"0c:6p:N0N:31:W:R:4:1:5{s}:3").rules for s in "CL")
    assert (crawford.score, crawford.is_crawford, after.post_crawford) == ((1, 4), True, True)
    assert crawford.start[24] == crawford.start[49] == 1


def test_every_id_in_a_text_is_read_and_a_bad_one_spoils_no_other():
    text = f"""XGID=-P----------------------d-:0:0:1:00:0:0:0:0:10 then {CONTACT}
    Position ID: {POSITION}
    Position ID: {POSITION}
    Match ID   : {MATCH}
    and again {CONTACT}"""
    refused, contact, alone, with_match = read_positions(text)
    assert "16 checkers" in str(refused) and contact == read_position(text)
    assert alone.rules.match is None and with_match.rules == ITS_RULES


@pytest.mark.parametrize(
    ("text", "typed", "expected"),
    [
        (OPENING, {"match": "5", "score": "1,3"}, {"needs": (4, 2)}),
        (XGID, {"score": "0,1"}, {"needs": (5, 4), "stake": 2}),
        (XGID, {"match": "9"}, {"needs": (9, 9)}),
        (OPENING, {"match": "5", "score": "1,4"}, {"is_crawford": True}),
        (OPENING, {"match": "5", "score": "1,4", "post_crawford": "on"}, {"is_crawford": False}),
        (CONTACT, {"match": "5", "score": "1,4"}, {"post_crawford": True}),
        (OPENING, {"jacoby": "on"}, {"jacoby": True}),
        (OPENING.replace(":0:0:10", ":3:0:10"), {}, {"jacoby": True}),
        (OPENING.replace(":0:0:10", ":2:0:10"), {}, {"jacoby": False}),
        (OPENING.replace(":0:0:10", ":1:0:10"), {"match": "3"}, {"jacoby": False}),
    ],
)
def test_the_score_can_be_given_in_place_of_the_ids(text, typed, expected):
    (pasted,) = read_positions(text, typed)
    assert {name: getattr(pasted.rules, name) for name in expected} == expected
    assert pasted.rules.start == read_position(text).rules.start


@pytest.mark.parametrize(
    ("board", "kind"),
    [
        ("-F----------------------f-", "bearoff"),
        ("-G----------------------d-", "backgammon"),
        ("-------A----------------d-", "backgammon"),
    ],
)
def test_only_what_fits_the_bear_off_board_goes_on_it(board, kind):
    assert read_position(f"XGID={board}:0:0:1:00:0:0:0:0:10").rules.board == kind


@st.composite
def damaged(draw):
    text = draw(st.sampled_from([XGID, OGID, CONTACT, EXAMPLE, "2AYAgKoCAAAAAA:QYnqAEAAEAAE"]))
    at = draw(st.integers(0, len(text)))
    put_in, lost = draw(st.text("-:0129ADPaz/+é ", max_size=3)), draw(st.integers(0, 2))
    return text[:at] + put_in + text[at + lost :]


@settings(max_examples=600)
@given(st.text() | damaged())
def test_any_text_gives_a_position_or_a_message(text):
    try:
        assert read_position(text).rules.kind.has_checkers
    except InputError as error:
        assert str(error)


@given(seeds, st.sampled_from([0, 1]))
def test_any_moment_of_a_bear_off_is_copied_as_an_xgid_that_reads_back(seed, bottom):
    for state in random_game(rules(board="bearoff", start="432,522"), seed).states:
        if state.turn is not None and all(state.position[:2]):
            pasted, (*sides, on_roll) = read_position(write_xgid(state, bottom)), state.position
            assert pasted.rules.start == (sides[on_roll], sides[1 - on_roll], 0)
            assert pasted.rules.stake == state.stake
            assert pasted.is_doubled == (state.doubler is not None)


def test_any_real_position_is_copied_as_an_xgid_that_reads_back():
    assert write_fields(Fields(START)) == OPENING
    rng = random.Random(1)
    for _ in range(100):
        stakes = rng.choice([{"jacoby": True}, {"match": 7, "score": (1, 3)}])
        fields = Fields(random_checkers(rng), 1, owner=0, is_doubled=rng.random() < 0.5, **stakes)
        pasted = read_position(write_fields(fields))
        for bottom in 0, 1:
            assert read_position(write_xgid(pasted.state(), bottom)) == pasted
