"""The bear-off: two home boards face to face, with the dice and the pip counts beside them."""

from collections import Counter
from typing import NamedTuple

from ...game.backgammon.rolls import ROLLS, Throw
from ...game.boards.bearoff_side import MOST_CHECKERS, POINTS, Side, read_side, way_to
from ...game.rules import SEATS
from ..text.numbers import count
from .canvas import ACCENT, DIM, Canvas, Ink, badge, seat_ink
from .dice import DIE_HEIGHT, draw_die
from .palette import SEAT_ROLES
from .scene import Scene

_FRAME = Ink("dim", 0.7)
_FELT = Ink(back="panel", back_strength=0.55)
_POINT_TINTS = (("dim", 0.42), ("accent", 0.3))
_OFF = 0
"""Stands for the tray, where a point's number would be."""


class _Size(NamedTuple):
    point: int
    """The width of one."""
    checker: tuple[str, ...]
    trace: tuple[str, ...]
    """What is left where a checker stood."""
    die: int
    tray: int

    @property
    def board_width(self) -> int:
        return POINTS * self.point + self.tray + 3

    @property
    def panel_width(self) -> int:
        return 2 * self.die + 1


_SMALL = _Size(5, ("(●)",), ("( )",), die=7, tray=3)
_LARGE = _Size(7, ("▄▆▇▆▄", "▀███▀"), ("╭╌╌╌╮", "╰╌╌╌╯"), die=9, tray=7)


class _Turn(NamedTuple):
    """The roll that led here."""

    seat: int
    roll: Throw
    before: Side
    moves: list[tuple[int, int]]

    @property
    def arrived(self) -> Counter[int]:
        """By point, leaving out where a checker only touched down."""
        return Counter(to for _, to in self.moves) - Counter(point for point, _ in self.moves)


def _last_turn(scene: Scene) -> _Turn | None:
    move = scene.here.move
    if move is None or len(scene.path) < 2:
        return None
    *sides, seat = scene.path[-2].position
    roll, before = list(ROLLS)[move], read_side(sides[seat])
    return _Turn(seat, roll, before, way_to(before, roll, read_side(scene.position[seat])))


