"""Starting, or going on with, a run of the tour."""

from typing import Annotated

from ...game.errors import InputError
from ..screens.tour import TourScreen, new_run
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
    tier = 2 if masters else 1
    chosen = None if seed is None else read_seed(seed)
    need_terminal()
    store = open_store(name)
    if tier > store.tours.highest_tier():
        store.close()
        raise InputError("The Masters open once you have won a tour. Leave off --masters.")
    left = store.tours.unfinished()
    if chosen is not None:
        run = left if left and (left.seed, left.tier) == (chosen, tier) else Run.begin(chosen, tier)
    else:
        run = left if left and left.tier >= tier else new_run(store, tier)
    launch(store, lambda: TourScreen(run))
