"""Draws a backgammon position: the checkers, the last turn, the cube and the two players."""

from functools import lru_cache

from rich.cells import cell_len

from ....game.backgammon.checkers import BAR, Checkers, Side, borne_off, pips
from ....game.backgammon.notation import write_play
from ....game.backgammon.plays import way_to
from ...terminal.ascii import wants_ascii
from ...text.numbers import amount, count
from ...text.sentences import clip
from ..canvas import ACCENT, BOLD, DIM, TEXT, Canvas, Ink, badge, seat_ink
from ..dice import DIE_HEIGHT, draw_die
from ..palette import SEAT_ROLES
from .diagram import Diagram, LastTurn
from .empty_board import draw_empty_board
from .layout import Geometry, Shape

_BAR = BAR - 1
"""Its place among a side's counts."""
_MARKS = "●○"
_DIE_WIDTH = 9


def draw_diagram(canvas: Canvas, diagram: Diagram) -> None:
    layout = Geometry.fit(
        canvas.width, canvas.height, is_turned=diagram.is_turned, is_ascii=wants_ascii()
    )
    draw_empty_board(canvas, layout)
    painter = _Painter(canvas, layout, diagram)
    painter.draw_traces()
    for seat in range(2):
        painter.draw_checkers(seat)
        painter.draw_tray(seat)
        painter.draw_player(seat)
    painter.draw_way_home()
    painter.draw_cube()
    painter.draw_last_turn()


@lru_cache(maxsize=64)
def _play_text(last: LastTurn, after: tuple[Side, Side], me: int) -> str:
    """By the numbers on the frame, and in signs that need no teaching: 8→5×2 for 8/5(2)."""
    before, reached = (Checkers(s[last.seat], s[1 - last.seat]) for s in (last.before, after))
    if not (moves := way_to(before, last.dice, reached)):
        return "blocked: no move"
    written = write_play(before, moves, as_rival_counts=last.seat != me)
    return written.replace("/", "→").replace("(", "×").replace(")", "")


