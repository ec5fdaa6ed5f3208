"""`redouble thresholds`: the paper's formulas."""

from typing import Annotated

from ...game import theory
from ...game.rule_text import read_doubles
from ...game.rules import Cube, Rules
from ...game.theory import paper_points
from ..text.numbers import percent
from .options import Json, Plot, text
from .output import print_json, print_table, say
from .plotting import plot_path, saving

_REGIONS = {
    "raising": "A raising cube: offer at a chance of d_k or more.",
    "reducing": "A reducing cube: the paper offers at d_k or less. Exact play waits until 0.",
    "at-win": "Offer only at the moment of winning.",
    "at-loss": "Offer only at the moment of losing.",
    "never": "Never offer.",
}
_SHOWN_OF_UNLIMITED = 8


def thresholds(
    cube: Annotated[str, text("X,Y", "Default: 1,2.")] = "1,2",
    doubles: Annotated[
        str, text("K", "Show d_1 to d_K. Default: unlimited, showing 8.")
    ] = "unlimited",
    as_json: Json = False,
    plot: Plot = None,
) -> None:
    """The paper's formulas for when to double and take.

    \b
    redouble thresholds --cube 2,3 --doubles 6
    redouble thresholds --plot thresholds.png
    """
    chosen, most, path = Cube.parse(cube), read_doubles(doubles), plot_path(plot)
    counts = range(1, 1 + (_SHOWN_OF_UNLIMITED if most is None else most))
    if path:
        from .figures import thresholds_figure

        saving(thresholds_figure(chosen, max(2, len(counts))), path)
    if as_json:
        print_json(_thresholds_document(chosen, counts))
        return
    say(f"Cube {chosen}. {_REGIONS[theory.region(chosen)]}", "")
    rows = []
    for k in [*counts, None]:
        offer = theory.offer_point(chosen, k)
        take = paper_points(Rules(cube=chosen, doubles=k)).take
        exactly = str(offer) if offer is not None and offer.denominator < 10**9 else ""
        rows.append([str(k or "unlimited"), percent(offer, 4), percent(take, 4), exactly])
    print_table(["Doubles left", "Offer at", "Take from", "d_k exactly"], rows)


def _thresholds_document(cube: Cube, counts: range) -> dict[str, object]:
    points = {k: paper_points(Rules(cube=cube, doubles=k)) for k in [*counts, None]}
    return {
        "cube": str(cube),
        "region": theory.region(cube),
        "limit": points[None].double,
        "thresholds": [{"k": k, "offer": points[k].double, "take": points[k].take} for k in counts],
    }
