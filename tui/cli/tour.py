"""Starting, or going on with, a run of the tour."""

from typing import Annotated

from ...game.errors import InputError
from ..store.tours import Run
from .launch import launch, need_terminal
from .options import Name, flag, open_store, read_seed, text


def tour(
    seed: Annotated[str | None, text("S", "The same seed gives the same run.")] = None,
    masters: Annotated[bool, flag("--masters", "The harder tier, which a win opens.")] = False,
    name: Name = None,
) -> None:
    """Play the tour: seven tables, three lives. A run that you left goes on.

    \b
    redouble tour
    redouble tour --seed 7
    """
    wanted = Run.begin(read_seed(seed), 2 if masters else 1)
    need_terminal()
    store = open_store(name)
    if wanted.tier > store.tours.highest_tier():
        store.close()
        raise InputError("The Masters open once you have won a tour. Leave off --masters.")
    if left := store.tours.unfinished():
        is_same_tier = left.tier == wanted.tier or (seed is None and not masters)
        if is_same_tier and (seed is None or left.seed == wanted.seed):
            wanted = left
    from ..screens.tour import TourScreen

    launch(store, lambda: TourScreen(wanted))
