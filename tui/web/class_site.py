"""A class, as each student's phone sees it. An answer is sent only once the projector shows it."""

from dataclasses import replace

from ...agents.classroom.classroom import Student
from ...agents.classroom.league import OFFERS, PAPER, TAKES, Placing, Thresholds
from ...agents.classroom.lesson import GUESSES, Phase
from ...agents.classroom.live import LiveClass
from ...agents.evaluation import Verdict
from ...agents.net.browser import Browser
from ...agents.protocol import Message
from ...agents.table.fog import shown_chances
from ..draw.scene import Scene
from ..text import classroom as words
from ..text import explain
from ..text.numbers import equity, estimate, percent, score
from .boards import board_picture
from .files import PageSite
from .view import PageView, asking_name, card, choices, cube, player, slider

_FIRST_BOT = Thresholds(60, 40)
"""Where the sliders start, well away from the answer."""
_SENT = "✓ Sent. You can still change it."


class ClassSite(PageSite):
    def __init__(self, live: LiveClass) -> None:
        super().__init__()
        self._live, self._room = live, live.room
        self._common: PageView | None = None
        live.on_news = self.refresh

    def has_joined(self, key: str) -> bool:
        return key in self._room.students

    def join(self, browser: Browser, name: str) -> None:
        self._room.join(browser.key, name)

    def answer(self, browser: Browser, question: str, values: list[int]) -> None:
        if question == str(activity := self._room.step.activity) and self._live.is_ready:
            self._room.answer(browser.key, activity, values)

    def arrived(self, browser: Browser) -> None:
        self._live.on_change()

    left = arrived

    def refresh(self) -> None:
        self._common = None
        super().refresh()

    def view(self, browser: Browser) -> Message:
        student = self._room.students.get(browser.key)
        if student is None:
            was_removed = browser.key in self._room.removed
            problem = browser.problem or "The teacher has removed your name." * was_removed
            about = "Your name will be on the screen, and in the teacher's list of answers."
            return vars(asking_name("Class", "Join the class", about, problem))
        self._common = self._common or self._for_everybody()
        view, marks = replace(self._common, status=student.name), self._live.marks(student)
        if marks:
            view.status = f"✓ {sum(marks.values())}/{len(marks)} · {student.name}"
        if self._live.is_ready:
            self._personalise(view, browser.key, student)
        return vars(view)

    @property
    def _verdict(self) -> Verdict:
        return self._live.questions[self._room.step.activity].verdict

    def _for_everybody(self) -> PageView:
        live, room = self._live, self._room
        view = PageView(words.step_name(room), "Watch the screen")
        if not live.is_ready:
            return view
        match room.step.phase:
            case Phase.LOBBY:
                view.heading, view.tone = "You are in", "good"
                view.lines = ["Keep this page open. The questions will appear here."]
            case Phase.GUESS | Phase.EXPERIMENT:
                self._put_guess(view)
            case Phase.VOTE | Phase.SPLIT | Phase.REASON:
                self._put_vote(view)
            case Phase.THRESHOLDS:
                view.heading, view.lines, view.tone = "Build your bot", words.BOT_RULES, "accent"
            case Phase.FINAL if table := live.final:
                view.heading, view.lines = "The final", ["The top two bots play. Watch the screen."]
                scores = zip(table.seats, table.scores, strict=True)
                view.terms = [[seat.name, score(points)] for seat, points in scores]
            case Phase.PAPER if league := live.league(room.step.activity):
                view.heading, view.lines = f"{PAPER.offer}% and {PAPER.take}%", words.paper(league)
            case Phase.END:
                view.heading, view.lines = "Thank you", ["The class is over."]
        return view

    def _put_guess(self, view: PageView) -> None:
        state, experiment = self._verdict.state, self._live.experiment
        view.picture = board_picture(Scene.still(state)._replace(has_figures=False)).message()
        if self._room.step.phase == Phase.GUESS:
            view.heading, view.tone = "How often will you win?", "accent"
            view.lines = words.guess_question(state)
        elif experiment and experiment.is_done:
            view.heading = f"It won {percent(experiment.wins / experiment.walks, 1)} of its walks"
            view.lines = [words.guess_answer(state)]

    def _put_vote(self, view: PageView) -> None:
        verdict, room = self._verdict, self._room
        state, is_out = verdict.state, room.step.phase == Phase.REASON
        scene = Scene.still(state) if is_out else Scene.as_seen(state)
        chances = verdict.chances if is_out else shown_chances(state)
        view.players = [
            player(seat, name, f"{estimate(chances[seat], scene.in_fog)} to win" if chances else "")
            for seat, name in enumerate(scene.names)
        ]
        view.picture, view.cube = board_picture(scene).message(), cube(state, scene.names)
        view.put_rules(state.rules)
        if is_out:
            view.lines = [explain.action(verdict), *words.reasons(verdict)]
            return
        view.put_question(state, scene.names)
        view.lines = [words.situation(state, room.activity.note), *view.lines]
        if room.step.phase == Phase.SPLIT:
            tally = room.tally(room.step.activity)
            view.heading, view.tone = "How the class voted", ""
            view.lines = [words.ARGUE]
            view.terms = [[each["label"], str(tally[each["value"]])] for each in choices(state)]

    def _personalise(self, view: PageView, key: str, student: Student) -> None:
        activity, phase = self._room.step
        given = student.answers.get(activity)
        if self._room.is_asking:
            view.ask = {"id": str(activity), "given": given, **self._controls(student)}
            view.receipt = _SENT if given else ""
            if phase == Phase.THRESHOLDS and (result := self._result(key, activity - 1)):
                view.cards_title = "In the last round"
                view.cards = [card(f"Place {result.place}", [words.leak(result)])]
        elif phase in (Phase.GUESS, Phase.EXPERIMENT) and given:
            view.terms = [["You guessed", f"{given[0]}%"]]
        elif phase == Phase.REASON and given:
            view.heading = explain.grade(self._verdict, bool(given[0]))
            view.tone = "bad" if self._verdict.loss(bool(given[0])) else "good"
        elif phase == Phase.REASON:
            view.heading = "You did not vote"
        elif phase in (Phase.VOTE, Phase.SPLIT) and given:
            view.receipt = f"You chose: {explain.chosen(self._verdict, bool(given[0]))}"
        elif phase in (Phase.STANDINGS, Phase.PAPER, Phase.END):
            self._put_result(view, key)

    def _controls(self, student: Student) -> Message:
        activity, phase = self._room.step
        if phase == Phase.VOTE:
            return {"choices": choices(self._verdict.state), "sliders": []}
        if phase == Phase.GUESS:
            return {"choices": [], "sliders": [slider("Your guess", GUESSES, 50)]}
        offer, take = self._room.bot(student, activity - 1) or _FIRST_BOT
        sliders = [slider("Double from", OFFERS, offer), slider("Take from", TAKES, take)]
        return {"choices": [], "sliders": sliders}

    def _result(self, key: str, activity: int) -> Placing | None:
        league = self._live.league(activity)
        return league.results.get(key) if league else None

    def _put_result(self, view: PageView, key: str) -> None:
        activity, phase = self._room.step
        if result := self._result(key, activity):
            place = f"{result.place} of {result.among}"
            view.terms = [
                ["Your bot", words.bot(result.bot)],
                ["It wins", f"{equity(result.points)} points a game"],
            ]
            if phase == Phase.STANDINGS:
                view.heading, view.lines = f"Place {place}", [words.leak(result)]
                view.tone = "good" if result.place == 1 else "accent"
            else:
                view.terms = [*view.terms, ["Its place", place]]
        elif phase == Phase.STANDINGS:
            view.lines = ["You had no bot in this round."]
