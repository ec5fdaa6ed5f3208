"""The tree below the token, down to its coloured leaves."""

from ...game.boards.tree import leaves_below, painted_leaves
from ...game.rules import SEATS
from .canvas import DIM, Canvas, Ink, badge, seat_ink
from .palette import SEAT_ROLES
from .scene import Scene

_WAYS = ("left", "down", "right")
_CAPTION = "Small letters go to whoever gets lucky next"


def draw(canvas: Canvas, scene: Scene) -> None:
    depth, position = scene.rules.size or 1, scene.position
    leaves, drops = leaves_below(position, depth), len(position) // 2
    painted = painted_leaves(position[1::2], len(leaves))
    centre = canvas.width // 2
    canvas.put(1, 0, f"Drop {drops} of {depth}", DIM)
    if position:
        story = f"{SEATS[position[-2]]} got lucky; the token fell {_WAYS[position[-1]]}"
        canvas.right(canvas.width - 2, 0, story, seat_ink(position[-2]))
    groups = min(9, len(leaves))
    each = len(leaves) // groups
    columns, pitch = min(3, each), (canvas.width - 2) // groups
    rows, levels = each // columns, {1: 0, 3: 1, 9: 2}[groups]
    stem = 2 if canvas.height >= 22 + rows else 1
    width = max(1, min(9, (pitch - 1) // columns))
    height = max(1, min(max(3, width), (canvas.height - 4 - levels * (stem + 1)) // rows))
    y = max(1, (canvas.height - 2 - levels * (stem + 1) - rows * height) // 2)
    canvas.put(centre - 1, y, "(◆)", badge("accent"))
    nodes = [centre]
    for level in range(levels):
        reach = pitch * 3 ** (levels - 1 - level)
        for x in nodes:
            canvas.put(x - reach, y + 1, f"╭{'─' * (reach - 1)}┼{'─' * (reach - 1)}╮", DIM)
        nodes = [x + side * reach for x in nodes for side in (-1, 0, 1)]
        for x in nodes:
            for down in range(stem):
                canvas.put(x, y + 2 + down, "│", DIM)
        y += stem + 1
    for index, owner in enumerate(leaves):
        group, (row, column) = index // each, divmod(index % each, columns)
        letter, role = SEATS[owner], SEAT_ROLES[owner]
        if index in painted:
            letter, ink = letter.lower(), Ink(role, back=role, back_strength=0.2)
        else:
            ink = badge(role)
        x = nodes[group] - columns * width // 2 + column * width
        for line in range(height):
            text = letter if line == (height - 1) // 2 else ""
            canvas.put(x, y + 1 + row * height + line, text.center(width), ink)
    if painted:
        canvas.centre(centre, canvas.height - 1, _CAPTION, DIM)
