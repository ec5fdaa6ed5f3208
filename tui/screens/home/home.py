"""The home screen: a menu that opens on what to do next."""

import asyncio
import random
from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.events import Paste, Resize

from ....agents.background import in_thread
from ....agents.bots import about
from ....agents.table.challenge import LADDERS, Challenge, Ladder
from ....agents.table.presets import PRESETS, Preset
from ....agents.table.table import Table
from ....game.errors import RedoubleError
from ....game.events import Roll
from ....game.rules import Rules
from ...draw.scene import Scene, Step
from ...store.games import Entry
from ...tables.local import challenge_table, local_table, resumed_table
from ...text.challenge import habits
from ...text.keys import Key
from ...widgets.menu import Menu
from ...widgets.painted import BoardView
from ...widgets.text import Words, lines, styled
from ..base.page import Bindings, Page
from .logo import Logo
from .menu import PLAY, Item, top_menu
from .roster import Roster

_SHORTCUTS = {
    "l": "Lessons",
    "d": "Drills",
    "r": "Review",
    "s": "Stats",
    "e": "Explorer",
    "c": "Custom",
    "h": "Host",
    "j": "Join",
    "a": "Arena",
}
_BEFORE_THE_PREVIEW = 0.15
_BEFORE_THE_REST = 0.5
_FEW = 6
"""So many items have three rows each, even on a small screen."""