def draw(canvas: Canvas, scene: Scene) -> None:
    is_roomy = canvas.width >= _LARGE.board_width + _LARGE.panel_width + 2 and canvas.height >= 19
    size = _LARGE if is_roomy else _SMALL
    depth = max(1, min((canvas.height - 3) // 2, MOST_CHECKERS * len(size.checker)))
    spare = canvas.width - size.board_width - size.panel_width
    gap = max(0, min(3, spare))
    left, top = max(0, spare - gap) // 2, max(0, canvas.height - 2 * depth - 3) // 2
    if spare < 0:
        # The checkers matter more than the dice.
        left = (canvas.width - size.board_width) // 2 - size.panel_width
    picture = _Picture(canvas, scene, size, left + size.panel_width + gap, top, depth)
    picture.draw_frame()
    for seat in range(2):
        picture.draw_home(seat)
    picture.draw_caption()
    if spare >= 0:
        picture.draw_panel(left)


class _Picture:
    """The viewer's home board is at the bottom. Both bear off to the same side."""

    def __init__(
        self, canvas: Canvas, scene: Scene, size: _Size, left: int, top: int, depth: int
    ) -> None:
        self._canvas, self._scene, self._size = canvas, scene, size
        self._left, self._top, self._depth = left, top, depth
        self._middle, self._bottom = top + depth + 1, top + 2 * depth + 2
        self._turn = _last_turn(scene)

    def _column(self, point: int) -> int:
        """The centre of a point, or of the tray."""
        size = self._size
        if point == _OFF:
            return self._across(POINTS * size.point + 2 + size.tray // 2)
        return self._across(1 + (POINTS - point) * size.point + size.point // 2)

    def _across(self, x: int, width: int = 1) -> int:
        """Where something this wide begins. With the tray on the right, it is `x` columns in."""
        return self._left + (self._size.board_width - x - width if self._scene.is_turned else x)

    def _row(self, seat: int, inward: int) -> int:
        """Counted from the player's own edge, where the frame is row 0."""
        return self._bottom - inward if seat == self._scene.me else self._top + inward

    def draw_frame(self) -> None:
        canvas, inside, tray = self._canvas, POINTS * self._size.point, self._size.tray
        first, second = (tray, inside) if self._scene.is_turned else (inside, tray)
        for y in range(self._top + 1, self._bottom):
            canvas.put(self._left, y, f"┃{' ' * first}┃{' ' * second}┃", _FRAME)
            canvas.put(self._across(1, inside), y, " " * inside, _FELT)
        canvas.put(self._across(inside + 1, tray + 2), self._middle, f"┣{'━' * tray}┫", _FRAME)
        for y, (start, joint, end) in (self._top, "┏┳┓"), (self._bottom, "┗┻┛"):
            canvas.put(self._left, y, start + "━" * first + joint + "━" * second + end, _FRAME)
            canvas.put(self._column(_OFF) - 1, y, "off", DIM)
            for point in range(1, POINTS + 1):
                canvas.put(self._column(point) - 1, y, f" {point} ")

    def draw_home(self, seat: int) -> None:
        side = read_side(self._scene.position[seat])
        had, arrived = side, Counter[int]()
        if self._turn and self._turn.seat == seat:
            had, arrived = self._turn.before, self._turn.arrived
        for point in range(1, POINTS + 1):
            self._draw_point(seat, point)
            self._draw_stack(seat, point, side.count(point), arrived[point], had.count(point))
        off = len(read_side(self._scene.board.opening[seat])) - len(side)
        self._draw_tray(seat, off, arrived[_OFF])

    def _draw_point(self, seat: int, point: int) -> None:
        """A triangle, to the nearest half of a cell."""
        role, strength = _POINT_TINTS[(point + seat) % 2]
        body, edge = Ink(back=role, back_strength=strength), _FELT._replace(colour=role)
        edge = edge._replace(strength=strength)
        x = self._column(point)
        for inward in range(self._depth):
            width = self._size.point - inward * self._size.point // self._depth
            y, reach = self._row(seat, inward + 1), (width - 1) // 2
            if width % 2 == 0:
                self._canvas.put(x - reach - 1, y, "▐" + " " * (width - 1) + "▌", edge)
            self._canvas.put(x - reach, y, " " * (2 * reach + 1), body)

    def _draw_stack(self, seat: int, point: int, held: int, arrived: int, had: int) -> None:
        size = self._size
        room = max(1, self._depth // len(size.checker))
        for place in range(held, min(had, room)):
            self._stamp(seat, point, place, size.trace, seat_ink(seat, 0.8))
        shown = min(held, room)
        for place in range(shown):
            role = "accent" if place >= shown - arrived else SEAT_ROLES[seat]
            if size is _SMALL:
                self._stamp(seat, point, place, size.checker, badge(role))
            else:
                self._stamp(seat, point, place, size.checker, Ink(role))
            if place == room - 1 < held - 1:
                y = self._row(seat, room * len(size.checker))
                self._canvas.put(self._column(point) - 1, y, f"×{held} ", badge(role))

    def _stamp(self, seat: int, point: int, place: int, shape: tuple[str, ...], ink: Ink) -> None:
        """Draw over a point, whose colour shows round the shape."""
        canvas = self._canvas
        rows = sorted(self._row(seat, place * len(shape) + row + 1) for row in range(len(shape)))
        for y, text in zip(rows, shape, strict=True):
            for x, glyph in enumerate(text, self._column(point) - len(text) // 2):
                if 0 <= y < canvas.height and 0 <= x < canvas.width:
                    ground = ink if ink.back else canvas.cells[y][x][1]
                    canvas.put(
                        x,
                        y,
                        glyph,
                        ink._replace(back=ground.back, back_strength=ground.back_strength),
                    )

    def _draw_tray(self, seat: int, off: int, arrived: int) -> None:
        """Checkers that are off lie on their edges."""
        width, shown = min(self._size.tray, len(self._size.checker[0])), min(off, self._depth)
        for place in range(shown):
            ink = ACCENT if place >= shown - arrived else seat_ink(seat)
            text = f"×{off}" if place == shown - 1 < off - 1 else "▆" * width
            self._canvas.put(self._column(_OFF) - width // 2, self._row(seat, place + 1), text, ink)

    def _draw_words(self, text: str, ink: Ink) -> None:
        centre = self._across(1 + POINTS * self._size.point // 2)
        on_felt = ink._replace(back=_FELT.back, back_strength=_FELT.back_strength)
        self._canvas.centre(centre, self._middle, text, on_felt)

    def draw_caption(self) -> None:
        if self._turn is None:
            goal = "First with all off wins"
            self._draw_words(f"◀ {goal}" if self._scene.is_turned else f"{goal} ▶", DIM)
            return
        alike = Counter(f"{point}→{to or 'off'}" for point, to in self._turn.moves)
        moves = [move if times == 1 else f"{move}×{times}" for move, times in alike.items()]
        self._draw_words(f"{SEATS[self._turn.seat]}: {' '.join(moves)}", ACCENT)

    def draw_panel(self, left: int) -> None:
        canvas, scene, size = self._canvas, self._scene, self._size
        *sides, on_roll = scene.position
        for seat in range(2):
            y = self._bottom - 2 if seat == scene.me else self._top
            ink = seat_ink(seat, bold=True)
            canvas.put(left, y, scene.label(seat, size.panel_width - 1), ink)
            canvas.put(
                left, y + 1, count(sum(read_side(sides[seat])), "pip") + " to go", seat_ink(seat)
            )
            if not sides[seat]:
                canvas.put(left, y + 1, "All off!".ljust(size.panel_width), ACCENT)
            elif seat == on_roll and all(sides):
                canvas.put(left, y + 2, "▶ rolls next", ACCENT)
        if self._depth >= 4:
            ink = seat_ink(self._turn.seat) if self._turn else DIM
            for index, face in enumerate(self._turn.roll if self._turn else (0, 0)):
                x, y = left + index * size.die, self._middle - DIE_HEIGHT // 2
                draw_die(canvas, x, y, face, ink, width=size.die)
