"""Commands that need no solver: the bots, the paper's formulas, and plain odds."""

import shutil
import textwrap
from typing import Annotated

from ...agents.bots import BOTS, about
from ...agents.coach.regions import paper_points
from ...game import parse, theory
from ...game.rules import SEATS, Cube, Rules, read_doubles
from ..figures import percent
from .options import Json, Plot, Seed, Typed, read_seed, text, with_rules
from .output import print_json, print_table, progress_bar, say
from .plotting import plot_path, saving

_REGIONS = {
    "raising": "A raising cube: offer at a chance of d_k or more.",
    "reducing": "A reducing cube: the paper offers at d_k or less. Exact play waits until 0.",
    "at-win": "Offer only at the moment of winning.",
    "at-loss": "Offer only at the moment of losing.",
    "never": "Never offer.",
}
_SHOWN_OF_UNLIMITED = 8
_MOST_ODDS = 10**10


def bots(as_json: Json = False) -> None:
    """Describe the built-in bots.

    \b
    redouble bots
    """
    if as_json:
        listed = [
            {"name": n, "about": about(n), "stateless": bot.stateless} for n, bot in BOTS.items()
        ]
        print_json({"bots": listed})
        return
    width = max(40, shutil.get_terminal_size().columns)
    for name in BOTS:
        say(*textwrap.wrap(f"{name:<11}{about(name)}", width, subsequent_indent=" " * 11))
    say("", "Your own: mine.py, mine.py:Class, or exec:COMMAND.")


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
        from ..plots import thresholds_figure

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


@with_rules
def odds(
    *,
    typed: Typed,
    games: Annotated[str, text("N", "Default: 10,000.")] = "10000",
    seed: Seed = None,
    as_json: Json = False,
) -> None:
    """Simulate walks with no cube, beside the exact chances.

    \b
    redouble odds --board triangle --start 6,4,2 --games 1e6
    """
    rules, number = Rules.parse(typed), read_seed(seed)
    total = parse.whole(games, "The number of games", 1, _MOST_ODDS)
    from ...agents.simulate.odds import count_wins

    with progress_bar() as report:
        for wins in count_wins(rules, total, number):
            report("Walking", sum(wins), total)
    exact = [float(chance) for chance in rules.chain.chances[rules.chain.start]]
    simulated = [won / total for won in wins]
    if as_json:
        print_json(
            {
                "rules": rules.options(),
                "seed": number,
                "games": total,
                "exact": exact,
                "simulated": simulated,
            }
        )
        return
    say(f"{rules}; seed {number}; {total:,} games", "")
    print_table(
        ["Player", "Exact", "Simulated", "Expected error"],
        (
            [seat, f"{p:.2%}", f"{seen:.2%}", f"±{1.96 * (p * (1 - p) / total) ** 0.5:.2%}"]
            for seat, p, seen in zip(SEATS, exact, simulated, strict=False)
        ),
    )
