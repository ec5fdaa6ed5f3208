"""A form that says what each field means, and what the answers come to."""

import asyncio
from collections.abc import Mapping, Sequence
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.events import DescendantFocus
from textual.screen import Screen
from textual.widgets import Input

from ....agents.background import in_thread
from ....agents.evaluation import evaluated
from ....game.errors import RedoubleError
from ....game.rules import Rules
from ...draw.scene import Scene, Step
from ...text.effort import slow_warning
from ...text.keys import Key
from ...widgets.fields import Cycle, Field, FieldRow
from ...widgets.painted import BoardView
from ...widgets.text import Words, styled
from .page import Bindings, Page

Answers = Mapping[str, str]


class FormScreen(Page):
    """Subclasses give the fields, and say what the answers mean and where they lead."""

    TITLE_TEXT = ""
    ABOUT = "A blank field takes its default. The right arrow accepts a suggestion."
    AUTO_FOCUS = "Cycle, Input"
    LAST_KEYS = Key("f1", "Help"), Key("escape", "Back")
    BINDINGS: ClassVar[Bindings] = [
        Binding("enter", "submit", "Go", priority=True),
        Binding("down,tab", "move(1)", "Next field", priority=True),
        Binding("up,shift+tab", "move(-1)", "Previous", priority=True),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[FieldRow] = []
        self._board = BoardView()
        self._previewed: Rules | None = None
        self._help = Words(title="This field", id="help")
        self._meaning = Words(title="What you get", id="meaning")
        self._warning = Words(title="Take care", id="warning")
        self._warning.display = False

    def fields(self) -> Sequence[Field]:
        raise NotImplementedError

    def applies(self, key: str, answers: Answers) -> bool:
        """Whether a field has any meaning, given the others."""
        return True

    def rules(self, answers: Answers) -> Rules:
        """Whose board to show beside the form."""
        return Rules()

    def meaning(self, answers: Answers) -> str:
        """Raises `InputError` if the answers will not do."""
        raise NotImplementedError

    async def open(self, answers: Answers) -> Screen[None] | None:
        """The screen to go on to, or None to go back. Raises `InputError`."""
        raise NotImplementedError

    def heading(self) -> tuple[str, str]:
        return self.TITLE_TEXT, ""

    def body(self) -> ComposeResult:
        self._rows = [FieldRow(field) for field in self.fields()]
        yield Horizontal(
            VerticalScroll(*self._rows, id="fields", can_focus=False),
            Vertical(self._help, self._warning, self._meaning, self._board),
        )

    def _answers(self) -> Answers:
        every = {row.field.key: row.control.value.strip() for row in self._rows}
        return {key: value for key, value in every.items() if self.applies(key, every)}

    @on(Input.Changed)
    @on(Cycle.Changed)
    @on(DescendantFocus)
    def draw(self) -> None:
        answers = self._answers()
        for row in self._rows:
            row.display = row.field.key in answers
            row.styles.margin = (0, 0, int(2 * len(answers) < self.size.height - 2), 0)
            row.mark(row.control is self.focused)
            if row.control is self.focused:
                self._help.say(row.field.help)
        try:
            self._meaning.say(self.meaning(answers))
            if (rules := self.rules(answers)) != self._previewed:
                self._previewed, self._warning.display = rules, False
                self.work(self._preview)
        except RedoubleError as error:
            self._meaning.say(styled(f"✗ {error}", "bad"))

    async def _preview(self) -> None:
        await asyncio.sleep(0.2)  # Not at every key, since a large board takes a while to build.
        rules = self._previewed or Rules()
        board = await in_thread(rules.build_board)
        self._board.show(Scene(rules, [Step.at(board, board.opening)], is_still=True))
        if rules != Rules():
            await self._warn(rules)

    async def _warn(self, rules: Rules) -> None:
        """Of a long wait or, where the rules are quick to solve, of equities that have no bound."""
        warning = await in_thread(lambda: slow_warning(rules))
        if not warning and rules.players > 2:
            warning = (await evaluated(rules)).warning
        self._warning.say(styled(warning, "accent"))
        self._warning.display = bool(warning)

    def action_move(self, by: int) -> None:
        if by > 0:
            self.focus_next()
        else:
            self.focus_previous()

    def action_submit(self) -> None:
        self.work(self._submit)

    async def _submit(self) -> None:
        self._meaning.say("One moment…")
        try:
            self.meaning(self._answers())
            screen = await self.open(self._answers())
        except RedoubleError as error:
            self._meaning.say(styled(f"✗ {error}", "bad", bold=True))
            return
        if self.is_active and screen:
            self.app.push_screen(screen)
        elif self.is_active:
            self.action_back()
