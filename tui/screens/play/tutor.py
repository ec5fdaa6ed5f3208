"""The tutor at a table: hints, comments and warnings. Its thinking is done in threads."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ....agents.background import in_thread
from ....agents.coach.question import Answer
from ....agents.coach.review import Grader
from ....agents.coach.rivals import gain_over_book, would_take
from ....agents.engine import why_missing
from ....agents.evaluation import Evaluator, Regions, Verdict, evaluated, severity
from ....agents.table.table import Table
from ....game.doubling import Layer
from ....game.events import Choice, Decision, is_yes
from ....game.rules import SEATS
from ....game.state import State
from ...text import explain
from ...text.numbers import percent
from ...text.prompts import short_names
from ...widgets.text import Log, Text, styled
from ...widgets.tutor_panel import TutorPanel
from ..base.page import Page
from .shown import Help, advised_seat

_AFTER_THE_FRAME = 0.04


class _Choice(NamedTuple):
    index_in_game: int
    state: State
    said_yes: bool
    was_asked: bool


class Tutor:
    """The table's tutor. It judges in the background, and tells the table when it has news."""

    def __init__(self, table: Table, log: Log, screen: Page) -> None:
        self._table, self._log, self._screen = table, log, screen
        self.panel = TutorPanel()
        self.on_comment: Callable[[Answer], None] = lambda answer: None
        self.shows_regions = self._is_working = False
        self._said: set[str] = set()
        self.start_game()

    def start_game(self) -> None:
        self.evaluator: Evaluator | None = None
        self._grader: Grader | None = None
        self._topic: State | None = None
        """The decision that the panel speaks of."""
        self._hint: Verdict | None = None
        self._foreseen: State | None = None
        self._verdict: Verdict | None = None
        """Of the question that was last foreseen."""
        self._warned: tuple[State, bool] | None = None
        self._answered: State | None = None
        self._unremarked: list[_Choice] = []
        self._regions: dict[tuple[Layer, int], Regions | None] = {}

    async def wake(self) -> None:
        table = self._table
        if not (table.people or table.rules.match):
            return
        evaluator = self.evaluator = await evaluated(table.rules)
        self._grader = Grader(evaluator, table.players)
        fog = "In fog, the tutor's comments wait for the review." if table.rules.fog else ""
        for note in evaluator.warning, fog, *self._notes_on_the_engine():
            if note and note not in self._said:
                self._said.add(note)
                self._log.add(note, "accent")
        table.changed()

    def _notes_on_the_engine(self) -> list[str]:
        table = self._table
        if not table.rules.kind.is_real:
            return []
        if missing := why_missing():
            return [f"There is no tutor. {missing}"] if not table.deals else []
        has_perfect = any(player == ("perfect", True) for player in table.players)
        return [
            "Here the top bot goes by the engine's estimates, so it can be wrong."
        ] * has_perfect

    @property
    def can_judge(self) -> bool:
        return not (self._table.rules.kind.is_real and why_missing())

    def think_ahead(self) -> None:
        """A verdict can be slow, so it is worked out while the player thinks."""
        table = self._table
        is_new = table.prompt and table.state is not self._foreseen
        if is_new and self.is_ready and self.mode != "off":
            self._foreseen = table.state
            self._screen.work(self._foresee)

    async def _foresee(self) -> None:
        evaluator, state = self.evaluator, self._foreseen
        if evaluator and state:
            judge = evaluator.explained if state.rules.kind.is_real else evaluator.verdict
            self._verdict = await in_thread(lambda: judge(state))

    def catch_up(self) -> None:
        """Start on any remark or map that is due."""
        if not self._is_working and (self._has_remarks or self._lacks_regions):
            self._is_working = True
            self._screen.work(self._work)

    async def _work(self) -> None:
        try:
            while self._has_remarks or self._lacks_regions:
                await (self._remark() if self._has_remarks else self._map_regions())
        finally:
            self._is_working = False
        self._table.changed()

    @property
    def is_speaking(self) -> bool:
        """Never beside a later question, for whose answer its words would be taken."""
        table = self._table
        return self._topic is not None and (not table.prompt or table.state == self._topic)

    @property
    def mode(self) -> str:
        return self._screen.store.settings["tutor"]

    @property
    def is_ready(self) -> bool:
        return self.evaluator is not None and self._table.allows_hints and self.can_judge

    @property
    def help(self) -> Help:
        found = self._regions.get(self._regions_key) if self.shows_regions else None
        return Help(self.evaluator, found, self._hint.chances if self._hint else None)

    @property
    def _regions_key(self) -> tuple[Layer, int]:
        return self._table.state.layer, advised_seat(self._table)

    @property
    def _lacks_regions(self) -> bool:
        return self.shows_regions and self.is_ready and self._regions_key not in self._regions

    async def _map_regions(self) -> None:
        evaluator, key, known = self.evaluator, self._regions_key, self._regions
        assert evaluator
        known[key] = await in_thread(lambda: evaluator.regions(*key))

    def _show(self, title: str, verdict: Verdict, said_yes: bool | None, lead: Text = "") -> None:
        self._topic = verdict.state
        self.panel.border_title = f"{title} at {percent(verdict.chance)}"
        self.panel.explain(verdict, said_yes, lead)

    async def hint(self) -> None:
        table, evaluator, state = self._table, self.evaluator, self._table.state
        assert evaluator
        verdict = await in_thread(lambda: evaluator.explained(state))
        if table.state is not state:
            return
        self._hint = verdict
        self._show("Hint", verdict, None)
        table.aid()
        gain = await in_thread(lambda: gain_over_book(state, table.players, not verdict.best))
        if table.state is state and severity(gain):
            better = explain.beats_the_book(verdict, gain, self._rivals(verdict))
            self._show("Hint", verdict, None, styled(f"{better} Against perfect play:", "accent"))
        table.changed()

    def _rivals(self, verdict: Verdict) -> list[str]:
        return [name for seat, name in enumerate(short_names(self._table)) if seat != verdict.seat]

    def would_warn(self, said_yes: bool) -> bool:
        """In `warn` mode a mistake is stopped once. It is rated only if insisted on."""
        state, self._topic, self._hint = self._table.state, None, None
        self._answered = state
        if self._warned and self._warned[0] is state:
            if self._warned[1] != said_yes:
                self._table.aid()
            return False
        return self.mode == "warn" and self.is_ready

    async def warns(self, said_yes: bool) -> bool:
        grader, state = self._grader, self._table.state
        assert grader
        answer = await in_thread(lambda: grader.grade(0, state, said_yes))
        if level := severity(answer.loss):
            self._warned, self._topic = (state, said_yes), state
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
        # After a wrong wait, the next question could come before the remark does.
        known, is_wait = self._verdict, decision.choice == Choice.WAIT
        if is_wait and known and known.state is before and severity(known.loss(False)):
            self._hold_the_board()

    @property
    def _has_remarks(self) -> bool:
        """Whether to speak. While a person is doubled, a verdict would give the reply away."""
        state, seats = self._table.state, self._table.seats
        is_open = state.doubler is not None and not all(seats[s].is_bot for s in state.to_ask)
        return bool(self._unremarked and self._grader) and not is_open

    async def _remark(self) -> None:
        """Say what there is to say of the choices so far. In fog it would give the chances away."""
        if not self._table.rules.kind.is_real:  # There it is ready, and can share the frame.
            await asyncio.sleep(_AFTER_THE_FRAME)
        if not self._has_remarks:
            return
        choices, self._unremarked, grader = self._unremarked, [], self._grader
        if self.mode == "off" or self._table.rules.fog or not (grader and self.is_ready):
            return
        for answer, was_asked in await in_thread(lambda: self._worth_a_word(grader, choices)):
            aside = "" if was_asked else "You were not asked here."
            if was_asked and answer.loss:
                aside = await in_thread(partial(self._about_the_rival, answer))
            if grader is self._grader:
                self._comment(answer, was_asked, aside)

    @staticmethod
    def _worth_a_word(grader: Grader, choices: list[_Choice]) -> list[tuple[Answer, bool]]:
        found = []
        for index, state, said_yes, was_asked in choices:
            if grader.is_repeat(state, said_yes) and not was_asked:
                continue
            answer = grader.grade(index, state, said_yes)
            if answer.loss or answer.gain:
                found.append(
                    (answer._replace(verdict=grader.evaluator.explained(state)), was_asked)
                )
            elif was_asked:
                found.append((answer, was_asked))
        return found

    def _hold_the_board(self) -> None:
        """The next question would clear the words away, and the position that they are about."""
        table = self._table
        if not (table.is_shared or table.rules.fog or table.state.outcome or table.prompt):
            table.pace.linger()
            table.changed()

    def _about_the_rival(self, answer: Answer) -> str:
        """The verdict is for a perfect rival. This is what the one at the table would have done."""
        verdict, players = answer.verdict, self._table.players
        if verdict.is_reply or answer.said_yes or len(players) > 2:
            return ""
        takes = would_take(verdict.state, players[1 - verdict.seat])
        if takes is None or takes != verdict.gets_fold:
            return ""
        how = "taken" if takes else "folded"
        return f"{self._rivals(verdict)[0]} would have {how}, which is even better for you."

    def _comment(self, answer: Answer, was_asked: bool, aside: str) -> None:
        verdict, said_yes = answer.verdict, answer.said_yes
        is_alone = len(self._table.people) == 1
        who = "" if is_alone else f"{SEATS[verdict.seat]}: "
        title = "Your last choice" if is_alone else f"{SEATS[verdict.seat]}'s choice"
        self.on_comment(answer)
        if answer.gain:
            self._log.add(f"{who}★ Used a habit at {percent(verdict.chance)}", "good")
            better = explain.beats_the_book(verdict, answer.gain, self._rivals(verdict))
            self._topic = verdict.state
            self.panel.border_title = f"{title} at {percent(verdict.chance)}"
            self.panel.praise(verdict, better)
        elif answer.loss:
            self._log.add(
                f"{who}{explain.grade(verdict, said_yes)} ({percent(verdict.chance)})", "bad"
            )
            self._show(title, verdict, said_yes, styled(aside, "accent") if aside else "")
            if verdict.state.rules.kind.is_real or (was_asked and severity(answer.loss)):
                self._hold_the_board()
        elif not verdict.is_real(said_yes):  # A summary does not count it, so it gets no tick.
            self._log.add(f"{who}An easy wait at {percent(verdict.chance)}")
        else:
            self._log.add(
                f"{who}{explain.grade(verdict, said_yes)} at {percent(verdict.chance)}", "good"
            )
