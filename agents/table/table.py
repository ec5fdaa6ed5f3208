"""A series of games between seats."""

import asyncio
import time
import uuid
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ...game.dice import LARGEST_SEED, Dice, SeededDice, roll
from ...game.doubling import may_use_cube
from ...game.events import Action, Decision, Event, Roll
from ...game.game import Game
from ...game.record import Player, Record
from ...game.rules import Rules
from ...game.state import State
from ..background import in_thread
from .fog import seen_chances
from .mark import Mark
from .outlook import Outlook, next_turn, outlook_at
from .pace import Pace
from .seats import Person, Seat
from .tempo import step_seconds, turn_seconds

_HURRY = 4
"""How much faster a game goes once everybody at this keyboard is out of it."""
_FOR_THE_TUTOR = 1
"""In real backgammon, the steps after an answer in which the tutor can stop the checkers."""


class Watcher:
    """Hears what happens at a table."""

    def dealt(self) -> None:
        """There is a new game, or this one was wound back. It may be under way."""

    def played(self, action: Action, events: Sequence[Event]) -> None:
        """The game has advanced."""

    def changed(self) -> None:
        """Something beside the game has, such as the prompt or the seats."""

    def told(self, text: str) -> None:
        """News for the log."""

    def closing(self) -> None:
        """The table is about to be left."""


class Prompt(NamedTuple):
    """A person at this keyboard is being asked."""

    answer: asyncio.Future[bool]
    is_due: bool
    """False if the token has stopped only because somebody paused it."""


