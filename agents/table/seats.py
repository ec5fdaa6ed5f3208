"""Who sits at a table: a person at this keyboard, or a bot. A connection is in `net`."""

import random
from pathlib import Path
from typing import Protocol

from ...game.doubling import Layer
from ...game.engine import State
from ...game.errors import InputError
from ...game.game import Game
from ...game.parse import printable, quoted
from ...game.rules import Rules
from ..background import in_thread, with_progress
from ..entrant import Entrant
from ..interface import Bot, Fault, Faults, Result, View, ask, bot_seed
from .pace import Pace
from .zone import Zone

YOU = "You"
LONGEST_NAME = 24


def person_name(typed: str) -> str:
    name = printable(typed).strip()
    if not 0 < len(name) <= LONGEST_NAME:
        raise InputError(f"A name takes 1 to {LONGEST_NAME} characters, not {quoted(typed)}.")
    return YOU if name.casefold() == YOU.casefold() else name


class Dealer(Protocol):
    """What a seat needs of its table."""

    seed: int
    number: int
    game: Game
    pace: Pace
    progress: float | None

    @property
    def state(self) -> State: ...
    @property
    def rules(self) -> Rules: ...
    @property
    def seen_chances(self) -> tuple[float, ...]: ...
    async def ask(self, is_due: bool) -> bool: ...
    def aid(self) -> None: ...
    def tell(self, text: str) -> None: ...
    def show_progress(self, done: int, total: int) -> None: ...


class Seat:
    is_bot = False
    is_local = True
    status = ""
    """For the others to see, such as "away"."""

    def __init__(self, name: str) -> None:
        self.name = name

    async def prepare(self, table: Dealer) -> None:
        """Get ready for the table's game. Raises `InputError` if that cannot be done."""

    async def decide(self, table: Dealer) -> float:
        """The probability of a yes."""
        raise NotImplementedError

    def finish(self, table: Dealer) -> None:
        """Hear the result."""

    def close(self) -> None:
        """Stop any process."""


class Person(Seat):
    def __init__(self, name: str, profile: str | None = None, zone_width: int = 0) -> None:
        super().__init__(name)
        self.profile = profile or name
        """Whose history these games belong to."""
        self.zone_width = zone_width

    def zone(self, table: Dealer) -> Zone:
        return Zone(table.rules, self.zone_width)

    async def decide(self, table: Dealer) -> float:
        state = table.state
        in_zone = self.zone(table).contains(table.seen_chances, state.to_ask[0])
        is_due = in_zone or state.doubler is not None
        if not is_due and not await table.pace.person_stops():
            return False
        return await table.ask(is_due)


class BotSeat(Seat):
    is_bot = True

    def __init__(self, entrant: Entrant, log: Path | None = None) -> None:
        super().__init__(printable(entrant.name))
        self.entrant = entrant
        self._agent = entrant.open(log=log)
        self._bot: Bot | None = None
        self._layer: Layer | None = None
        self._faults = Faults()

    async def prepare(self, table: Dealer) -> None:
        rules, self._bot, self._layer = table.rules, None, None
        await with_progress(lambda report: self._agent.prepare(rules, report), table.show_progress)

    async def decide(self, table: Dealer) -> float:
        if self._faults.disqualify:
            return False
        if self._bot is None:
            seat = self._seat = table.state.to_ask[0]
            seed = bot_seed(table.seed, table.number, seat)
            self._bot = self._agent.new_game(table.number, seat, seed)
            self._rng = random.Random(seed)
        bot, view = self._bot, View.of(table.state, table.game.history, self._rng)
        try:
            if self.entrant.is_built_in and self._layer == view.layer:
                return ask(bot, view)  # Only its first look at a layer can be slow.
            self._layer = view.layer
            return await in_thread(lambda: ask(bot, view))
        except Fault as fault:
            self._faults.add(Faults(1, fault.fatal))
            fate = "From now on it waits and folds." if self._faults.disqualify else ""
            table.tell(printable(f"{self.name} {fault}. {fate}".strip()))
            return False

    def finish(self, table: Dealer) -> None:
        if self._bot:
            payoffs = tuple(map(float, table.state.payoffs))
            self._agent.end_game(Result(self._seat, payoffs, table.game.history))

    def close(self) -> None:
        self._agent.close()
