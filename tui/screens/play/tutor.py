"""The tutor at a table: hints, comments and warnings. Its thinking is done in threads."""

import asyncio
from typing import TYPE_CHECKING, NamedTuple

from ....agents.background import in_thread, solved
from ....agents.coach.advice import Advice
from ....agents.coach.counsel import counsel
from ....agents.coach.regions import regions
from ....agents.coach.review import Graded, Grader
from ....agents.coach.rivals import gain_over_book
from ....agents.coach.verdict import Verdict, severity
from ....agents.table.table import Table
from ....game.doubling import Layer
from ....game.engine import State
from ....game.events import Decision, is_yes
from ....game.rules import SEATS
from ...text import explain
from ...text.growth import growth_warning
from ...text.numbers import percent
from ...text.prompts import short_names
from ...widgets.text import Log, Text, styled
from ...widgets.tutor_panel import TutorPanel
from .shown import Help, advised_seat

if TYPE_CHECKING:
    from ....game.solver import Solution

_AFTER_THE_FRAME = 0.04


class _Choice(NamedTuple):
    index_in_game: int
    state: State
    said_yes: bool
    was_asked: bool


class Tutor:
    def __init__(self, table: Table, log: Log) -> None:
        self._table, self._log = table, log
        self.panel = TutorPanel()
        self.shows_regions = False
        self._said: set[str] = set()
        self.start_game()

    def start_game(self) -> None:
        self.solution: Solution | None = None
        self._grader: Grader | None = None
        self.is_speaking = self.is_hinting = False
        self._warned: tuple[State, bool] | None = None
        self._answered: State | None = None
        self._unremarked: list[_Choice] = []
        self._regions: dict[tuple[Layer, int], dict[int, Advice]] = {}

    async def wake(self) -> None:
        table = self._table
        solution = self.solution = await solved(table.rules)
        self._grader = Grader(solution, table.players)
        notes = []
        if solution.unbounded or not solution.is_perfect:
            notes.append(growth_warning(solution) or explain.caveat(solution))
        if table.rules.fog:
            notes.append("In fog, the tutor's comments wait for the review.")
        for note in notes:
            if note and note not in self._said:
                self._said.add(note)
                self._log.add(note, "accent")

    @property
    def is_ready(self) -> bool:
        return self.solution is not None and self._table.allows_hints

    @property
    def help(self) -> Help:
        found = self._regions.get(self._regions_key) if self.shows_regions else None
        return Help(self.solution, found, self.is_hinting)

    @property
    def _regions_key(self) -> tuple[Layer, int]:
        return self._table.state.layer, advised_seat(self._table)

    @property
    def lacks_regions(self) -> bool:
        return self.shows_regions and self.is_ready and self._regions_key not in self._regions

    async def map_regions(self) -> None:
        solution, key, known = self.solution, self._regions_key, self._regions
        assert solution
        known[key] = await in_thread(lambda: regions(solution, *key))

    def _show(self, title: str, verdict: Verdict, said_yes: bool | None, lead: Text = "") -> None:
        assert self.solution
        self.is_speaking = True
        self.panel.border_title = f"{title} at {_chance(verdict)}"
        self.panel.explain(verdict, explain.caveat(self.solution), said_yes, lead)

    async def hint(self) -> None:
        table, solution, state = self._table, self.solution, self._table.state
        assert solution
        verdict = await in_thread(lambda: counsel(solution, state))
        if table.state is not state:
            return
        self.is_hinting = True
        self._show("Hint", verdict, None)
        table.aid()
        gain = await in_thread(lambda: gain_over_book(state, table.players, not verdict.best))
        if table.state is state and severity(gain):
            better = explain.beats_the_book(verdict, gain, self._rivals(verdict))
            self._show("Hint", verdict, None, styled(f"{better} Against perfect play:", "accent"))

    def _rivals(self, verdict: Verdict) -> list[str]:
        return [name for seat, name in enumerate(short_names(self._table)) if seat != verdict.seat]

    def would_warn(self, said_yes: bool, mode: str) -> bool:
        """In `warn` mode a mistake is stopped once. It is rated only if insisted on."""
        state, self.is_speaking, self.is_hinting = self._table.state, False, False
        self._answered = state
        if self._warned and self._warned[0] is state:
            if self._warned[1] != said_yes:
                self._table.aid()
            return False
        return mode == "warn" and self.is_ready

    async def warns(self, said_yes: bool) -> bool:
        grader, state = self._grader, self._table.state
        assert grader
        graded = await in_thread(lambda: grader.grade(0, state, said_yes))
        if level := severity(graded.loss):
            self._warned, self.is_speaking = (state, said_yes), True
            warning = styled(f"Are you sure? That looks {level}.", "bad", bold=True)
            self.panel.border_title = "Tutor"
            self.panel.say(warning, "Choose again, or press the same key to insist.")
        return bool(level)

    def notice(self, decision: Decision) -> None:
        """Hear what a person here has just chosen."""
        game = self._table.game
        before = game.states[-2]
        choice = _Choice(len(game.actions) - 1, before, is_yes(decision), before is self._answered)
        self._unremarked.append(choice)

    @property
    def has_remarks(self) -> bool:
        """Not during a double: a verdict would give the right replies away."""
        return bool(self._unremarked and self._grader) and self._table.state.doubler is None

    async def remark(self, mode: str) -> None:
        """Say what there is to say of the choices so far. In fog it would give the chances away."""
        await asyncio.sleep(_AFTER_THE_FRAME)
        if not self.has_remarks:
            return
        choices, self._unremarked, grader = self._unremarked, [], self._grader
        if mode == "off" or self._table.rules.fog or not (grader and self.is_ready):
            return
        for graded, was_asked in await in_thread(lambda: self._worth_a_word(grader, choices)):
            if grader is self._grader:
                self._comment(graded, was_asked)

    @staticmethod
    def _worth_a_word(grader: Grader, choices: list[_Choice]) -> list[tuple[Graded, bool]]:
        found = []
        for index, state, said_yes, was_asked in choices:
            if grader.is_repeat(state, said_yes) and not was_asked:
                continue
            graded = grader.grade(index, state, said_yes)
            if graded.loss or graded.gain:
                found.append((graded._replace(verdict=counsel(grader.solution, state)), was_asked))
            elif was_asked:
                found.append((graded, was_asked))
        return found

    def _comment(self, graded: Graded, was_asked: bool) -> None:
        verdict, said_yes = graded.verdict, graded.said_yes
        is_alone = len(self._table.people) == 1
        who = "" if is_alone else f"{SEATS[verdict.seat]}: "
        title = "Your choice" if is_alone else f"{SEATS[verdict.seat]}'s choice"
        if graded.gain:
            self._log.add(f"{who}★ Beat the book at {_chance(verdict)}", "good")
            better = explain.beats_the_book(verdict, graded.gain, self._rivals(verdict))
            self.is_speaking, self.panel.border_title = True, f"{title} at {_chance(verdict)}"
            self.panel.praise(verdict, better)
        elif graded.loss:
            self._log.add(f"{who}{explain.grade(verdict, said_yes)} ({_chance(verdict)})", "bad")
            passed = "" if was_asked else styled("You were not asked here.", "dim")
            self._show(title, verdict, said_yes, passed)
        else:
            self._log.add(f"{who}{explain.grade(verdict, said_yes)} at {_chance(verdict)}", "good")


def _chance(verdict: Verdict) -> str:
    return percent(verdict.state.standing.chances[verdict.seat])
