"""The rows of a form."""

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.message import Message
from textual.suggester import SuggestFromList
from textual.widget import Widget
from textual.widgets import Input

from .text import Words


class Field(NamedTuple):
    key: str
    label: str
    help: str
    value: str = ""
    choices: Sequence[str] = ()
    """If there are any, they are all that can be chosen."""
    suggestions: Sequence[str] = ()
    placeholder: str = ""


class Cycle(Widget, can_focus=True):
    """One of a few choices. Unlike a drop-down list, it leaves Enter free to submit the form."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "turn(-1)", show=False),
        Binding("right,space", "turn(1)", show=False),
    ]

    class Changed(Message):
        pass

    def __init__(self, choices: Sequence[str], value: str) -> None:
        super().__init__()
        self._choices, self.value = choices, value if value in choices else choices[0]

    def render(self) -> Content:
        return Content(f"◀ {self.value} ▶")

    def action_turn(self, by: int) -> None:
        self.value = self._choices[(self._choices.index(self.value) + by) % len(self._choices)]
        self.refresh()
        self.post_message(self.Changed())

    def on_click(self) -> None:
        self.action_turn(1)


class FieldRow(Horizontal):
    def __init__(self, field: Field) -> None:
        self.field = field
        self.control: Cycle | Input = (
            Cycle(field.choices, field.value)
            if field.choices
            else Input(
                field.value,
                field.placeholder,
                suggester=SuggestFromList(field.suggestions, case_sensitive=False),
                max_length=400,
                compact=True,
            )
        )
        self._label = Words(f"  {field.label}")
        super().__init__(self._label, self.control)

    def mark(self, has_focus: bool) -> None:
        self._label.say(f"{'▶' if has_focus else ' '} {self.field.label}")
