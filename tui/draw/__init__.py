"""Pictures made of characters. Nothing here needs Textual, so commands can print them too."""

from importlib import import_module

from .banner import draw_banner
from .canvas import Canvas
from .habit import draw_scale
from .mark import draw_slider
from .overlay import draw_band, draw_legend
from .scene import Scene

PAINTERS = {
    "line": "line",
    "triangle": "triangle",
    "simplex": "gauges",
    "hexagon": "hexagon",
    "tree": "tree",
    "race": "race",
    "bearoff": "bearoff",
}
"""The module whose `draw` paints each board. It is imported when that board is first drawn."""
# These place the token from the chances alone, so they give nothing away in fog.
_FOR_FOG = "line", "triangle"
_SHOW_REGIONS = "line", "triangle", "hexagon"


def draw_board(canvas: Canvas, scene: Scene) -> None:
    painter = PAINTERS.get(scene.rules.board, "gauges")
    if scene.in_fog and painter not in _FOR_FOG:
        painter = "gauges"
    if scene.regions is not None:
        draw_legend(canvas, scene, canvas.height - 1)
        canvas.height -= 1
        if painter not in _SHOW_REGIONS:
            draw_band(canvas, scene, 6, canvas.width - 7, canvas.height - 1, labelled=True)
            canvas.height -= 1
    elif scene.mark and painter != "line":
        draw_slider(canvas, scene, scene.mark, canvas.height - 1)
        canvas.height -= 1
    elif scene.tell and painter != "line":
        draw_scale(canvas, scene.tell, canvas.height - 1)
        canvas.height -= 1
    import_module(f".{painter}", __name__).draw(canvas, scene)
    if scene.banner:
        draw_banner(canvas, scene.banner, canvas.clear_from)