class Table:
    is_shared = False
    """Other machines are at this table, so nothing can be taken back."""
    deals = True
    """This side sets the speed and starts each game."""
    is_connected = True
    """False while a guest waits to hear of the game, at first or after a drop."""
    allows_hints = True
    clock: float | None = None
    """Seconds for a decision."""

    def __init__(
        self, rules_for: Callable[[int], Rules], seats: Sequence[Seat], seed: int, number: int = 0
    ) -> None:
        self._rules_for, self.seats, self.seed = rules_for, list(seats), seed
        self.pace = Pace()
        self.watchers: list[Watcher] = []
        self.prompt: Prompt | None = None
        self.progress: float | None = None
        """How far the seats are with getting ready."""
        self.preparing_since = 0.0
        self.deadline: float | None = None
        self.banked = [Fraction(0)] * len(seats)
        """The scores before this game."""
        self.earlier: list[Record] = []
        """The games of this sitting before this one. A new match is a new sitting."""
        self._wants_next = asyncio.Event()
        self._begin(number, self._rules_for(number))

    @property
    def state(self) -> State:
        return self.game.state

    @property
    def rules(self) -> Rules:
        return self.game.rules

    @property
    def scores(self) -> list[Fraction]:
        if self.rules.match:
            return list(map(Fraction, self.rules.score_after(self.state.payoffs)))
        return [a + b for a, b in zip(self.banked, self.state.payoffs, strict=True)]

    @property
    def next_in_match(self) -> Rules | None:
        """The rules of the next game, if this one has ended and its match has not."""
        return self.rules.next_game(self.game.payoffs)

    @property
    def match_winner(self) -> int | None:
        outcome = self.state.outcome
        is_won = self.rules.match and max(self.scores) >= self.rules.match
        return outcome.winner if outcome and is_won else None

    def mark(self, seat: int) -> Mark:
        """For anybody but a person here, where a double of theirs becomes likely."""
        if person := self.people.get(seat):
            return person.mark(self.state, seat)
        return Mark(self.rules, self.state.layer, seat)

    @property
    def seen_chances(self) -> tuple[float, ...]:
        return seen_chances(self.state, self.number)

    def is_due(self, mark: Mark) -> bool:
        """Whether somebody with this mark is asked about doubling here."""
        return (
            self.outlook.is_close if self.rules.kind.is_real else mark.contains(self.seen_chances)
        )

    @property
    def people(self) -> dict[int, Person]:
        """The people at this keyboard, by seat."""
        return {index: seat for index, seat in enumerate(self.seats) if isinstance(seat, Person)}

    @property
    def players(self) -> tuple[Player, ...]:
        return tuple(Player(seat.name, seat.is_bot) for seat in self.seats)

    def record(self) -> Record:
        seed, actions = None if self.is_shared else self.seed, tuple(self.game.actions)
        aided = frozenset(index for index in self.aided if index < len(actions))
        payoffs = self.game.payoffs
        return Record(self.rules, self.players, actions, payoffs, seed, self.number, aided)

    def deal(
        self,
        number: int,
        actions: Iterable[Action] = (),
        aided: Iterable[int] = (),
        rules: Rules | None = None,
    ) -> None:
        rules = rules or self._rules_for(number)
        if self.state.outcome and number != self.number:
            is_same_sitting = not rules.match or rules == self.next_in_match
            self.earlier = [*self.earlier, self.record()] if is_same_sitting else []
        self._begin(number, rules, actions, aided)

    def _begin(
        self, number: int, rules: Rules, actions: Iterable[Action] = (), aided: Iterable[int] = ()
    ) -> None:
        self.number, self.game_id = number, self._new_game_id()
        self.game, self.aided = Game(rules, actions), set(aided)
        self.dice = self._new_dice()
        self.outlook = self._last_outlook = Outlook()
        """In real backgammon: of this turn, and of the other player's before it."""
        self._prompted: list[int] = []
        self._furthest_step = -1
        for watcher in self.watchers:
            watcher.dealt()

    def _new_game_id(self) -> str:
        return uuid.uuid4().hex

    def _new_dice(self) -> Dice:
        return SeededDice(self.seed, self.number)

    async def run(self) -> None:
        """Play game after game. After `take_back`, cancel this and call it again."""
        while True:
            await self.play()
            self._wants_next.clear()
            await self._wants_next.wait()
            await self.deal_when_ready()

    async def deal_when_ready(self) -> None:
        """A new board can take a second to build, so that is done off the event loop."""
        await in_thread(self._following()[1].build_board)
        self.deal_next()

    def next_game(self) -> None:
        self._wants_next.set()

    def deal_next(self) -> None:
        if not self.rules.match:
            self.banked = self.scores
        number, rules = self._following()
        self.deal(number, rules=rules)

    def _following(self) -> tuple[int, Rules]:
        number = (self.number + 1) % (LARGEST_SEED + 1)
        return number, self.next_in_match or self._rules_for(number)

    async def play(self) -> None:
        """The rest of this game."""
        await self.prepare()
        if self.rules.kind.is_real:
            self.outlook = await in_thread(partial(outlook_at, self.state))
        self._arrive()
        while self.state.outcome is None:
            state = self.state
            if state.turn is None:
                await self._roll()
                continue
            seat = self.seats[state.turn]
            said_yes = SeededDice(self.seed, self.number).says_yes(state, await self._decide(seat))
            is_reply = state.doubler is not None
            if seat.is_bot and (is_reply or said_yes):
                await self.pace.beat()
            self.apply(state.decision(said_yes))
            if is_reply and self.state.turn is None and self.state.outcome is None:
                await self.pace.beat()

    async def _roll(self) -> None:
        thrown, outlook = roll(self.state, self.dice), self.outlook
        if self.rules.kind.is_real:  # The engine thinks while the last turn is on show.
            thrown, outlook = await in_thread(partial(next_turn, self.state, thrown))
        await self.pace.next_step()
        self._last_outlook, self.outlook = self.outlook, outlook.after(self._last_outlook)
        self.apply(thrown)

    def _arrive(self) -> None:
        if self.rules.kind.is_real:
            distance = min(self.outlook.distance, self._last_outlook.distance)
            self.pace.arrive(turn_seconds(distance, self.pace.speed))
            return
        marks = [self.mark(seat) for seat in may_use_cube(self.rules, self.state.layer)]
        seconds = step_seconds(self.state, self.seen_chances, marks, self.pace.speed)
        still_in = [self.state.standing.still_in[seat] for seat in self.people]
        is_only_watching = still_in and not any(still_in) and not self.is_shared
        self.pace.arrive(seconds / _HURRY if is_only_watching else seconds)

    async def prepare(self) -> None:
        self.preparing_since = time.monotonic()
        self.show_progress(0, 1)
        for seat in self.seats:
            await seat.prepare(self)
        self.progress = None
        self.changed()

    async def _decide(self, seat: Seat) -> float:
        # Our own bots have a time limit of their own.
        clock = None if seat.is_bot and seat.is_local else self.clock
        self.deadline = None if clock is None else time.monotonic() + clock
        try:
            async with asyncio.timeout(clock):
                return await seat.decide(self)
        except TimeoutError:
            self.aid()
            self.tell(f"{seat.name} ran out of time.")
            return False

    def apply(self, action: Action) -> None:
        index = len(self.game.actions)
        is_retaken = self.state.step <= self._furthest_step
        if is_retaken and isinstance(action, Decision) and action.seat in self.people:
            self.aided.add(index)
        events = self.game.play(action)
        if isinstance(action, Roll):
            self._arrive()
        if self.state.outcome:
            self.pace.is_skipping = False
            for seat in self.seats:
                seat.finish(self)
        for watcher in self.watchers:
            watcher.played(action, events)

    async def ask(self, is_due: bool) -> bool:
        """Wait for `answer`."""
        self.prompt = prompt = Prompt(asyncio.get_running_loop().create_future(), is_due)
        self.pace.is_skipping = False
        self.changed()
        try:
            said_yes = await prompt.answer
        finally:
            if self.prompt is prompt:
                self.prompt = None
        self._prompted.append(len(self.game.actions))
        if self.rules.kind.is_real and not self.pace.is_paused:
            self.pace.arrive(_FOR_THE_TUTOR / self.pace.speed)
        else:
            self.pace.step()
        return said_yes

    def answer(self, said_yes: bool) -> None:
        prompt, self.prompt = self.prompt, None
        if prompt and not prompt.answer.done():
            prompt.answer.set_result(said_yes)

    def aid(self) -> None:
        """Keep the decision at hand out of the player's rating."""
        self.aided.add(len(self.game.actions))
        self.changed()

    @property
    def can_take_back(self) -> bool:
        return bool(self._prompted) and not self.is_shared

    def take_back(self) -> None:
        """Return to the last decision that a person made. The walk will be the same."""
        index = self._prompted.pop()
        self._furthest_step = max(self._furthest_step, self.state.step)
        self.game = Game(self.rules, self.game.actions[:index])
        self.aided = {earlier for earlier in self.aided if earlier < index}
        self.prompt = None
        self.pace.stop()
        for watcher in self.watchers:
            watcher.dealt()

    def show_progress(self, done: int, total: int) -> None:
        self.progress = done / total
        self.changed()

    def changed(self) -> None:
        for watcher in self.watchers:
            watcher.changed()

    def tell(self, text: str) -> None:
        for watcher in self.watchers:
            watcher.told(text)

    def close(self) -> None:
        for watcher in self.watchers:
            watcher.closing()
        for seat in self.seats:
            seat.close()
