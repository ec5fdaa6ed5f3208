"""A lesson as data: a list of activities, each of which takes one or more steps."""

import tomllib
from datetime import date
from enum import StrEnum
from importlib.resources import files
from typing import NamedTuple

from ...game import parse
from ...game.boards.board import show_position
from ...game.state import State
from ..daily.book import puzzles_for, read_rules
from ..daily.puzzle import Puzzle, decision
from .league import OFFERS, TAKES


class Phase(StrEnum):
    LOBBY = "lobby"
    GUESS = "guess"
    EXPERIMENT = "experiment"
    VOTE = "vote"
    SPLIT = "split"
    REASON = "reason"
    THRESHOLDS = "thresholds"
    STANDINGS = "standings"
    FINAL = "final"
    PAPER = "paper"
    END = "end"


_PHASES = {
    "lobby": [Phase.LOBBY],
    "guess": [Phase.GUESS, Phase.EXPERIMENT],
    "vote": [Phase.VOTE, Phase.SPLIT, Phase.REASON],
    "bots": [Phase.THRESHOLDS, Phase.STANDINGS],
    "final": [Phase.FINAL],
    "paper": [Phase.PAPER],
    "end": [Phase.END],
}
ASKING = Phase.GUESS, Phase.VOTE, Phase.THRESHOLDS
REVEALING = Phase.EXPERIMENT, Phase.REASON
GUESSES = range(0, 101, 5)
_ANSWERS = {"guess": [GUESSES], "vote": [range(2)], "bots": [OFFERS, TAKES]}
"""What each number of an answer may be."""


class Activity(NamedTuple):
    kind: str
    ask: str = "double"
    rules: str = ""
    position: str = ""
    note: str = ""

    def state(self) -> State:
        """The moment that it is about. This builds the board, which can take a second."""
        position = parse.position(self.position, "The position")
        return decision(read_rules(self.rules), position, self.ask == "take")

    def allows(self, answer: list[int]) -> bool:
        ranges = _ANSWERS[self.kind]
        return len(answer) == len(ranges) and all(map(range.__contains__, ranges, answer))


class LessonStep(NamedTuple):
    """One press of the teacher's key."""

    activity: int
    phase: Phase


def steps_of(lesson: list[Activity]) -> list[LessonStep]:
    return [
        LessonStep(index, phase)
        for index, activity in enumerate(lesson)
        for phase in _PHASES[parse.name(activity.kind, _PHASES, "activity")]
    ]


def standard_lesson() -> list[Activity]:
    written = tomllib.loads((files(__package__) / "lesson.toml").read_text("utf-8"))
    return _framed([Activity(**each) for each in written["activities"]])


def daily_lesson(day: date) -> list[Activity]:
    return _framed(list(map(_vote_on, puzzles_for(day))))


def _vote_on(puzzle: Puzzle) -> Activity:
    rules = " ".join(f"{name}={value}" for name, value in puzzle.rules.options().items())
    ask = "take" if puzzle.is_reply else "double"
    return Activity("vote", ask, rules, show_position(puzzle.position))


def _framed(activities: list[Activity]) -> list[Activity]:
    return [Activity("lobby"), *activities, Activity("end")]
