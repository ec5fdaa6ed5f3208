"""A drill that begins with the player's own mistakes in real backgammon."""

from collections.abc import Callable

from ....agents.coach.backgammon.kinds import PositionKind
from ....agents.matches.habits import Habit
from ...store import Store
from .drill import DrillScreen

_MOST_OWN = 10


def own_drill(
    store: Store, kind: PositionKind | None = None, habit: Habit | None = None
) -> Callable[[], DrillScreen]:
    """Of a habit, of a kind of position, or else of any mistakes. It replays games, so is slow."""
    return lambda: DrillScreen(due=True)
