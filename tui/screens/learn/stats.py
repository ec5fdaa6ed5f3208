"""Results and luck, and how mistakes and guesses have changed over time."""

import math
from functools import partial
from itertools import accumulate
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalScroll

from ....agents.background import in_thread, with_progress
from ....game.errors import RedoubleError
from ...lessons import LESSONS
from ...store.backgammon_stats import BackgammonStats
from ...store.grading import grade_waiting
from ...store.stats import Guesses, Stats, read_stats
from ...text.matches import as_pr
from ...text.stats import rivalry_lines, summary_lines
from ...widgets.plot import Curve, Plot
from ...widgets.text import Words, styled
from ..base.page import Bindings, Page
from .backgammon_stats import BackgammonStatsScreen

_MOST_RIVALS = 100
_FEW_RIVALS = 3
"""So many leave room for a plot, even on a small screen."""


class StatsScreen(Page):
    ABOUT = (
        "A mistake costs the gap between your choice and the best one, whatever the dice then do. "
        "Only real decisions count, each once, and none that you had help with."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("b", "backgammon", "Backgammon"),
        Binding("o", "show('rivals')", "Opponents"),
        Binding("m", "show('mistakes')", "Mistakes over time"),
        Binding("g", "show('guesses')", "Guesses over time"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._summary, self._rivals = Words("Adding up…", title="Summary"), Words()
        self._mistakes, self._guesses = Plot().add_class("section"), Plot().add_class("section")
        self._list = VerticalScroll(self._rivals, id="rivals", classes="section")
        self._plots = Horizontal(self._mistakes, self._guesses)
        self._status, self._chosen, self._has_guesses = "", "rivals", False
        self._backgammon: BackgammonStats | None = None

    def heading(self) -> tuple[str, str]:
        return f"Stats: {self.store.player}", self._status

    def body(self) -> ComposeResult:
        self._list.border_title = "Opponents"
        self._guesses.border_title = "Error of your guesses: above 0 is too hopeful"
        yield from (self._summary, self._list, self._plots)

    def on_mount(self) -> None:
        self.work(self._load)

    async def _load(self) -> None:
        """What is known comes first, and again once any games that are left have been graded."""
        await self._show()
        try:
            await with_progress(partial(grade_waiting, self.store), self._grading)
        except RedoubleError as error:
            self.complain(error)
        if self._status:
            self._status = ""
            await self._show()

    def _grading(self, done: int, total: int) -> None:
        self._status = f"grading {min(done + 1, total)} of {total}"
        self.redraw()

    async def _show(self) -> None:
        stats = await in_thread(lambda: read_stats(self.store.database, self.store.player))
        self._summary.say(*summary_lines(stats, len(LESSONS)))
        header, *rows = rivalry_lines(stats)
        self._rivals.say(
            styled(header, "dim"), *rows[:_MOST_RIVALS] or ["Play a game, and it will be here."]
        )
        self._has_guesses, self._backgammon = stats.guesses is not None, stats.backgammon
        self.set_class(len(rows) <= _FEW_RIVALS, "-few-rivals")
        _plot_mistakes(self._mistakes, stats)
        _plot_guesses(self._guesses, stats.guesses)
        self.redraw()

    @property
    def _has_room_for_all(self) -> bool:
        return self.has_class("-tall") and self.has_class("-wide")

    def draw(self) -> None:
        shown = {self._chosen}
        if self._has_room_for_all:
            shown = {"rivals", "mistakes", *(["guesses"] if self._has_guesses else [])}
        elif self._chosen == "rivals" and self.has_class("-few-rivals"):
            shown.add("mistakes")
        parts = {"rivals": self._list, "mistakes": self._mistakes, "guesses": self._guesses}
        for name, part in parts.items():
            part.display = name in shown
        self._plots.display = self._mistakes.display or self._guesses.display

    def allows(self, action: str) -> bool:
        if action == "backgammon":
            return bool(self._backgammon and self._backgammon.overall.decisions)
        return action != "show" or not self._has_room_for_all

    def action_backgammon(self) -> None:
        assert self._backgammon
        self.app.push_screen(BackgammonStatsScreen(self._backgammon))

    def action_show(self, name: str) -> None:
        self._chosen = name
        self.redraw()


def _round_up(most: float, step: int) -> int:
    return step * max(1, math.ceil(most / step))


def _plot_mistakes(plot: Plot, stats: Stats) -> None:
    """By games. Somebody who has played only real backgammon gets its PR, by decisions."""
    curves, is_real = [], stats.backgammon.overall.decisions and not stats.overall.decisions
    for kind, role in (("doubling", "a"), ("taking", "b")):
        rates = ((period.games, getattr(period, kind)) for period in stats.over_time)
        known = [(games, rate / 10) for games, rate in rates if rate is not None]
        if is_real:
            stretches = getattr(stats.backgammon, kind).over_time
            known = [(each.decisions, as_pr(each.error_rate)) for each in stretches]
        games, costs = [game for game, _ in known], [cost for _, cost in known]
        curves += [Curve(games, costs, role), Curve(games, costs, role, kind[0].upper())]
    unit = "as cube PR" if is_real else "in % of the stake"
    plot.border_title = f"Mistakes, {unit}: D doubling, T taking"
    plot.show(curves)
    plot.set_xlimits(0, max(10, stats.games + 1, *(x + 1 for curve in curves for x in curve.xs)))
    top = _round_up(max((cost for curve in curves for cost in curve.ys), default=0) * 1.05, 4)
    plot.set_ylimits(0, top)
    plot.set_yticks([0, top / 2, top])


def _plot_guesses(plot: Plot, guesses: Guesses | None) -> None:
    periods = guesses.over_time if guesses else []
    made, leans = list(accumulate(eye.guesses for eye in periods)), [100 * e.bias for e in periods]
    right = max([10, *made]) * 1.05
    level = Curve([0, right], [0, 0], "dim")
    plot.show([level, Curve(made, leans, "accent"), Curve(made, leans, "accent", "◆")])
    plot.set_xlimits(0, right)
    top = _round_up(max(map(abs, leans), default=0) * 1.05, 10)
    plot.set_ylimits(-top, top)
    plot.set_yticks([-top, 0, top])
