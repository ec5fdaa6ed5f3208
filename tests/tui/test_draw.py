import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.agents.table.mark import Mark
from redouble.game import Choice
from redouble.game.boards import BOARDS
from redouble.game.doubling import Layer
from redouble.game.solver import solve
from redouble.tui.draw import PAINTERS, draw_board
from redouble.tui.draw.banner import Banner
from redouble.tui.draw.canvas import Canvas
from redouble.tui.draw.habit import Tell
from redouble.tui.draw.palette import DARK
from redouble.tui.draw.scene import Scene, Step
from redouble.tui.terminal.ascii import to_ascii
from redouble.tui.terminal.line_filters import FewColours
from support import any_rules, random_game, rules, seeds


def picture(scene, width, height):
    canvas = Canvas(width, height)
    draw_board(canvas, scene)
    return ["".join(segment.text for segment in row) for row in canvas.rows(DARK)]


def test_every_board_has_a_picture():
    assert PAINTERS.keys() == BOARDS.keys()


@settings(max_examples=200)
@given(any_rules, seeds, st.integers(0, 90), st.integers(0, 32), st.booleans(), st.booleans())
def test_any_moment_can_be_drawn_at_any_size(under, seed, width, height, in_fog, with_regions):
    path = [Step.of(state) for state in random_game(under, seed).states]
    found = ExactEvaluator(solve(under)).regions(solve(under).top, 0) if with_regions else None
    scene = Scene(under, path, ["李小龍" * 8, "e\u0301", "x", "y"], 0, in_fog, regions=found)
    rows = picture(scene, width, height)
    assert [cell_len(row) for row in rows] == [width] * height


@settings(max_examples=300)
@given(any_rules, st.integers(0, 60), st.integers(0, 24), st.integers(1, 64), st.booleans())
def test_so_can_a_banner_a_mark_and_a_habit(under, width, height, stake, has_mark):
    scene = Scene(
        under,
        [Step.at(under.chain, under.chain.opening)],
        mark=Mark(under, Layer.first(under), 0) if has_mark else None,
        banner=Banner("You win", f"+{stake}", "good", stake, "Gammon!", (0.3, 0.9)),
        tell=Tell((0.9, 0.3), [(Choice.FOLD, 0.1)]),
    )
    assert [cell_len(row) for row in picture(scene, width, height)] == [width] * height


@pytest.mark.parametrize(
    "options",
    [{"size": 2000}, {"board": "triangle", "size": 150}, {"board": "hexagon", "size": 30}],
)
def test_a_board_too_large_for_the_space_is_scaled(options):
    under = rules(**options)
    text = "\n".join(picture(Scene(under, [Step.at(under.chain, under.chain.opening)]), 51, 15))
    assert all(mark in text for mark in "AB◆") and "?" not in to_ascii(text)


def test_an_edge_lights_up_when_a_player_is_out():
    under = rules(board="triangle")
    inside, on_edge = (Scene(under, [Step.at(under.chain, at)]) for at in [(4, 4, 4), (0, 6, 6)])
    assert "━" not in "".join(picture(inside, 51, 15))
    assert "━━━" in "".join(picture(on_edge, 51, 15))


def test_with_few_colours_faint_tints_become_greys_and_strong_ones_stay():
    faint, strong = (Segment("x", Style(bgcolor=colour)) for colour in ("#1d3a48", "#4cc9f0"))
    muted, kept = FewColours().apply([faint, strong], None)
    assert len(set(muted.style.bgcolor.triplet)) == 1 and kept == strong
