"""A drill that begins with the player's own mistakes in real backgammon."""

from collections.abc import Callable
from itertools import islice

from ....agents.coach.backgammon.kinds import PositionKind
from ....agents.coach.cards import Card
from ....agents.matches.decisions import CubeDecision
from ....agents.matches.habits import RepeatedMistake
from ....agents.table.presets import PRESETS
from ....game.state import State
from ...store import Store
from ...store.decisions import decisions_of
from ...store.findings import costliest
from .drill import DrillScreen

_MOST_OWN = 15
_CANDIDATES = 60


def own_drill(
    store: Store, kind: PositionKind | None = None, habit: RepeatedMistake | None = None
) -> Callable[[], DrillScreen]:
    """Of a habit, of a kind of position, or else of any mistakes. It replays games, so is slow."""

    def is_wanted(decision: CubeDecision) -> bool:
        fits = habit.covers(decision) if habit else kind in (None, decision.kind)
        return fits and decision.is_clear_mistake

    def state_of(decision: CubeDecision) -> State:
        return store.games.load(decision.game)[0].replay().states[decision.action]

    mistakes = costliest(filter(is_wanted, decisions_of(store.database, store.key)), _CANDIDATES)
    # Those that have since been answered rightly make way for the next costliest.
    due = set(store.study.due())
    unlearnt = (state for state in map(state_of, mistakes) if Card.of(state) in due)
    own = list(islice(unlearnt, _MOST_OWN))
    fresh = habit.type if habit else kind
    return lambda: DrillScreen(PRESETS["real"].rules, position_kind=fresh, own=own)
