"""One day's puzzles: one try at each, its reason, and then the results."""

from collections.abc import Mapping
from datetime import date
from enum import Enum, auto
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content

from ....agents.background import in_thread, solved
from ....agents.coach.advice import Advice
from ....agents.coach.counsel import counsel
from ....agents.coach.regions import regions_around
from ....agents.coach.verdict import Verdict
from ....agents.daily.attempt import PUZZLES, Answer, Attempt, LocalDay, streak
from ....agents.daily.book import puzzles_for
from ....agents.daily.puzzle import YOU, Puzzle
from ....game.engine import State
from ...draw.scene import Scene, Step
from ...text import daily, explain, sentences
from ...text.keys import Key
from ...text.questions import answer_keys, question
from ...text.racing import counting_notes
from ...widgets.painted import BoardView
from ...widgets.panels import Situation, SituationPanel
from ...widgets.text import PromptBox, Text, Words, lines, styled
from ...widgets.tutor_panel import TutorPanel
from ..base.copying import COPY_XGID, copy_xgid, has_xgid
from ..base.page import ANSWERS, Bindings, Page
from .days import DayList
from .scorecard import COLUMNS, Results, Scorecard


class Stage(Enum):
    ASK = auto()
    EXPLAIN = auto()
    RESULTS = auto()


class Reason(NamedTuple):
    verdict: Verdict
    caveat: str
    regions: Mapping[int, Advice] | None
    notes: list[str]


async def _reason(state: State) -> Reason:
    solution = await solved(state.rules)

    def work() -> Reason:
        marked = regions_around(solution, state)
        notes = counting_notes(state, YOU)
        return Reason(counsel(solution, state), explain.caveat(solution), marked, notes)

    return await in_thread(work)


