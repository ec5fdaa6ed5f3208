"""The tutor at a table: hints, comments and warnings."""

from typing import TYPE_CHECKING

from ....agents.coach.regions import Advice, regions
from ....agents.coach.verdict import Verdict, judge, severity
from ....agents.table.table import Table
from ....game.doubling import Layer
from ....game.engine import State
from ....game.events import Decision, is_yes
from ....game.rules import SEATS
from ...text import explain
from ...text.numbers import percent
from ...widgets.panels import TutorPanel
from ...widgets.text import Log, styled

if TYPE_CHECKING:
    from ....game.solver import Solution


class Tutor:
    def __init__(self, table: Table, log: Log) -> None:
        self._table, self._log = table, log
        self.panel = TutorPanel()
        self.is_speaking = self.is_hinting = self.shows_regions = False
        self.solution: Solution | None = None
        self._warned: tuple[State, bool] | None = None
        self._unremarked: list[tuple[State, bool]] = []
        self._regions: dict[tuple[Layer, int], dict[int, Advice]] = {}

    def start_game(self) -> None:
        self.is_speaking = self.is_hinting = False
        self._warned, self._regions, self._unremarked = None, {}, []
        if self.solution and self.solution.rules.cube != self._table.rules.cube:
            self.solution = None

    @property
    def is_ready(self) -> bool:
        return self.solution is not None and self._table.allows_hints

    def _show(self, verdict: Verdict, said_yes: bool | None = None) -> None:
        assert self.solution
        self.is_speaking, self.is_hinting = True, said_yes is None
        whose = "Your" if len(self._table.people) == 1 else f"{SEATS[verdict.seat]}'s"
        what = "Hint" if self.is_hinting else f"{whose} choice"
        self.panel.border_title = f"{what} at {_chance(verdict)}"
        self.panel.explain(verdict, explain.caveat(self.solution), said_yes)

    def hint(self) -> None:
        assert self.solution
        self._show(judge(self.solution, self._table.state))
        self._table.aid()

    def regions(self, seat: int) -> dict[int, Advice] | None:
        if not (self.shows_regions and self.solution and self.is_ready):
            return None
        key = self._table.state.layer, seat
        if key not in self._regions:
            self._regions[key] = regions(self.solution, *key)
        return self._regions[key]

    def lets_pass(self, said_yes: bool, mode: str) -> bool:
        """In `warn` mode a mistake is stopped once. It is rated only if insisted on."""
        state, self.is_speaking, self.is_hinting = self._table.state, False, False
        if self._warned and self._warned[0] is state:
            if self._warned[1] != said_yes:
                self._table.aid()
            return True
        if mode != "warn" or not (self.solution and self.is_ready):
            return True
        if level := severity(judge(self.solution, state).loss(said_yes)):
            self._warned, self.is_speaking = (state, said_yes), True
            warning = styled(f"Are you sure? That looks {level}.", "bad", bold=True)
            self.panel.border_title = "Tutor"
            self.panel.say(warning, "Choose again, or press the same key to insist.")
        return not level

    def notice(self, before: State, decision: Decision) -> None:
        self._unremarked.append((before, is_yes(decision)))

    def comment(self, mode: str) -> None:
        """Not during a double, or in fog: a verdict would give the replies or the chances away."""
        if self._table.state.doubler is not None:
            return
        decisions, self._unremarked = self._unremarked, []
        if mode == "off" or self._table.rules.fog or not (self.solution and self.is_ready):
            return
        for before, said_yes in decisions:
            verdict = judge(self.solution, before)
            who = f"{SEATS[verdict.seat]}: " * (len(self._table.people) > 1)
            if verdict.loss(said_yes):
                self._log.add(
                    f"{who}{explain.grade(verdict, said_yes)} ({_chance(verdict)})", "bad"
                )
                self._show(verdict, said_yes)
            elif said_yes or verdict.is_reply:
                self._log.add(who + explain.grade(verdict, said_yes), "good")


def _chance(verdict: Verdict) -> str:
    return percent(verdict.state.standing.chances[verdict.seat])
