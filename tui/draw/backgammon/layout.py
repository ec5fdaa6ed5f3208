"""The sizes that a backgammon board comes in, and where its parts go on a canvas."""

from typing import NamedTuple

Shape = tuple[str, ...]
"""Rows of characters."""

_QUARTER = 6
_FULL_STACK = 5
"""A point shows this many checkers if it can, as a real one does."""
_CUBE_WIDTH = 5


class Look(NamedTuple):
    """How the pieces are drawn at one size."""

    point: int
    """The width of one, and of the bar and the tray."""
    checkers: tuple[Shape, Shape]
    """By seat."""
    trace: Shape
    """What is left where a checker stood."""
    middle: int = 1
    """The rows between the two halves, where the dice lie."""
    is_ascii: bool = False

    @property
    def checker_height(self) -> int:
        return len(self.trace)

    @property
    def width(self) -> int:
        """Of twelve points, the bar, the tray and three walls."""
        return (2 * _QUARTER + 2) * self.point + 3


_SMALL = Look(3, (("▐●▌",), ("▐○▌",)), ("•",))
_WIDE = Look(5, (("▐ ● ▌",), ("▐ ○ ▌",)), ("( )",))
_LARGE = Look(5, (("▗▇▇▇▖", "▝███▘"), ("▗▇▇▇▖", "▝█▄█▘")), ("╭╌╮", "╰╌╯"))
_LARGEST = _LARGE._replace(middle=5)
_SMALL_ASCII = Look(3, (("(@)",), ("(O)",)), ("_",), is_ascii=True)
_WIDE_ASCII = _SMALL_ASCII._replace(point=5)


class Geometry(NamedTuple):
    """Points are numbered from the near side, and its home is at the bottom."""

    look: Look
    left: int
    top: int
    depth: int
    """The rows that a point takes."""
    is_turned: bool

    @classmethod
    def fit(cls, width: int, height: int, *, is_turned: bool, is_ascii: bool) -> "Geometry":
        """The largest board that the canvas holds, with a row above and below for the players."""
        looks = (_WIDE_ASCII, _SMALL_ASCII) if is_ascii else (_LARGEST, _LARGE, _WIDE, _SMALL)
        look = next((look for look in looks if _fits(look, width, height)), looks[-1])
        rows, full = height - look.middle - 2, _FULL_STACK * look.checker_height
        # The players share one row where that lets a point show another checker.
        depth = max((rows - 2) // 2, min((rows - 1) // 2, full), 1)
        depth = min(depth, full + look.point - 1)
        top = max(1, (rows - 2 * depth) // 2)
        # Without room for both, the checkers matter more than the cube.
        cube = max(0, min(_CUBE_WIDTH, width - look.width))
        left = (width - look.width - cube) // 2 + (0 if is_turned else cube)
        return cls(look, left, top, depth, is_turned)

    @property
    def bottom(self) -> int:
        return self.top + 2 * self.depth + self.look.middle + 1

    @property
    def middle(self) -> int:
        return (self.top + self.bottom) // 2

    @property
    def room(self) -> int:
        """The checkers that a point can show."""
        return max(1, self.depth // self.look.checker_height)

    @property
    def bar(self) -> int:
        return self._centre_of(_QUARTER)

    @property
    def tray(self) -> int:
        return self._across(self.look.width - 2 - self.look.point // 2)

    @property
    def outer_wall(self) -> int:
        return self._across(0)

    @property
    def cube(self) -> int:
        return self._across(-_CUBE_WIDTH // 2)

    @property
    def halves(self) -> tuple[range, range]:
        """The columns of felt to the left and right of the bar."""
        span, reach = _QUARTER * self.look.point, self.look.point // 2
        first, second = self.bar - reach - span, self.bar + reach + 1
        return range(first, first + span), range(second, second + span)

    def column(self, point: int) -> int:
        """The centre of a point."""
        place = 12 - point if point <= 12 else point - 13
        return self._centre_of(place + (place >= _QUARTER))

    def row(self, inward: int, *, is_near: bool) -> int:
        """Counted from the near or the far edge, where the frame is row 0."""
        return self.bottom - inward if is_near else self.top + inward

    def _centre_of(self, place: int) -> int:
        return self._across(1 + place * self.look.point + self.look.point // 2)

    def _across(self, columns: int) -> int:
        return self.left + (self.look.width - 1 - columns if self.is_turned else columns)


def _fits(look: Look, width: int, height: int) -> bool:
    rows = 2 * _FULL_STACK * look.checker_height + look.middle + 3
    return width >= look.width + _CUBE_WIDTH and height >= rows
