"""From a `Scene` to the diagram of a backgammon board."""

from ....game.boards.backgammon import dice_of, on_roll, roller, sides_of
from ....game.state import new_game
from ..canvas import Canvas
from ..scene import Scene
from .diagram import Diagram, LastTurn
from .painter import draw_diagram


def draw(canvas: Canvas, scene: Scene) -> None:
    draw_diagram(canvas, diagram_of(scene))


def diagram_of(scene: Scene) -> Diagram:
    rules, state = scene.rules, scene.state or new_game(scene.rules)
    last, last_doubler = None, state.layer.last_doubler
    if (move := scene.here.move) is not None and len(scene.path) > 1:
        before = scene.path[-2].position
        last = LastTurn(roller(before, move), dice_of(move), sides_of(before))
    a, b = rules.score_after(state.payoffs)
    return Diagram(
        sides_of(scene.position),
        scene.me,
        None if state.outcome else on_roll(scene.position),
        last,
        None if rules.is_crawford else int(state.stake),
        None if last_doubler is None else 1 - last_doubler,
        (scene.label(0, 20), scene.label(1, 20)),
        (f"{a}/{rules.match}", f"{b}/{rules.match}") if rules.match else ("", ""),
        scene.is_turned,
    )
