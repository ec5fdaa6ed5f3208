"""What a bot sees, and what it answers."""

import hashlib
import numbers
import random
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, Protocol

from ..game.backgammon.checkers import Checkers, pips
from ..game.boards.backgammon import checkers_of, sides_of
from ..game.boards.board import Position
from ..game.doubling import Holders, Layer, Replies
from ..game.events import Event
from ..game.parse import printable, quoted
from ..game.progress import Progress
from ..game.rules import Rules
from ..game.state import State, asking
from .causes import cause_of

MOST_FAULTS = 100
MOST_FATAL_FAULTS = 3


class Estimate(NamedTuple):
    """What the backgammon engine makes of a position, by seat."""

    chances: tuple[float, ...]
    gammons: tuple[float, ...]
    """The chance of winning a gammon or better."""


class View(NamedTuple):
    """One decision, read-only. In `take` it describes the moment before the offer."""

    seat: int
    chance: float
    chances: tuple[float, ...]
    exact_chances: tuple[Fraction, ...]
    position: Position
    stake: Fraction
    doubles_left: int
    last_doubler: int | None
    holders: Holders
    rules: Rules
    doubler: int | None
    replies: Replies
    history: Sequence[Event]
    rng: random.Random
    gammons: tuple[float, ...] | None = None
    """In real backgammon, each seat's chance of winning a gammon or better."""

    @classmethod
    def of(
        cls,
        state: State,
        history: Sequence[Event],
        rng: random.Random,
        estimate: Estimate | None = None,
    ) -> "View":
        """The view of the seat to act. Without an estimate, real backgammon is seen blind."""
        seat, here = state.to_ask[0], state.standing
        if estimate:
            exact = tuple(map(Fraction, estimate.chances))
            here = here._replace(chances=estimate.chances, exact_chances=exact)
        return cls(
            seat,
            here.chances[seat],
            here.chances,
            here.exact_chances,
            state.position,
            state.stake,
            *state.layer,
            state.rules,
            state.doubler,
            state.replies,
            history,
            rng,
            estimate.gammons if estimate else None,
        )

    def as_state(self) -> State:
        """The decision, taken out of its game."""
        return asking(self.rules, self.layer, self.position, self.seat, self.doubler, self.replies)

    @property
    def layer(self) -> Layer:
        return Layer(self.doubles_left, self.last_doubler, self.holders)

    @property
    def checkers(self) -> Checkers | None:
        """In real backgammon, this seat's 25 counts and then its rival's."""
        return checkers_of(self.position, self.seat) if self.rules.kind.is_real else None

    @property
    def pips(self) -> tuple[int, ...] | None:
        """In real backgammon, how far each seat's checkers have to go."""
        return tuple(map(pips, sides_of(self.position))) if self.rules.kind.is_real else None

    @property
    def score(self) -> tuple[int, int] | None:
        """In a match, each seat's points so far."""
        return self.rules.score

    @property
    def needs(self) -> tuple[int, int] | None:
        """In a match, the points that each seat still needs."""
        return self.rules.needs


class Result(NamedTuple):
    """A finished game, as a bot that learns is told of it."""

    seat: int
    payoffs: tuple[float, ...]
    """By seat."""
    history: Sequence[Event]
    """Every event, down to the last reply and `Ended`."""


class Bot(Protocol):
    """Each answer is a truth value, or the probability of a yes."""

    def offer(self, view: View) -> float: ...
    def take(self, view: View) -> float: ...


class Fault(Exception):
    """A bot failed to answer, and gets the default: no offer, or a fold."""

    def __init__(self, message: str, *, fatal: bool = False) -> None:
        super().__init__(message)
        self.fatal = fatal
        """It hung or crashed, and must be started again."""


@dataclass
class Faults:
    """A bot's count of faults, and the story of the first."""

    count: int = 0
    fatal: int = 0
    first: str = ""

    def add(self, other: "Faults") -> None:
        self.count += other.count
        self.fatal += other.fatal
        self.first = self.first or other.first

    @property
    def disqualify(self) -> bool:
        return self.count >= MOST_FAULTS or self.fatal >= MOST_FATAL_FAULTS


class Agent:
    """A bot that is ready to play game after game."""

    stateless = False
    """Answers depend only on position, layer, doubler and replies."""
    learns = False
    """It remembers a whole series: games against the same opponents, in the same seats."""
    has_answered_none = False

    def prepare(self, rules: Rules, progress: Progress | None = None) -> None:
        """Do any slow work for these rules. Raises `InputError` if the bot cannot start."""

    def new_series(self) -> None:
        """Forget all earlier games. A bot that was just prepared has none to forget."""

    def new_game(self, number: int, seat: int, seed: int) -> Bot:
        raise NotImplementedError

    def end_game(self, result: Result) -> None:
        """Hear how the game that `new_game` began has ended. Raises `Fault`."""

    def close(self) -> None:
        """Stop any process."""


def bot_seed(seed: int, number: int, seat: int) -> int:
    """The seed of a bot's own `rng`. It is hashed, so that it says nothing about the walk."""
    digest = hashlib.blake2b(b"%d %d %d" % (seed, number, seat), digest_size=6).digest()
    return int.from_bytes(digest)


def probability(answer: object) -> float:
    """A bot's answer as the probability of a yes."""
    if isinstance(answer, (bool, float)) and 0 <= answer <= 1:
        return float(answer)
    if getattr(answer, "shape", None) == ():
        answer = answer.item()  # type: ignore[attr-defined]  # A NumPy scalar.
    if isinstance(answer, numbers.Real) and not answer < 0 and answer <= 1:
        return float(answer)
    shown = quoted(answer) if isinstance(answer, str) else printable(repr(answer))[:40]
    raise Fault(f"answered {shown}, not true, false or a probability")


class _NoReturn(float):
    """A zero that can be told from others."""


NO_RETURN = _NoReturn()
"""The answer of a function that ended without `return`. It counts as a no."""


def ask(bot: Bot, view: View) -> float:
    """The probability of a yes. Raises `Fault`."""
    try:
        answer = bot.offer(view) if view.doubler is None else bot.take(view)
        return NO_RETURN if answer is None else probability(answer)
    except (Exception, SystemExit) as error:
        raise as_fault(error) from None


def as_fault(error: BaseException) -> Fault:
    """Say what a bot's code raised, and where."""
    return error if isinstance(error, Fault) else Fault(cause_of(error))
