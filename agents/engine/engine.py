"""Everything that can be asked of the engine, checked before it is asked."""

import atexit
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from queue import LifoQueue
from typing import Literal, Self

from ...game.backgammon.checkers import Checkers, check_possible, stakes_won
from ...game.backgammon.match_table import LONGEST
from ...game.backgammon.rolls import Throw
from ...game.errors import InputError
from .figures import MONEY, BestPlay, CubeContext, Judgement
from .process import ProcessRunner, Runner
from .sage import Sage

Position = tuple[Checkers, CubeContext]

_BATCH = {1: 1000, 2: 25}
"""By plies, the positions in one call: few enough that another thread's call waits about 50 ms."""
_REMEMBERED = 4096


class Engine:
    """The engine's answers, from any thread. Positions have the player on roll as `own`.

    Plays and looks run in one process and verdicts in others, so that a slow verdict holds up no
    play. Each starts when it is first needed. An impossible position raises `InputError`, and an
    engine that cannot run raises `EngineError`.
    """

    def __init__(self, judges: int = 1, in_process: bool = False, explains: bool = True) -> None:
        """`judges` verdicts can be worked out at once. `in_process` suits a worker process.

        Unless it `explains`, verdicts have no market losers, and take a tenth less time.
        """
        self._explains = explains
        self._quick = Runner() if in_process else ProcessRunner()
        self._judges = [self._quick] if in_process else [ProcessRunner() for _ in range(judges)]
        self._idle_judges: LifoQueue[Runner] = LifoQueue()
        for judge in self._judges:
            self._idle_judges.put(judge)
        self._remembered = lru_cache(_REMEMBERED)(self._judge)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        for runner in self._quick, *self._judges:
            runner.close()

    def play(self, checkers: Checkers, dice: Throw) -> Checkers:
        """The best play at 1-ply with no cube or score, with the mover still `own`."""
        _check_rolls(checkers, [dice])
        return self._quick.call(Sage.play, checkers, dice)

    def walk(self, checkers: Checkers, rolls: Sequence[Throw]) -> list[Checkers]:
        """The position after each roll, with the next player as `own`, until the game ends."""
        _check_rolls(checkers, rolls)
        return self._quick.call(Sage.walk, checkers, rolls)

    def rolls(self, checkers: Checkers, context: CubeContext = MONEY) -> dict[Throw, BestPlay]:
        """For each of the 21 `ROLLS`, the `play` and what a `look` says it is worth."""
        _check_rolls(checkers, [])
        _check_context(context)
        return self._quick.call(Sage.rolls, checkers, context)

    def look(self, checkers: Checkers, context: CubeContext = MONEY) -> Judgement:
        """A first look, at 1-ply. It is good enough to say whether a double is close."""
        return self.look_all([(checkers, context)])[0]

    def look_all(self, positions: Sequence[Position], plies: Literal[1, 2] = 1) -> list[Judgement]:
        for checkers, context in positions:
            check_possible(checkers)
            _check_context(context)
        size = _BATCH[plies]
        batches = (positions[start : start + size] for start in range(0, len(positions), size))
        return [found for batch in batches for found in self._quick.call(Sage.look, batch, plies)]

    def judge(self, checkers: Checkers, context: CubeContext = MONEY) -> Judgement:
        """The verdict, at 3-ply and with market losers. Recent ones are remembered."""
        check_possible(checkers)
        _check_context(context)
        return self._remembered(checkers, context)

    def judge_all(self, positions: Iterable[Position]) -> Iterator[Judgement]:
        """The verdicts in order, as they come, with every judge at work."""
        with ThreadPoolExecutor(len(self._judges)) as threads:
            yield from threads.map(lambda position: self.judge(*position), positions)

    def _judge(self, checkers: Checkers, context: CubeContext) -> Judgement:
        judge = self._idle_judges.get()
        try:
            return judge.call(Sage.judge, checkers, context, self._explains)
        finally:
            self._idle_judges.put(judge)


def _check_rolls(checkers: Checkers, rolls: Sequence[Throw]) -> None:
    check_possible(checkers)
    if stakes_won(checkers):
        raise InputError("This game is over: a player has no checkers left.")
    if not all(1 <= die <= 6 for dice in rolls for die in dice):
        raise InputError("A die shows from 1 to 6.")


def _check_context(context: CubeContext) -> None:
    if context.cube < 1 or context.cube.bit_count() != 1:
        raise InputError(f"The cube shows 1, 2, 4, 8 and so on, never {context.cube}.")
    if context.away and not all(1 <= away <= LONGEST for away in context.away):
        raise InputError(f"In a match, each player must need from 1 to {LONGEST} points.")
    if context.is_crawford and 1 not in (context.away or ()):
        raise InputError("In the Crawford game, a player needs only one point.")


_SHARED = Engine()
atexit.register(_SHARED.close)


def engine() -> Engine:
    """The one that the whole program shares."""
    return _SHARED