class HomeScreen(Page):
    CSS_PATH = None
    ABOUT = "Paste a position from a backgammon program here, to see its verdict."
    BINDINGS: ClassVar[Bindings] = [
        Binding("enter", "choose", "Open"),
        *(Binding(str(n), f"pick({n})", "Open by number", show=False) for n in range(1, 10)),
        Binding("right,o", "opponent(1)", "Another opponent"),
        Binding("left", "opponent(-1)", show=False),
        Binding("p", "play", "Play", show=False),
        Binding("n", "open('name')", "Your name", tooltip="Play under another name"),
        Binding("t", "app.switch_theme", "Theme"),
        *(Binding(key, f"open('{to.lower()}')", to, show=False) for key, to in _SHORTCUTS.items()),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._menu, self._board, self._about = Menu(id="menu"), BoardView(), Words(id="about")
        self._roster = Roster()
        self._offered: dict[str, Challenge] = {}
        """By board, where the player has turned to another than the next."""
        self._top: Sequence[Item] = ()
        self._trail: list[str] = []
        """The titles of the items that have been opened."""
        self._listed: object = None
        self._rules: Rules | None = None
        self._path: list[Step] = []

    def heading(self) -> tuple[str, str]:
        return " › ".join(["Home", *self._trail]), f"playing as {self.store.player}"

    def last_keys(self) -> Sequence[Key]:
        way_out = Key("escape", "Back") if self._trail else Key("q", "Quit")
        return Key("question_mark", "Help"), way_out

    def body(self) -> ComposeResult:
        yield Logo()
        yield Horizontal(self._menu, Vertical(self._board, self._roster, self._about))

    def on_mount(self) -> None:
        self._walk = self.set_interval(0.3, self._stroll)
        self.set_timer(_BEFORE_THE_REST, lambda: self.run_worker(in_thread(_screens)))

    def on_screen_suspend(self) -> None:
        self._walk.pause()

    def on_screen_resume(self) -> None:
        self._walk.resume()
        self._offered.clear()
        self._refresh_menu()
        # The table that we have just left saves its game as it closes.
        self.set_timer(0.1, self._refresh_menu)

    def on_resize(self, event: Resize) -> None:
        self.call_after_refresh(self._refresh_menu)

    def _refresh_menu(self) -> None:
        kept = self._chosen.title if self._top else None
        self._top = top_menu(self.store)
        self._list(kept)

    @property
    def _items(self) -> Sequence[Item]:
        items = self._top
        for title in self._trail:
            items = next(item for item in items if item.title == title).children
        return items

    @property
    def _numbered(self) -> Sequence[Item]:
        return [item for item in self._items if item.is_numbered]

    def _challenge_on(self, ladder: Ladder) -> Challenge:
        return self._offered.get(ladder.board) or self.store.challenges.next_on(ladder)

    @property
    def _chosen(self) -> Item:
        return self._items[self._menu.highlighted or 0]

    def _list(self, wanted: str | None = None) -> None:
        """Fill the menu, and point at the item with this title, or else at the first due."""
        items = self._items
        is_roomy = self.has_class("-tall") or len(items) <= _FEW
        if (items, is_roomy) == self._listed:
            return
        self._listed, titles = (items, is_roomy), [item.title for item in items]
        due = next((index for index, item in enumerate(items) if item.is_due), 0)
        numbers = {item.title: str(n) for n, item in enumerate(self._numbered, start=1)}
        rows = [_row(item, numbers.get(item.title, " "), is_roomy=is_roomy) for item in items]
        self._menu.show(rows, titles.index(wanted) if wanted in titles else due)

    def draw(self) -> None:
        if not self._top:
            return
        chosen, opponent = self._chosen, self.store.settings["opponent"]
        leads_to, detail = chosen.leads_to, Content()
        if isinstance(leads_to, Preset):
            habit = styled(about(opponent).partition(". ")[0], "dim")
            detail = Content("Against ") + styled(f"◀ {opponent} ▶ ", "b", bold=True) + habit
        elif isinstance(leads_to, Ladder):
            offered = self._challenge_on(leads_to)
            detail = styled(habits(offered), "dim")
            if self.store.challenges.left(offered):
                detail = styled(f"Your match against {offered.name} goes on.", "accent")
            self._roster.show(offered, self.store.challenges.is_won, by_name=True)
        elif chosen.title == PLAY:
            offered = self._challenge_on(next(iter(LADDERS.values())))
            self._roster.show(offered, self.store.challenges.is_won, by_name=False)
        self._roster.display = isinstance(leads_to, Ladder) or chosen.title == PLAY
        self._board.display = not self._roster.display
        self._about.say(chosen.about, detail)

    def allows(self, action: str) -> bool:
        if action == "opponent":
            return bool(self._top) and isinstance(self._chosen.leads_to, Preset | Ladder)
        return True

    def on_option_list_option_highlighted(self) -> None:
        self.redraw()
        self.work(self._preview)

    async def _preview(self) -> None:
        chosen, games = self._chosen, self.store.games
        if self._rules:
            await asyncio.sleep(_BEFORE_THE_PREVIEW)  # Some boards take a moment to build.

        def build() -> Rules:
            left = chosen.leads_to
            rules = games.load(left.game_id)[0].rules if isinstance(left, Entry) else None
            rules = rules or PRESETS[chosen.picture].rules
            _ = rules.build_board().sides
            return rules

        try:
            rules = await in_thread(build)
        except RedoubleError:  # Opening it will say what is wrong.
            return
        if rules != self._rules:
            self._rules, self._path = rules, []
            for _ in range(15 if rules.build_board().typical_length > 60 else 2):
                self._stroll()

    def _stroll(self) -> None:
        if not (rules := self._rules):
            return
        board = rules.build_board()
        here = self._path[-1].position if self._path else None
        # Real backgammon stands still, since its steps would need the engine.
        if here is None or not board.is_listed or board.corners(here).stakes:
            self._path = [Step.at(board, board.opening)]
        else:
            move = board.move_for(here, random.randrange(board.sides))
            self._path = [*self._path[-40:], Step.at(board, board.step(here, Roll(move)), move)]
        rivals = [self.store.settings["opponent"]] * (rules.players - 1)
        if self._top and isinstance(left := self._chosen.leads_to, Entry):
            rivals = (left.opponents.split(" + ") + rivals)[: len(rivals)]
        names = [self.store.player, *rivals]
        self._board.show(Scene(rules, self._path, names, in_fog=rules.fog))

    def on_option_list_option_selected(self) -> None:
        if self.check_action("choose", ()):
            self.action_choose()

    def action_pick(self, number: int) -> None:
        for item in self._numbered[number - 1 : number]:
            self._menu.highlighted = self._items.index(item)
            self.action_choose()

    def action_choose(self) -> None:
        chosen = self._chosen
        if isinstance(chosen.leads_to, list):
            self._trail.append(chosen.title)
            self._list()
        elif isinstance(chosen.leads_to, str):
            self.action_open(chosen.leads_to)
        else:
            game = chosen.leads_to  # The next key may move the menu before the work starts.
            self._wanted = self._challenge_on(game) if isinstance(game, Ladder) else game
            self.work(self._sit_down)

    async def _sit_down(self) -> None:
        from ..play.challenge import table_screen  # The first frame does not wait for the table.

        game, store = self._wanted, self.store

        def table() -> Table:
            if isinstance(game, Entry):
                return resumed_table(game.game_id, store)
            if isinstance(game, Challenge):
                return challenge_table(game, store)
            return local_table(game.against(store.settings["opponent"]), store)

        try:
            screen = table_screen(
                await in_thread(table), game.title if isinstance(game, Preset) else ""
            )
        except RedoubleError as error:
            self.complain(error)
            return
        if self.is_active:
            self.app.push_screen(screen)

    def on_paste(self, paste: Paste) -> None:
        if self.check_action("open", ()) and paste.text.strip():
            self.app.push_screen(_screens()["paste"](paste.text))

    def action_opponent(self, by: int) -> None:
        if isinstance(ladder := self._chosen.leads_to, Ladder):
            challenges = ladder.challenges
            index = challenges.index(self._challenge_on(ladder)) + by
            self._offered[ladder.board] = challenges[index % len(challenges)]
        else:
            self.store.settings.cycle("opponent", by)
        self.redraw()

    def action_play(self) -> None:
        self._trail = [PLAY]
        self._list()

    def action_open(self, name: str) -> None:
        self.app.push_screen(_screens()[name]())

    def action_back(self) -> None:
        if self._trail:
            self._list(self._trail.pop())


def _screens() -> Mapping[str, Callable[..., Page]]:
    from .directory import SCREENS  # Among them they need SciPy, and the network's libraries.

    return SCREENS


def _row(item: Item, key: str, *, is_roomy: bool) -> Content:
    name = Content.styled(f"{item.title} ›" if item.children else item.title, "bold")
    title = styled(f"{key} ", "accent") + name
    status = Content("    ") + styled(item.status, "accent" if item.is_due else "dim")
    return lines(title, status, "") if is_roomy else lines(title, status)
