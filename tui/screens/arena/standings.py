"""A tournament as it runs."""

from collections.abc import Sequence
from typing import ClassVar

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.screen import Screen

from ....agents.arena import Report
from ....agents.arena.plan import GAMES_A_MATCH, Plan
from ....agents.arena.tournament import PhaseProgress, Tournament
from ....agents.arena.workers.pool import LocalPool
from ....agents.background import in_thread
from ....agents.table.setup import Setup
from ....game import parse
from ....game.errors import RedoubleError
from ....game.rules import SEATS, Rules
from ...draw.canvas import DIM, FAINT, TEXT, Canvas, Ink
from ...tables.local import local_table
from ...text import sentences
from ...text import standings as words
from ...text.numbers import equity, percent
from ...widgets.fields import Field
from ...widgets.painted import Painted
from ...widgets.text import Text, Words, styled
from ..base.form import Answers, FormScreen
from ..base.page import Bindings, Page
from ..play.table import TableScreen


class Standings(Painted):
    """Each score with its 95% interval, on one scale."""

    report: Report | None = None
    _pitch = 1

    def show(self, report: Report, room: int) -> None:
        self.report, self._pitch = report, min(3, max(1, (room - 2) // len(report.standings)))
        self.styles.height = self._pitch * len(report.standings) + 2
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not self.report:
            return
        rows = self.report.standings
        names = [parse.printable(words.student(row)) for row in rows]
        name_width = min(canvas.width // 4, 2 + max(8, *map(cell_len, names)))
        has_beats = rows[0].beats is not None
        left = name_width + (37 if has_beats else 30)
        span = canvas.width - left - 2
        ends = [0, *(end for row in rows for end in row.score_ci95 or (row.score or 0,))]
        least, reach = min(ends), max(ends) - min(ends) or 1

        def column(value: float) -> int:
            return left + round(span * (value - least) / reach)

        def figures(y: int, ink: Ink, score: str, margin: str, trial: str, beats: object) -> None:
            last = f"{beats:>7}" if has_beats else ""
            canvas.put(name_width, y, f"{score:>7}{margin:>8}{trial:>12}{last}", ink)

        canvas.put(0, 1, "Bot", DIM)
        figures(1, DIM, "Score", "95%", "v. perfect", "Beats")
        canvas.centre(column(0), 1, "0", DIM)
        for y in range(2, canvas.height):
            canvas.put(column(0), y, "│", FAINT)
        for index, (name, row) in enumerate(zip(names, rows, strict=True)):
            y, ink = 2 + self._pitch * index, Ink("good" if (row.score or 0) >= 0 else "bad")
            canvas.put(0, y, sentences.clip(name, name_width - 1), Ink(bold=True))
            margin = words.certainty(row.score_ci95)
            figures(y, TEXT, equity(row.score), margin, equity(row.against_perfect), row.beats)
            if row.score is not None:
                low, high = map(column, row.score_ci95 or (row.score, row.score))
                start, end = sorted((column(0), column(row.score)))
                canvas.put(start, y, "░" * (end - start), ink._replace(strength=0.6))
                canvas.put(low, y, f"├{'─' * (high - low - 1)}┤" if high > low + 1 else "", ink)
                canvas.put(column(row.score), y, "◆", ink)


def _habits(report: Report) -> list[Text]:
    header = (
        f"{'Bot':<20}{'Plain mean':>11}{'Wins':>7}{'Doubles':>9}{'Takes':>7}{'Exploitable':>13}"
    )
    rows: list[Text] = [styled(header, "dim")]
    for row in report.standings:
        games, replies = row.games or 1, row.takes + row.folds
        rows.append(
            sentences.column(parse.printable(words.student(row)), 20)
            + f"{equity(row.mean):>11}{percent(row.wins / games):>7}{row.doubles / games:>9.2f}"
            + f"{percent(row.takes / replies if replies else None):>7}"
            + f"{equity(words.exploitability(row)).lstrip('+'):>13}"
        )
    return rows


def _head_to_head(report: Report, width: int) -> list[Text]:
    shown = (width - 22) // 9
    names = [parse.printable(words.student(row)) for row in report.standings]
    header = "".join("  " + sentences.column(name, 7) for name in names[:shown])
    rows: list[Text] = [styled(f"{'Against':<20}{header}", "dim")]
    for name, row in zip(names, report.standings, strict=True):
        cells = row.score_against[:shown]
        figures = "".join(f"  {equity(cell):<7}" for cell in cells)
        rows.append(sentences.column(name, 20) + figures)
    return rows


class ArenaScreen(Page):
    ABOUT = (
        "A score is what a bot wins on average, with the luck taken out. Beside it are what it "
        "wins against perfect play, and how many bots it clearly beats."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("s", "stop", "Stop"),
        Binding("d", "details", "Details", tooltip="Show or hide habits and head-to-head results"),
        Binding("w", "watch", "Watch a game", tooltip="Replay any one game at the table"),
    ]

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, self._standings = plan, Standings()
        self._bar, self._notes = Words(), Words(title="Notes")
        self._habits, self._pairs = Words(title="Habits"), Words(title="Head to head")
        self._progress = PhaseProgress("Starting the bots", 0, 1)
        self._ending: str | None = None
        self.report: Report | None = None

    def heading(self) -> tuple[str, str]:
        return "Arena", f"{self._plan.rules} · seed {self._plan.seed}"

    def body(self) -> ComposeResult:
        self._habits.display = self._pairs.display = self.has_class("-tall")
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
                self._progress, self.report = progress, await in_thread(tournament.report)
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
        details = 7 + 2 * len(report.standings) if self._habits.display else 0
        self._standings.show(report, self.size.height - 12 - details)
        self._habits.say(*_habits(report))
        self._pairs.say(*_head_to_head(report, self.size.width - 3))
        cautions = words.cautions(report, shows_means=False)
        notes = map(parse.printable, [words.verdict(report, self._plan), *cautions])
        key = f"Figures are {words.unit(self._plan.rules)}. {self.ABOUT}"
        key += f" {words.ESTIMATED}" if self._plan.engine else ""
        self._notes.say(*notes, styled(key, "dim"))

    def allows(self, action: str) -> bool:
        return {"stop": not self._ending, "watch": self._plan.walks > 0}.get(action, True)

    def action_details(self) -> None:
        self._habits.display = self._pairs.display = not self._habits.display
        self.redraw()
        if self._habits.display:
            self.call_after_refresh(self._habits.scroll_visible, animate=False, top=True)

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
        self._games_a_walk = GAMES_A_MATCH if plan.rules.match else 1
        self._entrants = dict(zip(map(parse.printable, plan.labels), plan.entrants, strict=True))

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
        return Setup(self._plan.rules, players, self._plan.seed, number * self._games_a_walk)

    def rules(self, answers: Answers) -> Rules:
        return self._plan.rules

    def meaning(self, answers: Answers) -> str:
        number = self._setup(answers).number // self._games_a_walk
        kind = "Match" if self._plan.rules.match else "Game"
        return f"{kind} {number}, as the arena plays it. A bot that learns starts afresh."

    async def open(self, answers: Answers) -> Screen[None]:
        return TableScreen(local_table(self._setup(answers), self.store), "Replay")