class _Painter:
    def __init__(self, canvas: Canvas, layout: Geometry, diagram: Diagram) -> None:
        self._canvas, self._layout, self._look = canvas, layout, layout.look
        self._diagram = diagram
        self._before = diagram.last.before if diagram.last else diagram.sides

    def _spot(self, seat: int, index: int, place: int) -> tuple[int, int]:
        """The centre column and the top row of the checker at this place in its stack."""
        layout, height, is_mine = self._layout, self._look.checker_height, seat == self._diagram.me
        if index == _BAR:
            # It waits beside the home board that it must enter, stacked from the middle out.
            x, is_near, place = layout.bar, not is_mine, layout.room - 1 - place
        else:
            point = index + 1 if is_mine else 24 - index
            x, is_near = layout.column(point), point <= 12
        return x, layout.row(place * height + (height if is_near else 1), is_near=is_near)

    def _overlay(self, x: int, y: int, text: str, ink: Ink) -> None:
        """Write from column `x`, keeping the colours beneath."""
        canvas = self._canvas
        for column, glyph in enumerate(text, x):
            if 0 <= y < canvas.height and 0 <= column < canvas.width:
                under = canvas.cells[y][column][1]
                canvas.cells[y][column] = glyph, Ink(*ink[:3], under.back, under.back_strength)

    def _stamp(self, x: int, y: int, shape: Shape, ink: Ink) -> None:
        for row, text in enumerate(shape, y):
            self._overlay(x - len(text) // 2, row, text, ink)

    def draw_traces(self) -> None:
        """Mark the places that the last play left."""
        if last := self._diagram.last:
            counts = zip(last.before[last.seat], self._diagram.sides[last.seat], strict=True)
            for index, (had, held) in enumerate(counts):
                for place in range(held, min(had, self._layout.room)):
                    self._stamp(*self._spot(last.seat, index, place), self._look.trace, BOLD)

    def draw_checkers(self, seat: int) -> None:
        for index, held in enumerate(self._diagram.sides[seat]):
            shown, arrived = min(held, self._layout.room), held - self._before[seat][index]
            for place in range(shown):
                rim = SEAT_ROLES[seat]
                if place >= shown - arrived:
                    rim = "text"
                label = str(held) if place == shown - 1 < held - 1 else ""
                self._draw_checker(seat, *self._spot(seat, index, place), rim, label)

    def _draw_checker(self, seat: int, x: int, y: int, rim: str, label: str) -> None:
        """One that has just arrived has a bright rim. The last of a tall stack bears its count."""
        shape, role = self._look.checkers[seat], SEAT_ROLES[seat]
        self._stamp(x, y, shape, Ink(rim, bold=True))
        for row, text in enumerate(shape, y):
            face, left = text[1:-1], x - len(text) // 2 + 1
            if len(shape) == 1:
                self._canvas.put(left, row, face, badge(role))
            else:
                self._overlay(left, row, face, Ink(role))
        if label:
            text = label.center(len(shape[0]) - 2)
            self._canvas.put(x - len(text) // 2, y + len(shape) - 1, text, badge(role))

    def draw_tray(self, seat: int) -> None:
        """Three to a row, so that all fifteen can be counted."""
        layout, is_near = self._layout, seat == self._diagram.me
        off, before = borne_off(self._diagram.sides[seat]), borne_off(self._before[seat])
        for place in range(min(off, 3 * layout.depth)):
            row, column = divmod(place, 3)
            x = layout.tray + (column - 1) * (self._look.point // 2)
            ink = BOLD if place >= before else seat_ink(seat)
            self._overlay(x, layout.row(row + 1, is_near=is_near), _MARKS[seat], ink)

    def draw_way_home(self) -> None:
        """Arrows on the frame, for the near side's way round. The rival goes against them."""
        layout, me = self._layout, self._diagram.me
        mark, ink = _MARKS[me], seat_ink(me, bold=True)
        far, near = f"←{mark}", f"{mark}→"
        if layout.is_turned:
            far, near = near, far
        self._overlay(layout.bar - 1, layout.top, far, ink)
        self._overlay(layout.bar - 1, layout.bottom, near, ink)
        self._overlay(layout.outer_wall, layout.middle, "↓", ink)
        for seat, y in (me, layout.bottom), (1 - me, layout.top):
            self._overlay(layout.tray - 1, y, "off", seat_ink(seat, bold=True))

    def draw_cube(self) -> None:
        diagram, layout, owner = self._diagram, self._layout, self._diagram.cube_owner
        if diagram.cube is None or not 2 <= layout.cube < self._canvas.width - 2:
            return
        y = layout.middle if owner is None else layout.row(1, is_near=owner == diagram.me)
        ink = DIM if owner is None else seat_ink(owner)
        self._stamp(layout.cube, y - 1, ("╭───╮", "│   │", "╰───╯"), ink)
        self._canvas.centre(layout.cube, y, amount(diagram.cube), ACCENT)

    def draw_player(self, seat: int) -> None:
        """On the player's own side of the board, or both on the top row if there is no other."""
        canvas, layout, diagram = self._canvas, self._layout, self._diagram
        x, y = max(0, layout.left), layout.row(-1, is_near=seat == diagram.me)
        width, side = min(self._look.width, canvas.width), diagram.sides[seat]
        facts = [(count(pips(side), "pip"), TEXT)]
        if layout.bottom + 1 >= canvas.height:
            width = canvas.width // 2 - 1
            x, y = (0 if seat == diagram.me else canvas.width - width), layout.top - 1
            facts.append((diagram.score[seat], DIM))
            turn = "◀"
        else:
            facts.append((f"{borne_off(side)} off" if borne_off(side) else "", DIM))
            facts.append((diagram.score[seat] and f"score {diagram.score[seat]}", DIM))
            turn = "◀ to roll"
        facts = [(f" {text} ", ink) for text, ink in facts if text]
        turn = f" {turn}" if seat == diagram.on_roll and all(map(any, diagram.sides)) else ""
        used = sum(cell_len(text) for text, _ in facts)
        name = clip(diagram.names[seat], max(1, width - used - len(turn) - 2))
        after = canvas.put(x, y, f"{_MARKS[seat]} {name}", seat_ink(seat, bold=True))
        canvas.put(after, y, turn, ACCENT)
        x += width - used + 1
        for text, ink in facts:
            x = canvas.put(x, y, text, ink)

    def draw_last_turn(self) -> None:
        """The dice lie to the right of whoever threw them, and the play is in the other half."""
        last, layout = self._diagram.last, self._layout
        if last is None:
            return
        left, right = layout.halves
        for_dice, for_play = (right, left) if last.seat == self._diagram.me else (left, right)
        self._draw_dice(last, for_dice.start + len(for_dice) // 2)
        play, rival = _play_text(last, self._diagram.sides, self._diagram.me), 1 - last.seat
        is_hit = self._diagram.sides[rival][_BAR] > last.before[rival][_BAR]
        note = " hit!" if is_hit and len(play) + 5 <= len(for_play) else ""
        width = len(play + note)
        x = max(left.start, min(for_play.start + (len(for_play) - width) // 2, right.stop - width))
        self._overlay(x, layout.middle, play, seat_ink(last.seat))
        self._overlay(x + len(play), layout.middle, note, Ink("bad", bold=True))

    def _draw_dice(self, last: LastTurn, centre: int) -> None:
        y, ink = self._layout.middle, badge(SEAT_ROLES[last.seat])
        for index, face in enumerate(sorted(last.dice, reverse=True)):
            if self._look.middle < DIE_HEIGHT:
                self._overlay(centre - 7, y, "rolled", DIM)
                self._canvas.put(centre + 4 * index, y, f" {face} ", ink)
                continue
            die = Canvas(_DIE_WIDTH, DIE_HEIGHT)
            draw_die(die, 0, 0, face, TEXT, width=_DIE_WIDTH)
            rows = tuple("".join(glyph for glyph, _ in row) for row in die.cells)
            self._stamp(centre - 5 + 10 * index, y - DIE_HEIGHT // 2, rows, seat_ink(last.seat))
