"""The same checkers at every score, and with the cube in every place."""

import asyncio
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from ....agents.background import in_thread
from ....agents.coach.every_score import CubePlace, EveryScore, Setting
from ....game.errors import RedoubleError
from ....game.rules import Rules
from ....game.state import State
from ...draw.scene import Scene
from ...text import explain, position
from ...widgets.painted import BoardView
from ...widgets.score_grid import ScoreGrid
from ...widgets.text import PromptBox, Text, Words, lines, styled
from ...widgets.tutor_panel import TutorPanel
from ..base.cube_page import COPY_XGID, TURN_BOARD, CubePage
from ..base.page import Bindings


class EveryScoreScreen(CubePage):
    ABOUT = (
        "The checkers stay where they are, and the score and the cube change. "
        "A row is the points that you need to win the match, and a column those that they need. "
        "Where a player needs 1, the one game with no cube (the Crawford game) has been played. "
        "The top row is a single game: by the Jacoby rule, its gammons count only after a double. "
        "Too good means that playing on, for a gammon, earns more than a double that is folded."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("up", "move(-1, 0)", "↓ ← → Score", tooltip="Another score"),
        Binding("down", "move(1, 0)", "Score", show=False, tooltip="Another score"),
        Binding("left", "move(0, -1)", "Score", show=False, tooltip="Another score"),
        Binding("right", "move(0, 1)", "Score", show=False, tooltip="Another score"),
        Binding("c", "cube", "Move the cube"),
        Binding("a", "back", show=False),
        COPY_XGID,
        TURN_BOARD,
    ]

    def __init__(self, state: State, viewer: int) -> None:
        super().__init__()
        self.scores = EveryScore(state, viewer)
        self.chosen, self._problem = self.scores.actual, ""
        self._board, self._prompt, self._grid = BoardView(), PromptBox(), ScoreGrid(self.scores)
        self._cubes, self._tutor = Words(title="And if the cube is", id="cubes"), TutorPanel()
        self._moved = asyncio.Event()

    def heading(self) -> tuple[str, str]:
        return "Every score", position.setting(self.scores.game(self.chosen).rules, self.scores.me)

    def body(self) -> ComposeResult:
        with Horizontal():
            yield Vertical(self._board, self._prompt, classes="main")
            yield Vertical(self._grid, self._cubes, self._tutor, classes="side")

    def rules_in_play(self) -> Rules:
        return self.scores.game(self.chosen).rules

    def copyable(self) -> tuple[State, int]:
        return self.scores.game(self.chosen).state(), self.scores.me

    def on_mount(self) -> None:
        self.work(self._judge_all)

    async def _judge_all(self) -> None:
        while not self._problem:
            self._moved.clear()
            if not (setting := self.scores.next_wanted(self.chosen)):
                await self._moved.wait()
                continue
            try:
                await in_thread(partial(self.scores.judge, setting))
            except RedoubleError as error:
                self._problem = str(error)
            self.redraw()

    def draw(self) -> None:
        state, me = self.copyable()
        self._board.show(Scene.still(state, me=me))
        self._grid.show(self.chosen)
        self._cubes.say(*map(self._cube_row, self.scores.cubes))
        found = self.scores.found.get(self.chosen)
        verdict = found and found.verdict
        self._tutor.display = bool(verdict) and self.has_class("-tall")
        if found and verdict:
            self._tutor.explain(verdict)
            text = styled(explain.earnings(verdict), "good", bold=True)
            reason = "" if self._tutor.display else explain.reasons(verdict)[-1]
            note = "exact" if found.is_exact else "estimate"
            self._prompt.show(position.headline(found), lines(text, reason), note=note)
        elif not self.scores.has_decision(self.chosen):
            self._prompt.show("Nothing to decide", position.why_no_double(state.rules, me))
        else:
            self._prompt.show("No verdict" if self._problem else "Thinking…", self._problem)

    def _cube_row(self, cube: CubePlace) -> Text:
        setting = self.chosen._replace(cube=cube)
        holder = {None: "Centred", True: f"Yours, {cube.stake}", False: f"Theirs, {cube.stake}"}
        advice = "…" if self.scores.has_decision(setting) else "cannot"
        if offer := self.scores.offer(setting):
            advice = "either" if offer.is_tie else offer.advice
        is_chosen = cube == self.chosen.cube
        row = f"{'▶' if is_chosen else ' '} {holder[cube.is_mine]:<10} {advice}"
        return styled(row, "text" if is_chosen else "dim", bold=is_chosen)

    def _choose(self, setting: Setting) -> None:
        self.chosen = setting
        self._moved.set()
        self.redraw()

    def on_score_grid_picked(self, picked: ScoreGrid.Picked) -> None:
        self._choose(picked.setting)

    def action_cube(self) -> None:
        cubes = self.scores.cubes
        following = cubes[(cubes.index(self.chosen.cube) + 1) % len(cubes)]
        self._choose(self.chosen._replace(cube=following))

    def action_move(self, down: int, right: int) -> None:
        """The row for money is above the first score."""
        (needs, cube, jacoby), scores = self.chosen, self.scores
        rows, columns = scores.own_needs, scores.rival_needs
        if needs is None:
            first = Setting((rows[0], columns[5 if jacoby else 1]), cube)
            self._choose(first if down > 0 else Setting(None, cube, right > 0 if right else jacoby))
            return
        row, column = rows.index(needs[0]) + down, columns.index(needs[1]) + right
        if row < 0:
            self._choose(Setting(None, cube, jacoby=column > 3))
        elif row < len(rows) and 0 <= column < len(columns):
            self._choose(Setting((rows[row], columns[column]), cube))
