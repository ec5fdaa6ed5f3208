"""Who is in the class, and a way to remove a name."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from ....agents.table.seats import LONGEST_NAME
from ...tables.classroom import HostedClass
from ...terminal.held_key import HeldKey
from ...text.numbers import count
from ...text.sentences import column
from ...widgets.menu import Menu
from ...widgets.text import Words
from ..base.page import Bindings, Page


class RosterScreen(Page):
    ABOUT = (
        "The latest to join come first. Somebody who is removed can join again under another "
        "name, and keeps their answers."
    )
    BINDINGS: ClassVar[Bindings] = [Binding("x,delete", "remove", "Remove this name")]

    def __init__(self, hosted: HostedClass) -> None:
        super().__init__()
        self._hosted, self._menu = hosted, Menu(id="menu")
        self._held = HeldKey()
        self._keys: list[str] = []
        self._items: list[Content] = []

    def heading(self) -> tuple[str, str]:
        return "Who is in", count(len(self._keys), "student")

    def body(self) -> ComposeResult:
        yield self._menu
        yield Words(self.ABOUT, id="about", title="About")

    def on_mount(self) -> None:
        self.set_interval(1, self.redraw)

    def _item(self, key: str) -> Content:
        room, notes = self._hosted.room, []
        if key not in self._hosted.site.browsers:
            notes.append("offline")
        if room.is_asking and room.step.activity not in room.students[key].answers:
            notes.append("has not answered")
        name = column(room.students[key].name, LONGEST_NAME + 8)
        return Content(name + ", ".join(notes))

    def draw(self) -> None:
        """The pointer stays on its student as others arrive, so that the right one is removed."""
        keys, at = list(reversed(self._hosted.room.students)), self._menu.highlighted or 0
        items = list(map(self._item, keys))
        if self._keys and self._keys[at] in keys:
            at = keys.index(self._keys[at])
        if (keys, items) != (self._keys, self._items):
            self._keys, self._items = keys, items
            self._menu.show(items, at)

    def allows(self, action: str) -> bool:
        return action != "remove" or bool(self._keys)

    def action_remove(self) -> None:
        if not self._held.repeats("x"):
            self._hosted.room.remove(self._keys[self._menu.highlighted or 0])
            self._held.watch("x")
        self.redraw()
