"""A bear-off from somebody's own game: the board, the verdict, and what to do with it next."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.events import Paste
from textual.widgets import Input

from ....agents.background import in_thread, with_progress
from ....agents.coach.appraisal import Appraisal, appraise
from ....agents.entrant import Entrant
from ....agents.table.setup import Human, Setup
from ....game.dice import fresh_seed
from ....game.engine import State
from ....game.errors import RedoubleError
from ....game.events import Choice, Decision
from ....game.position_id import EXAMPLE, Pasted, read_position
from ...draw.scene import Scene, Step
from ...tables.local import local_table
from ...text import position, sentences
from ...text.keys import Key
from ...text.numbers import percent
from ...widgets.painted import BoardView
from ...widgets.panels import Situation, SituationPanel
from ...widgets.text import PromptBox, Words, lines, styled
from ...widgets.tutor_panel import value_rows
from ..base.cube_page import CubePage
from ..base.page import Bindings
from ..play.table import TableScreen

_INVITATION = (
    "Paste a bear-off from your own game, as an XGID or a GNU Backgammon ID. "
    "In eXtreme Gammon or GNU Backgammon, Ctrl-C copies one."
)


class _IdField(Input):
    """For terminals that send a paste as keys."""

    def _on_paste(self, event: Paste) -> None:
        event.prevent_default()  # The field would keep only the first line.


class PositionScreen(CubePage):
    """With no text, or text that is refused, it asks for an ID."""

    ABOUT = (
        f"{_INVITATION} Each side may have up to six checkers, all home. "
        "You are the player who has the decision. Paste again for another position."
    )
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[Bindings] = [
        Binding("enter", "play", "Play it out", show=False),
        Binding("k", "keep", "Keep as a drill", show=False),
        Binding("x", "xgid", "Copy XGID", show=False),
        Binding("n", "another", "Another position"),
    ]

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self._board, self._example, self._situation = BoardView(), BoardView(), SituationPanel()
        self._values, self._prompt = Words(title="Each choice"), PromptBox()
        self._asking, self._field = Words(), _IdField(placeholder="XGID=…", compact=True)
        self._text, self._problem, self._is_kept = text, "", False
        self._pasted: Pasted | None = None
        self.appraisal: Appraisal | None = None

    def heading(self) -> tuple[str, str]:
        return "Your position", position.setting(self._pasted) if self._pasted else ""

    def body(self) -> ComposeResult:
        with Vertical(id="asking"):
            yield self._asking
            yield self._field
            yield self._example
        with Vertical(id="answer"):
            with Horizontal():
                yield Vertical(self._board, classes="main")
                yield Vertical(self._situation, self._values, classes="side")
            yield self._prompt

    def on_mount(self) -> None:
        self._open(self._text)

    def on_paste(self, event: Paste) -> None:
        self._open(event.text)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self._open(event.value.strip() or EXAMPLE)

    def _open(self, text: str) -> None:
        self._pasted, self.appraisal, self._problem, self._is_kept = None, None, "", False
        try:
            self._pasted = read_position(text) if text.strip() else None
        except RedoubleError as error:
            self._problem = str(error)
        self.redraw()
        self._field.disabled = self._pasted is not None
        self.set_focus(None if self._pasted else self._field)
        self.work(self._appraise)

    async def _appraise(self) -> None:
        if pasted := self._pasted:
            self._field.clear()
            self.appraisal = await with_progress(lambda tell: appraise(pasted, tell), self._waiting)
            self.redraw()
        else:
            state = await in_thread(read_position(EXAMPLE).state)
            self._example.show(Scene(state.rules, [Step.of(state)], is_still=True))

    def _waiting(self, done: int, total: int) -> None:
        self._prompt.show("Solving", f"Working out the exact answer… {percent(done / total)}")

    def draw(self) -> None:
        self.set_class(self._pasted is None, "-asking")
        self._situation.display = self.appraisal is not None
        self._values.display = bool(self.appraisal and self.appraisal.verdict)
        if self._pasted is None:
            refusal = [styled(f"{self._problem}\n", "bad")] if self._problem else []
            hint = styled("Enter, with nothing typed, judges the example below.", "dim")
            self._asking.say(*refusal, _INVITATION, hint)
        elif self.appraisal is None:
            self._board.show(None)
            self._waiting(0, 1)
        else:
            self._draw_answer(self.appraisal)

    def _draw_answer(self, appraisal: Appraisal) -> None:
        pasted, state, verdict = appraisal.pasted, appraisal.state, appraisal.verdict
        names = sentences.stand_in_names(state, pasted.seat)
        self._board.show(Scene.still(state, me=pasted.seat))
        self._situation.show(Situation(state, names, state.standing.chances))
        if verdict:
            self._values.border_title = "Match chance" if pasted.rules.match else "Average points"
            self._values.say(*value_rows(verdict))
        keys = [Key("enter", "Play it out"), Key("k", "Keep as a drill"), Key("x", "Copy XGID")]
        text = lines(
            styled(position.summary(appraisal), "good" if verdict else "text", bold=True),
            *position.counting(appraisal),
            *(styled(note, "dim") for note in pasted.notes),
        )
        offered = [key for key in keys if key[0] != "k" or self.allows("keep")]
        self._prompt.show(position.headline(appraisal), text, offered)

    def allows(self, action: str) -> bool:
        if action == "keep":
            return bool(self.appraisal and self.appraisal.verdict) and not self._is_kept
        if action == "play":
            return self.appraisal is not None
        return self._pasted is not None if action == "another" else super().allows(action)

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
