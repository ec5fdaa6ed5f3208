"""Change the rules, and watch the exact thresholds move."""

from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from ....agents.background import in_thread, solved
from ....agents.coach.regions import advice, exact_points, paper_points, verdicts
from ....agents.coach.verdict import Points, Verdict
from ....game.boards.chain import show_position
from ....game.rules import LARGEST_CUBE, REPLY_RULES, Cube, Rules
from ...draw.scene import Scene, Step
from ...text import explain
from ...text.numbers import amount, equity, percent
from ...widgets.painted import BoardView
from ...widgets.panels import TutorPanel
from ...widgets.plot import Curve, Plot
from ...widgets.text import Words, styled
from ..base.page import Bindings, Page

if TYPE_CHECKING:
    from ....game.solver import Solution

_BOARDS = (
    Rules(size=40),
    Rules.parse({"jumps": "backgammon"}),
    Rules(board="triangle"),
    Rules(board="triangle", size=24),
    Rules(board="hexagon"),
)
_DOUBLES = (1, 2, 3, 4, 6, None)
_NOTCH = Fraction(1, 4)


class ExplorerScreen(Page):
    ABOUT = (
        "Everything is for player A, per unit of stake. Click the board to move the cursor there."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("x", "cube(1, 0)", "+", tooltip="A fold costs more"),
        Binding("X", "cube(-1, 0)", "-", tooltip="A fold costs less"),
        Binding("y", "cube(0, 1)", "+", tooltip="A take multiplies by more"),
        Binding("Y", "cube(0, -1)", "-", tooltip="A take multiplies by less"),
        Binding("d", "doubles", "Doubles"),
        Binding("o", "owner", "Owner", tooltip="Centred cube, or owned"),
        Binding("r", "reply", "Replies"),
        Binding("b", "board", "Board"),
        Binding("left", "move(-1, 0)", "Move the cursor", show=False, key_display="arrows"),
        Binding("right", "move(1, 0)", show=False),
        Binding("up", "move(0, -1)", show=False),
        Binding("down", "move(0, 1)", show=False),
    ]

    def __init__(self, rules: Rules | None = None) -> None:
        super().__init__()
        self.rules, self._is_owned = replace(rules or _BOARDS[0], fog=False), False
        self._board, self._readout = BoardView(), TutorPanel()
        self._plot = Plot().add_class("section")
        self._settings, self._points = Words(id="settings"), Words(title="Thresholds")
        self._solution: Solution | None = None
        self._verdicts: dict[int, Verdict] = {}
        self._spot, self._status = 0, ""

    def heading(self) -> tuple[str, str]:
        rules = self.rules
        board = f"{rules.board} {rules.size or ''}".strip() + ", jumps" * bool(rules.jumps)
        reply = f", reply {rules.reply}" * (rules.players > 2)
        return f"Explorer: {board}{reply}", self._status or "arrows move the cursor"

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._settings, self._board, self._plot, classes="main"),
            Vertical(self._points, self._readout, classes="side"),
        )

    def on_mount(self) -> None:
        self._change(self.rules)

    def _change(self, rules: Rules) -> None:
        self.rules, self._status = rules, "solving…"
        self.work(self._solve)
        self.redraw()

    def _progress(self, done: int, total: int) -> None:
        self._status = f"solving… {done / total:.0%}"
        self.redraw()

    async def _solve(self) -> None:
        solution = await solved(
            self.rules, self._progress, last_doubler=1 if self._is_owned else None
        )
        found = await in_thread(lambda: verdicts(solution, solution.top, 0))
        self._exact: Points = await in_thread(lambda: exact_points(solution, solution.top, 0))
        if not self._solution or self._solution.rules.chain is not solution.rules.chain:
            self._spot = solution.rules.chain.start
        self._solution, self._verdicts, self._status = solution, found, ""
        self._regions = {spot: advice(verdict) for spot, verdict in found.items()}
        self.redraw()

    def draw(self) -> None:
        rules, (x, y) = self.rules, self.rules.cube
        doubles = "unlimited" if rules.doubles is None else f"{rules.doubles} left"
        owner = "B doubled last" if self._is_owned else "centred"
        cube = f"x = {amount(x)}, y = {amount(y)}"
        self._settings.say(styled(cube, "accent", bold=True) + f" · {doubles} · {owner}")
        if not (solution := self._solution):
            return
        rows = zip(
            ("Double", "Take", "Too good"), self._exact, paper_points(solution.rules), strict=True
        )
        self._points.say(
            styled(f"{'':<10}{'exact':>8}{'paper':>8}", "dim"),
            *(
                f"{name:<10}{percent(ours, 1):>8}{percent(theirs, 1):>8}"
                for name, ours, theirs in rows
            ),
        )
        step = Step.at(solution.rules, self._spot)
        self._board.show(Scene(solution.rules, [step], regions=self._regions, is_still=True))
        self._draw_curve(solution)
        where = show_position(solution.rules.chain.positions[self._spot]) or "the root"
        self._readout.border_title = f"At {where}: {percent(step.chances[0])}"
        if verdict := self._verdicts.get(self._spot):
            self._readout.explain(verdict, explain.caveat(solution))
        else:
            self._readout.say(
                f"Equity {equity(solution.values()[self._spot, 0])}.", "A may not double here."
            )

    def _draw_curve(self, solution: "Solution") -> None:
        board, values = solution.rules.chain, solution.values()[:, 0]
        is_flat = self._plot.display = len(board.positions[0]) == board.players == 2
        self.set_class(is_flat, "-flat")
        if is_flat:
            chances = [100 * float(each[0]) for each in board.chances]
            cursor = Curve([chances[self._spot]], [values[self._spot]], "accent", "◆")
            self._plot.border_title = "Equity by chance (grey: with no cube)"
            self._plot.show(
                [Curve([0, 100], [-1, 1], "dim"), Curve(chances, values.tolist(), "a"), cursor]
            )
            self._plot.set_xlimits(0, 100)
            self._plot.set_ylimits(1.2 * min(-1, values.min()), 1.2 * max(1, values.max()))

    def allows(self, action: str) -> bool:
        return action != "reply" or self.rules.players > 2

    def action_cube(self, more_x: int, more_y: int) -> None:
        x, y = self.rules.cube.x + more_x * _NOTCH, self.rules.cube.y + more_y * _NOTCH
        if y > 0 and max(abs(x), y) <= LARGEST_CUBE:
            cube = Cube(x.limit_denominator(), y.limit_denominator())
            self._change(replace(self.rules, cube=cube))

    def action_doubles(self) -> None:
        index = _DOUBLES.index(self.rules.doubles) + 1 if self.rules.doubles in _DOUBLES else 0
        self._change(replace(self.rules, doubles=_DOUBLES[index % len(_DOUBLES)]))

    def action_owner(self) -> None:
        self._is_owned = not self._is_owned
        self._change(self.rules)

    def action_reply(self) -> None:
        index = REPLY_RULES.index(self.rules.reply) + 1
        self._change(replace(self.rules, reply=REPLY_RULES[index % len(REPLY_RULES)]))

    def action_board(self) -> None:
        rules = self.rules
        boards = [
            replace(b, cube=rules.cube, doubles=rules.doubles, reply=rules.reply) for b in _BOARDS
        ]
        self._change(boards[(boards.index(rules) + 1) % len(boards) if rules in boards else 0])

    def action_move(self, right: int, down: int) -> None:
        if not self._solution:
            return
        board = self._solution.rules.chain
        places = self._board.canvas.places
        if len(places) != len(board):
            ranked = sorted(range(len(board)), key=lambda spot: float(board.chances[spot][0]))
            places = {spot: (rank, 0) for rank, spot in enumerate(ranked)}
        x, y = places[self._spot]
        # Rows are staggered, so going up or down zigzags, toward the middle at a tie.
        middle = places[board.start][0]
        ahead = [
            (
                along + abs(to_x - x) * abs(down) / 9 + abs(to_y - y) * abs(right) * 9,
                abs(to_x - middle),
                spot,
            )
            for spot, (to_x, to_y) in places.items()
            if (along := (to_x - x) * right + (to_y - y) * down) > 1e-9
        ]
        self._spot = min(ahead, default=(0, 0, self._spot))[-1]
        self.redraw()

    def on_board_view_picked(self, picked: BoardView.Picked) -> None:
        if self._solution and picked.spot < len(self._solution.rules.chain):
            self._spot = picked.spot
            self.redraw()
