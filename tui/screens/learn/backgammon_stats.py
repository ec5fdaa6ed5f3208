"""Cube errors in real backgammon, for each kind of position, and over time."""

import math
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from ....agents.background import in_thread
from ....agents.coach.backgammon.kinds import PositionKind
from ....agents.matches.habits import RepeatedMistake
from ...store.backgammon_stats import BackgammonStats
from ...text import matches
from ...widgets.menu import Menu
from ...widgets.plot import Curve, Plot
from ...widgets.text import Words, styled
from ..base.page import Bindings, Page
from .own_drill import own_drill


class BackgammonStatsScreen(Page):
    ABOUT = (
        "Your cube decisions in real backgammon, played here or imported, by the kind of position. "
        "A mistake loses equity: the gap to the engine's choice, where 1 is the stake. A drill "
        "asks your own mistakes again, and then fresh positions of the same kind."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("enter", "drill_kind", "Drill this kind"),
        Binding("d", "drill_habit", "Drill your habit"),
    ]

    def __init__(self, stats: BackgammonStats) -> None:
        super().__init__()
        self._stats = stats
        self._kinds: list[PositionKind | None] = [None, *stats.by_type]
        self._habit, self._columns = Words(), Words(id="columns")
        self._menu, self._plot = Menu(id="kinds"), Plot().add_class("section")
        self._drilled: tuple[PositionKind | None, RepeatedMistake | None] = None, None

    def heading(self) -> tuple[str, str]:
        return f"Backgammon stats: {self.store.player}", "the engine's estimates"

    def body(self) -> ComposeResult:
        yield from (self._habit, self._columns, self._menu, self._plot)

    def on_mount(self) -> None:
        habit, (columns, *rows) = self._stats.habit, matches.kind_lines(self._stats)
        said = styled(matches.habit_line(habit), "accent" if habit else "dim")
        self._habit.say(said, styled(matches.PR_MEANS, "dim"))
        self._columns.say(styled(f"  {columns}", "dim"))
        self._menu.show(list(map(Content, rows)))

    @property
    def _kind(self) -> PositionKind | None:
        return self._kinds[self._menu.highlighted or 0]

    def draw(self) -> None:
        kind = self._kind
        errors = self._stats.by_type[kind] if kind else self._stats.overall
        made = [each.decisions for each in errors.over_time]
        costs = [matches.as_pr(each.error_rate) for each in errors.over_time]
        which = kind.plural if kind else "all positions"
        self._plot.border_title = f"Cube PR, as your decisions in {which} add up"
        self._plot.show([Curve(made, costs, "accent"), Curve(made, costs, "accent", "◆")])
        top = 4 * max(1, math.ceil(max(costs, default=0) * 1.05 / 4))
        self._plot.set_xlimits(0, max(10, errors.decisions * 1.05))
        self._plot.set_ylimits(0, top)
        self._plot.set_yticks([0, top / 2, top])

    def on_option_list_option_highlighted(self) -> None:
        self.redraw()

    def on_option_list_option_selected(self) -> None:
        if self.check_action("drill_kind", ()):
            self.action_drill_kind()

    def allows(self, action: str) -> bool:
        return action != "drill_habit" or self._stats.habit is not None

    def action_drill_kind(self) -> None:
        self._drilled = self._kind, None
        self.work(self._drill)

    def action_drill_habit(self) -> None:
        self._drilled = None, self._stats.habit
        self.work(self._drill)

    async def _drill(self) -> None:
        drill = await in_thread(lambda: own_drill(self.store, *self._drilled))
        if self.is_active:
            self.app.push_screen(drill())
