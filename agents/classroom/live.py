"""A class under way: what has been worked out for its steps, and what is moving just now."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from ...game.boards.board import Position
from ...game.errors import RedoubleError
from ...game.events import Action, Event
from ...game.state import State, new_game
from ..background import in_thread
from ..coach.experiment import Measure, Trial
from ..coach.question import Question
from ..protocol import Message
from ..table.seats import BotSeat
from ..table.table import Table, Watcher
from .classroom import Classroom, Student
from .league import RULES, League, payoff_table
from .lesson import Activity, Phase

WALKS = 10_000
_SLOW_WALKS, _SLOW_WALK_SECONDS, _FRAME_SECONDS = 3, 3, 0.08
_FINAL_SPEED, _BETWEEN_GAMES_SECONDS = 8, 3


class Experiment:
    """Walks from one position with no cube: a few slowly, and then ever more at a time."""

    def __init__(self, state: State) -> None:
        self.rules = replace(state.rules, start=state.position, doubles=0)
        self.path: Sequence[Position] = [state.position]
        self.walks = self.wins = 0

    @property
    def is_done(self) -> bool:
        return self.walks == WALKS

    async def run(self, seed: int, show: Callable[[], None]) -> None:
        trial = await in_thread(lambda: Trial("", new_game(self.rules), measure=Measure.WINS))
        while not self.is_done:
            batch = min(1 + self.walks // 5, WALKS - self.walks)
            path = await in_thread(partial(trial.run, batch, seed))
            for length in range(1, len(path)) if self.walks < _SLOW_WALKS else ():
                self.path = path[:length]
                show()
                await asyncio.sleep(min(_FRAME_SECONDS, _SLOW_WALK_SECONDS / len(path)))
            self.path, self.walks, self.wins = path, trial.games, round(trial.mean * trial.games)
            show()
            await asyncio.sleep(_FRAME_SECONDS if self.walks > _SLOW_WALKS else 1)


class LiveClass(Watcher):
    def __init__(self, room: Classroom) -> None:
        self.room, room.on_change = room, self._hear
        self.questions: dict[int, Question] = {}
        """By activity, as each is worked out."""
        self.problems: dict[int, str] = {}
        """Why an activity has no question."""
        self.experiment: Experiment | None = None
        self.final: Table | None = None
        self.on_news: Callable[[], None] = lambda: None
        """Every phone has something new to show."""
        self.on_change: Callable[[], None] = lambda: None
        """The projector has."""
        self.is_prepared = False
        """Every step has been worked out, so every student can be scored."""
        self._has_payoffs = False
        self._leagues: dict[int, League] = {}
        self._playing: asyncio.Task[None] | None = None

    async def run(self) -> None:
        """Work everything out while the students arrive. After a resume, the present step first."""
        room = self.room
        now, order = room.step.activity, list(range(len(room.lesson)))
        for index in order[now:] + order[:now]:
            await self._prepare(index, room.lesson[index])
            if index == room.step.activity:
                self._start_step()
        self.is_prepared = True

    async def _prepare(self, index: int, activity: Activity) -> None:
        if activity.position:
            try:
                self.questions[index] = await in_thread(lambda: Question.at(activity.state()))
            except RedoubleError as error:
                self.problems[index] = str(error)
        elif activity.kind in ("bots", "final", "paper"):
            await in_thread(payoff_table)
            self._has_payoffs = True

    @property
    def is_ready(self) -> bool:
        """Whether the present step can be shown."""
        if self.room.step.phase in (Phase.STANDINGS, Phase.FINAL, Phase.PAPER):
            return self._has_payoffs
        return not self.room.activity.position or self.room.step.activity in self.questions

    def league(self, activity: int) -> League | None:
        """Of the bots as they were by then."""
        if self._has_payoffs and activity not in self._leagues:
            self._leagues[activity] = League(self.room.bots(activity))
        return self._leagues.get(activity)

    def marks(self, student: Student) -> dict[int, bool]:
        """Whether each of their votes was right, of those whose answer has been shown."""
        return {
            index: not self.questions[index].verdict.loss(bool(student.answers[index][0]))
            for index in self.room.revealed & student.answers.keys() & self.questions.keys()
            if self.room.lesson[index].kind == "vote"
        }

    def _hear(self, entry: Message) -> None:
        self._leagues.clear()
        may_lose_finalist = entry["type"] == "remove" and self.final
        if entry["type"] == "step" or may_lose_finalist:
            self._start_step()
        elif entry["type"] == "remove":
            self._announce()
        else:
            self.on_change()

    def _announce(self) -> None:
        self.on_news()
        self.on_change()

    def _start_step(self) -> None:
        self.stop()
        activity, phase = self.room.step
        if phase == Phase.EXPERIMENT and self.is_ready:
            self.experiment = Experiment(self.questions[activity].verdict.state)
            self._playing = asyncio.create_task(self._run_experiment(self.experiment))
        elif phase == Phase.FINAL and (league := self.league(activity)):
            self._seat_finalists(league)
        self._announce()

    async def _run_experiment(self, experiment: Experiment) -> None:
        await experiment.run(self.room.seed, lambda: self.on_change())
        self._announce()

    def _seat_finalists(self, league: League) -> None:
        seats = []
        for key, result in list(league.results.items())[:2]:
            seats.append(BotSeat(result.bot.entrant))
            seats[-1].name = self.room.students[key].name
        if len(seats) == 2:
            self.final = Table(lambda _: RULES, seats, self.room.seed, number=1)
            self.final.pace.speed = _FINAL_SPEED
            self.final.watchers.append(self)
            self._playing = asyncio.create_task(self._play_final(self.final))

    async def _play_final(self, table: Table) -> None:
        while True:
            await table.play()
            self._announce()
            await asyncio.sleep(_BETWEEN_GAMES_SECONDS)
            table.deal_next()

    def played(self, action: Action, events: Sequence[Event]) -> None:
        self.on_change()

    def stop(self) -> None:
        """Whatever is moving."""
        if self._playing:
            self._playing.cancel()
        if self.final:
            self.final.close()
        self._playing = self.experiment = self.final = None
