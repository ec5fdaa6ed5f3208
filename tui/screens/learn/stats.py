"""Results, luck, and the error rate over time."""

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from ....game.errors import RedoubleError
from ...lessons import LESSONS
from ...store.stats import read_stats
from ...text.stats import rivalry_lines, summary_lines
from ...widgets.plot import Curve, Plot
from ...widgets.text import Words, styled
from ..base.page import Page


class StatsScreen(Page):
    ABOUT = (
        "The error rate is the equity that you lose for each real decision, in thousandths of the "
        "stake. Its band names the bot of the ladder that errs about as much."
    )

    def __init__(self) -> None:
        super().__init__()
        self._summary, self._rivals, self._plot = Words(title="Summary"), Words(), Plot()
        self._status = ""

    def heading(self) -> tuple[str, str]:
        return f"Stats: {self.store.player}", self._status

    def body(self) -> ComposeResult:
        yield self._summary
        with VerticalScroll(self._rivals, id="rivals", classes="section") as rivals:
            rivals.border_title = "Opponents"
        self._plot.border_title = "Error rate by games played: D doubling, T taking"
        yield self._plot.add_class("section")

    def on_mount(self) -> None:
        self._show()
        self.work(self._grade_the_rest)

    async def _grade_the_rest(self) -> None:
        games = self.store.games
        waiting = games.ungraded(self.store.player)
        for done, game_id in enumerate(waiting):
            self._status = f"grading {done + 1} of {len(waiting)}"
            self.redraw()
            try:
                await self.redouble.review(games.load(game_id)[0], game_id)
            except RedoubleError as error:
                self.complain(error)
        if waiting:
            self._status = ""
            self._show()
            self.redraw()

    def _show(self) -> None:
        stats = read_stats(self.store.database, self.store.player)
        self._summary.say(*summary_lines(stats, len(LESSONS)))
        header, *rows = rivalry_lines(stats)
        self._rivals.say(
            styled(header, "dim"), *rows[:100] or ["Play a game, and it will be here."]
        )
        curves = []
        for kind, role in (("doubling", "a"), ("taking", "b")):
            known = [
                (p.games, rate) for p in stats.over_time if (rate := getattr(p, kind)) is not None
            ]
            games, rates = [game for game, _ in known], [rate for _, rate in known]
            curves += [Curve(games, rates, role), Curve(games, rates, role, kind[0].upper())]
        self._plot.show(curves)
        self._plot.set_xlimits(0, max(10, stats.games + 1))
        top = 50 * (1 + max((y for curve in curves for y in curve.ys), default=0) // 50)
        self._plot.set_ylimits(0, top)
        self._plot.set_yticks([0, top / 2, top])
