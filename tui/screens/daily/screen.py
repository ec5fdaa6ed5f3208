"""One day's puzzles: one try at each, its reason, and then the results."""

from datetime import date
from enum import Enum, auto
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from ....agents.background import in_thread
from ....agents.coach.question import Answer, Question
from ....agents.daily.attempt import PUZZLES, Attempt, LocalDay, SavedAnswer, streak
from ....agents.daily.book import puzzles_for
from ....agents.daily.puzzle import YOU, Puzzle
from ....game.state import State
from ...text import daily
from ...text.keys import Key
from ...widgets.question_panel import QuestionPanel
from ...widgets.text import PromptBox, styled
from ..base.cube_page import ANSWERS, COPY_XGID, CubePage
from ..base.page import Bindings
from .days import DayList
from .scorecard import COLUMNS, Results, Scorecard


class DailyPhase(Enum):
    ASK = auto()
    EXPLAIN = auto()
    RESULTS = auto()


class DailyScreen(CubePage):
    """With no day, today's. It goes on from the first puzzle that has no answer."""

    ABOUT = (
        "Everybody gets the same eight puzzles today, with one try at each. The right answer is "
        "the one that does best in the long run, against a rival who never errs."
    )
    BINDINGS: ClassVar[Bindings] = [
        *ANSWERS,
        Binding("enter,n", "go_on", "Go on", show=False),
        Binding("right", "choose(1)", "Choose", tooltip="Choose a puzzle to see again"),
        Binding("left", "choose(-1)", show=False),
        Binding("up,down", f"choose({COLUMNS})", show=False),
        Binding("c", "copy", "Copy", show=False, tooltip="Copy your result"),
        Binding("r", "rules", "Rules or why", tooltip="Show the rules, or the reason"),
        COPY_XGID,
        Binding("p", "past", "Past days"),
    ]

    def __init__(self, day: date | None = None) -> None:
        super().__init__()
        self._first_day = day
        self._panel, self._scorecard, self._sharing = QuestionPanel(), Scorecard(), PromptBox()
        self._panel.tutor.border_title = "Why"
        self.to_share = ""
        """The last result that was shown."""

    def body(self) -> ComposeResult:
        self._load(self._first_day or LocalDay.now().day)
        yield from (self._panel, self._scorecard, self._sharing)

    def on_mount(self) -> None:
        self.work(self._prepare)

    def _load(self, day: date) -> None:
        self.puzzles, self._wants_rules = puzzles_for(day), False
        self._states: dict[int, State] = {}
        self._questions: dict[int, Question] = {}
        self._go_to(self.store.dailies.attempt(day) or Attempt.begin(day, LocalDay.now()))

    def _open(self, day: date) -> None:
        self._load(day)
        self.work(self._prepare)

    def _go_to(self, attempt: Attempt) -> None:
        """To the next puzzle or, after the last, to the results with the first mistake chosen."""
        self.attempt, self._is_looking_back = attempt, attempt.is_done
        if not attempt.is_done:
            self.phase, self.index = DailyPhase.ASK, len(attempt.answers)
            return
        wrong = (index for index, answer in enumerate(attempt.answers) if not answer.is_right)
        self.phase, self.index = DailyPhase.RESULTS, next(wrong, 0)
        history, today = self.store.dailies.attempts(), LocalDay.now()
        self._results = Results(attempt, self.puzzles, history, streak(history, today), today.day)
        is_latest = today.follows(LocalDay(attempt.day, attempt.offset))
        self.to_share = daily.to_share(attempt, self._results.streak.current if is_latest else 0)

    async def _prepare(self) -> None:
        """Builds and solves each puzzle in a thread, always the next that will be needed."""
        while waiting := [index for index in range(PUZZLES) if index not in self._questions]:
            index = min(waiting, key=lambda each: (each - self.index) % PUZZLES)
            if index in self._states:
                self._questions[index] = await in_thread(partial(Question.at, self._states[index]))
            else:
                self._states[index] = await in_thread(self.puzzles[index].state)
            if index == self.index:
                self.redraw()

    def heading(self) -> tuple[str, str]:
        title, marks = f"Daily, {self.attempt.day}", daily.marks(self.attempt)
        if self.phase == DailyPhase.RESULTS:
            return title, marks
        return f"{title}: {self._puzzle.title}", f"{self.index + 1} of {PUZZLES} {marks}"

    @property
    def _puzzle(self) -> Puzzle:
        return self.puzzles[self.index]

    def draw(self) -> None:
        panel, has_ended = self._panel, self.phase == DailyPhase.RESULTS
        self._scorecard.display = self._sharing.display = has_ended
        panel.display = not has_ended
        if has_ended:
            self._scorecard.show(self._results, self.index)
            keys = Key("c", "Copy"), Key("enter", f"Look again: {self._puzzle.title}")
            self._sharing.show("To share: it gives no answer away", self.to_share, keys)
            return
        self._draw_rules()
        if state := self.asked():
            panel.ask(state)
        elif self.phase == DailyPhase.EXPLAIN and (question := self._questions.get(self.index)):
            answer = Answer(question.verdict, self.attempt.answers[self.index].said_yes)
            way_on = Key("enter", "Your results" if self.attempt.is_done else "Next")
            panel.tell(question, answer, [way_on])
            is_tall = self.has_class("-tall")
            panel.rules.display = is_tall or self._wants_rules
            panel.tutor.display = is_tall or not self._wants_rules
        else:
            panel.prompt.show(self._puzzle.title, "Working it out…")

    def _draw_rules(self) -> None:
        """The twists come first, and leave less room for the rest."""
        rules = self._puzzle.rules
        twists = [styled(twist, "accent") for twist in daily.twists(rules)]
        basics = daily.how_to_win(rules)
        if self.has_class("-tall") and self.phase == DailyPhase.ASK:
            self._panel.rules.say(Content("\n\n").join([*twists, *map(Content, basics)]))
        else:
            self._panel.rules.say(*twists, *basics[: 1 if len(twists) > 1 else 2])

    def asked(self) -> State | None:
        return self._states.get(self.index) if self.phase == DailyPhase.ASK else None

    def copyable(self) -> tuple[State, int] | None:
        """The position to copy: only after the answer, or a program could give that."""
        state = self._states.get(self.index)
        return (state, YOU) if state and self.phase == DailyPhase.EXPLAIN else None

    def allows(self, action: str) -> bool:
        if action == "rules":
            return self.phase == DailyPhase.EXPLAIN and not self.has_class("-tall")
        if action in ("choose", "copy"):
            return self.phase == DailyPhase.RESULTS
        return self.phase != DailyPhase.ASK if action == "go_on" else super().allows(action)

    def answer(self, said_yes: bool) -> None:
        saved = self.store.dailies.attempt(self.attempt.day)
        if saved and len(saved.answers) > self.index:
            self.notify("You have answered this one in another window.")
            self._go_to(saved)
        else:
            self.attempt = self.attempt.after(
                SavedAnswer(said_yes, said_yes == self._puzzle.answer)
            )
            self.store.dailies.save(self.attempt)
            self.phase = DailyPhase.EXPLAIN

    def action_rules(self) -> None:
        self._wants_rules = not self._wants_rules
        self.redraw()

    def action_go_on(self) -> None:
        self._wants_rules = False
        if self.phase == DailyPhase.RESULTS:
            self.phase = DailyPhase.EXPLAIN
        elif self._is_looking_back:
            self.phase = DailyPhase.RESULTS
        else:
            self._go_to(self.attempt)
        self.redraw()

    def action_choose(self, by: int) -> None:
        self.index = (self.index + by) % PUZZLES
        self.redraw()

    def on_scorecard_picked(self, picked: Scorecard.Picked) -> None:
        self.phase, self.index = DailyPhase.EXPLAIN, picked.index
        self.redraw()

    def action_copy(self) -> None:
        self.copy(self.to_share)

    def action_past(self) -> None:
        self.app.push_screen(DayList(self._open))

    def action_back(self) -> None:
        if self._is_looking_back and self.phase == DailyPhase.EXPLAIN:
            self.action_go_on()
        else:
            super().action_back()
