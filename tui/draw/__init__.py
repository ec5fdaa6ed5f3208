"""Pictures made of characters. Nothing here needs Textual, so commands can print them too."""

from . import bearoff, gauges, hexagon, line, race, tree, triangle
from .backgammon.adapter import draw as draw_backgammon
from .banner import draw_banner
from .canvas import Canvas
from .habit import draw_scale
from .mark import draw_slider
from .overlay import draw_band, draw_legend
from .scene import Scene

PAINTERS = {
    "line": line.draw,
    "triangle": triangle.draw,
    "simplex": gauges.draw,
    "hexagon": hexagon.draw,
    "tree": tree.draw,
    "race": race.draw,
    "bearoff": bearoff.draw,
    "backgammon": draw_backgammon,
}
# These place the token from the chances alone, so they give nothing away in fog.
_FOR_FOG = line.draw, triangle.draw
_SHOW_REGIONS = line.draw, triangle.draw, hexagon.draw


def draw_board(canvas: Canvas, scene: Scene) -> None:
    painter = PAINTERS.get(scene.rules.board, gauges.draw)
    if scene.in_fog and painter not in _FOR_FOG:
        painter = gauges.draw
    if scene.regions is not None:
        draw_legend(canvas, scene, canvas.height - 1)
        canvas.height -= 1
        if painter not in _SHOW_REGIONS:
            draw_band(canvas, scene, 6, canvas.width - 7, canvas.height - 1, labelled=True)
            canvas.height -= 1
    elif scene.mark and not scene.rules.kind.is_scale:
        draw_slider(canvas, scene, scene.mark, canvas.height - 1)
        canvas.height -= 1
    elif scene.tell and not scene.rules.kind.is_scale:
        draw_scale(canvas, scene.tell, canvas.height - 1)
        canvas.height -= 1
    painter(canvas, scene)
    if scene.banner:
        draw_banner(canvas, scene.banner, canvas.clear_from)
