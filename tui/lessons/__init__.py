"""The list of lessons. Their scripts need the solver, so they are loaded only when opened."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from .script import Script


class Lesson(NamedTuple):
    name: str
    """Of its function in `scripts`, and in the saved history."""
    title: str
    about: str
    board: str = "line"


LESSONS = (
    Lesson("chance", "Position is chance", "How to play, and how to read the board."),
    Lesson("take", "Why take at 25%", "Losing most games can still beat folding."),
    Lesson("ownership", "What the cube is worth", "Owning it lets you take at 20%."),
    Lesson("last_double", "The last double", "A cube that cannot come back is cheap to give."),
    Lesson("too_good", "Too good to double", "Other cubes move every threshold."),
    Lesson("reducing", "Reducing cubes", "A cube for the player who is losing."),
    Lesson("triangle", "The triangle and 1/6", "With three players, a win pays twice.", "triangle"),
    Lesson("dragged", "Dragged along", "Who pays when one opponent takes.", "triangle"),
    Lesson("market", "Losing your market", "With jumps, double before you overshoot."),
    Lesson("race", "Judging a race", "Real dice, and only the pips to go by.", "race"),
)


def load(lesson: Lesson) -> "Script":
    from . import scripts

    script: Script = getattr(scripts, lesson.name)()
    return script
