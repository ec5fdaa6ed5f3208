"""The home screen: one key starts a game."""

import random
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widgets import OptionList

from ....agents.background import in_thread
from ....agents.bots import about
from ....agents.entrant import Entrant
from ....agents.table.setup import PRESETS, Human, Preset, Setup
from ....game.errors import RedoubleError
from ....game.rules import Rules
from ...draw.canvas import ACCENT, DIM, RULE, Canvas, Ink
from ...draw.scene import Scene, Step
from ...store.games import Entry
from ...tables.local import local_table, resumed_table
from ...text.keys import Key
from ...widgets.keys import KeyBar
from ...widgets.menu import Menu
from ...widgets.painted import BoardView, Painted
from ...widgets.text import Words, styled
from ..base.page import Bindings, Page
from ..play.table import TableScreen
from . import directory

_LOGO = ("┏━┓┏━╸╺┳┓┏━┓╻ ╻┏┓ ╻  ┏━╸", "┣┳┛┣╸  ┃┃┃ ┃┃ ┃┣┻┓┃  ┣╸ ", "╹┗╸┗━╸╺┻┛┗━┛┗━┛┗━┛┗━╸┗━╸")
_CUBES = (2, "b"), (4, "c"), (8, "a")
_LINKS = {
    "Learn": [
        Key("l", "Lessons"),
        Key("d", "Drills"),
        Key("e", "Explorer"),
        Key("r", "Review"),
        Key("s", "Stats"),
    ],
    "More": [
        Key("c", "Custom"),
        Key("h", "Host"),
        Key("j", "Join"),
        Key("a", "Arena for bots"),
    ],
}


class Links(KeyBar):
    def paint(self, canvas: Canvas) -> None:
        self.spans, pitch = [], min(20, (canvas.width - 7) // 5)
        canvas.put(0, 0, "─" * canvas.width, RULE)
        for y, (group, keys) in enumerate(_LINKS.items(), start=1):
            canvas.put(0, y, group, DIM)
            for column, (key, label) in enumerate(keys):
                x = 7 + pitch * column
                end = canvas.put(canvas.put(x, y, key, ACCENT) + 1, y, label)
                self.spans.append((range(x, end), y, key))


class Logo(Painted):
    def paint(self, canvas: Canvas) -> None:
        top, left = (canvas.height - 3) // 2, 2 + (canvas.width > 100)
        for row, line in enumerate(_LOGO):
            x = canvas.put(left, top + row, line[:6], Ink("a", bold=True))
            x = canvas.put(x, top + row, line[6:], ACCENT) + 3
        for value, role in _CUBES[: 3 if canvas.width > 100 else 1]:
            for row, text in enumerate(["╭───╮", f"│ {value} │", "╰───╯"]):
                canvas.put(x, top + row, text, Ink(role, bold=True))
            x += 6
        canvas.put(x + 1, top + 1, "You can't steer. You can only double.", Ink(bold=True))
        canvas.put(x + 1, top + 2, "Backgammon's cube, solved exactly.", DIM)


class HomeScreen(Page):
    ABOUT = "New to the doubling cube? The first lesson shows how to play."
    LAST_KEYS = Key("question_mark", "Help"), Key("q", "Quit")
    BINDINGS: ClassVar[Bindings] = [
        Binding("enter", "play", "Play"),
        Binding("o,right", "opponent(1)", "Opponent", tooltip="Choose the opponent"),
        Binding("left", "opponent(-1)", show=False),
        Binding("n", "open('name')", "Name", tooltip="Play under another name"),
        Binding("t", "app.switch_theme", "Theme"),
        *(
            Binding(key, f"open('{label.split()[0].lower()}')", label, show=False)
            for row in _LINKS.values()
            for key, label in row
        ),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._menu, self._board, self._about = Menu(id="menu"), BoardView(), Words(id="about")
        self._choices: list[Preset | Entry] = []
        self._rules: Rules | None = None
        self._path: list[Step] = []

    def heading(self) -> tuple[str, str]:
        return "Home", f"{self.store.player} against {self.store.settings['opponent']}"

    def body(self) -> ComposeResult:
        yield Logo()
        yield Horizontal(self._menu, Vertical(self._board, self._about))
        yield Links()

    def on_mount(self) -> None:
        self._walk = self.set_interval(0.3, self._stroll)

    def on_screen_suspend(self) -> None:
        self._walk.pause()

    def on_screen_resume(self) -> None:
        self._walk.resume()
        # The table that we have just left saves its game as it closes.
        self._list_choices()
        self.set_timer(0.1, self._list_choices)

    def _list_choices(self) -> None:
        left = self.store.games.unfinished(self.store.player)
        choices: list[Preset | Entry] = [*([left] if left else []), *PRESETS.values()]
        if choices != self._choices:
            kept = self._chosen if self._choices else None
            self._choices = choices
            titles = [c.title if isinstance(c, Preset) else "Resume your game" for c in choices]
            self._menu.show(
                list(map(Content, titles)), choices.index(kept) if kept in choices else 0
            )

    @property
    def _chosen(self) -> Preset | Entry:
        return self._choices[self._menu.highlighted or 0]

    def draw(self) -> None:
        if not self._choices:
            return
        chosen, opponent = self._chosen, self.store.settings["opponent"]
        if isinstance(chosen, Preset):
            habit = styled(about(opponent).partition(". ")[0], "dim")
            self._about.say(chosen.about, styled(f"◀ {opponent} ▶ ", "b", bold=True) + habit)
        else:
            self._about.say(f"Your game against {chosen.opponents}.", styled(chosen.rules, "dim"))

    def on_option_list_option_highlighted(self) -> None:
        self.redraw()
        self.work(self._preview)

    async def _preview(self) -> None:
        chosen, games = self._chosen, self.store.games
        try:
            game = chosen if isinstance(chosen, Preset) else games.load(chosen.game_id)[0]
        except RedoubleError:
            return
        rules = game.rules
        board = await in_thread(lambda: rules.chain)
        self._rules, self._path = rules, [Step.at(rules, board.start)]
        for _ in range(14 if board.typical_length > 60 else 1):
            self._stroll()

    def _stroll(self) -> None:
        if not (rules := self._rules):
            return
        board, spot = rules.chain, self._path[-1].spot
        if board.is_final(spot):
            self._path = [Step.at(rules, board.start)]
        else:
            move = board.move_for(spot, random.randrange(board.sides))
            self._path = [*self._path[-40:], Step.at(rules, board.targets[spot][move], move)]
        names = [self.store.player, *[self.store.settings["opponent"]] * (rules.players - 1)]
        self._board.show(Scene(rules, self._path, names, in_fog=rules.fog))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if self.check_action("play", ()):
            self.action_play()

    def action_play(self) -> None:
        chosen = self._chosen
        try:
            if isinstance(chosen, Preset):
                rivals = [Entrant(self.store.settings["opponent"])] * (chosen.rules.players - 1)
                setup = Setup(chosen.rules, (Human(None), *rivals), mystery=chosen.mystery)
                self.app.push_screen(TableScreen(local_table(setup, self.store), chosen.title))
            else:
                self.app.push_screen(TableScreen(resumed_table(chosen.game_id, self.store)))
        except RedoubleError as error:
            self.complain(error)

    def action_opponent(self, by: int) -> None:
        self.store.settings.cycle("opponent", by)
        self.redraw()

    def action_open(self, name: str) -> None:
        self.app.push_screen(directory.screen(name))

    def action_back(self) -> None:
        """There is nowhere further back."""
