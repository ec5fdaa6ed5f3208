"""A position from somebody's own game: the board, the verdict, and what to do with it next."""

from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.events import Paste
from textual.widgets import Input

from ....agents.background import in_thread, with_progress
from ....agents.coach.appraisal import Appraisal, appraise
from ....agents.engine import why_missing
from ....agents.entrant import Entrant
from ....agents.table.setup import Human, Setup
from ....game.dice import fresh_seed
from ....game.errors import InputError, RedoubleError
from ....game.events import Choice, Decision
from ....game.position_id import EXAMPLE, Pasted, read_position, read_positions
from ....game.rules import Rules
from ....game.state import State
from ...draw.scene import Scene
from ...tables.local import local_table
from ...text import explain, position
from ...text.keys import Key
from ...text.numbers import percent
from ...widgets.painted import BoardView
from ...widgets.panels import Situation
from ...widgets.question_panel import QuestionPanel
from ...widgets.text import Words, lines, styled
from ..base.cube_page import COPY_XGID, EVERY_SCORE, TURN_BOARD, CubePage
from ..base.page import Bindings
from ..play.table import TableScreen

_WITH_CONTACT = "XGID=-cBbCCCB--------a-abb-bb-B:1:1:1:00:0:0:0:0:10"
_INVITATION = (
    "Paste a position from your own backgammon game: an XGID, a GNU Backgammon ID or an OGID. "
    "In eXtreme Gammon or GNU Backgammon, Ctrl-C copies one."
)


class _IdField(Input):
    """For terminals that send a paste as keys."""

    def _on_paste(self, event: Paste) -> None:
        event.prevent_default()  # The field would keep only the first line.


