"""The list of lessons. Their scripts need the solver, so they are loaded only when opened."""

from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from .script import Script


class Topic(NamedTuple):
    module: str
    title: str
    board: str = "line"


class Lesson(NamedTuple):
    topic: Topic
    name: str
    """Of its function, and in the saved history: so it must never be given to another lesson."""
    title: str
    about: str
    """Like the title, it must not give away the lesson's answer."""


_CUBE = Topic("classic_cube", "The cube")
_OTHERS = Topic("other_cubes", "Other cubes")
_THREE = Topic("three_players", "Three players", "triangle")
_REAL = Topic("backgammon", "Backgammon")
_DICE = Topic("races", "Real dice", "race")

LESSONS = (
    Lesson(_CUBE, "chance", "Reading the board", "How to play. Start here."),
    Lesson(_CUBE, "take", "Take or fold?", "You are behind, and doubled."),
    Lesson(_CUBE, "ownership", "Owning the cube", "Only you may double next."),
    Lesson(_CUBE, "last_double", "The last double", "A cube that cannot come back."),
    Lesson(_OTHERS, "too_good", "A cheap fold", "Giving up costs only half."),
    Lesson(_OTHERS, "reducing", "Reducing cubes", "A cube that halves the stake."),
    Lesson(_OTHERS, "take_point", "Any cube's take point", "One sum works for them all."),
    Lesson(_THREE, "triangle", "Taking among three", "A win is paid by two losers."),
    Lesson(_THREE, "dragged", "Who pays?", "One rival takes, and one does not."),
    Lesson(_THREE, "doubling_two", "Doubling among three", "What to watch, with two rivals."),
    Lesson(_REAL, "market", "A token that jumps", "Chances swing, as in real games."),
    Lesson(_REAL, "gammons", "Gammons", "Some wins count twice."),
    Lesson(_REAL, "score", "The score", "Only the match counts."),
    Lesson(_REAL, "crawford", "The Crawford game", "One point from the match."),
    Lesson(_DICE, "race", "Counting pips", "Nobody tells you your chance."),
    Lesson(_DICE, "race_rule", "Judging a race", "The players' rule of thumb."),
    Lesson(_DICE._replace(board="bearoff"), "last_roll", "The last roll", "36 ways to roll."),
)


def load(lesson: Lesson) -> "Script":
    module = import_module(f".{lesson.topic.module}", __name__)
    script: Script = getattr(module, lesson.name)()
    return script
