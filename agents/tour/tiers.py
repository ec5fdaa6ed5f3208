"""How hard a run is."""

from typing import NamedTuple


class Tier(NamedTuple):
    """Tables are numbered from 1."""

    name: str
    margins: tuple[float, ...]
    """At each table, the loss per unit of stake that costs a life."""
    match_margin: float
    """In a match, a life also takes a loss of this much of the chance of winning it."""
    scouted: tuple[int, ...]
    """The tables whose rival does not state its habit."""
    hidden: tuple[int, ...]
    """The tables at which the chance is judged by eye."""
    has_hints: bool = True
    has_classic: bool = True
    """If not, the first table has a twist too."""
    warm_ups: int = 2
    shark_at: int | None = None


TIERS = {
    1: Tier("Tour", (0.12, 0.12, 0.1, 0.1, 0.08, 0.06, 0.06), 0.01, scouted=(5, 6), hidden=(3,)),
    2: Tier(
        "Masters",
        (0.06, 0.06, 0.05, 0.05, 0.04, 0.03, 0.03),
        0.005,
        scouted=(2, 3, 4, 5),
        hidden=(2, 3, 4, 5, 7),
        has_hints=False,
        has_classic=False,
        warm_ups=0,
        shark_at=6,
    ),
}
LIVES = 3
STARS_FOR_A_LIFE = 3
