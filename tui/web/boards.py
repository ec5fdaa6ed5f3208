"""Each board, drawn for a phone from the same `Scene` as the terminal draws."""

from collections.abc import Callable, Sequence

from ...game.backgammon.rolls import ROLLS
from ...game.boards.tree import leaves_below, painted_leaves
from ...game.rules import SEATS
from ..draw.scene import Scene
from ..text.numbers import count, estimate
from ..text.sentences import clip
from .checkers import draw_backgammon, draw_bearoff
from .picture import WIDTH, Picture, Point, seat_style

_MIDDLE = WIDTH / 2
_TRAIL = 24
_MOST_DOTS = 30
"""Along one side. A finer board is drawn without them."""


def board_picture(scene: Scene) -> Picture:
    draw = _PAINTERS.get(scene.rules.board, _bars)
    # Only these place the token from the chances alone, and so give nothing away in fog.
    return draw(scene) if not scene.in_fog or draw in (_line, _triangle) else _bars(scene)


def _chances(scene: Scene) -> str:
    shares = enumerate(scene.here.chances)
    said = (f"{scene.label(corner)} {estimate(share, scene.in_fog)}" for corner, share in shares)
    return f"Chances of winning: {', '.join(said)}."


def _line(scene: Scene) -> Picture:
    me, size, left, span = scene.me, scene.rules.size or 1, 26, WIDTH - 52
    about = f"A token on a line. {_chances(scene) if scene.has_figures else ''}"
    picture = Picture(112 if scene.is_still else 190, about)
    for seat, x, half, end in ((1 - me, 0, left, "start"), (me, WIDTH - left, _MIDDLE, "end")):
        picture.box(half, 46, span / 2, 44, f"{seat_style(seat)} faint", 0)
        picture.box(x, 46, left, 44, seat_style(seat))
        picture.text(x + left / 2, 68, SEATS[seat], "background")
        name = clip(scene.names[seat], 14)
        label = f"{name} ▶" if seat == me else f"◀ {name}"
        picture.text(WIDTH * (seat == me), 9, label, f"{seat_style(seat)} {end}")
    if size <= _MOST_DOTS:
        picture.discs(((left + span * n / size, 68) for n in range(1, size)), 1.8, "dim")
    for quarter in range(5 if scene.has_figures else 0):
        picture.text(left + span * quarter / 4, 101, f"{25 * quarter}%", "dim small")
    xs = [left + span * step.chances[me] for step in scene.path[: -_TRAIL - 1 : -1]]
    picture.line(((x, 112 + 3.2 * age) for age, x in enumerate(xs)), "accent half")
    figure = estimate(scene.here.chances[me], scene.in_fog) if scene.has_figures else "?"
    picture.text(min(max(xs[0], 32), WIDTH - 32), 32, figure, "accent large")
    picture.token((xs[0], 68))
    return picture


def _mix(corners: Sequence[Point], shares: Sequence[float]) -> Point:
    x, y = (sum(s * c[axis] for s, c in zip(shares, corners, strict=True)) for axis in (0, 1))
    return x, y


def _walk(picture: Picture, trail: Sequence[Point]) -> None:
    picture.line(trail, "accent half")
    picture.token(trail[-1])


