"""The backgammon board for a phone, whole or as the two home boards of a bear-off."""

from collections.abc import Sequence
from typing import NamedTuple

from ...game.boards.backgammon import dice_of, sides_of
from ...game.boards.bearoff_side import read_side
from ..draw.scene import Scene
from .picture import WIDTH, Picture, Point, seat_style

_BAR, _CHECKERS = 25, 15
_EDGE, _TRAY, _BAR_WIDTH, _BAND = 14, 24, 24, 32
_FIELD = WIDTH - _TRAY - 4
_TALLEST = 5
"""A higher stack shows its count on the last checker."""

Side = Sequence[int]
"""Checkers on points 1 to 24, as that side counts them, and then on the bar."""


class _Layout(NamedTuple):
    """The viewer's home is at the bottom right."""

    columns: int
    radius: float
    rise: float
    """From one checker of a stack to the next."""

    @property
    def depth(self) -> float:
        return 2 * self.radius + (_TALLEST - 1) * self.rise

    @property
    def height(self) -> int:
        return round(2 * (_EDGE + self.depth) + _BAND)

    @property
    def pitch(self) -> float:
        return (_FIELD - _BAR_WIDTH * (self.columns > 6)) / self.columns

    def place(self, point: int, is_own: bool, level: int = 0) -> Point:
        """Of a checker, on a point as its owner counts them."""
        column, is_low = min(point - 1, 24 - point), (point <= 12) == is_own
        x = _FIELD - (column + 0.5) * self.pitch - _BAR_WIDTH * (column >= 6)
        y = _EDGE + self.radius + level * self.rise
        return _FIELD / 2 if point == _BAR else x, self.height - y if is_low else y


def draw_backgammon(scene: Scene) -> Picture:
    sides = sides_of(scene.position)
    off = [_CHECKERS - sum(side) for side in sides]
    return _draw(scene, _Layout(12, 11.5, 21), sides, off)


def draw_bearoff(scene: Scene) -> Picture:
    now = [read_side(number) for number in scene.position[:2]]
    at_first = [read_side(number) for number in (scene.rules.start or scene.position)[:2]]
    sides = [[side.count(point) for point in range(1, _BAR + 1)] for side in now]
    off = [len(before) - len(after) for before, after in zip(at_first, now, strict=True)]
    return _draw(scene, _Layout(6, 16, 15), sides, off)


def _pips(side: Side) -> int:
    return sum(point * checkers for point, checkers in enumerate(side, 1))


def _describe(scene: Scene, sides: Sequence[Side]) -> str:
    said = []
    for seat, side in enumerate(sides):
        stacks = (
            f"{checkers} on {'the bar' if point == _BAR else point}"
            for point, checkers in enumerate(side, 1)
            if checkers
        )
        said.append(f"{scene.label(seat)}, {_pips(side)} steps to go: {', '.join(stacks)}.")
    return f"Checkers, by each side's points. {' '.join(said)}"


def _draw(scene: Scene, layout: _Layout, sides: Sequence[Side], off: Sequence[int]) -> Picture:
    picture = Picture(layout.height, _describe(scene, sides))
    _draw_points(picture, layout)
    middle, on_roll = layout.height / 2, scene.position[-1]
    for seat, side in enumerate(sides):
        is_own, style = seat == scene.me, seat_style(seat)
        _draw_checkers(picture, layout, side, is_own, style)
        for level in range(off[seat]):
            y = _EDGE + 2 + level * (layout.depth - 2) / _CHECKERS
            picture.box(_FIELD + 6, layout.height - y - 5 if is_own else y, _TRAY - 4, 5, style, 2)
        arrow = "▶ " if seat == on_roll and all(map(any, sides)) else ""
        to_go = f"{arrow}{_pips(side)} to go"
        picture.text(6, middle + (8 if is_own else -8), to_go, f"{style} start")
    picture.text(WIDTH - _TRAY / 2, middle, "off", "dim small")
    if scene.here.move is not None:
        dice = dice_of(scene.here.move)
        picture.dice((0.77 * _FIELD, middle), dice, seat_style(1 - on_roll))
    return picture


def _draw_points(picture: Picture, layout: _Layout) -> None:
    inside = layout.height - 2 * _EDGE
    picture.box(0, _EDGE, _FIELD, inside, "panel")
    picture.box(_FIELD + 4, _EDGE, _TRAY, inside, "panel")
    if layout.columns > 6:
        picture.box((_FIELD - _BAR_WIDTH) / 2, _EDGE, _BAR_WIDTH, inside, "dim faint", 0)
    spikes: list[list[list[Point]]] = [[], []]
    for point in [*range(1, layout.columns + 1), *range(25 - layout.columns, 25)]:
        (x, _), half = layout.place(point, is_own=True), layout.pitch / 2 - 1
        base, inward = (layout.height - _EDGE, -1) if point <= 12 else (_EDGE, 1)
        tip = x, base + inward * layout.depth
        spikes[point % 2].append([(x - half, base), (x + half, base), tip])
        number = point if layout.columns > 6 else min(point, 25 - point)
        picture.text(x, base - 7 * inward, str(number), "dim small")
    picture.areas(spikes[0], "accent faint")
    picture.areas(spikes[1], "dim faint")


def _draw_checkers(picture: Picture, layout: _Layout, side: Side, is_own: bool, style: str) -> None:
    stacks = {point: checkers for point, checkers in enumerate(side, 1) if checkers}
    for level in range(_TALLEST):
        centres = [layout.place(point, is_own, level) for point in stacks if stacks[point] > level]
        picture.discs(centres, layout.radius, f"{style} edged")
        if not is_own:  # So that the sides differ by more than colour.
            picture.discs(centres, layout.radius / 2.5, "background half")
    for point, checkers in stacks.items():
        if checkers > _TALLEST:
            top = layout.place(point, is_own, _TALLEST - 1)
            picture.discs([top], layout.radius - 2, style)
            picture.text(*top, str(checkers), "background")
