"""The application: themes, the keys that work everywhere, and the saved data."""

import time
from collections.abc import Callable, Sequence
from typing import ClassVar

from rich.console import RenderableType
from textual.app import App
from textual.binding import Binding, BindingType
from textual.color import Color
from textual.driver import Driver
from textual.events import Event, Key
from textual.filter import LineFilter
from textual.message import Message
from textual.screen import Screen
from textual.theme import Theme
from textual.widgets import Input

from ..agents.background import in_thread
from ..agents.coach.review import Review
from ..agents.platforms import is_windows
from ..game.record import Record
from ..game.state import State
from .draw.palette import DARK, LIGHT, Palette
from .screens.base.help import HelpScreen
from .screens.base.page import Page
from .screens.home.home import HomeScreen
from .store import Store
from .terminal.ascii import wants_ascii
from .terminal.layouts import with_latin_letter
from .terminal.line_filters import Ascii, FewColours
from .widgets.painted import BoardView
from .widgets.tutor_panel import TutorPanel


def _theme(name: str, palette: Palette) -> Theme:
    line = Color.parse(palette.background).blend(Color.parse(palette.dim), 0.35).hex
    roles = {f"role-{role}": colour for role, colour in palette._asdict().items()}
    return Theme(
        f"redouble-{name}",
        primary=palette.accent,
        secondary=palette.dim,
        accent=palette.accent,
        warning=palette.accent,
        error=palette.bad,
        success=palette.good,
        foreground=palette.text,
        background=palette.background,
        surface=palette.panel,
        panel=palette.panel,
        dark=palette is DARK,
        variables=roles | {"role-line": line},
    )


class RedoubleApp(App[None]):
    TITLE = "Redouble"
    CSS_PATH = "styles.tcss"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "quit", show=False, priority=True),
        Binding("ctrl+z", "suspend_process", show=False, priority=True),
        Binding("ctrl+t", "switch_theme", show=False, priority=True),
        Binding("v", "switch_numbers", show=False),
        Binding("l", "turn_board", show=False),
    ]

    def __init__(self, store: Store, first: Callable[[], Screen[None]] | None = None) -> None:
        super().__init__()
        self.store, self._first = store, first
        self._next_hint = 0.0
        self._has_warned = False
        self._extra_filters: list[LineFilter] = [Ascii()] if wants_ascii() else []
        if self.console.color_system != "truecolor":
            self._extra_filters.append(FewColours())
        self.register_theme(_theme("dark", DARK))
        self.register_theme(_theme("light", LIGHT))
        # Setting `theme` would have every style parsed twice before the first frame.
        self.set_reactive(RedoubleApp.theme, self._saved_theme)
        self.stylesheet.set_variables(self.get_css_variables())

    def get_driver_class(self) -> type[Driver]:
        if is_windows():
            return super().get_driver_class()
        from .terminal.driver import UnixDriver  # It needs `termios`, which Windows lacks.

        return UnixDriver

    def panic(self, *renderables: RenderableType) -> None:
        # Textual leaves this at 0 when one of its threads fails, and has no public way to set it
        # that does not also begin an orderly exit.
        self._return_code = 1
        super().panic(*renderables)

    async def on_event(self, event: Event) -> None:
        if isinstance(event, Key) and not event.is_forwarded:
            event.key = with_latin_letter(event.key)
            self._read_letter(event)
        await super().on_event(event)

    def _read_letter(self, event: Key) -> None:
        """Outside a text field, a capital is the same key as its small letter."""
        letter = event.key.removeprefix("shift+")
        if len(letter) != 1 or not letter.isalpha() or isinstance(self.focused, Input):
            return
        if letter.isascii():
            event.key = event.character = letter.lower()
        elif time.monotonic() > self._next_hint:
            self._next_hint = time.monotonic() + self.NOTIFICATION_TIMEOUT
            hint = f"{letter} is not a key here. Switch your keyboard to Latin letters."
            self.notify(hint, markup=False)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._extra_filters]

    def on_load(self) -> None:
        # Pushed in `on_mount`, the screen would be drawn twice, since Textual discards what is
        # drawn while the app mounts. That would add a tenth to the wait for the first frame.
        self.call_later(lambda: self.push_screen((self._first or HomeScreen)()))

    def on_mount(self) -> None:
        self.store.database.on_problem = lambda: self.post_message(self.SavingChanged())
        self.on_redouble_app_saving_changed()

    class SavingChanged(Message):
        """Posted from whichever thread found out."""

    def on_redouble_app_saving_changed(self) -> None:
        problem = self.store.database.problem
        if problem:
            self.notify(problem, title="Not saving", severity="warning", timeout=12, markup=False)
        elif self._has_warned:
            self.clear_notifications()
            self.notify("Everything is saved again.")
        if (problem or self._has_warned) and isinstance(self.screen, Page):
            self.screen.call_later(self.screen.redraw)
        self._has_warned = bool(problem)

    def go_back(self) -> None:
        """To the screen before, or home."""
        if len(self.screen_stack) > 2:
            self.pop_screen()
        else:
            self.switch_screen(HomeScreen())

    def explain(self, page: Page) -> None:
        self.push_screen(HelpScreen(page))

    def show_every_score(self, state: State, viewer: int) -> None:
        from .screens.position.every_score import EveryScoreScreen

        self.push_screen(EveryScoreScreen(state, viewer))

    @property
    def _saved_theme(self) -> str:
        return f"redouble-{self.store.settings['theme']}"

    def use_saved_theme(self) -> None:
        self.theme = self._saved_theme

    def action_switch_theme(self) -> None:
        self.store.settings.cycle("theme")
        self.use_saved_theme()
        if isinstance(self.screen, Page):
            self.call_after_refresh(self.screen.redraw)

    @property
    def shows_numbers(self) -> bool:
        return self.store.settings["numbers"] == "on"

    def action_switch_numbers(self) -> None:
        if panels := self.screen.query(TutorPanel):
            self.store.settings.cycle("numbers")
            for panel in panels:
                panel.reword()
            if isinstance(self.screen, Page):
                self.screen.redraw()

    @property
    def is_board_turned(self) -> bool:
        return self.store.settings["home board"] == "left"

    def action_turn_board(self) -> None:
        boards = self.screen.query(BoardView)
        if any(board.scene and board.scene.rules.kind.has_checkers for board in boards):
            self.store.settings.cycle("home board")
            for board in boards:
                board.repaint()

    async def review(self, record: Record, game_id: str | None = None) -> Review:
        """Grade a game and, if it is a saved one that has ended, keep the grades."""
        review = await in_thread(lambda: Review(record))
        if game_id and record.payoffs:
            self.store.games.grade(game_id, review)
        return review
