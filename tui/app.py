"""The application: themes, the keys that work everywhere, and the saved data."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.app import App
from textual.binding import Binding, BindingType
from textual.color import Color
from textual.filter import LineFilter
from textual.screen import Screen
from textual.theme import Theme

from ..agents.background import in_thread, solved
from ..agents.coach.review import Review
from ..game.record import Record
from .draw.palette import DARK, LIGHT, Palette
from .screens.base.help import HelpScreen
from .screens.base.page import Page
from .store import Store
from .terminal.ascii import wants_ascii
from .terminal.line_filters import Ascii, FewColours
from .widgets.panels import TutorPanel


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
        Binding("ctrl+t", "switch_theme", show=False, priority=True),
        Binding("v", "switch_numbers", show=False),
    ]

    def __init__(self, store: Store, first: Callable[[], Screen[None]] | None = None) -> None:
        super().__init__()
        self.store, self._first = store, first
        self._extra_filters: list[LineFilter] = [Ascii()] if wants_ascii() else []
        if self.console.color_system != "truecolor":
            self._extra_filters.append(FewColours())
        self.register_theme(_theme("dark", DARK))
        self.register_theme(_theme("light", LIGHT))
        self.use_saved_theme()

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._extra_filters]

    def on_mount(self) -> None:
        self.push_screen(self._first() if self._first else _home())
        self.store.database.on_problem = self._warn_of_saving
        if self.store.database.problem:
            self._warn_of_saving()

    def _warn_of_saving(self) -> None:
        problem = self.store.database.problem or ""
        self.notify(problem, title="Not saving", severity="warning", timeout=12, markup=False)

    def go_back(self) -> None:
        """To the screen before, or home."""
        if len(self.screen_stack) > 2:
            self.pop_screen()
        else:
            self.switch_screen(_home())

    def explain(self, page: Page) -> None:
        self.push_screen(HelpScreen(page))

    def use_saved_theme(self) -> None:
        self.theme = f"redouble-{self.store.settings['theme']}"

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

    async def review(self, record: Record, game_id: str | None = None) -> Review:
        """Grade a game and, if it is a saved one that has ended, keep the grades."""
        solution = await solved(record.rules)
        review = await in_thread(lambda: Review(record, solution))
        if game_id and record.payoffs:
            self.store.games.grade(game_id, review)
        return review


def _home() -> Screen[None]:
    from .screens.home.home import HomeScreen  # It imports every other screen.

    return HomeScreen()
