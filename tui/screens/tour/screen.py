"""One run of the tour, from the first rival to the scoresheet."""

import asyncio
from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding

from ....agents.background import in_thread
from ....agents.table.pace import Pace
from ....agents.table.tempo import step_seconds
from ....agents.tour import moments
from ....agents.tour.route import novel_seed
from ....agents.tour.run import Tour, prepare
from ....agents.tour.scoring import Grade
from ....agents.tour.tiers import TIERS
from ....game.rules import Rules
from ....game.state import State
from ...store import Store
from ...store.tours import Run
from ...text import tour as words
from ...text.keys import Key
from ...widgets.text import Words
from ..base.cube_page import ANSWERS, COPY_XGID, CubePage
from ..base.page import Bindings
from .ending import Ending
from .panels import Route
from .playback import Playback
from .views import AtTable, Lobby

_PASSING = moments.Arrived | moments.Dealt | moments.Walked | moments.GameEnded
_BETWEEN_TABLES = moments.Arrived | moments.Choosing | moments.Chose | moments.Cleared


def new_run(store: Store, tier: int) -> Run:
    """As unlike the player's last few as can be found."""
    return Run.begin(novel_seed(tier, store.tours.latest(3)), tier)


class TourScreen(CubePage):
    ABOUT = (
        f"{words.HOW_IT_WORKS} {words.STARS} A choice costs a life only if it is clearly wrong "
        "both against a perfect rival and against this one. The run is saved at every decision."
    )
    BINDINGS: ClassVar[Bindings] = [
        *ANSWERS,
        Binding("1", "pick(True)", "Pick an offer", show=False),
        Binding("2", "pick(False)", "Pick an offer", show=False),
        Binding("enter", "go_on", "Go on; skip ahead", show=False),
        Binding("n", "new_run", "New run", show=False),
        Binding("r", "look_again", "Look again", show=False),
        Binding("c", "copy", "Copy the result", show=False),
        COPY_XGID,
        Binding("m", "tier", "Masters or Tour"),
        Binding("e", "give_up", "Give up", tooltip="End this run, and start another"),
    ]

    def __init__(self, run: Run | None = None) -> None:
        """With no run, the one that was left, or a new one."""
        super().__init__()
        self._wanted, self._waiting = run, Words("Setting up the tables…", id="waiting")
        self._route, self._lobby, self._table, self._ending = Route(), Lobby(), AtTable(), Ending()
        self.tour: Tour | None = None
        self.shown: moments.Moment | None = None
        """None on coming back to a table, until the player is ready."""
        self._answer: asyncio.Future[bool] | None = None
        self._pace = Pace()
        self._looking_at: int | None = None
        self._is_giving_up = False

    def body(self) -> ComposeResult:
        yield from (self._waiting, self._route, self._lobby, self._table, self._ending)

    def on_mount(self) -> None:
        self._begin(self._wanted or self.store.tours.unfinished() or new_run(self.store, 1))

    def _begin(self, run: Run) -> None:
        self.run, self.tour, self._answer, self._looking_at = run, None, None, None
        self._highest_tier = self.store.tours.highest_tier()
        self._pace.speed = int(self.store.settings["speed"])
        self.work(self._play)
        self.redraw()

    def heading(self) -> tuple[str, str]:
        title, status = TIERS[self.run.tier].name, f"run no. {self.run.seed}"
        if self.tour and not self._has_ended:
            stop = self._playback.stop
            title += f", table {stop.number} of {len(self.tour.stops)}: {stop.twist.title}"
        return title, status

    def rules_in_play(self) -> Rules:
        return self._playback.state.rules if self.tour else Rules()

    async def _play(self) -> None:
        tour = await in_thread(lambda: Tour.resumed(self.run.seed, self.run.tier, self.run.answers))
        self.tour, self._playback = tour, Playback(tour.sheet.stop, tour.seed)
        self.work(self._prepare)
        if isinstance(tour.moment, moments.Asked):
            self.shown = None
            await self._wait()
        passed: Sequence[moments.Moment] = ()
        while not isinstance(moment := tour.moment, moments.Finished):
            await self._act_out(tour, passed)
            answer = await self._answer_to(moment)
            passed = await in_thread(partial(_play_on, tour, answer))
            self._save(tour)
        self.shown, self._best = moment, self.store.tours.best(tour.tier, self.run.run_id)
        self._highest_tier = self.store.tours.highest_tier()
        self.redraw()

    async def _prepare(self) -> None:
        """The next table is solved while this one is played."""
        assert self.tour
        for stop in self.tour.stops[len(self.tour.sheets) :][:1]:
            await in_thread(partial(prepare, stop, self.tour.seed))

    async def _act_out(self, tour: Tour, passed: Sequence[moments.Moment]) -> None:
        """Bring the picture up to the tour's present moment."""
        if tour.sheet.stop is not self._playback.stop:
            self._playback = Playback(tour.sheet.stop, tour.seed)
            self.work(self._prepare)
        playback, pace, moment = self._playback, self._pace, tour.moment
        playback.answered = len(tour.sheet.answers)
        if passed and isinstance(moment, moments.Asked):
            self.shown, pace.is_skipping = passed[-1], False
            for state in playback.approach(passed, moment.state):
                self.redraw()
                pace.arrive(step_seconds(state, state.standing.chances, [], pace.speed))
                await pace.next_step()
        is_repeat = isinstance(self.shown, moments.Asked) and _known_answer(self.shown) is not None
        playback.show(moment, passed)
        if is_repeat:
            playback.news = words.ANSWER_STANDS
        self.shown = moment

    async def _answer_to(self, moment: moments.Moment) -> bool:
        known = _known_answer(moment) if isinstance(moment, moments.Asked) else None
        return await self._wait() if known is None else known

    async def _wait(self) -> bool:
        self._answer = asyncio.get_running_loop().create_future()
        self.redraw()
        return await self._answer

    def _save(self, tour: Tour) -> None:
        if len(tour.answers) == len(self.run.answers):
            return
        outcome = None
        if tour.is_won or not tour.lives:
            outcome = "won" if tour.is_won else "lost"
        self.run = self.run._replace(answers=tuple(tour.answers), score=tour.score, outcome=outcome)
        self.store.tours.save(self.run)
        if isinstance(tour.moment, moments.Graded) and tour.moment.answer.grade == Grade.MISTAKE:
            self.store.study.keep(tour.moment.answer.book.state)

    @property
    def is_waiting(self) -> bool:
        return self._answer is not None and not self._answer.done()

    @property
    def _has_ended(self) -> bool:
        return self.tour is not None and isinstance(self.shown, moments.Finished)

    def draw(self) -> None:
        tour, shown = self.tour, self.shown
        is_between = shown is None or isinstance(shown, _BETWEEN_TABLES)
        self._waiting.display = tour is None
        self._route.display = tour is not None and not self._has_ended
        self._lobby.display = tour is not None and is_between
        self._ending.display = self._has_ended and self._looking_at is None
        self._table.display = bool(tour) and not (is_between or self._ending.display)
        if tour is None:
            return
        is_tall = self.has_class("-tall")
        self._route.styles.height = 5 if is_between or is_tall else 1
        self._route.show(tour)
        if is_between:
            self._lobby.show(tour, self._playback, shown)
        elif not self._has_ended:
            asked = shown if isinstance(shown, moments.Asked) else None
            self._table.show(tour, self._playback, asked)
        elif self._looking_at is None:
            self._ending.show(tour, self._best)
        else:
            _, answer = tour.costliest[self._looking_at]
            more = [Key("r", "Next")] if len(tour.costliest) > 1 else []
            self._table.look_again(self._playback, answer, [*more, Key("enter", "Back")])

    def asked(self) -> State | None:
        return (
            self.shown.state if self.is_waiting and isinstance(self.shown, moments.Asked) else None
        )

    def copyable(self) -> tuple[State, int] | None:
        answer = self.tour and self._playback.answer
        return (answer.book.state, 0) if answer else None

    def allows(self, action: str) -> bool:
        tour, shown, state = self.tour, self.shown if self.is_waiting else None, self.asked()
        is_fresh, wants_answer = not self.run.answers, state or isinstance(shown, moments.Choosing)
        # Enter has been pressed many times on the way here, and must not sweep the result away.
        shows_score = self._has_ended and self._looking_at is None
        return {
            "pick": isinstance(shown, moments.Choosing),
            "go_on": tour is not None and not (wants_answer or shows_score),
            "new_run": shows_score,
            "look_again": self._has_ended and bool(tour and tour.costliest),
            "copy": self._has_ended,
            "tier": self._highest_tier > 1 and (is_fresh or self._has_ended),
            "give_up": not (is_fresh or self.run.outcome),
        }.get(action, super().allows(action))

    def answer(self, yes: bool) -> None:
        assert self._answer
        self._is_giving_up = False
        self._answer.set_result(yes)

    action_pick = answer

    def action_go_on(self) -> None:
        if self._looking_at is not None:
            self.action_back()
        elif self.is_waiting:
            self.answer(True)
        else:
            self._pace.skip()

    def action_new_run(self) -> None:
        self._begin(new_run(self.store, self.run.tier))

    def action_look_again(self) -> None:
        assert self.tour
        missed = self.tour.costliest
        self._looking_at = 0 if self._looking_at is None else (self._looking_at + 1) % len(missed)
        self._playback = Playback.looking_at(*missed[self._looking_at])
        self.redraw()

    def action_copy(self) -> None:
        assert self.tour
        self.copy(words.to_share(self.tour))

    def action_tier(self) -> None:
        self._begin(new_run(self.store, self.run.tier % self._highest_tier + 1))

    def action_give_up(self) -> None:
        if not self._is_giving_up:
            self._is_giving_up = True
            self.notify("Press e again to end this run and start another.")
            return
        self._is_giving_up = False
        self.store.tours.save(self.run._replace(outcome="lost"))
        self.action_new_run()

    def action_back(self) -> None:
        if self._looking_at is None:
            super().action_back()
        else:
            self._looking_at = None
            self.redraw()


def _play_on(tour: Tour, answer: bool) -> list[moments.Moment]:
    """To the next moment that waits for the player. Returns those that were passed."""
    passed: list[moments.Moment] = []
    moment = tour.advance(answer if tour.wants_answer else None)
    while isinstance(moment, _PASSING):
        passed.append(moment)
        moment = tour.advance()
    return passed


def _known_answer(asked: moments.Asked) -> bool | None:
    """A question that has been answered rightly is not put again."""
    twin = asked.twin
    return twin.said_yes if twin and twin.grade.score >= Grade.RIGHT.score else None
