"""A screen that is a list, with a picture of the choice and a few words on it."""

import asyncio
import contextlib
from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container
from textual.content import Content

from ....game.errors import RedoubleError
from ...draw.scene import Scene
from ...widgets.menu import Menu
from ...widgets.painted import BoardView
from ...widgets.text import Words
from .page import Bindings, Page


class ListScreen(Page):
    EMPTY = ""
    BINDINGS: ClassVar[Bindings] = [Binding("enter", "choose", "Open")]

    def __init__(self) -> None:
        super().__init__()
        self._menu, self._about = Menu(id="menu"), Words(id="about", title="About")
        self._board = BoardView()

    def items(self) -> Sequence[Content]:
        raise NotImplementedError

    def about(self, index: int) -> str:
        return ""

    async def picture(self, index: int) -> Scene:
        """What to show beside the list, where there is room."""
        raise NotImplementedError

    def open(self, index: int) -> None:
        raise NotImplementedError

    def body(self) -> ComposeResult:
        yield Container(self._menu, self._board, id="choices")
        yield self._about

    def on_screen_resume(self) -> None:
        self._menu.show(self.items(), self._menu.highlighted or 0)

    def draw(self) -> None:
        index = self._menu.highlighted
        text = self.EMPTY if index is None else self.about(index)
        self._about.display = bool(text)
        self._about.say(text)

    def on_option_list_option_highlighted(self) -> None:
        self.redraw()
        self.work(self._preview)

    async def _preview(self) -> None:
        await asyncio.sleep(0.1)  # Not at every key, since a large board takes a while to build.
        if self._menu.highlighted is not None:
            with contextlib.suppress(RedoubleError):  # Opening it will say what is wrong.
                self._board.show(await self.picture(self._menu.highlighted))

    def on_option_list_option_selected(self) -> None:
        if self.check_action("choose", ()):
            self.action_choose()

    def action_choose(self) -> None:
        try:
            if self._menu.highlighted is not None:
                self.open(self._menu.highlighted)
        except RedoubleError as error:
            self.complain(error)