def _triangle(scene: Scene) -> Picture:
    size, corners = scene.rules.size or 1, [(_MIDDLE, 14.0), (42.0, 226.0), (WIDTH - 42.0, 226.0)]
    picture = Picture(242, f"A token in a triangle, with a corner each. {_chances(scene)}")
    centre = _mix(corners, [1 / 3] * 3)
    for corner, at in enumerate(corners):
        left, right = (_mix([at, corners[corner - by]], [0.5, 0.5]) for by in (1, 2))
        picture.areas([[at, left, centre, right]], f"{seat_style(scene.holder(corner))} faint")
    if size <= _MOST_DOTS:
        lattice = ((a, b, size - a - b) for a in range(size + 1) for b in range(size + 1 - a))
        picture.discs((_mix(corners, [n / size for n in each]) for each in lattice), 1.6, "dim")
    for corner, at in enumerate(corners):
        picture.badge(at, SEATS[scene.holder(corner)], seat_style(scene.holder(corner)))
    _walk(picture, [_mix(corners, step.chances) for step in scene.path[-_TRAIL // 3 :]])
    return picture


def _hexagon(scene: Scene) -> Picture:
    size = scene.rules.size or 1
    about = "A token in a hexagon. Each player has a side, and across from it a wall."
    picture = Picture(250, f"{about} {_chances(scene)}")

    def place(position: Sequence[int], size: int = size) -> Point:
        a, b, c = (108 * number / max(size, *position) for number in position)
        return _MIDDLE + (c - b) / 3**0.5, 125 - a

    for corner in range(3):
        seat, ends = scene.holder(corner), ((1, -1, 0), (1, 0, -1))
        goal = [(*end[-corner:], *end[:-corner]) for end in ends]
        first, last = (place(end, 1) for end in goal)
        wall = [place([-number for number in end], 1) for end in goal]
        picture.areas([[first, last, (_MIDDLE, 125)]], f"{seat_style(seat)} faint")
        picture.line([first, last], seat_style(seat))
        for along in range(1, 10):
            picture.text(*_mix(wall, [along / 10, 1 - along / 10]), "×", seat_style(seat))
        picture.badge(_mix([first, last], [0.5, 0.5]), SEATS[seat], seat_style(seat))
    if size <= _MOST_DOTS / 2:
        inside = (each for each in scene.rules.chain.positions if max(map(abs, each)) < size)
        picture.discs(map(place, inside), 1.6, "dim")
    _walk(picture, [place(step.position) for step in scene.path[-_TRAIL // 3 :]])
    return picture


def _bars(scene: Scene) -> Picture:
    chances = scene.here.chances
    picture, span = Picture(40 * len(chances), _chances(scene)), WIDTH - 80
    for corner, chance in enumerate(chances):
        seat, y = scene.holder(corner), 20 + 40 * corner
        picture.badge((11, y), SEATS[seat], seat_style(seat))
        picture.box(30, y - 13, span, 26, f"{seat_style(seat)} faint")
        picture.box(30, y - 13, span * chance, 26, seat_style(seat))
        picture.text(WIDTH, y, estimate(chance, scene.in_fog), f"{seat_style(seat)} end")
    return picture


def _tree(scene: Scene) -> Picture:
    depth, position = scene.rules.size or 1, scene.position
    leaves, drop = leaves_below(position, depth), f"Drop {len(position) // 2} of {depth}"
    painted = painted_leaves(position[1::2], len(leaves))
    groups = min(9, len(leaves))
    each = len(leaves) // groups
    columns = min(3, each)
    side, pitch = min(34, (WIDTH / groups - 4) / columns), WIDTH / groups
    height = round(124 + side * each / columns)
    picture = Picture(height, f"A token above {len(leaves)} leaves. {drop}. {_chances(scene)}")
    picture.text(0, 10, drop, "dim start")
    for group in range(groups):
        x, fork = pitch * (group + 0.5), WIDTH * (3 * group // groups + 0.5) / 3
        picture.line([(_MIDDLE, 16), (fork if groups > 3 else x, 58), (x, 96)], "dim")
    for index, owner in enumerate(leaves):
        row, column = divmod(index % each, columns)
        x, y = pitch * (index // each + 0.5) + side * (column - columns / 2), 98 + side * row
        style, is_open = seat_style(owner), index in painted
        picture.box(x, y, side - 1, side - 1, f"{style} faint" if is_open else style, 2)
        letter, ink = (SEATS[owner].lower(), style) if is_open else (SEATS[owner], "background")
        picture.text(x + side / 2 - 0.5, y + side / 2 - 0.5, letter, f"{ink} small")
    if painted:
        picture.text(
            _MIDDLE, height - 10, "Small letters go to whoever gets lucky next", "dim small"
        )
    picture.token((_MIDDLE, 16))
    return picture


def _race(scene: Scene) -> Picture:
    *pips, on_roll = scene.position
    longest, span = max((scene.rules.start or pips)[:2]), WIDTH - 36
    to_go = [f"{count(left, 'step')} to go" for left in pips]
    said = ". ".join(f"{scene.label(seat)}: {to_go[seat]}" for seat in range(2))
    picture = Picture(180, f"A race. {said}. Next to roll: {scene.label(on_roll)}.")
    for seat in range(2):
        y, style, done = 10 + 62 * seat, seat_style(seat), span * (1 - pips[seat] / longest)
        turn = " · to roll" if seat == on_roll and all(pips) else ""
        picture.text(0, y, f"{scene.label(seat)}{turn}", f"{style} start")
        picture.text(WIDTH, y, to_go[seat], f"{style} end")
        picture.box(0, y + 12, WIDTH, 28, f"{style} faint")
        picture.box(0, y + 12, 14 + done, 28, f"{style} half")
        picture.box(WIDTH - 8, y + 12, 8, 28, "accent")
        picture.token((14 + done, y + 26), style)
    if scene.here.move is None:
        picture.text(_MIDDLE, 150, "An average roll moves a little over 8 steps", "dim small")
    else:
        picture.dice((_MIDDLE, 152), list(ROLLS)[scene.here.move], seat_style(1 - on_roll), 42)
    return picture


_PAINTERS: dict[str, Callable[[Scene], Picture]] = {
    "line": _line,
    "triangle": _triangle,
    "hexagon": _hexagon,
    "tree": _tree,
    "race": _race,
    "bearoff": draw_bearoff,
    "backgammon": draw_backgammon,
}
