"""Bringing in a player's own matches: which files, whose they are, and what they show."""

import time
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.content import Content
from textual.events import Paste
from textual.widgets import Input

from ....agents.background import in_thread, with_progress
from ....agents.matches.names import NameCount
from ....agents.matches.pasted import sources_in
from ....agents.matches.reading import count_names
from ....agents.matches.sources import Source
from ....game.errors import RedoubleError
from ...store.backgammon_stats import read_backgammon_stats
from ...store.findings import Findings, read_findings
from ...store.grading import grade_waiting
from ...store.match_import import MatchesImported, MatchImporter
from ...text import matches
from ...text.effort import time_left
from ...widgets.menu import Menu
from ...widgets.text import Text, Words, styled
from ..base.page import Bindings, Page
from ..review.game import ReviewScreen
from .backgammon_stats import BackgammonStatsScreen
from .own_drill import own_drill

_INVITATION = (
    "Played backgammon online? Download your matches, and every cube mistake in them is found, "
    "explained and drilled.\n\n"
    "Type or paste the path of a file, a folder or a zip, or drop it on this window. "
    "You can also paste a match itself. Text (.mat, .txt), .sgf and .xg are read."
)
_MOST_NAMES = 200


class _PathField(Input):
    def _on_paste(self, event: Paste) -> None:
        event.prevent_default()  # The field would keep only the first line.


class ImportScreen(Page):
    """With no text, or text that is refused, it asks for a path."""

    ABOUT = (
        "Every play is replayed, and the engine grades each of your cube decisions. A match that "
        "is already here is not counted again. If you leave early, the grading goes on at your "
        "next import, or when you open Stats."
    )
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[Bindings] = [
        Binding("d", "drill", "Drill it"),
        Binding("r", "review", "See the costliest"),
        Binding("s", "stats", "Stats by position"),
    ]

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self._words, self._menu = Words(), Menu(id="names")
        self._report = VerticalScroll(self._words, id="report")
        self._field = _PathField(placeholder="~/Downloads/matches.zip", compact=True)
        self._text, self._is_busy = text, False
        self._sources: list[Source] = []
        self._names = NameCount()
        self._findings: Findings | None = None

    def heading(self) -> tuple[str, str]:
        return "Your matches", self.store.player

    def body(self) -> ComposeResult:
        yield from (self._report, self._field, self._menu)

    def on_mount(self) -> None:
        self._open(self._text)

    def on_paste(self, event: Paste) -> None:
        if not self._is_busy:
            self._open(event.text)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self._open(event.value)

    def _open(self, text: str) -> None:
        self._text, self._findings = text, None
        if text.strip():
            self._is_busy = True
            self._show("Reading…")
            self.work(self._read)
        else:
            self._ask_path()

    def _show(self, *lines: Text, asking: Input | Menu | None = None) -> None:
        self._words.say(*lines)
        self._field.display, self._menu.display = asking is self._field, asking is self._menu
        self.set_class(asking is not None, "-asking")
        self.set_focus(asking or self._report)
        self.redraw()

    def _ask_path(self, *problems: str) -> None:
        self._is_busy = False
        shown = [styled(problem, "bad") for problem in problems]
        self._show(_INVITATION, *([""] if shown else []), *shown, asking=self._field)

    async def _read(self) -> None:
        try:
            self._sources = await in_thread(lambda: sources_in(self._text))
            self._names = await with_progress(partial(count_names, self._sources), None)
        except RedoubleError as error:
            self._ask_path(str(error))
            return
        settings = self.store.settings
        if self._names.matches and not any(name in self._names for name in self._own_names):
            if (shared := self._names.shared()) is None:
                self._ask_name()
                return
            settings.add_alias(shared)
        self.work(self._import)

    @property
    def _own_names(self) -> list[str]:
        return [self.store.player, *self.store.settings.aliases]

    def _ask_name(self) -> None:
        self._is_busy = False
        names = self._names.most_common()[:_MOST_NAMES]
        self._menu.show([Content(f"{name}  ({matches.matches(n)})") for name, n in names])
        question = styled("Which of these players is you?", "accent", bold=True)
        self._show(question, "It is remembered. Nothing has been imported yet.", asking=self._menu)

    def on_option_list_option_selected(self) -> None:
        if self.check_action("choose", ()) and not self._is_busy:
            name, _ = self._names.most_common()[self._menu.highlighted or 0]
            self.store.settings.add_alias(name)
            self._is_busy = True
            self._show("Reading…")
            self.work(self._import)

    async def _import(self) -> None:
        store = self.store
        importer = MatchImporter(store.database, store.player, self._own_names)
        imported, add = importer.imported, partial(importer.add_all, self._sources)
        try:
            reading = partial(self._count, "Reading match", time.monotonic())
            await with_progress(partial(add, total=self._names.matches), reading)
            if not imported.matches and not imported.records:
                self._ask_path(*matches.note_lines(imported.notes))
                return
            if imported.matches:
                store.settings.meet_backgammon()
            grading = partial(self._count, "Grading game", time.monotonic())
            await with_progress(partial(grade_waiting, store), grading)
        except RedoubleError as error:
            self._ask_path(str(error))
            return
        found = await in_thread(lambda: read_findings(store.database, store.key, imported.game_ids))
        self._findings, self._is_busy = found, False
        self._show(*self._report_lines(found, imported))

    def _count(self, doing: str, began: float, done: int, total: int) -> None:
        if done < total:
            left = time_left(done / total, time.monotonic() - began)
            self._words.say(f"{doing} {done + 1:,} of {total:,}. {left}")

    def _report_lines(self, findings: Findings, imported: MatchesImported) -> list[Text]:
        habit = matches.habit_line(findings.habit)
        lines: list[Text] = [*matches.rate_lines(findings), ""]
        if findings.costliest:
            lines.append(styled(matches.COSTLIEST, "dim"))
            lines += [*(matches.mistake_line(*each) for each in findings.costliest), ""]
        lines += [styled(habit, "accent", bold=True) if findings.habit else habit, ""]
        names = ", ".join(name for name in self._own_names if name in self._names)
        read = [f"You are {names} in these files."] if names else []
        lines += [styled(line, "dim") for line in (*read, *matches.import_lines(imported))]
        return [*lines, *matches.note_lines(imported.notes)]

    def allows(self, action: str) -> bool:
        findings = self._findings
        if action in ("drill", "stats"):
            return findings is not None and findings.overall.decisions > 0
        return action != "review" or bool(findings and findings.costliest)

    def action_drill(self) -> None:
        self.work(self._drill)

    async def _drill(self) -> None:
        habit = self._findings.habit if self._findings else None
        drill = await in_thread(lambda: own_drill(self.store, habit=habit))
        if self.is_active:
            self.app.push_screen(drill())

    def action_review(self) -> None:
        assert self._findings
        worst, _ = self._findings.costliest[0]
        record, _ = self.store.games.load(worst.game)
        self.app.push_screen(ReviewScreen(record, worst.seat, worst.game, retry=worst.action))

    def action_stats(self) -> None:
        stats = read_backgammon_stats(self.store.database, self.store.key)
        self.app.push_screen(BackgammonStatsScreen(stats))
