"""Checks a user's bot that claims to be stateless: asked again, it must answer as its tables do."""

import random
import re
import sys
import time
from collections.abc import Callable
from functools import lru_cache
from itertools import cycle
from types import FrameType
from typing import Any

from ....game import Rules, SeededDice, State, advance, new_game, roll
from ....game.events import Event
from ....game.game import History
from ...external.process import ProcessBot
from ...interface import Agent, Bot, Fault, View, ask
from ...simulate.tabulate import Playbook, every_game

_SMALL_BOARD, _SAMPLE_ACTIONS = 100, 6000
_SLOW_ANSWER, _MOST_SLOW_ANSWERS = 0.002, 5
_CLOCKS = re.compile(r"(time|monotonic|perf_counter)(_ns)?|(local|gm)time|date\w*\.(now|today)")
_MAY_READ_CLOCKS = "logging", "redouble."


def is_quick_to_ask(rules: Rules) -> bool:
    """Whether a bot can be asked every question of these rules several times over."""
    return not (rules.kind.is_real or rules.match) and len(rules.chain) < _SMALL_BOARD


def impatient(between: Callable[[], None]) -> Callable[[], None]:
    """The same, but it raises `Fault` once a bot proves too slow to be asked for curiosity."""
    last, balance = time.monotonic(), 0

    def step() -> None:
        nonlocal last, balance
        before, last = last, time.monotonic()
        # A count, and no sum, so that the pauses of a busy machine decide nothing.
        balance = max(0, balance + (1 if last - before > _SLOW_ANSWER else -1))
        if balance > _MOST_SLOW_ANSWERS:
            raise Fault("is slow")
        between()

    return step


def check_promise(agent: Agent, book: Playbook, rules: Rules, between: Callable[[], None]) -> None:
    """Ask the bot again, out of any game and in some. Raises `Fault` if an answer changes."""
    if isinstance(agent, ProcessBot):  # We cannot see it read the clock, so let the clock tick.
        time.sleep(1 - time.time() % 1)
    for _ in range(4 if is_quick_to_ask(rules) else 1):
        if Playbook(agent, rules, between).digest != book.digest:
            raise Fault("gives different answers to the same question")
    for number, (game, seat, steps) in enumerate(_sample_games(rules), start=1):
        agent.prepare(game)
        bot, rng = agent.new_game(number, seat, number), random.Random(number)
        events: list[Event] = []
        for state, news in steps:
            if state.turn == seat:
                between()
                view = View.of(state, History(events), rng)
                if _ask_without_clocks(bot, view) != book.odds(state):
                    raise Fault("answers differently in the course of a game")
            events += news


@lru_cache(maxsize=1)
def _sample_games(rules: Rules) -> list[tuple[Rules, int, list[tuple[State, tuple[Event, ...]]]]]:
    """Games of random choices, each with a seat to ask: every state, and the events after it."""
    games, left, rng, scores = [], _SAMPLE_ACTIONS, random.Random(0), cycle(every_game(rules)[::-1])
    while left:
        state, dice, steps = new_game(game := next(scores)), SeededDice(left), []
        while left and state.outcome is None:
            says_yes = rng.random() < (0.03 if state.doubler is None else 0.8)
            action = roll(state, dice) if state.turn is None else state.decision(says_yes)
            after, events = advance(state, action)
            steps.append((state, events))
            state, left = after, left - 1
        games += [(game, seat, steps) for seat in range(rules.players)]
    return games


def _ask_without_clocks(bot: Bot, view: View) -> float:
    """The answer of a bot that reads no clock. A slow clock might not have changed one yet."""

    def watch(frame: FrameType, event: str, called: Any) -> None:
        is_clock = event == "c_call" and _CLOCKS.fullmatch(called.__qualname__)
        if is_clock and not frame.f_globals.get("__name__", "").startswith(_MAY_READ_CLOCKS):
            raise Fault("reads the clock")

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        return ask(bot, view)
    finally:
        sys.setprofile(before)
