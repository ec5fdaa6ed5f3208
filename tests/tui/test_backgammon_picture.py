import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len

from redouble.game.backgammon.checkers import BAR, START, Checkers, side_with, stakes_won
from redouble.game.backgammon.notation import read_play
from redouble.game.backgammon.plays import legal_plays
from redouble.tui.draw.backgammon import Diagram, LastTurn, draw_diagram
from redouble.tui.draw.canvas import Canvas
from redouble.tui.draw.palette import DARK
from redouble.tui.terminal.ascii import to_ascii


@pytest.fixture(autouse=True)
def unicode_terminal(monkeypatch):
    monkeypatch.setattr("redouble.tui.draw.backgammon.painter.wants_ascii", lambda: False)


def random_play(seed):
    rng, checkers, seat, diagrams = random.Random(seed), START, 0, []
    while not stakes_won(checkers):
        dice = rng.randint(1, 6), rng.randint(1, 6)
        reached = rng.choice(list(legal_plays(checkers, dice)))
        before, after = (each.swapped() if seat else each for each in (checkers, reached))
        diagrams.append(Diagram(after, on_roll=1 - seat, last=LastTurn(seat, dice, before)))
        checkers, seat = reached.swapped(), 1 - seat
    return diagrams


MOMENTS = st.sampled_from(random_play(1) + random_play(2))


def picture(diagram, width=51, height=15):
    canvas = Canvas(width, height)
    draw_diagram(canvas, diagram)
    return ["".join(segment.text for segment in row) for row in canvas.rows(DARK)]


def read_back(rows, me):
    """The checkers that somebody with no colours would count, by the numbers on the frame."""
    counts = [{}, {}]
    top, bottom = (y for y, row in enumerate(rows) if len(re.findall(r" \d+(?= )", row)) >= 12)
    middle = (top + bottom) // 2
    for edge, inward in (top, range(top + 1, middle)), (bottom, range(bottom - 1, middle, -1)):
        for label in re.finditer(r"\d+", rows[edge]):
            x, point = label.end() - 1, int(label[0])
            stack = "".join(rows[y][x - 1 : x + 1] for y in inward)
            for seat, mark in enumerate("●○"):
                if mark in stack:
                    tall = re.search(r"\d+", stack)
                    held = int(tall[0]) if tall else stack.count(mark)
                    counts[seat][point if seat == me else 25 - point] = held
    return [side_with(each)[: BAR - 1] for each in counts]


@settings(max_examples=80)
@given(MOMENTS, st.integers(0, 1), st.booleans(), st.sampled_from([12, 13, 14, 15, 21]))
def test_the_position_can_be_read_back_without_colour(diagram, me, is_turned, height):
    rows = picture(diagram._replace(me=me, is_turned=is_turned), height=height)
    assert read_back(rows, me) == [side[: BAR - 1] for side in diagram.sides]


@settings(max_examples=80)
@given(MOMENTS, st.integers(0, 100), st.integers(0, 40), st.booleans(), st.integers(0, 70))
def test_any_moment_can_be_drawn_at_any_size(diagram, width, height, is_turned, doubles):
    names, score = ("李小龍" * 9, "e\u0301"), ("+1,234", "12/25")
    diagram = diagram._replace(names=names, score=score, is_turned=is_turned, cube=2**doubles)
    assert [cell_len(row) for row in picture(diagram, width, height)] == [width] * height


@pytest.mark.parametrize("size", [(51, 15), (51, 14), (43, 13), (80, 31)])
@pytest.mark.parametrize("is_ascii", [False, True])
def test_it_shows_the_play_the_hit_the_pips_and_the_score(size, is_ascii, monkeypatch):
    monkeypatch.setattr("redouble.tui.draw.backgammon.painter.wants_ascii", lambda: is_ascii)
    before = Checkers(START.own, side_with({24: 2, 13: 5, 8: 3, 6: 4, 5: 1}))
    after = read_play(before, (4, 2), "24/20* 13/11")
    diagram = Diagram(after, 0, 1, LastTurn(0, (4, 2), before), 2, 1, ("Ann", "Bo"), ("3/5", "1/5"))
    text = "\n".join(picture(diagram, *size))
    for shown in "24→20* 13→11 hit!", "161 pips", "186 pips", "3/5", "1/5", "Bo ◀", "Ann":
        assert shown in text
    assert not is_ascii or not set(to_ascii(text)) & set("#?")


@pytest.mark.parametrize(
    ("play", "me", "shown"),
    [
        ("bar/22 13/11", 0, "bar→22 13→11"),
        ("bar/22 13/11", 1, "bar→3 12→14"),
        ("", 1, "blocked: no move"),
    ],
)
def test_a_play_is_written_by_the_numbers_on_the_frame(play, me, shown):
    before, dice = Checkers(side_with({25: 1, 13: 14}), START.rival), (3, 2) if play else (6, 6)
    diagram = Diagram(read_play(before, dice, play), me, 1, LastTurn(0, dice, before))
    assert shown in "\n".join(picture(diagram))


@pytest.mark.parametrize(("owner", "row"), [(1, 2), (None, 7), (0, 12)])
def test_the_cube_lies_at_its_owners_side(owner, row):
    assert picture(Diagram(START, cube=4, cube_owner=owner))[row].startswith("│ 4 │")


def test_turning_the_board_moves_home_to_the_left():
    usual, turned = (picture(Diagram(START, is_turned=each))[13].split() for each in (False, True))
    assert (usual.pop(6), turned.pop(7)) == ("●→", "←●")
    assert usual == [*map(str, range(12, 0, -1)), "off"] == turned[::-1]


def test_checkers_on_the_bar_and_in_the_tray_can_be_counted():
    sides = side_with({BAR: 3}), side_with({1: 2})
    text = "".join(picture(Diagram(sides))[2:-2])
    assert (text.count("▐●▌"), text.count("●"), text.count("○")) == (3, 15, 15)
