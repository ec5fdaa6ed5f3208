"""Who sits at a table: a person at this keyboard, or a bot. A connection is in `net`."""

import random
from collections.abc import Sequence
from pathlib import Path
from typing import Protocol, runtime_checkable

from ...game.doubling import Layer
from ...game.errors import InputError
from ...game.events import Choice, Decision
from ...game.game import Game
from ...game.parse import printable, quoted
from ...game.rules import Rules
from ...game.state import State
from ..background import in_thread, with_progress
from ..entrant import Entrant
from ..interface import Bot, Fault, Faults, Result, View, ask, bot_seed
from .fog import seen_chances
from .mark import Mark
from .outlook import Outlook
from .pace import Pace
from .refusals import Refusals

YOU = "You"
LONGEST_NAME = 24


def person_name(typed: str) -> str:
    name = printable(typed).strip()
    if not 0 < len(name) <= LONGEST_NAME:
        raise InputError(f"A name takes 1 to {LONGEST_NAME} characters, not {quoted(typed)}.")
    return YOU if name.casefold() == YOU.casefold() else name


class SeatedAt(Protocol):
    """What a seat needs of its table."""

    seats: list["Seat"]
    seed: int
    number: int
    game: Game
    pace: Pace
    outlook: Outlook
    progress: float | None

    @property
    def state(self) -> State: ...
    @property
    def rules(self) -> Rules: ...
    def is_due(self, mark: Mark) -> bool: ...
    async def ask(self, is_due: bool) -> bool: ...
    def aid(self) -> None: ...
    def tell(self, text: str) -> None: ...
    def show_progress(self, done: int, total: int) -> None: ...


@runtime_checkable
class Observant(Protocol):
    def noticed(self) -> Sequence[str]: ...


class Seat:
    is_bot = False
    is_local = True
    status = ""
    """For the others to see, such as "away"."""

    def __init__(self, name: str) -> None:
        self.name = name

    async def prepare(self, table: SeatedAt) -> None:
        """Get ready for the table's game. Raises `InputError` if that cannot be done."""

    async def decide(self, table: SeatedAt) -> float:
        """The probability of a yes."""
        raise NotImplementedError

    def finish(self, table: SeatedAt) -> None:
        """Hear the result."""

    async def remarks(self, table: SeatedAt) -> list[str]:
        """What it has learned of its opponent so far."""
        return []

    def close(self) -> None:
        """Stop any process."""


class Person(Seat):
    def __init__(self, name: str, profile: str | None = None, notches: int = 0) -> None:
        super().__init__(name)
        self.profile = profile or name
        """Whose history these games belong to."""
        self.notches = notches
        """How far they have moved their mark."""
        self._refusals = Refusals()

    def mark(self, state: State, seat: int) -> Mark:
        return Mark(state.rules, state.layer, seat, self.notches)

    async def prepare(self, table: SeatedAt) -> None:
        """In a game that is resumed or wound back, the earlier refusals still hold."""
        seat, game, self._refusals = table.seats.index(self), table.game, Refusals()
        for state, action in zip(game.states, game.actions, strict=False):
            is_wait = action == Decision(seat, Choice.WAIT)
            if is_wait and self.mark(state, seat).contains(seen_chances(state, table.number)):
                self._refusals.add(state)

    async def decide(self, table: SeatedAt) -> float:
        state = table.state
        if state.doubler is not None:
            return await table.ask(is_due=True)
        is_due = table.is_due(self.mark(state, state.decider)) and not self._refusals.cover(state)
        if not is_due and not await table.pace.person_stops():
            return False
        said_yes = await table.ask(is_due)
        if not said_yes:
            self._refusals.add(state)
        return said_yes


class BotSeat(Seat):
    is_bot = True

    def __init__(self, entrant: Entrant, log: Path | None = None) -> None:
        super().__init__(printable(entrant.name))
        self.entrant = entrant
        self._agent = entrant.open(log=log)
        self._bot: Bot | None = None
        self._layer: Layer | None = None
        self._faults = Faults()
        self._unheard: tuple[int, Result] | None = None

    async def prepare(self, table: SeatedAt) -> None:
        if self._unheard and self._unheard[0] == table.number:
            self._unheard = None  # That game has been wound back.
        await self._catch_up(table)
        rules, self._bot, self._layer = table.rules, None, None
        await with_progress(lambda report: self._agent.prepare(rules, report), table.show_progress)

    def _playing(self, table: SeatedAt, seat: int) -> Bot:
        if self._bot is None:
            seed = bot_seed(table.seed, table.number, seat)
            self._bot = self._agent.new_game(table.number, seat, seed)
            self._rng = random.Random(seed)
        return self._bot

    async def decide(self, table: SeatedAt) -> float:
        if self._faults.disqualify:
            return False
        bot = self._playing(table, table.state.decider)  # A stand-in has no seat of its own.
        view = View.of(table.state, table.game.history, self._rng, table.outlook.estimate)
        try:
            if (
                self.entrant.is_built_in
                and self._layer == view.layer
                and table.state.board.is_listed
            ):
                return ask(bot, view)  # There, only its first look at a layer can be slow.
            self._layer = view.layer
            return await in_thread(lambda: ask(bot, view))
        except Fault as fault:
            self._count(fault, table)
            return False

    def _count(self, fault: Fault, table: SeatedAt) -> None:
        self._faults.add(Faults(1, fault.fatal))
        fate = "From now on it waits and folds." if self._faults.disqualify else ""
        table.tell(printable(f"{self.name} {fault}. {fate}".strip()))

    def finish(self, table: SeatedAt) -> None:
        if self._faults.disqualify or not (self._bot or self._agent.learns):
            return
        seat = table.seats.index(self)
        self._playing(table, seat)
        payoffs = tuple(map(float, table.state.payoffs))
        result = Result(seat, payoffs, table.game.history)
        if self._agent.learns:
            self._unheard = table.number, result  # Learning takes time, and cannot be taken back.
        else:
            self._agent.end_game(result)

    async def _catch_up(self, table: SeatedAt) -> None:
        unheard, self._unheard = self._unheard, None
        try:
            if unheard:
                await in_thread(lambda: self._agent.end_game(unheard[1]))
        except Fault as fault:
            self._count(fault, table)

    async def remarks(self, table: SeatedAt) -> list[str]:
        await self._catch_up(table)
        return list(self._agent.noticed()) if isinstance(self._agent, Observant) else []

    def close(self) -> None:
        self._agent.close()
