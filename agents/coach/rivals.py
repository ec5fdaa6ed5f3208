"""The best play against the bots that are really at the table, where their habits are known."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from ...game.engine import State
from ...game.record import Player
from ...game.rules import Rules
from ..bots import built_in
from ..entrant import Entrant
from ..evaluation import Evaluator


def gain_over_book(state: State, players: Sequence[Player], said_yes: bool) -> float:
    """What this choice earns beyond the other against these very rivals, per unit of stake.

    It is 0 unless the board can be solved, and every rival is a built-in bot with no memory.
    """
    rivals = tuple((seat, each) for seat, each in enumerate(players) if seat != state.decider)
    if state.rules.kind.is_real or not all(
        each.is_bot and Entrant.names_built_in(each.name) for _, each in rivals
    ):
        return 0
    rules = replace(state.rules, fog=False)
    response = _response(rules, tuple((seat, each.name) for seat, each in rivals))
    return 0 if response is None else response.verdict(state).loss(not said_yes)


@lru_cache(maxsize=2)
def _response(rules: Rules, rivals: tuple[tuple[int, str], ...]) -> Evaluator | None:
    from ...game.solver import respond  # SciPy is slow to import.
    from ..evaluation.exact import ExactEvaluator
    from ..simulate.tabulate import tabulate

    bots = {name: built_in(name) for _, name in rivals}
    if not all(bot.stateless for bot in bots.values()):
        return None
    for bot in bots.values():
        bot.prepare(rules)
    strategies = {name: tabulate(bot, rules) for name, bot in bots.items()}
    return ExactEvaluator(respond(rules, {seat: strategies[name] for seat, name in rivals}))