class PositionScreen(CubePage):
    """With no text, or text that is refused, it asks for an ID."""

    ABOUT = (
        f"{_INVITATION} You are the player who has the decision. A bear-off with up to six "
        "checkers a side gets an exact answer, and anything else the engine's estimate. "
        "Paste again for another position."
    )
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[Bindings] = [
        Binding("enter", "play", "Play it out", show=False),
        replace(EVERY_SCORE, show=False),
        Binding("right", "step(1)", "Next", tooltip="The other IDs in the text"),
        Binding("left", "step(-1)", "Previous", show=False, tooltip="The other IDs in the text"),
        Binding("k", "keep", "Keep as a drill"),
        COPY_XGID,
        TURN_BOARD,
        Binding("n", "another", "Another", tooltip="Another position"),
    ]

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self._panel, self._example = QuestionPanel(), BoardView()
        self._asking, self._field = Words(), _IdField(placeholder="XGID=…", compact=True)
        self._text, self._problem, self._is_kept = text, "", False
        self._found: list[Pasted | InputError] = []
        self._index = 0
        self.appraisal: Appraisal | None = None

    @property
    def _pasted(self) -> Pasted | None:
        shown = self._found[self._index] if self._found else None
        return shown if isinstance(shown, Pasted) else None

    def heading(self) -> tuple[str, str]:
        pasted, total = self._pasted, len(self._found)
        title = f"Position {self._index + 1} of {total}" if total > 1 else "Your position"
        return title, position.setting(pasted.rules, pasted.seat) if pasted else ""

    def body(self) -> ComposeResult:
        with Vertical(id="asking"):
            yield self._asking
            yield self._field
            yield self._example
        with Vertical(id="answer"):
            yield self._panel

    def rules_in_play(self) -> Rules:
        return self._pasted.rules if self._pasted else Rules(board="backgammon")

    def on_mount(self) -> None:
        self._open(self._text)

    def on_paste(self, event: Paste) -> None:
        self._open(event.text)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self._open(event.value.strip() or _example())

    def _open(self, text: str) -> None:
        try:
            self._found, problem = read_positions(text) if text.strip() else [], ""
        except InputError as error:
            self._found, problem = [], str(error)
        usable = (i for i, each in enumerate(self._found) if isinstance(each, Pasted))
        self._show(next(usable, 0), problem)
        self._field.disabled = bool(self._found)
        self.set_focus(None if self._found else self._field)

    def _show(self, index: int, problem: str = "") -> None:
        self._index, self._problem, self.appraisal, self._is_kept = index, problem, None, False
        if self._found and not self._pasted:
            self._problem = str(self._found[index])
        self.redraw()
        self.work(self._appraise)

    async def _appraise(self) -> None:
        if pasted := self._pasted:
            self._field.clear()
            try:
                self.appraisal = await with_progress(partial(appraise, pasted), self._solving)
            except RedoubleError as error:
                self._problem = str(error)
            self.redraw()
        elif not self._found:
            self._example.show(Scene.still(await in_thread(read_position(_example()).state)))

    def _solving(self, done: int, total: int) -> None:
        self._panel.prompt.show("Solving", f"Working out the exact answer… {percent(done / total)}")

    def draw(self) -> None:
        panel, pasted = self._panel, self._pasted
        self.set_class(not self._found, "-asking")
        if not self._found:
            refusal = [styled(f"{self._problem}\n", "bad")] if self._problem else []
            hint = styled("Enter, with nothing typed, judges the example below.", "dim")
            self._asking.say(*refusal, _INVITATION, hint)
        elif self.appraisal:
            self._draw_answer(self.appraisal)
        else:
            # A bear-off's board takes a second to build, so it comes with its answer.
            is_ready = pasted and pasted.rules.kind.is_real
            panel.board.show(_scene(pasted) if pasted and is_ready else None)
            panel.situation.display = panel.tutor.display = panel.rules.display = False
            title = "No verdict" if self._problem else "Thinking…"
            panel.prompt.show(title, styled(self._problem, "bad"))

    def _draw_answer(self, appraisal: Appraisal) -> None:
        panel, verdict = self._panel, appraisal.verdict
        panel.board.show(scene := _scene(appraisal.pasted))
        panel.situation.show(Situation(appraisal.state, scene.names, appraisal.chances))
        if verdict:
            panel.tutor.explain(verdict)
        panel.tutor.display, panel.rules.display = bool(verdict), False
        panel.situation.display = not (verdict and panel.tutor.is_crowded)
        gist = position.summary(appraisal)
        if verdict and not appraisal.is_exact:  # There the tutor's panel has the reasons.
            gist = explain.earnings(verdict)
        said = [styled(gist, "good" if verdict else "text", bold=True)]
        said += [styled(note, "dim") for note in position.notes(appraisal)]
        note = "exact" if appraisal.is_exact else "estimate"
        keys = [Key("enter", "Play it out"), Key("a", "All scores")]
        panel.prompt.show(position.headline(appraisal), lines(*said), keys, note=note)

    def allows(self, action: str) -> bool:
        return {
            "keep": bool(self.appraisal and self.appraisal.verdict) and not self._is_kept,
            "play": self.appraisal is not None,
            "step": len(self._found) > 1,
            "another": bool(self._found),
            "turn_board": self._pasted is not None,
        }.get(action, super().allows(action))

    def action_step(self, by: int) -> None:
        self._show((self._index + by) % len(self._found))

    def action_another(self) -> None:
        self._open("")

    def copyable(self) -> tuple[State, int] | None:
        return self.appraisal and (self.appraisal.state, self.appraisal.pasted.seat)

    def action_keep(self) -> None:
        assert self.appraisal
        self._is_kept = self.store.study.keep(self.appraisal.state)
        if self._is_kept:
            self.notify("It waits in Drills, among your past mistakes.", title="Kept")
        self.redraw()

    def action_play(self) -> None:
        assert self.appraisal
        pasted, rival = self.appraisal.pasted, Entrant(self.store.settings["opponent"])
        players = (rival, Human(None)) if pasted.is_doubled else (Human(None), rival)
        table = local_table(Setup(pasted.rules, players, fresh_seed()), self.store)
        so_far = [Decision(0, Choice.DOUBLE)] if pasted.is_doubled else []
        # The verdict has been seen, so that decision stays out of the rating.
        table.deal(table.number, so_far, [len(so_far)] if self.appraisal.verdict else [])
        self.app.push_screen(TableScreen(table, "Your position"))


def _example() -> str:
    return EXAMPLE if why_missing() else _WITH_CONTACT


def _scene(pasted: Pasted) -> Scene:
    return Scene.still(pasted.state(), me=pasted.seat)
