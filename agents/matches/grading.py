"""Grading the cube decisions of real backgammon games, with as little of the engine as will do."""

import os
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from ...game.events import Decision, is_yes
from ...game.record import Record
from ...game.state import State
from ..coach.question import Answer
from ..engine import Engine
from ..evaluation import Verdict
from ..evaluation.estimated import EngineEvaluator, is_last_rolls

Key = TypeVar("Key")

PLAINLY_RIGHT = 0.1
"""A wait that a first look favours by so much gets no deeper one."""
_MOST_JUDGES = 4
"""Each is a process of about 100 MB."""


def cube_answers(record: Record, seats: Collection[int], engine: Engine) -> list[Answer]:
    """Every double, every reply and every wait that was not obvious, by these seats."""
    evaluator, game = EngineEvaluator(record.rules, engine), record.replay()
    made = [
        (index, _asking(game.states[index], action), is_yes(action))
        for index, action in enumerate(game.actions)
        if isinstance(action, Decision) and action.seat in seats
    ]
    answers = []
    looks = evaluator.glances([state for _, state, _ in made])
    for (index, state, said_yes), first in zip(made, looks, strict=True):
        verdict = first if is_plainly_right(first, said_yes) else evaluator.verdict(state)
        if verdict.is_real(said_yes):
            is_aided = index in record.aided
            answers.append(Answer(verdict, said_yes, is_aided=is_aided, index_in_game=index))
    return answers


def is_plainly_right(first: Verdict, said_yes: bool) -> bool:
    """Whether a first look passes this choice. It errs too often on doubles and replies."""
    is_right_wait = not (said_yes or first.is_reply or first.best)
    return is_right_wait and first.gap >= PLAINLY_RIGHT and not is_last_rolls(first)


def _asking(state: State, decision: Decision) -> State:
    """In a real match, people also turn a dead cube, about which nobody is asked."""
    return state if state.to_ask else state._replace(to_ask=(decision.seat,))


def graded(
    games: Iterable[tuple[Key, Record, Collection[int]]],
) -> Iterator[tuple[Key, list[Answer]]]:
    """The `cube_answers` of each game and its seats, in order, with every core at work."""
    judges = min(_MOST_JUDGES, _cores())
    started: deque[tuple[Key, Future[list[Answer]]]] = deque()
    # The engine closes first, which ends the threads at once after Ctrl-C.
    with ThreadPoolExecutor(2 * judges) as threads, Engine(judges, explains=False) as engine:
        for key, record, seats in games:
            started.append((key, threads.submit(cube_answers, record, seats, engine)))
            if len(started) > 4 * judges:
                key, answers = started.popleft()
                yield key, answers.result()
        for key, answers in started:
            yield key, answers.result()


def _cores() -> int:
    """The cores that this process may use, where the system says."""
    affinity: Callable[[int], set[int]] | None = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1