class DailyScreen(Page):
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
        self._board, self._scorecard, self._prompt = BoardView(), Scorecard(), PromptBox()
        self._situation, self._tutor = SituationPanel(), TutorPanel()
        self._tutor.border_title = "Why"
        self._rules = Words(title="Rules")
        self._side = Vertical(self._situation, self._tutor, self._rules, classes="side")
        self.to_share = ""
        """The last result that was shown."""

    def body(self) -> ComposeResult:
        self._load(self._first_day or LocalDay.now().day)
        main = Vertical(self._board, self._scorecard, self._prompt, classes="main")
        yield Horizontal(main, self._side)

    def on_mount(self) -> None:
        self.work(self._prepare)

    def _load(self, day: date) -> None:
        self.puzzles, self._wants_rules = puzzles_for(day), False
        self._states: dict[int, State] = {}
        self._reasons: dict[int, Reason] = {}
        self._go_to(self.store.dailies.attempt(day) or Attempt.begin(day, LocalDay.now()))

    def _open(self, day: date) -> None:
        self._load(day)
        self.work(self._prepare)

    def _go_to(self, attempt: Attempt) -> None:
        """To the next puzzle or, after the last, to the results with the first mistake chosen."""
        self.attempt, self._is_looking_back = attempt, attempt.is_done
        if not attempt.is_done:
            self.stage, self.index = Stage.ASK, len(attempt.answers)
            return
        wrong = (index for index, answer in enumerate(attempt.answers) if not answer.is_right)
        self.stage, self.index = Stage.RESULTS, next(wrong, 0)
        history, today = self.store.dailies.attempts(), LocalDay.now()
        self._results = Results(attempt, self.puzzles, history, streak(history, today), today.day)
        is_latest = today.follows(LocalDay(attempt.day, attempt.offset))
        self.to_share = daily.to_share(attempt, self._results.streak.current if is_latest else 0)

    async def _prepare(self) -> None:
        """Builds and solves each puzzle in a thread, always the next that will be needed."""
        while waiting := [index for index in range(PUZZLES) if index not in self._reasons]:
            index = min(waiting, key=lambda each: (each - self.index) % PUZZLES)
            if index in self._states:
                self._reasons[index] = await _reason(self._states[index])
            else:
                self._states[index] = await in_thread(self.puzzles[index].state)
            if index == self.index:
                self.redraw()

    def heading(self) -> tuple[str, str]:
        title, marks = f"Daily, {self.attempt.day}", daily.marks(self.attempt)
        if self.stage == Stage.RESULTS:
            return title, marks
        return f"{title}: {self._puzzle.title}", f"{self.index + 1} of {PUZZLES} {marks}"

    @property
    def _puzzle(self) -> Puzzle:
        return self.puzzles[self.index]

    def draw(self) -> None:
        self._scorecard.display = self.stage == Stage.RESULTS
        self._board.display = self._side.display = self.stage != Stage.RESULTS
        if self.stage == Stage.RESULTS:
            self._scorecard.show(self._results, self.index)
            keys = Key("c", "Copy"), Key("enter", f"Look again: {self._puzzle.title}")
            self._prompt.show("To share: it gives no answer away", self.to_share, keys)
            return
        state, is_tall = self._states.get(self.index), self.has_class("-tall")
        self._situation.display = state is not None
        self._tutor.display = self.stage == Stage.EXPLAIN and (is_tall or not self._wants_rules)
        self._rules.display = is_tall or not self._tutor.display
        self._draw_rules()
        if state is None:
            self._board.show(None)
            self._prompt.show(self._puzzle.title, "Setting up the board…")
        elif self.stage == Stage.ASK:
            self._draw_question(state)
        else:
            self._draw_answer(state, self._reasons.get(self.index))
            self._situation.display = not (self._tutor.display and self._tutor.is_crowded)

    def _draw_position(self, state: State, marked: Mapping[int, Advice] | None = None) -> None:
        names = sentences.stand_in_names(state, YOU)
        is_known = state.rules.kind.shows_chances or self.stage == Stage.EXPLAIN
        self._board.show(Scene(state.rules, [Step.of(state)], names, regions=marked, is_still=True))
        self._situation.show(Situation(state, names, state.standing.chances if is_known else None))

    def _draw_question(self, state: State) -> None:
        self._draw_position(state)
        title, text = question(state, sentences.stand_in_names(state, YOU))
        self._prompt.show(title, text, answer_keys(state))

    def _draw_answer(self, state: State, reason: Reason | None) -> None:
        self._draw_position(state, reason.regions if reason else None)
        puzzle, answer = self._puzzle, self.attempt.answers[self.index]
        best = explain.choice_name(puzzle.is_reply, puzzle.answer).lower()
        if answer.is_right:
            title, worse = "Right!", "The other choice"
            said: list[Text] = [styled(f"✓ The answer is to {best}.", "good", bold=True)]
        else:
            title, worse = "Not quite", "Your choice"
            said = [styled(f"✗ The answer is to {best}.", "bad", bold=True)]
        if reason:
            said.append(f"{worse} costs {explain.size(reason.verdict, reason.verdict.gap)}.")
            said += [styled(note, "dim") for note in reason.notes[:1]]
            self._tutor.explain(reason.verdict, reason.caveat)
        else:
            self._tutor.say("Working it out…")
        way_on = Key("enter", "Your results" if self.attempt.is_done else "Next")
        self._prompt.show(title, lines(*said), [way_on])

    def _draw_rules(self) -> None:
        """The twists come first, and leave less room for the rest."""
        rules = self._puzzle.rules
        twists = [styled(twist, "accent") for twist in daily.twists(rules)]
        basics = daily.how_to_win(rules)
        if self.has_class("-tall") and self.stage == Stage.ASK:
            self._rules.say(Content("\n\n").join([*twists, *map(Content, basics)]))
        else:
            self._rules.say(*twists, *basics[: 1 if len(twists) > 1 else 2])

    def allows(self, action: str) -> bool:
        if action in ("offer", "reply"):
            is_asked = self.stage == Stage.ASK and self.index in self._states
            return is_asked and self._puzzle.is_reply == (action == "reply")
        if action == "xgid":
            return self.stage == Stage.EXPLAIN and has_xgid(self._states.get(self.index))
        if action == "rules":
            return self.stage == Stage.EXPLAIN and not self.has_class("-tall")
        if action in ("choose", "copy"):
            return self.stage == Stage.RESULTS
        return action != "go_on" or self.stage != Stage.ASK

    def action_offer(self, said_yes: bool) -> None:
        saved = self.store.dailies.attempt(self.attempt.day)
        if saved and len(saved.answers) > self.index:
            self.notify("You have answered this one in another window.")
            self._go_to(saved)
        else:
            self.attempt = self.attempt.after(Answer(said_yes, said_yes == self._puzzle.answer))
            self.store.dailies.save(self.attempt)
            self.stage = Stage.EXPLAIN
        self.redraw()

    action_reply = action_offer

    def action_rules(self) -> None:
        self._wants_rules = not self._wants_rules
        self.redraw()

    def action_go_on(self) -> None:
        self._wants_rules = False
        if self.stage == Stage.RESULTS:
            self.stage = Stage.EXPLAIN
        elif self._is_looking_back:
            self.stage = Stage.RESULTS
        else:
            self._go_to(self.attempt)
        self.redraw()

    def action_choose(self, by: int) -> None:
        self.index = (self.index + by) % PUZZLES
        self.redraw()

    def on_scorecard_picked(self, picked: Scorecard.Picked) -> None:
        self.stage, self.index = Stage.EXPLAIN, picked.index
        self.redraw()

    def action_copy(self) -> None:
        self.app.copy_to_clipboard(self.to_share)
        self.notify("Copied. If your terminal does not allow that, hold Shift and select the text.")

    def action_xgid(self) -> None:
        copy_xgid(self, self._states[self.index], YOU)

    def action_past(self) -> None:
        self.app.push_screen(DayList(self._open))

    def action_back(self) -> None:
        if self._is_looking_back and self.stage == Stage.EXPLAIN:
            self.action_go_on()
        else:
            super().action_back()
