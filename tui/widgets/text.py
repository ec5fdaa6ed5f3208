"""Text on screen. It is always built as `Content`, so that nobody's name is read as markup."""

import textwrap
from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.css.types import EdgeType
from textual.widgets import Static

from ...game.state import State
from ..draw.palette import SEAT_ROLES
from ..text.keys import Key
from ..text.questions import answer_keys, question
from .keys import KeyBar

Text = str | Content


def styled(text: str, role: str, *, bold: bool = False) -> Content:
    return Content.styled(text, f"bold $role-{role}" if bold else f"$role-{role}")


def lines(*parts: Text) -> Content:
    return Content("\n").join(Content(part) if isinstance(part, str) else part for part in parts)


class Words(Static):
    def __init__(self, text: Text = "", *, title: str = "", id: str | None = None) -> None:
        self._text = lines(text)
        super().__init__(self._text, markup=False, id=id, classes="section" if title else "")
        self.border_title = Content(title)

    def rows(self, width: int) -> int:
        """How many its text would take."""
        return sum(len(textwrap.wrap(line, width)) or 1 for line in self._text.plain.split("\n"))

    def say(self, *parts: Text) -> None:
        text = lines(*parts)
        if not text.is_same(self._text):
            self._text = text
            height = self.styles.height
            self.update(text, layout=height is None or height.is_auto)


class PromptBox(Vertical):
    """What is happening or being asked, and the keys that answer."""

    def __init__(self) -> None:
        self._words, self._buttons = Words(), KeyBar(as_buttons=True)
        super().__init__(self._words, self._buttons)
        self._title = self._note = ""
        self._border: tuple[EdgeType, str] | None = None

    def show(
        self, title: str, text: Text, keys: Sequence[Key] = (), urgent: bool = False, note: str = ""
    ) -> None:
        if note != self._note:
            self._note, self.border_subtitle = note, Content(note)
        if title != self._title:
            self._title, self.border_title = title, Content(title)
        # A class would restyle every child, which takes longer than a frame.
        line: EdgeType = "double" if urgent else "round"
        border = line, self.app.theme_variables["role-accent" if urgent else "role-line"]
        if border != self._border:
            self._border = self.styles.border = border
        self._words.say(text)
        self._buttons.show(keys)

    def ask(self, state: State, names: Sequence[str], *, urgent: bool = False) -> None:
        self.show(*question(state, names), answer_keys(state), urgent)


class Log(VerticalScroll, can_focus=False):
    _KEPT = 80

    def __init__(self) -> None:
        super().__init__(classes="section")
        self.border_title = "Log"
        self._entries: list[Content] = []
        self._words = Words()

    def compose(self) -> ComposeResult:
        yield self._words

    def add(self, text: str, role: str | int = "dim") -> None:
        """A role is a colour's name, or a seat."""
        line = styled(text, SEAT_ROLES[role] if isinstance(role, int) else role)
        self._entries = [*self._entries[-self._KEPT :], line]
        self._words.say(*self._entries)
        self.scroll_end(animate=False)
