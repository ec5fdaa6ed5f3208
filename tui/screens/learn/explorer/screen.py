"""Change the rules, and watch the exact answers move."""

import time
from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from .....agents.background import in_thread, with_progress
from .....game.boards.deal import deal_bearoff
from .....game.dice import fresh_seed
from .....game.errors import RedoubleError
from .....game.rules import Rules
from .....game.state import State
from ....draw.scene import Scene
from ....text.effort import time_left
from ....text.keys import Key
from ....text.numbers import equity, percent
from ....widgets.keys import KeyBar
from ....widgets.painted import BoardView
from ....widgets.plot import Curve, Plot
from ....widgets.text import Text, Words, styled
from ....widgets.tutor_panel import TutorPanel
from ...base.cube_page import COPY_XGID, CubePage
from ...base.page import Bindings
from . import cursor
from .dials import BOARDS, DIALS, Dialled, board_name, in_match
from .scores import ScoreScreen
from .survey import Reading, Survey, read

_DIALS_A_ROW = 4
_USUAL_MATCH = 5


class ExplorerScreen(CubePage):
    ABOUT = (
        "You are A, and everybody plays perfectly. Each key at the top changes one rule, and - "
        "turns that rule back. Click the board to move the cursor there. The column “paper” has "
        "the formulas of the paper behind this game, for a token with very short steps."
    )
    BINDINGS: ClassVar[Bindings] = [
        *(Binding(dial.key, f"dial('{dial.key}')", dial.help, show=False) for dial in DIALS),
        Binding("minus", "again(-1)", "Turn back", key_display="-"),
        Binding("plus,equals_sign", "again(1)", show=False),
        Binding("s", "scores", "Every score"),
        Binding("n", "deal", "New checkers"),
        Binding("c", "coin", "Next coin toss", tooltip="Go where perfect play mixes"),
        COPY_XGID,
        Binding("left", "move(-1, 0)", "Move the cursor", show=False, key_display="arrows"),
        Binding("right", "move(1, 0)", show=False),
        Binding("up", "move(0, -1)", show=False),
        Binding("down", "move(0, 1)", show=False),
    ]

    def __init__(self, rules: Rules | None = None) -> None:
        super().__init__()
        self.setting = Dialled(replace(rules or BOARDS["line"], fog=False))
        self._board, self._readout = BoardView(), TutorPanel()
        self._plot = Plot().add_class("section")
        self._dials = KeyBar(), KeyBar()
        self._points = Words(title="Where answers change")
        self._survey: Survey | None = None
        self._reading: Reading | None = None
        self._spot, self._status, self._turned, self._began = 0, "", "", 0.0

    def heading(self) -> tuple[str, str]:
        return (
            f"Explorer: {board_name(self.setting.rules)}",
            self._status or "arrows move the cursor",
        )

    def rules_in_play(self) -> Rules:
        return self.setting.rules

    def body(self) -> ComposeResult:
        yield from self._dials
        yield Horizontal(
            Vertical(self._board, self._plot, classes="main"),
            Vertical(self._points, self._readout, classes="side"),
        )

    def on_mount(self) -> None:
        self._change(self.setting)

    def _change(self, setting: Dialled) -> None:
        self.setting, self._status, self._began = setting, "solving…", time.monotonic()
        self.work(self._solve)
        self.redraw()

    def _progress(self, done: int, total: int) -> None:
        left = time_left(done / total, time.monotonic() - self._began)
        self._status = f"solving… {done / total:.0%} {left}".strip()
        self.redraw()

    async def _solve(self) -> None:
        setting = self.setting
        try:
            survey = await with_progress(lambda report: Survey(setting, report), self._progress)
        except RedoubleError as error:
            self._status = "cannot be solved"
            self.complain(error)
            self.redraw()
            return
        before, self._survey, self._status = self._survey, survey, ""
        if not before or _layout(before.rules) != _layout(survey.rules):
            self._spot = survey.board.start
        self._spot = min(self._spot, len(survey.board) - 1)  # Gammons add spots at the end.
        self._reading = None
        self._go_to(self._spot)

    def _go_to(self, spot: int) -> None:
        self._spot = spot
        self.work(self._read)

    async def _read(self) -> None:
        assert self._survey
        exact, spot = self._survey.exact, self._spot
        self._reading = await in_thread(lambda: read(exact, spot))
        self.redraw()

    def draw(self) -> None:
        dials = [dial for dial in DIALS if dial.applies(self.setting.rules)]
        keys = [Key(dial.key, dial.label(self.setting)) for dial in dials]
        split = min(_DIALS_A_ROW, (len(keys) + 1) // 2)
        self._dials[0].show(keys[:split])
        self._dials[1].show(keys[split:])
        survey, reading = self._survey, self._reading
        if not survey or not reading:
            return
        self._board.show(Scene.still(reading.state)._replace(regions=survey.regions))
        self._points.display = bool(survey.points)
        self._points.say(*_thresholds(survey))
        self._draw_curve(survey, reading)
        self._readout.border_title = (
            f"With a chance of {percent(reading.state.standing.chances[0])}"
        )
        if reading.verdict:
            self._readout.explain(reading.verdict)
        elif survey.rules.match:
            self._readout.say(
                "You may not double here.", f"You win the match {reading.outlook:.1%} of the time."
            )
        else:
            earned = equity(reading.outlook, 2)
            self._readout.say("You may not double here.", f"On average you earn {earned}.")

    def _draw_curve(self, survey: Survey, reading: Reading) -> None:
        self._plot.display = bool(survey.curve)
        self.set_class(bool(survey.curve), "-flat")
        if not survey.curve:
            return
        rules = survey.rules
        scale, title = 1, "What you earn, by chance"
        if rules.match:
            scale, title = 100, "Your % of the match, by chance"
        chances = [100 * chance for chance, _ in survey.curve]
        heights = [scale * outlook for _, outlook in survey.curve]
        ends = [heights[0], heights[-1]] if rules.match or rules.gammons else [-1, 1]
        here = [100 * survey.chances[reading.state.spot]], [scale * reading.outlook]
        self._plot.border_title = f"{title} (grey: no cube)"
        self._plot.show(
            [
                Curve([0, 100], ends, "dim"),
                Curve(chances, heights, "a"),
                Curve(*here, "accent", "◆"),
            ]
        )
        self._plot.set_xlimits(0, 100)
        least, most = min(*ends, *heights), max(*ends, *heights)
        margin = max(0.01, (most - least) / 10)
        self._plot.set_ylimits(least - margin, most + margin)

    def allows(self, action: str) -> bool:
        rules = self.setting.rules
        allowed = {
            "again": bool(self._turned),
            "scores": bool(self._reading) and not self._status,
            "deal": rules.kind.deal is not None,
            "coin": bool(self._survey and self._survey.mixed),
            "move": self._survey is not None,
        }
        return allowed.get(action, super().allows(action))

    def action_dial(self, key: str, by: int = 1) -> None:
        dial = next(dial for dial in DIALS if dial.key == key)
        if dial.applies(self.setting.rules):
            self._turned = key
            try:
                self._change(dial.turn(self.setting, by))
            except RedoubleError as error:  # A rule from the command line can forbid a change.
                self.complain(error)

    def action_again(self, by: int) -> None:
        self.action_dial(self._turned, by)

    def action_deal(self) -> None:
        rules = replace(self.setting.rules, start=deal_bearoff(fresh_seed()))
        self._change(self.setting._replace(rules=rules))

    def action_scores(self) -> None:
        rules = self.setting.rules
        try:
            match = rules if rules.match else in_match(rules, _USUAL_MATCH)
        except RedoubleError as error:
            self.complain(error)
            return
        self.app.push_screen(ScoreScreen(match, self._spot, self._use_score))

    def _use_score(self, rules: Rules) -> None:
        self._change(Dialled(rules))

    def action_coin(self) -> None:
        assert self._survey
        mixed = self._survey.mixed
        self._go_to(mixed[(mixed.index(self._spot) + 1) % len(mixed) if self._spot in mixed else 0])

    def copyable(self) -> tuple[State, int] | None:
        return self._reading and (self._reading.state, 0)

    def action_move(self, right: int, down: int) -> None:
        assert self._survey
        places = self._board.canvas.places
        if len(places) == len(self._survey.board):
            self._go_to(cursor.across(places, self._spot, right, down))
        else:
            self._go_to(cursor.by_chance(self._survey, self._spot, right, down))

    def on_board_view_picked(self, picked: BoardView.Picked) -> None:
        if self._survey and picked.spot < len(self._survey.board):
            self._go_to(picked.spot)


def _layout(rules: Rules) -> tuple[object, ...]:
    return rules.board, rules.size, rules.start


def _thresholds(survey: Survey) -> list[Text]:
    if not survey.points:
        return []
    double = "Use up to" if survey.rules.cube.y < 1 else "Double from"
    (_, ours), (other, theirs) = survey.points.items()
    rows: list[Text] = [styled(f"{'here':>16}{other:>11}", "dim")]
    for name, *points in zip((double, "Rival takes", "Too good at"), ours, theirs, strict=True):
        rows.append(f"{name:<11}{percent(points[0]):>5}{percent(points[1]):>11}")
    return rows
