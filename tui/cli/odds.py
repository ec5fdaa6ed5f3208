"""`redouble odds`."""

from typing import Annotated

from ...agents.simulate.odds import count_wins
from ...game import parse
from ...game.rules import SEATS, Rules
from .options import Json, Seed, Typed, read_seed, text, with_rules
from .output import print_json, print_table, progress_bar, say

_MOST_ODDS = 10**10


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
    exact = [float(chance) for chance in rules.chain.chances[rules.chain.start]]
    with progress_bar() as report:
        for wins in count_wins(rules, total, number):
            report("Walking", sum(wins), total)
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
