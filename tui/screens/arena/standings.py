"""A tournament as it runs."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.screen import Screen

from ....agents.arena import Report
from ....agents.arena.plan import Plan
from ....agents.arena.tournament import Progress, Tournament
from ....agents.arena.workers.pool import LocalPool
from ....agents.background import in_thread
from ....agents.table.setup import Setup
from ....game import parse
from ....game.errors import RedoubleError
from ....game.rules import SEATS, Rules
from ...draw.canvas import DIM, FAINT, TEXT, Canvas, Ink
from ...tables.local import local_table
from ...text import sentences
from ...text.numbers import equity, percent
from ...widgets.fields import Field
from ...widgets.painted import Painted
from ...widgets.text import Text, Words, styled
from ..base.form import Answers, FormScreen
from ..base.page import Bindings, Page
from ..play.table import TableScreen


class Standings(Painted):
    """Each mean with its 95% interval, on one scale."""

    report: Report | None = None
    _pitch = 1

    def show(self, report: Report, room: int) -> None:
        self.report, self._pitch = report, min(3, max(1, (room - 2) // len(report.standings)))
        self.styles.height = self._pitch * len(report.standings) + 2
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not self.report:
            return
        rows, name_width = self.report.standings, 14 if canvas.width < 100 else 26
        left = name_width + 27
        span = canvas.width - left - 1
        reach = max([1e-9, *(abs(end) for row in rows for end in row.ci95 or ())])

        def column(value: float) -> int:
            return left + round(span * (0.5 + max(-1, min(1, value / reach)) / 2))

        canvas.put(0, 1, f"{'Bot':<{name_width}}{'Mean':>8}{'±95%':>8}{'Exact':>9}", DIM)
        canvas.centre(column(0), 1, "0", DIM)
        for y in range(2, canvas.height):
            canvas.put(column(0), y, "│", FAINT)
        for index, row in enumerate(rows):
            y, ink = 2 + self._pitch * index, Ink("good" if (row.mean or 0) >= 0 else "bad")
            canvas.put(
                0, y, sentences.clip(parse.printable(row.bot), name_width - 1), Ink(bold=True)
            )
            half = equity((row.ci95[1] - row.ci95[0]) / 2).lstrip("+") if row.ci95 else "-"
            canvas.put(name_width, y, f"{equity(row.mean):>8}{half:>8}{equity(row.exact):>9}", TEXT)
            if row.ci95 and row.mean is not None:
                low, high = map(column, row.ci95)
                start, end = sorted((column(0), column(row.mean)))
                canvas.put(start, y, "░" * (end - start), ink._replace(strength=0.6))
                canvas.put(low, y, f"├{'─' * (high - low - 1)}┤" if high > low + 1 else "", ink)
                canvas.put(column(row.mean), y, "◆", ink)


def _habits(report: Report) -> list[Text]:
    header = f"{'Bot':<20}{'Wins':>9}{'Doubles a game':>16}{'Takes':>9}{'Exploitable':>14}"
    rows: list[Text] = [styled(header, "dim")]
    for row in report.standings:
        games, replies = row.games or 1, row.takes + row.folds
        rows.append(
            sentences.column(parse.printable(row.bot), 20)
            + f"{percent(row.wins / games):>9}{row.doubles / games:>16.2f}"
            + f"{percent(row.takes / replies if replies else None):>9}"
            + f"{equity(row.exploitability).lstrip('+'):>14}"
        )
    return rows


def _head_to_head(report: Report, width: int) -> list[Text]:
    shown = (width - 22) // 9
    names = [parse.printable(row.bot) for row in report.standings]
    header = "".join("  " + sentences.column(name, 7) for name in names[:shown])
    rows: list[Text] = [styled(f"{'Against':<20}{header}", "dim")]
    for name, row in zip(names, report.standings, strict=True):
        cells = (row.against if report.games else row.exact_against)[:shown]
        figures = "".join(f"  {equity(cell):<7}" for cell in cells)
        rows.append(sentences.column(name, 20) + figures)
    return rows


class ArenaScreen(Page):
    ABOUT = "Payoffs are points a game. Every table plays the same walks in every seat order."
    BINDINGS: ClassVar[Bindings] = [
        Binding("s", "stop", "Stop"),
        Binding("w", "watch", "Watch a game", tooltip="Replay any one game at the table"),
    ]

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, self._standings = plan, Standings()
        self._bar, self._notes = Words(), Words(title="Notes")
        self._habits, self._pairs = Words(title="Habits"), Words(title="Head to head")
        self._progress = Progress("Starting the bots", 0, 1)
        self._ending: str | None = None
        self.report: Report | None = None

    def heading(self) -> tuple[str, str]:
        return "Arena", f"{self._plan.rules} · seed {self._plan.seed}"

    def body(self) -> ComposeResult:
        yield VerticalScroll(self._standings, self._bar, self._notes, self._habits, self._pairs)

    def on_mount(self) -> None:
        self._pool = LocalPool(1, self.store.log)
        self.work(self._run)

    def on_unmount(self) -> None:
        self._pool.close()

    async def _run(self) -> None:
        try:
            tournament = Tournament(self._plan, self._pool)
            steps = tournament.run()
            while progress := await in_thread(lambda: next(steps, None)):
                self._progress, self.report = progress, tournament.report()
                self.redraw()
            self._ending, self.report = "Finished.", tournament.report()
        except RedoubleError as error:
            self._ending = self._ending or str(error)
        self.redraw()

    def draw(self) -> None:
        phase, done, total = self._progress
        filled = round(30 * done / total)
        bar = styled("━" * filled, "accent") + styled("─" * (30 - filled), "dim")
        self._bar.say("", bar + f" {self._ending or phase} {done:,} of {total:,}", "")
        if not (report := self.report):
            return
        self._standings.show(report, self.size.height - 14 - 2 * len(report.standings))
        self._habits.say(*_habits(report))
        self._pairs.say(*_head_to_head(report, self.size.width - 3))
        leader, second, *_ = report.standings
        notes = list(report.warnings)
        if leader.lead_significant is not None:
            lead = "is significant" if leader.lead_significant else "is not significant yet"
            notes.insert(0, f"The lead of {leader.bot} over {second.bot} {lead}.")
        self._notes.say(*map(parse.printable, notes), styled(self.ABOUT, "dim"))

    def allows(self, action: str) -> bool:
        return {"stop": not self._ending, "watch": self._plan.walks > 0}.get(action, True)

    def action_stop(self) -> None:
        self._ending = "Stopped."
        self._pool.close()
        self.redraw()

    def action_watch(self) -> None:
        self.app.push_screen(ReplayForm(self._plan))


class ReplayForm(FormScreen):
    TITLE_TEXT = "Watch one game"

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan = plan
        self._entrants = {parse.printable(entrant.name): entrant for entrant in plan.entrants}

    def fields(self) -> Sequence[Field]:
        names = list(self._entrants)
        return [
            Field(
                "game", "Game", f"From 0 to {self._plan.walks - 1:,}. Each number is one walk.", "0"
            ),
            *(
                Field(
                    seat, f"Player {seat}", "Use ← and → to choose.", names[i % len(names)], names
                )
                for i, seat in enumerate(SEATS[: self._plan.rules.players])
            ),
        ]

    def _setup(self, answers: Answers) -> Setup:
        number = parse.whole(answers["game"], "The game", 0, self._plan.walks - 1)
        players = tuple(self._entrants[answers[seat]] for seat in SEATS if seat in answers)
        return Setup(self._plan.rules, players, self._plan.seed, number)

    def rules(self, answers: Answers) -> Rules:
        return self._plan.rules

    def meaning(self, answers: Answers) -> str:
        return f"Game {self._setup(answers).number}, exactly as the arena plays it."

    async def open(self, answers: Answers) -> Screen[None]:
        return TableScreen(local_table(self._setup(answers), self.store), "Replay")
